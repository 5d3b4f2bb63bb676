#pragma once

#include "peakwait/program/program.hpp"

// One request has one answer, whatever its id, the process, and what came before. A program that remembers a
// price looks truthful, since a lie then seems to change nothing.

namespace peakwait {

struct Exchange {
  Json request;
  Json reply;
};

/// Whether a new reply says what the earlier one did, in whatever spelling.
using IsAlike = std::function<bool(const Exchange& earlier, const Json& reply)>;

struct Unrepeated {
  Exchange earlier;
  Json reply;
  bool varies_by_process = false;  ///< As the order of a hash table may, which is no memory.
};

/// Asks these again until the load's deadline, and returns the first that gets another answer. The last goes
/// first, so that none has the id or the forerunners that it had.
std::optional<Unrepeated> ask_again(OutsideProgram& program, const std::vector<Exchange>& earlier,
                                    const IsAlike& is_alike, const Load& load = {});

/// The same for one request, as the first of a process. Only this sets `varies_by_process`.
std::optional<Unrepeated> ask_alone(OutsideProgram& program, const Exchange& earlier,
                                    const IsAlike& is_alike);

/// A few hundred exchanges, spread over all that it is shown.
class Transcript {
 public:
  void note(const Json& request, const Json& reply);
  /// The latest of them: so few that a short test is not made much longer by asking them again.
  [[nodiscard]] std::vector<Exchange> sample() const;

 private:
  std::vector<Exchange> kept_;
  Count seen_ = 0;
  Count stride_ = 1;
};

}  // namespace peakwait
