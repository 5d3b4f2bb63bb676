#include "peakwait/report/report.hpp"

#include <sys/stat.h>
#include <unistd.h>

#include <csignal>
#include <cstdio>
#include <filesystem>
#include <optional>
#include <system_error>

#include "peakwait/exact/contracts.hpp"
#include "peakwait/text/escape.hpp"

namespace peakwait {
namespace {

namespace fs = std::filesystem;

[[noreturn]] void cannot_write(const std::string& path, int error) {
  throw InputError("cannot write " + printable(path) + ": " + std::generic_category().message(error));
}

/// Returns 0, or the `errno` of the step that failed.
int write_and_close(std::FILE* file, std::string_view content) {
  if (file == nullptr) return errno;
  const auto size_limit_handler = std::signal(SIGXFSZ, SIG_IGN);  // Or a quota would kill us mid-write.
  const bool written = std::fwrite(content.data(), 1, content.size(), file) == content.size() &&
                       std::fflush(file) == 0 && (fsync(fileno(file)) == 0 || errno == EINVAL);
  int error = written ? 0 : errno;
  if (std::fclose(file) != 0 && written) error = errno;
  std::signal(SIGXFSZ, size_limit_handler);
  return error;
}

/// Opens a path that is written to, not replaced: one of our own streams, a device or a pipe.
std::optional<std::FILE*> open_in_place(const std::string& path) {
  std::error_code ignored;
  for (const int stream : {STDOUT_FILENO, STDERR_FILENO}) {
    // Sharing the stream's position keeps what is printed next from landing on the file's content.
    if (fs::is_regular_file(path, ignored) &&
        fs::equivalent(path, "/dev/fd/" + std::to_string(stream), ignored))
      return fdopen(dup(stream), "w");
  }
  const bool is_special = fs::exists(path, ignored) && !fs::is_regular_file(path, ignored);
  if (is_special || path.starts_with("/dev/std") || path.starts_with("/dev/fd/") ||
      path.starts_with("/proc/self/fd/"))
    return std::fopen(path.c_str(), "a");
  return std::nullopt;
}

/// Where a chain of links ends, whether or not a file is there yet.
fs::path behind_links(const std::string& path) {
  std::error_code ignored;
  fs::path end = fs::absolute(path);
  for (int links = 0; fs::is_symlink(end, ignored); ++links) {
    if (links == 40) cannot_write(path, ELOOP);
    end = end.parent_path() / fs::read_symlink(end);
  }
  return end;
}

}  // namespace

void require_writable(const std::string& path) {
  std::error_code ignored;
  if (path.empty()) cannot_write(path, ENOENT);
  if (fs::is_directory(path, ignored)) cannot_write(path, EISDIR);
  const fs::path gate = fs::exists(path, ignored) ? fs::path(path) : behind_links(path).parent_path();
  if (access(gate.c_str(), W_OK) != 0) cannot_write(path, errno);
}

void require_apart(const std::string& input, const std::string& output) {
  std::error_code missing;
  if (fs::is_regular_file(input, missing) && fs::equivalent(input, output, missing))
    throw InputError("cannot write " + printable(output) + ": it is the file that the bids are read from");
}

void write_file(const std::string& path, std::string_view content) {
  require_writable(path);
  if (const auto file = open_in_place(path)) {
    if (const int error = write_and_close(*file, content); error != 0) cannot_write(path, error);
    return;
  }
  std::error_code ignored;
  const fs::file_status old = fs::status(path, ignored);
  const fs::path target = behind_links(path);
  const fs::path draft = target.parent_path() / (".peakwait-draft-" + std::to_string(getpid()));
  int error = write_and_close(std::fopen(draft.c_str(), "wx"), content);
  if (error == 0 && fs::exists(old)) fs::permissions(draft, old.permissions(), ignored);
  if (error == 0 && std::rename(draft.c_str(), target.c_str()) != 0) error = errno;
  if (error == 0) return;
  fs::remove(draft, ignored);
  cannot_write(path, error);
}

}  // namespace peakwait
