#pragma once

#include <napi.h>

namespace waypane {

// A part of the addon. Each source file that exports something declares one at namespace scope:
//   const Part part([](Napi::Env env, Napi::Object exports) { ... });
class Part {
 public:
  using Define = void (*)(Napi::Env, Napi::Object);
  explicit Part(Define define);
};

}  // namespace waypane
