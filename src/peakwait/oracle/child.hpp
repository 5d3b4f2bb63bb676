#pragma once

#include <sys/types.h>

#include <chrono>
#include <functional>
#include <optional>
#include <stdexcept>
#include <string>
#include <vector>

namespace peakwait {

/// The program under test crashed, hung or broke the protocol.
struct ProgramError : std::runtime_error {
  using std::runtime_error::runtime_error;
};

/// It answered every request, and then crashed or exited with a status other than 0.
struct BadEnding : ProgramError {
  using ProgramError::ProgramError;
};

/// It was silent for as long as it was allowed. It may have hung, or only be slow.
struct NoReply : ProgramError {
  using ProgramError::ProgramError;
};

/// A program started without a shell, in a process group of its own. The group is killed when this is
/// destroyed, or when a signal ends peakwait. One may exist at a time.
///
/// It uses POSIX directly: Boost.Process cannot wait on three pipes with a deadline without Asio.
class Child {
 public:
  using Duration = std::chrono::milliseconds;

  explicit Child(const std::vector<std::string>& command);
  Child(const Child&) = delete;
  Child& operator=(const Child&) = delete;
  ~Child();

  /// For a signal handler that is about to end peakwait.
  static void kill_any_running();

  /// Queues text for its input. It is written while waiting for lines.
  void send(const std::string& text) { unsent_ += text; }
  /// Its next line. Throws `NoReply` if it stays silent, or a `ProgramError` with any other cause.
  /// It calls `meanwhile`, which may throw, at least ten times a second.
  std::string read_line(Duration patience, const std::function<void()>& meanwhile = {});
  /// Ends its input, lets it finish briefly, and returns whatever else it printed.
  std::string finish();
  /// Ends its input, and returns whether it exits in time. Throws `BadEnding` unless its status is 0.
  bool exits_within(Duration patience, const std::function<void()>& meanwhile = {});

  /// The end of what it has written to standard error.
  std::string last_errors();

 private:
  /// A file descriptor that closes itself.
  struct Pipe {
    Pipe() = default;
    Pipe(const Pipe&) = delete;
    Pipe& operator=(const Pipe&) = delete;
    ~Pipe() { close(); }
    void close();
    int descriptor = -1;
  };
  void exchange(Duration at_most);
  [[nodiscard]] std::optional<std::string> how_it_ended() const;
  [[noreturn]] void fail_without_line(Duration patience);

  pid_t pid_ = 0;
  Pipe in_;
  Pipe out_;
  Pipe err_;
  std::string unsent_;
  std::string output_;
  std::string errors_;
  std::size_t error_bytes_ = 0;
};

}  // namespace peakwait
