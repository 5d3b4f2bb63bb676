#pragma once

#include <iosfwd>
#include <string>
#include <vector>

namespace peakwait {

enum class ExitStatus { ok = 0, finding = 1, bad_input = 2, program_failed = 3, internal_error = 70 };

struct Console {
  std::istream& in;
  std::ostream& out;
  std::ostream& err;
  bool shows_progress = false;
  std::string invoked_as = "peakwait";  ///< What a printed command must start with to run here.
};

/// The whole command, given its arguments without the program's name.
ExitStatus run_command_line(std::vector<std::string> arguments, const Console& console);

}  // namespace peakwait
