// What a process needs to look after its descendants.
#include <sys/prctl.h>
#include <sys/stat.h>
#include <sys/wait.h>

#include "addon.h"
#include "system.h"

namespace waypane {
namespace {

void becomeSubreaper(const Napi::CallbackInfo& info) {
  if (prctl(PR_SET_CHILD_SUBREAPER, 1) < 0) throw systemError(info.Env(), "prctl");
}

Napi::Value nextZombie(const Napi::CallbackInfo& info) {
  siginfo_t child{};
  if (waitid(P_ALL, 0, &child, WEXITED | WNOHANG | WNOWAIT) < 0 || child.si_pid == 0) return info.Env().Null();
  return Napi::Number::New(info.Env(), child.si_pid);
}

void reap(const Napi::CallbackInfo& info) {
  siginfo_t child{};
  const id_t pid = info[0].As<Napi::Number>().Uint32Value();
  if (waitid(P_PID, pid, &child, WEXITED | WNOHANG) < 0) throw systemError(info.Env(), "waitid");
}

void makeFifo(const Napi::CallbackInfo& info) {
  if (mkfifo(info[0].As<Napi::String>().Utf8Value().c_str(), 0600) < 0) throw systemError(info.Env(), "mkfifo");
}

const Part part([](Napi::Env env, Napi::Object exports) {
  exports["becomeSubreaper"] = Napi::Function::New<becomeSubreaper>(env);
  exports["nextZombie"] = Napi::Function::New<nextZombie>(env);
  exports["reap"] = Napi::Function::New<reap>(env);
  exports["makeFifo"] = Napi::Function::New<makeFifo>(env);
});

}  // namespace
}  // namespace waypane
