#pragma once

#include <napi.h>

#include <csignal>
#include <cstddef>
#include <cstdint>
#include <span>

namespace waypane {

// Memory that a client shares with us. The client may shrink its file at any moment, and touching a page that is gone
// raises SIGBUS, so the bytes can only be reached through an Access.
class Mapping : public Napi::ObjectWrap<Mapping> {
 public:
  // While one of these lives, a fault in the mapping turns it into zeros and sets `faulted` instead of ending the
  // process. It guards the thread that made it, and must not outlive the call from JavaScript.
  class Access {
   public:
    explicit Access(Mapping& mapping);
    ~Access();
    Access(const Access&) = delete;
    Access& operator=(const Access&) = delete;

    // Empty once the mapping is closed.
    std::span<const uint8_t> bytes() const { return {mapping_.data_, mapping_.size_}; }

   private:
    friend class Mapping;
    Mapping& mapping_;
    Access* const outer_;
  };

  // Throws a TypeError for anything but a Mapping.
  static Mapping& from(Napi::Value value);
  static void define(Napi::Env env, Napi::Object exports);

  explicit Mapping(const Napi::CallbackInfo& info);
  ~Mapping() override;

 private:
  static void onBusError(int signal, siginfo_t* info, void* context);

  uint8_t* range(Napi::Value offset, size_t length) const;
  void unmap();

  Napi::Value size(const Napi::CallbackInfo& info);
  Napi::Value writable(const Napi::CallbackInfo& info);
  Napi::Value faulted(const Napi::CallbackInfo& info);
  Napi::Value read(const Napi::CallbackInfo& info);
  void write(const Napi::CallbackInfo& info);
  void resize(const Napi::CallbackInfo& info);
  void close(const Napi::CallbackInfo& info);

  uint8_t* data_ = nullptr;
  size_t size_ = 0;
  bool writable_ = true;
  volatile sig_atomic_t faulted_ = 0;
};

}  // namespace waypane
