#pragma once

#include <utility>
#include <vector>

#include "peakwait/engine/bid_profile.hpp"
#include "peakwait/exact/chance.hpp"

namespace peakwait {

/// The paper analyses a real-valued wait (`fractional`); what can be run is its ceiling (`whole`).
enum class Model { whole, fractional };

const char* name_of(Model model);

/// `mass` spread evenly from `from` to `to`: over the integers in the whole model, and over the
/// interval in the fractional one. Equal ends make it a single point in both.
struct Stretch {
  Count from;
  Count to;
  Rational mass;
};

/// The law of X or of a wait, at a size that does not grow with the range of values.
/// A part of a law, such as `below(x)`, keeps its masses, so its `mass()` is that event's probability.
class Law {
 public:
  explicit Law(Model model, const std::vector<Stretch>& stretches = {});

  void add(const Stretch& stretch);
  /// Mixes in another law with this weight.
  void add(const Law& other, const Rational& weight = 1);

  [[nodiscard]] Model model() const { return model_; }
  [[nodiscard]] const std::vector<Stretch>& stretches() const { return stretches_; }

  [[nodiscard]] Law below(Count x) const;
  [[nodiscard]] Law above(Count x) const { return subtracted_from(0).below(-x).subtracted_from(0); }
  /// The law of `total` − X.
  [[nodiscard]] Law subtracted_from(Count total) const;

  [[nodiscard]] Rational mass() const;
  [[nodiscard]] Rational mass_at(Count x) const { return mass() - below(x).mass() - above(x).mass(); }
  /// Pr[event]·E[X | event]. Unlike the mean, it is defined for an impossible event.
  [[nodiscard]] Rational moment() const;
  [[nodiscard]] Rational mean() const { return moment() / mass(); }

  /// Each point, and each unit interval, with its mass. For small laws.
  [[nodiscard]] Distribution<std::pair<Count, Count>> cells() const;

 private:
  Model model_;
  std::vector<Stretch> stretches_;
};

/// The total-variation distance of two small laws: zero exactly when they are the same.
Rational distance(const Law& x, const Law& y);

}  // namespace peakwait
