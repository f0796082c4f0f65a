#pragma once

#include <napi.h>

#include <cerrno>
#include <cstring>
#include <string>

// From libuv, which Node exports.
extern "C" const char* uv_err_name(int error);

namespace waypane {

// The present errno, in the shape of Node's own system errors.
inline Napi::Error systemError(Napi::Env env, const char* call) {
  const int code = errno;
  Napi::Error error = Napi::Error::New(env, std::string(call) + ": " + std::strerror(code));
  error.Set("code", uv_err_name(-code));
  error.Set("syscall", call);
  return error;
}

// Makes a system call, again if a signal interrupts it.
template <typename Call>
auto uninterrupted(Call call) {
  auto result = call();
  while (result < 0 && errno == EINTR) result = call();
  return result;
}

inline int fdOf(Napi::Value value) { return value.As<Napi::Number>().Int32Value(); }

inline size_t byteCountOf(Napi::Value value) {
  const int64_t count = value.As<Napi::Number>().Int64Value();
  if (count < 0) throw Napi::RangeError::New(value.Env(), "a size or an offset cannot be negative");
  return static_cast<size_t>(count);
}

}  // namespace waypane
