#include "addon.h"

#include <vector>

namespace waypane {
namespace {

// A function's static, so that it exists whichever file is initialised first.
std::vector<Part::Define>& parts() {
  static std::vector<Part::Define> all;
  return all;
}

Napi::Object defineAll(Napi::Env env, Napi::Object exports) {
  for (const Part::Define define : parts()) define(env, exports);
  return exports;
}

}  // namespace

Part::Part(Define define) { parts().push_back(define); }

NODE_API_MODULE(waypane, defineAll)

}  // namespace waypane
