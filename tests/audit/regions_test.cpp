#include "peakwait/prove/regions.hpp"

#include "support/common.hpp"

namespace peakwait::prove {
namespace {

/// Compares as traced code would, and records what it finds.
bool is_less(const Form& x, const Form& y, const Point& point, Path& path) {
  const bool less = x.at(point) < y.at(point);
  path.push_back({x - y, less ? negative : at_least_zero});
  return less;
}

Path sorting(const Point& point) {
  Path path;
  std::vector<Form> forms;
  for (Count k = 0; k < std::ssize(point); ++k) forms.push_back(Form::variable(k));
  std::ranges::stable_sort(forms, [&](const Form& x, const Form& y) { return is_less(x, y, point, path); });
  return path;
}

TEST(Regions, AreTheOrdersThatASortTellsApart) {
  EXPECT_EQ(explore(4, {}, sorting).size(), 24);
  EXPECT_EQ(explore(3, {{Form::variable(0) - Form::variable(1), positive}}, sorting).size(), 3);
  EXPECT_EQ(explore(0, {}, sorting).size(), 1);
}

RC_GTEST_PROP(Regions, HoldEveryPointJustOnce, ()) {
  static const std::vector<Path> regions = explore(4, {}, sorting);
  Point point;
  for (Count k = 0; k < 4; ++k) point.push_back(ratio(*between(-3, 3), 2));
  const auto has_it = [&](const Path& path) {
    return std::ranges::all_of(path, [&](const Condition& each) { return each.holds_at(point); });
  };
  RC_ASSERT(std::ranges::count_if(regions, has_it) == 1);
}

TEST(Regions, IncludeOneThatIsASinglePoint) {
  const Form third{{ratio(1, 3)}};
  std::vector<Point> inside;
  const auto run = [&](const Point& point) {
    Path path;
    const Form x = Form::variable(0);
    if (!is_less(x, third, point, path) && !is_less(third, x, point, path)) inside.push_back(point);
    return path;
  };
  EXPECT_EQ(explore(1, {}, run).size(), 3);
  EXPECT_EQ(inside, std::vector<Point>(1, {ratio(1, 3)}));
}

TEST(Regions, AreNoProofIfTheyAreEndlessOrDoNotFollowFromThePoint) {
  const auto counting = [](const Point& point) {
    Path path;
    for (Count step = 0; is_less({{step}}, Form::variable(0), point, path);) ++step;
    return path;
  };
  EXPECT_THROW(explore(1, {}, counting), NoProof);
  const auto fickle = [calls = 0](const Point& point) mutable {
    Path path;
    is_less(Form::variable(0), {{++calls}}, point, path);
    return path;
  };
  EXPECT_THROW(explore(1, {}, fickle), NoProof);
  EXPECT_THROW(explore(1, {}, [](const Point&) { return Path{{Form{{1}}, negative}}; }), NoProof);
}

}  // namespace
}  // namespace peakwait::prove
