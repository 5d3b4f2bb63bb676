#include "peakwait/fast/closed_form.hpp"

#include <algorithm>

namespace peakwait {

Law wait_law(const CriticalPoints& points, Count i, Model model) {
  if (i == 0) return Law(model, {{0, 0, 1}});
  if (i == points.peaks()) return Law(model);
  return Law(model, {{model == Model::whole ? 1 : 0, points.d(i), 1}});
}

Law allocation_law(const CriticalPoints& points, Count supply, Model model) {
  return allocation_law(points.every_b(), supply, model, [&](Count i) { return wait_law(points, i, model); });
}

// For b_i < x ≤ b_{i+1}, X ≥ x exactly when M − T_i ≥ x. So between two peaks X is M − T_i, and it
// rests on a peak when it has got that far and no further.
Law allocation_law(const std::vector<Count>& stops, Count supply, Model model,
                   const std::function<Law(Count i)>& law_of_wait) {
  expects(0 <= supply && supply <= max_units * 2000, "a supply within the limit");
  if (stops.empty()) return Law(model, {{0, 0, 1}});
  Law law(model);
  Rational further;  // Pr[X > b_{i+1}], all of which is in `law` already
  for (Count i = std::lower_bound(stops.begin(), stops.end() - 1, supply) - stops.begin();
       i >= 0 && further < 1; --i) {
    const Law reach = i == 0 ? Law(model, {{supply, supply, 1}})
                             : law_of_wait(i).subtracted_from(supply).above(at(stops, i - 1));
    const Count peak = at(stops, i);
    const Law short_of_peak = reach.below(peak);
    law.add({peak, peak, reach.mass() - short_of_peak.mass() - further});
    law.add(short_of_peak);
    further = reach.mass();
  }
  ensures(law.mass() == 1, "the masses sum to 1");
  return law;
}

}  // namespace peakwait
