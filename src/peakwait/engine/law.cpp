#include "peakwait/engine/law.hpp"

#include <algorithm>

#include "peakwait/exact/long_sum.hpp"

namespace peakwait {
namespace {

/// The part of a stretch of more than one point that lies in `low`…`high`.
Stretch clip(const Stretch& stretch, Count low, Count high, Model model) {
  const Count from = std::max(stretch.from, low);
  const Count to = std::min(stretch.to, high);
  const Count ends = model == Model::whole ? 1 : 0;
  return {from, to,
          stretch.mass * ratio(std::max<Count>(to - from + ends, 0), stretch.to - stretch.from + ends)};
}

Rational moment_of(const Stretch& stretch) { return stretch.mass * ratio(stretch.from + stretch.to, 2); }

}  // namespace

const char* name_of(Model model) { return model == Model::whole ? "whole" : "fractional"; }

Law::Law(Model model, const std::vector<Stretch>& stretches) : model_(model) {
  for (const Stretch& stretch : stretches) add(stretch);
}

void Law::add(const Stretch& stretch) {
  if (stretch.mass == 0) return;
  expects(stretch.from <= stretch.to && stretch.mass > 0, "a range with a positive mass");
  stretches_.push_back(stretch);
}

void Law::add(const Law& other, const Rational& weight) {
  expects(other.model_ == model_, "laws in one model");
  for (const auto& [from, to, mass] : other.stretches_) add({from, to, weight * mass});
}

Law Law::below(Count x) const {
  Law part(model_);
  for (const Stretch& stretch : stretches_) {
    if (stretch.to < x) {
      part.add(stretch);
    } else if (stretch.from < x) {
      part.add(clip(stretch, stretch.from, model_ == Model::whole ? x - 1 : x, model_));
    }
  }
  return part;
}

Law Law::subtracted_from(Count total) const {
  Law mirrored = *this;
  for (Stretch& stretch : mirrored.stretches_)
    stretch = {total - stretch.to, total - stretch.from, stretch.mass};
  return mirrored;
}

Rational Law::mass() const {
  Rational total;
  for (const Stretch& stretch : stretches_) total += stretch.mass;
  return total;
}

Rational Law::moment() const {
  LongSum sum;
  for (const Stretch& stretch : stretches_) sum.add(moment_of(stretch));
  return sum.total();
}

Distribution<std::pair<Count, Count>> Law::cells() const {
  Distribution<std::pair<Count, Count>> cells;
  for (const auto& [from, to, mass] : stretches_) {
    const Count width = model_ == Model::fractional && from < to ? 1 : 0;
    const Rational share = mass / (to - from + 1 - width);
    for (Count x = from; x + width <= to; ++x) cells[{x, x + width}] += share;
  }
  return cells;
}

Rational distance(const Law& x, const Law& y) {
  auto difference = x.cells();
  for (const auto& [cell, mass] : y.cells()) difference[cell] -= mass;
  Rational total;
  for (const auto& [cell, mass] : difference) total += abs(mass);
  return total / 2;
}

}  // namespace peakwait
