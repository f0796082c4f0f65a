#include "mapping.h"

#include <sys/mman.h>

#include <atomic>
#include <mutex>

#include "addon.h"
#include "system.h"

namespace waypane {
namespace {

constexpr napi_type_tag kTag = {0x9c1f4be07a5d4e21, 0xb3a86d52f0c7e914};

thread_local Mapping::Access* innermost = nullptr;
struct sigaction previousAction;

const Part part(Mapping::define);

}  // namespace

// The fences keep the compiler from moving a read of the mapping to where the signal handler would not know of it.
Mapping::Access::Access(Mapping& mapping) : mapping_(mapping), outer_(innermost) {
  innermost = this;
  std::atomic_signal_fence(std::memory_order_seq_cst);
}

Mapping::Access::~Access() {
  std::atomic_signal_fence(std::memory_order_seq_cst);
  innermost = outer_;
}

void Mapping::onBusError(int signal, siginfo_t* info, void*) {
  const auto* address = static_cast<const uint8_t*>(info->si_addr);
  for (const Access* access = innermost; access; access = access->outer_) {
    Mapping& mapping = access->mapping_;
    if (address < mapping.data_ || address >= mapping.data_ + mapping.size_) continue;
    constexpr int kZeros = MAP_PRIVATE | MAP_ANONYMOUS | MAP_FIXED | MAP_NORESERVE;
    if (mmap(mapping.data_, mapping.size_, PROT_READ | PROT_WRITE, kZeros, -1, 0) == MAP_FAILED) break;
    mapping.faulted_ = 1;
    return;
  }
  sigaction(signal, &previousAction, nullptr);
  raise(signal);
}

void Mapping::define(Napi::Env env, Napi::Object exports) {
  static std::once_flag installed;
  std::call_once(installed, [] {
    struct sigaction action = {};
    action.sa_sigaction = onBusError;
    action.sa_flags = SA_SIGINFO | SA_NODEFER;
    sigaction(SIGBUS, &action, &previousAction);
  });
  exports["Mapping"] = DefineClass(env, "Mapping",
                                   {
                                       InstanceAccessor<&Mapping::size>("size"),
                                       InstanceAccessor<&Mapping::writable>("writable"),
                                       InstanceAccessor<&Mapping::faulted>("faulted"),
                                       InstanceMethod<&Mapping::read>("read"),
                                       InstanceMethod<&Mapping::write>("write"),
                                       InstanceMethod<&Mapping::resize>("resize"),
                                       InstanceMethod<&Mapping::close>("close"),
                                   });
}

Mapping& Mapping::from(Napi::Value value) {
  if (!value.IsObject() || !value.As<Napi::Object>().CheckTypeTag(&kTag)) {
    throw Napi::TypeError::New(value.Env(), "expected a Mapping");
  }
  return *Unwrap(value.As<Napi::Object>());
}

Mapping::Mapping(const Napi::CallbackInfo& info) : ObjectWrap(info) {
  const int fd = fdOf(info[0]);
  const size_t size = byteCountOf(info[1]);
  void* data = mmap(nullptr, size, PROT_READ | PROT_WRITE, MAP_SHARED, fd, 0);
  if (data == MAP_FAILED && (errno == EACCES || errno == EPERM)) {
    writable_ = false;
    data = mmap(nullptr, size, PROT_READ, MAP_SHARED, fd, 0);
  }
  if (data == MAP_FAILED) throw systemError(info.Env(), "mmap");
  data_ = static_cast<uint8_t*>(data);
  size_ = size;
  info.This().As<Napi::Object>().TypeTag(&kTag);
}

Mapping::~Mapping() { unmap(); }

void Mapping::unmap() {
  if (data_) munmap(data_, size_);
  data_ = nullptr;
  size_ = 0;
}

uint8_t* Mapping::range(Napi::Value offset, size_t length) const {
  const size_t start = byteCountOf(offset);
  if (!data_ || start > size_ || length > size_ - start) {
    throw Napi::RangeError::New(offset.Env(), "the range lies outside the mapping");
  }
  return data_ + start;
}

Napi::Value Mapping::size(const Napi::CallbackInfo& info) { return Napi::Number::New(info.Env(), size_); }

Napi::Value Mapping::writable(const Napi::CallbackInfo& info) { return Napi::Boolean::New(info.Env(), writable_); }

Napi::Value Mapping::faulted(const Napi::CallbackInfo& info) { return Napi::Boolean::New(info.Env(), faulted_); }

Napi::Value Mapping::read(const Napi::CallbackInfo& info) {
  const size_t length = byteCountOf(info[1]);
  const uint8_t* source = range(info[0], length);
  auto bytes = Napi::Buffer<uint8_t>::New(info.Env(), length);
  const Access access(*this);
  if (length) std::memcpy(bytes.Data(), source, length);
  return bytes;
}

void Mapping::write(const Napi::CallbackInfo& info) {
  const auto bytes = info[1].As<Napi::Uint8Array>();
  uint8_t* target = range(info[0], bytes.ByteLength());
  if (!writable_) throw Napi::Error::New(info.Env(), "the mapping is read-only");
  const Access access(*this);
  if (bytes.ByteLength()) std::memcpy(target, bytes.Data(), bytes.ByteLength());
}

void Mapping::resize(const Napi::CallbackInfo& info) {
  const size_t size = byteCountOf(info[0]);
  if (!data_) throw Napi::Error::New(info.Env(), "the mapping is closed");
  void* data = mremap(data_, size_, size, MREMAP_MAYMOVE);
  if (data == MAP_FAILED) throw systemError(info.Env(), "mremap");
  data_ = static_cast<uint8_t*>(data);
  size_ = size;
}

void Mapping::close(const Napi::CallbackInfo&) { unmap(); }

}  // namespace waypane
