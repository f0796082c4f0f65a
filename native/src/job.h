#pragma once

#include <napi.h>
#include <pthread.h>
#include <sched.h>

#include <algorithm>
#include <condition_variable>
#include <cstdint>
#include <deque>
#include <exception>
#include <functional>
#include <memory>
#include <mutex>
#include <optional>
#include <string>
#include <thread>
#include <type_traits>
#include <utility>

namespace waypane {

// Threads for pixel work, started as they are needed. Those of libuv would not do: they also serve files, and waking
// one takes the processor from the event loop, just when that has a key press to pass on.
class Workers {
 public:
  static void submit(std::function<void()> task) {
    // Never destroyed, since its threads wait on it until the process ends.
    static Workers& workers = *new Workers;
    workers.add(std::move(task));
  }

 private:
  void add(std::function<void()> task) {
    const std::lock_guard lock(mutex_);
    if (tasks_.size() >= idle_ && threads_ < limit_) {
      std::thread(&Workers::serve, this).detach();
      threads_++;
    }
    tasks_.push_back(std::move(task));
    added_.notify_one();
  }

  [[noreturn]] void serve() {
    const sched_param priority{};
    pthread_setschedparam(pthread_self(), SCHED_BATCH, &priority);
    pthread_setname_np(pthread_self(), "pixels");
    for (std::unique_lock lock(mutex_);; lock.lock()) {
      idle_++;
      added_.wait(lock, [this] { return !tasks_.empty(); });
      idle_--;
      const std::function<void()> task = std::move(tasks_.front());
      tasks_.pop_front();
      lock.unlock();
      task();
    }
  }

  const size_t limit_ = std::clamp(std::thread::hardware_concurrency(), 2u, 8u);
  std::mutex mutex_;
  std::condition_variable added_;
  std::deque<std::function<void()>> tasks_;
  size_t threads_ = 0, idle_ = 0;
};

// Up to this many pixels take less time than the way to a thread and back, which a key press would feel.
constexpr int64_t kInlinePixels = 32 * 1024;
constexpr int64_t kAlwaysOnThread = INT64_MAX;

// Runs `work` on a thread, and resolves with what `finish(env, result)` makes of its result. Both are destroyed on the
// main thread, so they may hold images.
template <typename Work, typename Finish>
Napi::Promise runJob(Napi::Env env, int64_t pixels, Work work, Finish finish) {
  const auto deferred = Napi::Promise::Deferred::New(env);
  if (pixels <= kInlinePixels) {
    deferred.Resolve(finish(env, work()));
    return deferred.Promise();
  }

  struct Job {
    Work work;
    std::optional<std::invoke_result_t<Work&>> result{};
    std::string error{};
  };
  const auto settle = [deferred, finish](Napi::Env env, Napi::Function, Job* done) {
    const std::unique_ptr<Job> job(done);
    if (job->result)
      deferred.Resolve(finish(env, *job->result));
    else
      deferred.Reject(Napi::Error::New(env, job->error).Value());
  };
  const auto mainThread = Napi::ThreadSafeFunction::New(env, Napi::Function(), "pixels", 0, 1);
  Workers::submit([job = new Job{std::move(work)}, mainThread, settle] {
    try {
      job->result = job->work();
    } catch (const std::exception& error) {
      job->error = error.what();
    }
    mainThread.NonBlockingCall(job, settle);
    mainThread.Release();
  });
  return deferred.Promise();
}

}  // namespace waypane
