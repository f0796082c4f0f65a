#pragma once

#include <napi.h>

#include <cstdint>
#include <exception>
#include <optional>
#include <type_traits>
#include <utility>

namespace waypane {

// Up to this many pixels take less time than the way to a thread and back, which a key press would feel.
constexpr int64_t kInlinePixels = 32 * 1024;
constexpr int64_t kAlwaysOnThread = INT64_MAX;

// Runs `work` on libuv's pool, and resolves with what `finish(env, result)` makes of its result. Both are destroyed on
// the main thread, so they may hold images.
template <typename Work, typename Finish>
Napi::Promise runJob(Napi::Env env, int64_t pixels, Work work, Finish finish) {
  struct Job : Napi::AsyncWorker {
    Job(Napi::Promise::Deferred deferred, Work work, Finish finish)
        : AsyncWorker(deferred.Env()), deferred(deferred), work(std::move(work)), finish(std::move(finish)) {}

    void Execute() override { result = work(); }
    void OnOK() override { deferred.Resolve(finish(Env(), *result)); }
    void OnError(const Napi::Error& error) override { deferred.Reject(error.Value()); }

    Napi::Promise::Deferred deferred;
    Work work;
    Finish finish;
    std::optional<std::invoke_result_t<Work&>> result;
  };

  const auto deferred = Napi::Promise::Deferred::New(env);
  if (pixels > kInlinePixels)
    (new Job(deferred, std::move(work), std::move(finish)))->Queue();
  else
    deferred.Resolve(finish(env, work()));
  return deferred.Promise();
}

}  // namespace waypane
