#include "peakwait/io/write/file.hpp"

#include <sys/stat.h>
#include <unistd.h>

#include <csignal>
#include <cstdio>
#include <filesystem>
#include <system_error>

#include "peakwait/exact/contracts.hpp"
#include "peakwait/io/escape.hpp"

namespace peakwait {
namespace {

namespace fs = std::filesystem;

[[noreturn]] void cannot_write(const std::string& path, int error) {
  throw InputError("cannot write " + printable(path) + ": " + std::generic_category().message(error));
}

/// Returns 0, or the `errno` of the step that failed.
int write_all(const fs::path& path, const char* mode, std::string_view content) {
  std::FILE* file = std::fopen(path.c_str(), mode);
  if (file == nullptr) return errno;
  const auto size_limit_handler = std::signal(SIGXFSZ, SIG_IGN);  // Or a quota would kill us mid-write.
  const bool written = std::fwrite(content.data(), 1, content.size(), file) == content.size() &&
                       std::fflush(file) == 0 && (fsync(fileno(file)) == 0 || errno == EINVAL);
  int error = written ? 0 : errno;
  if (std::fclose(file) != 0 && written) error = errno;
  std::signal(SIGXFSZ, size_limit_handler);
  return error;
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
  std::error_code ignored;
  const fs::file_status old = fs::status(path, ignored);
  // A device or a pipe is written to, not replaced. So is whatever file /dev/stdout stands for.
  if ((fs::exists(old) && !fs::is_regular_file(old)) || path.starts_with("/dev/std") ||
      path.starts_with("/dev/fd/")) {
    if (const int error = write_all(path, "a", content); error != 0) cannot_write(path, error);
    return;
  }
  const fs::path target = behind_links(path);
  const fs::path draft = target.parent_path() / (".peakwait-draft-" + std::to_string(getpid()));
  int error = write_all(draft, "wx", content);
  if (error == 0 && fs::exists(old)) fs::permissions(draft, old.permissions(), ignored);
  if (error == 0 && std::rename(draft.c_str(), target.c_str()) != 0) error = errno;
  if (error == 0) return;
  fs::remove(draft, ignored);
  cannot_write(path, error);
}

}  // namespace peakwait
