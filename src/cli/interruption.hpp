#pragma once

#include <sys/time.h>

#include <atomic>
#include <csignal>

#include "peakwait/program/child.hpp"

namespace peakwait::cli {

/// While it exists, this signal asks the command to stop and report what it has. If the command is deep in
/// one long step and does not, Ctrl-C takes its usual course within two seconds.
class Interruption {
 public:
  explicit Interruption(int signal) : signal_(signal) {
    requested = false;
    earlier_alarm_ = std::signal(SIGALRM, give_up);
    earlier_ = std::signal(signal, request);
    if (earlier_ == SIG_IGN)
      std::signal(signal, SIG_IGN);  // As in a job that a shell runs in the background.
  }
  Interruption(const Interruption&) = delete;
  Interruption& operator=(const Interruption&) = delete;
  ~Interruption() {
    set_alarm({});
    std::signal(signal_, earlier_);
    std::signal(SIGALRM, earlier_alarm_);
  }

  static inline std::atomic<bool> requested = false;

 private:
  using Handler = void (*)(int);

  static void set_alarm(timeval after) {
    const itimerval once{{}, after};
    setitimer(ITIMER_REAL, &once, nullptr);
  }
  static void request(int signal) {
    if (!requested.exchange(true) && signal == SIGINT) set_alarm({1, 800'000});
  }
  static void give_up(int /*signal*/) {
    Child::kill_any_running();
    std::signal(SIGINT, SIG_DFL);
    std::raise(SIGINT);
  }

  int signal_;
  Handler earlier_;
  Handler earlier_alarm_;
};

}  // namespace peakwait::cli
