#include "peakwait/program/child.hpp"

#include <fcntl.h>
#include <fmt/format.h>
#include <poll.h>
#include <spawn.h>
#include <sys/wait.h>
#include <unistd.h>

#include <array>
#include <atomic>
#include <csignal>
#include <cstdlib>
#include <cstring>
#include <system_error>

#include "peakwait/exact/contracts.hpp"
#include "peakwait/exact/count.hpp"
#include "peakwait/text/escape.hpp"

extern "C" char** environ;  // NOLINT(readability-redundant-declaration): POSIX has it in no header.

namespace peakwait {
namespace {

using Clock = std::chrono::steady_clock;
using namespace std::chrono_literals;

constexpr std::size_t enough_to_quote = 1000;
constexpr std::array handled_signals = {SIGPIPE, SIGINT, SIGTERM, SIGHUP, SIGQUIT};
std::array<void (*)(int), handled_signals.size()> earlier_handlers;
std::atomic<pid_t> running_group = 0;

void kill_group() {
  if (running_group > 0) kill(-running_group, SIGKILL);
}

void kill_group_and_die(int signal) {
  kill_group();
  std::signal(signal, SIG_DFL);
  std::raise(signal);
}

void watch_signals(pid_t group) {
  [[maybe_unused]] static const int once = std::at_quick_exit(kill_group);
  running_group = group;
  for (std::size_t k = 0; k < handled_signals.size(); ++k) {
    earlier_handlers.at(k) = std::signal(handled_signals.at(k), kill_group_and_die);
    // A broken pipe is the child's fault, and a signal that was ignored, as under nohup, stays so.
    if (handled_signals.at(k) == SIGPIPE || earlier_handlers.at(k) == SIG_IGN)
      std::signal(handled_signals.at(k), SIG_IGN);
    // A caller who handles Ctrl-C wants to finish first.
    if (handled_signals.at(k) == SIGINT && earlier_handlers.at(k) != SIG_DFL)
      std::signal(SIGINT, earlier_handlers.at(k));
  }
}

void end_group(pid_t group) {
  kill(-group, SIGKILL);
  waitpid(group, nullptr, 0);
  running_group = 0;
  for (std::size_t k = 0; k < handled_signals.size(); ++k)
    std::signal(handled_signals.at(k), earlier_handlers.at(k));
}

[[noreturn]] void blame_this_machine(int error) {
  throw InputError("no program can be started here: " + std::generic_category().message(error));
}

void open_pipe(int& read_end, int& write_end) {
  std::array<int, 2> ends{};
  if (pipe(ends.data()) != 0) blame_this_machine(errno);
  // If one of our own standard streams is closed, a pipe gets its number and would be lost to the child.
  read_end = fcntl(ends[0], F_DUPFD_CLOEXEC, 3);
  write_end = fcntl(ends[1], F_DUPFD_CLOEXEC, 3);
  for (const int end : ends) close(end);
  if (read_end < 0 || write_end < 0) blame_this_machine(EMFILE);
}

/// Starts the command as the leader of a new group, with these as its standard streams. Returns an errno.
int spawn(std::vector<std::string> words, const std::array<int, 3>& streams, pid_t& pid) {
  std::vector<char*> argv(words.size() + 1, nullptr);
  for (std::size_t k = 0; k < words.size(); ++k) argv[k] = words[k].data();
  // If our own parent left this signal ignored, the program's status would be thrown away.
  struct sigaction earlier {};
  if (sigaction(SIGCHLD, nullptr, &earlier) == 0 && earlier.sa_handler == SIG_IGN)
    std::signal(SIGCHLD, SIG_DFL);
  // A signal that came between the start and the watch would leave the group running.
  sigset_t all;
  sigset_t before;
  sigfillset(&all);
  pthread_sigmask(SIG_BLOCK, &all, &before);
  posix_spawn_file_actions_t actions;
  posix_spawn_file_actions_init(&actions);
  for (int k = 0; k < 3; ++k) posix_spawn_file_actions_adddup2(&actions, at(streams, k), k);
  posix_spawnattr_t attributes;
  posix_spawnattr_init(&attributes);
  posix_spawnattr_setflags(&attributes, POSIX_SPAWN_SETPGROUP | POSIX_SPAWN_SETSIGMASK);
  posix_spawnattr_setsigmask(&attributes, &before);
  const int error = posix_spawnp(&pid, argv[0], &actions, &attributes, argv.data(), environ);
  posix_spawnattr_destroy(&attributes);
  posix_spawn_file_actions_destroy(&actions);
  if (error == 0) watch_signals(pid);
  pthread_sigmask(SIG_SETMASK, &before, nullptr);
  return error;
}

}  // namespace

void Child::kill_any_running() { kill_group(); }

void Child::Pipe::close() {
  if (descriptor >= 0) ::close(descriptor);
  descriptor = -1;
}

Child::Child(const std::vector<std::string>& command) {
  expects(!command.empty() && running_group == 0, "a command, and no other child running");
  std::array<Pipe, 3> theirs;
  open_pipe(theirs[0].descriptor, in_.descriptor);
  open_pipe(out_.descriptor, theirs[1].descriptor);
  open_pipe(err_.descriptor, theirs[2].descriptor);
  const int error = spawn(command, {theirs[0].descriptor, theirs[1].descriptor, theirs[2].descriptor}, pid_);
  if (error == EAGAIN || error == ENOMEM) blame_this_machine(error);
  if (error != 0) {
    throw ProgramError(fmt::format("cannot start {}: {} (no shell is used, so give each argument apart)",
                                   in_quotes(command[0]), std::generic_category().message(error)));
  }
  fcntl(in_.descriptor, F_SETFL, O_NONBLOCK);
}

Child::~Child() { end_group(pid_); }

void Child::exchange(Duration at_most) {
  std::array<pollfd, 3> pipes = {{{unsent_.empty() ? -1 : in_.descriptor, POLLOUT, 0},
                                  {out_.descriptor, POLLIN, 0},
                                  {err_.descriptor, POLLIN, 0}}};
  if (poll(pipes.data(), pipes.size(), static_cast<int>(at_most.count())) <= 0) return;
  if (pipes[0].revents != 0) {
    const ssize_t written = write(in_.descriptor, unsent_.data(), unsent_.size());
    if (written < 0 && errno == EPIPE) in_.close();
    if (written > 0) unsent_.erase(0, static_cast<std::size_t>(written));
  }
  const auto drain = [](Pipe& pipe, std::string& into) {
    std::array<char, 1U << 16U> buffer;
    const auto received =
        static_cast<std::size_t>(std::max<ssize_t>(read(pipe.descriptor, buffer.data(), buffer.size()), 0));
    if (received == 0) pipe.close();
    into.append(buffer.data(), received);
    return received;
  };
  if (pipes[1].revents != 0) drain(out_, output_);
  if (pipes[2].revents != 0) error_bytes_ += drain(err_, errors_);
  constexpr std::size_t errors_kept = 8000;  // A sanitiser names the fault several pages before it ends.
  if (errors_.size() > errors_kept) errors_.erase(0, errors_.size() - errors_kept);
}

std::optional<std::string> Child::how_it_ended() const {
  siginfo_t status{};
  // It is left unreaped, so that its number cannot be reused before the group is killed.
  if (waitid(P_PID, static_cast<id_t>(pid_), &status, WEXITED | WNOHANG | WNOWAIT) != 0 || status.si_pid == 0)
    return {};
  if (status.si_code == CLD_EXITED) return fmt::format("exited with status {}", status.si_status);
  return fmt::format("crashed with signal {} ({})", status.si_status, strsignal(status.si_status));
}

void Child::wait(Duration patience, Duration step, const Condition& is_done) {
  for (Clock::duration waited{}; !is_done() && waited < patience;) {
    const auto before = Clock::now();
    const std::size_t received = output_.size();
    exchange(step);
    const Clock::duration taken = Clock::now() - before;
    // A longer step means that peakwait itself was stopped, and that time is not the program's.
    waited += std::min<Clock::duration>(taken, 200ms);
    // Something that it started may hold the pipe open after it has gone.
    if (taken >= 100ms && output_.size() == received && how_it_ended()) out_.close();
  }
}

std::optional<std::string> Child::read_line(Duration patience, const Condition& gives_up) {
  error_bytes_ = 0;
  std::size_t end = 0;
  wait(patience, 100ms, [&] {
    end = std::min(output_.find('\n', end), output_.size());
    if (end < output_.size()) return true;
    if (std::ssize(output_) > max_message_bytes)
      throw ProgramError("it flooded its output: 16 MiB without the end of a line");
    if (error_bytes_ > max_message_bytes)
      throw ProgramError("it flooded its error output: 16 MiB without a reply");
    return out_.descriptor < 0 || gives_up();
  });
  if (end < output_.size()) {
    std::string line = output_.substr(0, end);
    output_.erase(0, end + 1);
    return line;
  }
  if (out_.descriptor >= 0) return std::nullopt;
  wait(1s, 10ms, [&] { return how_it_ended().has_value(); });
  throw ProgramError("it " + how_it_ended().value_or("closed its output") + " before it replied");
}

std::string Child::why_silent(Duration patience) {
  const std::string waited = fmt::format("within {} s", static_cast<double>(patience.count()) / 1000);
  if (!output_.empty()) return "it did not end its reply with a newline " + waited;
  if (rest_of_output().empty()) return "it hung: no reply " + waited + " (--timeout allows more)";
  return "it gave no reply " + waited + ", but did once its input was closed: it must flush after each line";
}

std::optional<std::string> Child::await_exit(Duration patience, const Condition& gives_up) {
  in_.close();
  wait(patience, 2ms, [&] {
    output_.resize(std::min(output_.size(), enough_to_quote));
    return how_it_ended() || gives_up();
  });
  return how_it_ended();
}

std::string Child::rest_of_output() {
  in_.close();
  wait(1s, 10ms, [&] { return out_.descriptor < 0 || output_.size() >= enough_to_quote; });
  return output_;
}

std::string Child::last_errors() {
  for (int round = 0; round < 5; ++round) exchange(10ms);
  return errors_;
}

}  // namespace peakwait
