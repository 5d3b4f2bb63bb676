#pragma once

#include <sys/types.h>

#include <chrono>
#include <functional>
#include <optional>
#include <stdexcept>
#include <string>
#include <vector>

namespace peakwait {

inline constexpr std::ptrdiff_t max_message_bytes = std::ptrdiff_t{16} << 20U;

/// The program under test crashed, hung or broke the protocol.
struct ProgramError : std::runtime_error {
  using std::runtime_error::runtime_error;
};

/// A program started without a shell, in a process group of its own. The group is killed when this is
/// destroyed, or when a signal ends peakwait. One may exist at a time.
///
/// It uses POSIX directly. Boost.Process waits on pipes only through Asio, and leaves the signals and the
/// group's end to us.
class Child {
 public:
  using Duration = std::chrono::milliseconds;
  using Condition = std::function<bool()>;
  static constexpr const char* clean_exit = "exited with status 0";

  explicit Child(const std::vector<std::string>& command);
  Child(const Child&) = delete;
  Child& operator=(const Child&) = delete;
  ~Child();

  /// For a signal handler that is about to end peakwait.
  static void kill_any_running();

  /// Queues text for its input. It is written while waiting for lines.
  void send(const std::string& text) { unsent_ += text; }
  /// Its next line, or nothing if it stays silent or the caller `gives_up`, which is asked ten times a
  /// second. Throws `ProgramError` if none can come.
  std::optional<std::string> read_line(Duration patience, const Condition& gives_up);
  /// The likely cause of that silence. It ends its input to find out.
  std::string why_silent(Duration patience);
  /// Ends its input, and says how it ended, if it does so in time.
  std::optional<std::string> await_exit(Duration patience, const Condition& gives_up);
  /// Ends its input, lets it finish briefly, and returns whatever else it printed.
  std::string rest_of_output();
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
  void wait(Duration patience, Duration step, const Condition& is_done);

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
