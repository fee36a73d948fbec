// Threads, where the platform has them. Elsewhere none can be started, and the locks do nothing.
#pragma once

#include <cstddef>  // For the configuration of the standard library

#if (defined(__wasm__) && !defined(_REENTRANT)) || defined(_LIBCPP_HAS_NO_THREADS) || \
    (defined(_LIBCPP_HAS_THREADS) && !_LIBCPP_HAS_THREADS) ||                         \
    (defined(__GLIBCXX__) && !defined(_GLIBCXX_HAS_GTHREADS)) ||                      \
    defined(JSONPRESS_WITHOUT_THREADS)
#define JSONPRESS_HAS_THREADS 0
#else
#define JSONPRESS_HAS_THREADS 1
#include <condition_variable>
#include <mutex>
#include <thread>
#if !defined(_WIN32)
#include <pthread.h>
#endif
#endif

namespace jsonpress::detail {

#if JSONPRESS_HAS_THREADS
using mutex = std::mutex;
using mutex_lock = std::unique_lock<std::mutex>;
using condition = std::condition_variable;
using thread_id = std::thread::id;
inline thread_id this_thread_id() noexcept { return std::this_thread::get_id(); }
#else
struct mutex {};
struct mutex_lock {
  explicit mutex_lock(mutex& /*unused*/) noexcept {}
  void lock() noexcept {}
  void unlock() noexcept {}
};
struct condition {
  void wait(mutex_lock& /*unused*/) noexcept {}
  void notify_one() noexcept {}
  void notify_all() noexcept {}
};
using thread_id = int;
inline thread_id this_thread_id() noexcept { return 0; }
#endif

/// How many CPUs this process may use, by its affinity and by the quota of its control group.
unsigned usable_cpus() noexcept;

/// Unlike `std::thread`, it needs no exception to say that the system has refused.
class joining_thread {
 public:
  joining_thread() noexcept = default;
  joining_thread(const joining_thread&) = delete;
  joining_thread& operator=(const joining_thread&) = delete;
  ~joining_thread();

  bool start(void* (*run)(void*), void* argument) noexcept;

 private:
  bool is_running_ = false;
#if JSONPRESS_HAS_THREADS && defined(_WIN32)
  std::thread thread_;
#elif JSONPRESS_HAS_THREADS
  pthread_t thread_ = {};
#endif
};

}  // namespace jsonpress::detail
