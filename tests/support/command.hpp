#pragma once

#include <unistd.h>

#include <filesystem>
#include <fstream>
#include <sstream>

#include "cli/command_line.hpp"
#include "peakwait/report/report.hpp"
#include "support/common.hpp"

namespace peakwait {

struct Ran {
  int status;
  std::string out;
  std::string err;
  [[nodiscard]] Json json() const { return Json::parse(out); }
};

inline Ran run(const std::vector<std::string>& arguments, const std::string& input = "") {
  std::istringstream in(input);
  std::ostringstream out;
  std::ostringstream err;
  const ExitStatus status = run_command_line(arguments, {in, out, err});
  return {static_cast<int>(status), out.str(), err.str()};
}

/// Arguments without spaces, and then any others.
inline std::vector<std::string> words(std::string_view line, const std::vector<std::string>& more = {}) {
  const auto pieces = split(line, ' ');
  std::vector<std::string> arguments(pieces.begin(), pieces.end());
  arguments.insert(arguments.end(), more.begin(), more.end());
  return arguments;
}

/// Audits a mechanism of the Python collection.
inline Ran audit_of(const std::string& name, const std::string& flags) {
  return run(
      words("audit " + flags + " -- python3 -B", {PEAKWAIT_ROOT "/tests/audit/collection/serve.py", name}));
}

/// Runs a command on a shell script that gives every request the same fields, after `before`.
inline Ran run_replying(const std::string& command, const std::string& fields,
                        const std::string& before = ":") {
  return run(words(command + " -- sh -c", {R"(n=0; while read -r line; do n=$((n+1)); )" + before +
                                           R"(; echo '{"id":'$n,')" + fields + "}'; done"}));
}

inline void expect_refused(const std::vector<std::string>& arguments, const std::string& cause,
                           const std::string& input = "") {
  const Ran ran = run(arguments, input);
  EXPECT_EQ(ran.status, 2) << cause;
  EXPECT_THAT(ran.err, HasSubstr(cause));
  EXPECT_EQ(ran.out, "");
}

/// A folder that lasts as long as the test.
class Scratch {
 public:
  Scratch() { std::filesystem::create_directories(folder_); }
  ~Scratch() {
    std::error_code ignored;
    std::filesystem::remove_all(folder_, ignored);
  }
  [[nodiscard]] std::string path(const std::string& name) const { return folder_ / name; }
  [[nodiscard]] std::string write(const std::string& name, const std::string& content) const {
    std::ofstream(path(name), std::ios::binary) << content;
    return path(name);
  }

 private:
  std::filesystem::path folder_ =
      std::filesystem::temp_directory_path() / ("peakwait-" + std::to_string(getpid()));
};

}  // namespace peakwait
