// Files in memory, for sharing pixels and keymaps with another process.
#include <fcntl.h>
#include <sys/mman.h>
#include <sys/stat.h>
#include <unistd.h>

#include "addon.h"
#include "system.h"

namespace waypane {
namespace {

Napi::Value createMemoryFile(const Napi::CallbackInfo& info) {
  const int fd = memfd_create(info[0].As<Napi::String>().Utf8Value().c_str(), MFD_CLOEXEC | MFD_ALLOW_SEALING);
  if (fd < 0) throw systemError(info.Env(), "memfd_create");
  return Napi::Number::New(info.Env(), fd);
}

void sealContent(const Napi::CallbackInfo& info) {
  if (fcntl(fdOf(info[0]), F_ADD_SEALS, F_SEAL_SHRINK | F_SEAL_GROW | F_SEAL_WRITE | F_SEAL_SEAL) < 0) {
    throw systemError(info.Env(), "fcntl");
  }
}

// JavaScript touches these bytes with no guard against SIGBUS, so the file is first sealed against shrinking.
Napi::Value viewMemoryFile(const Napi::CallbackInfo& info) {
  const int fd = fdOf(info[0]);
  struct stat status;
  if (fcntl(fd, F_ADD_SEALS, F_SEAL_SHRINK) < 0) throw systemError(info.Env(), "fcntl");
  if (fstat(fd, &status) < 0) throw systemError(info.Env(), "fstat");
  const size_t size = status.st_size;
  void* data = mmap(nullptr, size, PROT_READ | PROT_WRITE, MAP_SHARED, fd, 0);
  if (data == MAP_FAILED) throw systemError(info.Env(), "mmap");
  return Napi::Buffer<uint8_t>::New(info.Env(), static_cast<uint8_t*>(data), size,
                                    [size](Napi::Env, uint8_t* bytes) { munmap(bytes, size); });
}

const Part part([](Napi::Env env, Napi::Object exports) {
  exports["createMemoryFile"] = Napi::Function::New<createMemoryFile>(env);
  exports["sealContent"] = Napi::Function::New<sealContent>(env);
  exports["viewMemoryFile"] = Napi::Function::New<viewMemoryFile>(env);
});

}  // namespace
}  // namespace waypane
