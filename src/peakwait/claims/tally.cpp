#include "peakwait/claims/verify.hpp"

#include <algorithm>
#include <array>

namespace peakwait {

const char* name_of(Verdict verdict) {
  constexpr std::array names = {"holds", "repaired", "refuted", "not-applicable", "too-large", "unfinished"};
  return names.at(static_cast<std::size_t>(verdict));
}

bool Tally::survives(const std::function<void()>& work) {
  try {
    work();
    return true;
  } catch (const TooLarge&) {
    ++too_large_;
  } catch (const std::bad_alloc&) {
    throw;
  } catch (const std::exception& error) {
    if (!error_) error_ = error.what();
  }
  return false;
}

void Tally::record(const std::function<Check()>& check, const std::function<Label()>& label) {
  Check result;
  if (!survives([&] { result = check(); })) return;
  if (result.printed.empty() && result.repaired.empty()) return;
  checked_ += result.instances;
  if (result.printed.hold() && result.repaired.hold()) return;
  unrepaired_ = unrepaired_ || result.repaired.empty() || !result.repaired.hold();
  const Label instance = label();
  for (const bool of_repair : {false, true}) {
    for (const Step& step : (of_repair ? result.repaired : result.printed).all()) {
      if (!step.holds()) keep_if_smaller({instance, step, of_repair});
    }
  }
}

void Tally::keep_if_smaller(const Witness& witness) {
  const auto [known, added] = smallest_.try_emplace({witness.of_repair, witness.step.name()}, witness);
  if (!added && witness.instance.size < known->second.instance.size) known->second = witness;
}

void Tally::merge(const Tally& later) {
  checked_ += later.checked_;
  too_large_ += later.too_large_;
  if (!error_) error_ = later.error_;
  unrepaired_ = unrepaired_ || later.unrepaired_;
  for (const auto& [step, witness] : later.smallest_) keep_if_smaller(witness);
}

Verdict Tally::verdict() const {
  if (error_) return Verdict::unfinished;
  if (checked_ == 0) return too_large_ > 0 ? Verdict::too_large : Verdict::not_applicable;
  if (smallest_.empty()) return Verdict::holds;
  return unrepaired_ ? Verdict::refuted : Verdict::repaired;
}

std::vector<Witness> Tally::witnesses() const {
  auto found = mapped(smallest_, [](const auto& of_step) { return of_step.second; });
  std::ranges::stable_sort(found, [](const Witness& x, const Witness& y) {
    return x.of_repair != y.of_repair ? x.of_repair : x.instance.size < y.instance.size;
  });
  return found;
}

}  // namespace peakwait
