#include "peakwait/exact/polygon.hpp"

#include <algorithm>

namespace peakwait {

Polygon::Polygon(const std::vector<std::pair<Rational, Rational>>& points) {
  expects(!points.empty() && points.front().first == 0, "a first corner at 0");
  for (std::size_t k = 0; k < points.size(); ++k) {
    const auto& [x, y] = points[k];
    const bool is_last = k + 1 == points.size();
    expects(is_last || x < points[k + 1].first, "corners from left to right");
    const Rational slope = is_last ? 0 : (points[k + 1].second - y) / (points[k + 1].first - x);
    const Rational so_far = k == 0 ? 0 : integral(x);
    corners_.push_back({x, so_far - y * x + slope * x * x / 2, y - slope * x, slope / 2});
  }
}

const Polygon::Corner& Polygon::corner_before(const Rational& x) const {
  expects(x >= 0, "a point of the domain");
  return *std::prev(std::ranges::upper_bound(corners_, x, {}, &Corner::x));
}

Rational Polygon::operator()(const Rational& x) const {
  const Corner& piece = corner_before(x);
  return piece.linear + 2 * piece.square * x;
}

Rational Polygon::integral(const Rational& x) const {
  const Corner& piece = corner_before(x);
  return piece.constant + (piece.linear + piece.square * x) * x;
}

}  // namespace peakwait
