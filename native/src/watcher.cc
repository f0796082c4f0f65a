// Tells JavaScript when a file descriptor is ready, from Node's own event loop.
#include <cstdlib>
#include <utility>

#include "addon.h"
#include "system.h"

// Node exports libuv, but the Node-API headers leave it out. These calls treat handles as opaque, and are the same in
// every libuv 1.x.
extern "C" {
struct uv_handle_s;
size_t uv_handle_size(int type);
void* uv_handle_get_data(const uv_handle_s* handle);
void uv_handle_set_data(uv_handle_s* handle, void* data);
int uv_poll_init(uv_loop_s* loop, uv_handle_s* handle, int fd);
int uv_poll_start(uv_handle_s* handle, int events, void (*callback)(uv_handle_s*, int status, int events));
void uv_close(uv_handle_s* handle, void (*callback)(uv_handle_s*));
}

namespace waypane {
namespace {

constexpr int kPollHandle = 8;
constexpr int kReadable = 1;
constexpr int kWritable = 2;

class Watcher : public Napi::ObjectWrap<Watcher> {
 public:
  static void define(Napi::Env env, Napi::Object exports) {
    exports["Watcher"] = DefineClass(
        env, "Watcher", {InstanceMethod<&Watcher::watch>("watch"), InstanceMethod<&Watcher::close>("close")});
  }

  explicit Watcher(const Napi::CallbackInfo& info)
      : ObjectWrap(info), callback_(Napi::Persistent(info[1].As<Napi::Function>())), context_(info.Env(), "Watcher") {
    const int fd = fdOf(info[0]);
    uv_loop_s* loop = nullptr;
    napi_get_uv_event_loop(info.Env(), &loop);
    auto* handle = static_cast<uv_handle_s*>(std::calloc(1, uv_handle_size(kPollHandle)));
    if (const int status = uv_poll_init(loop, handle, fd); status < 0) {
      std::free(handle);
      errno = -status;
      throw systemError(info.Env(), "poll");
    }
    handle_ = handle;
    uv_handle_set_data(handle_, this);
    Ref();
  }

  ~Watcher() override { release(); }

 private:
  static void onReady(uv_handle_s* handle, int status, int events) {
    auto& watcher = *static_cast<Watcher*>(uv_handle_get_data(handle));
    // On an error libuv stops watching. The owner learns the cause from its next read or write.
    if (status < 0) events = std::exchange(watcher.events_, 0);
    const Napi::Env env = watcher.Env();
    const Napi::HandleScope scope(env);
    try {
      watcher.callback_.MakeCallback(
          watcher.Value(), {Napi::Boolean::New(env, events & kReadable), Napi::Boolean::New(env, events & kWritable)},
          watcher.context_);
    } catch (const Napi::Error& error) {
      napi_fatal_exception(env, error.Value());
    }
  }

  void watch(const Napi::CallbackInfo& info) {
    const int events = (info[0].ToBoolean() ? kReadable : 0) | (info[1].ToBoolean() ? kWritable : 0);
    if (handle_ && std::exchange(events_, events) != events) uv_poll_start(handle_, events, onReady);
  }

  void close(const Napi::CallbackInfo&) {
    if (!handle_) return;
    release();
    // The callback usually holds this watcher's owner, and so this watcher.
    callback_.Reset();
    Unref();
  }

  void release() {
    if (handle_) uv_close(std::exchange(handle_, nullptr), [](uv_handle_s* handle) { std::free(handle); });
  }

  Napi::FunctionReference callback_;
  Napi::AsyncContext context_;
  uv_handle_s* handle_ = nullptr;
  int events_ = 0;
};

const Part part(Watcher::define);

}  // namespace
}  // namespace waypane
