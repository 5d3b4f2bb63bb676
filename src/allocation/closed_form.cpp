#include "allocation/closed_form.hpp"

namespace peakwait {

Law wait_law(const CriticalPoints& points, Count i, Model model) {
  if (i == 0) return Law(model, {{0, 0, 1}});
  if (i == points.peaks()) return Law(model);
  return Law(model, {{model == Model::whole ? 1 : 0, points.d(i), 1}});
}

Law allocation_law(const CriticalPoints& points, Count supply, Model model) {
  return allocation_law(points, supply, model, [&](Count i) { return wait_law(points, i, model); });
}

// For b_i < x ≤ b_{i+1}, X ≥ x exactly when M − T_i ≥ x. So between two peaks X is M − T_i, and it
// rests on a peak when it has got that far and no further.
Law allocation_law(const CriticalPoints& points, Count supply, Model model,
                   const std::function<Law(Count i)>& law_of_wait) {
  expects(0 <= supply && supply <= max_units * 2, "a supply within the limit");
  if (points.peaks() == 0) return Law(model, {{0, 0, 1}});
  Law law(model);
  Rational further;  // Pr[X > b_{i+1}], all of which is in `law` already
  for (Count i = std::min(points.phase(supply), points.peaks() - 1); i >= 0 && further < 1; --i) {
    const Law reach = (i == 0 ? wait_law(points, 0, model) : law_of_wait(i)).subtracted_from(supply);
    const Count peak = points.b(i + 1);
    const Rational reaches_peak = reach.mass() - reach.below(peak).mass();
    law.add({peak, peak, reaches_peak - further});
    law.add(i == 0 ? reach.below(peak) : reach.below(peak).above(points.b(i)));
    further = reach.above(points.b(i)).mass();
  }
  ensures(law.mass() == 1, "the masses sum to 1");
  return law;
}

}  // namespace peakwait
