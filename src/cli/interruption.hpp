#pragma once

#include <atomic>
#include <csignal>

namespace peakwait::cli {

/// While it exists, this signal asks the command to stop and report what it has.
class Interruption {
 public:
  explicit Interruption(int signal) : signal_(signal) {
    requested = false;
    earlier_ = std::signal(signal, [](int /*signal*/) { requested = true; });
  }
  Interruption(const Interruption&) = delete;
  Interruption& operator=(const Interruption&) = delete;
  ~Interruption() { std::signal(signal_, earlier_); }

  static inline std::atomic<bool> requested = false;

 private:
  int signal_;
  void (*earlier_)(int);
};

}  // namespace peakwait::cli
