#include "peakwait/program/repeats.hpp"

#include <algorithm>

namespace peakwait {

std::optional<Unrepeated> ask_again(OutsideProgram& program, const std::vector<Exchange>& earlier,
                                    const IsAlike& is_alike, const Load& load) {
  for (auto each = earlier.rbegin(); each != earlier.rend() && !load.deadline.passed(); ++each) {
    const Reply again = program.ask(each->request, load);
    if (again.is_answered() && !is_alike(*each, again.body)) return Unrepeated{*each, again.body};
  }
  return std::nullopt;
}

std::optional<Unrepeated> ask_alone(OutsideProgram& program, const Exchange& earlier,
                                    const IsAlike& is_alike) {
  const auto alone = [&](const Exchange& exchange) {
    program.restart();
    return ask_again(program, {exchange}, is_alike);
  };
  std::optional<Unrepeated> found = alone(earlier);
  for (Count processes = 0; found && !found->varies_by_process && processes < 12; ++processes)
    found->varies_by_process = alone({earlier.request, found->reply}).has_value();
  return found;
}

void Transcript::note(const Json& request, const Json& reply) {
  // Two in a row, since a memory most often confuses neighbours.
  if (seen_++ / 2 % stride_ == 0) kept_.push_back({request, reply});
  if (kept_.size() < 400) return;
  std::erase_if(kept_, [position = 0](const Exchange& /*each*/) mutable { return position++ % 4 >= 2; });
  stride_ *= 2;
}

std::vector<Exchange> Transcript::sample() const {
  return {kept_.end() - std::min(std::ssize(kept_), 20 + seen_ / 10), kept_.end()};
}

}  // namespace peakwait
