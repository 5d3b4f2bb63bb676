#include <fmt/format.h>

#include <algorithm>
#include <array>
#include <cmath>

#include "peakwait/report/html.hpp"
#include "peakwait/text/escape.hpp"

namespace peakwait {
namespace {

using Shape = Series::Shape;

/// Maps the values on one axis to pixels.
struct Axis {
  double low;
  double high;
  double first_pixel;
  double last_pixel;
  bool logarithmic;

  [[nodiscard]] double pixel(double value) const {
    const double share =
        logarithmic ? std::log(value / low) / std::log(high / low) : (value - low) / (high - low);
    return first_pixel + share * (last_pixel - first_pixel);
  }

  /// About five round values, no closer than `least_step`.
  [[nodiscard]] std::vector<double> ticks(double least_step) const {
    std::vector<double> values;
    const double span = logarithmic ? std::log10(high / low) : high - low;
    const double unit = std::pow(10, std::floor(std::log10(span / 7)));
    const auto multiples = {1.0, 2.0, 5.0, 10.0, 20.0};
    const double step = std::max(least_step, unit * *std::ranges::lower_bound(multiples, span / 7 / unit));
    for (int k = 0; k < 20; ++k) {
      const double value = logarithmic ? std::pow(10, k * step) : (std::ceil(low / step) + k) * step;
      if (value <= high) values.push_back(value);
    }
    return values;
  }
};

constexpr double plot_left = 70;
constexpr double plot_right = 535;
constexpr double plot_top = 12;
constexpr double plot_bottom = 235;

std::string tick_text(double value) {
  for (const auto& [size, suffix] : {std::pair{1e12, "T"}, {1e9, "G"}, {1e6, "M"}, {1e3, "k"}}) {
    if (value >= size && value < 1e3 * size) return fmt::format("{:.7g}{}", value / size, suffix);
  }
  return fmt::format("{:.7g}", value);
}

/// In pixels: the extremes of each column, in their order.
std::vector<Point> thinned(const Series& series, const Axis& x, const Axis& y) {
  const double column_width = series.shape == Shape::dots || series.shape == Shape::rings ? 4 : 1;
  const auto column = [&](const Point& point) { return std::floor(x.pixel(point.x) / column_width); };
  std::vector<Point> kept;
  for (auto first = series.points.begin(); first != series.points.end();) {
    const auto end = std::find_if(first, series.points.end(),
                                  [&](const Point& point) { return column(point) != column(*first); });
    const auto [lowest, highest] = std::ranges::minmax_element(first, end, {}, &Point::y);
    for (auto point = first; point != end; ++point) {
      const bool keeps_line_true = column_width == 1 && (point == first || point + 1 == end);
      if (point == lowest || point == highest || keeps_line_true)
        kept.push_back({x.pixel(point->x), y.pixel(point->y)});
    }
    first = end;
  }
  return kept;
}

std::string drawn(const Series& series, const std::vector<Point>& pixels) {
  std::string path;
  for (const auto& [x, y] : pixels) {
    switch (series.shape) {
      case Shape::dots: path += fmt::format("M{:.1f} {:.1f}h0", x, y); break;
      case Shape::rings: path += fmt::format("M{:.1f} {:.1f}a4 4 0 1 0 .01 0", x, y - 4); break;
      case Shape::stems: path += fmt::format("M{:.1f} {}V{:.1f}", x, plot_bottom, y); break;
      case Shape::ticks: path += fmt::format("M{:.1f} {}v-8", x, plot_bottom); break;
      default: path += fmt::format("{}{:.1f} {:.1f}", path.empty() ? 'M' : 'L', x, y);
    }
  }
  const bool bold = series.shape == Shape::dots || series.shape == Shape::stems;
  return fmt::format(
      R"(<path d="{}" fill="none" stroke="{}" stroke-width="{}" stroke-linejoin="round" stroke-linecap="{}"{}/>)",
      path, series.colour, bold ? 5 : 1.5, series.shape == Shape::dots ? "round" : "butt",
      series.shape == Shape::dashes ? R"( stroke-dasharray="5 4")" : "");
}

std::pair<Axis, Axis> axes_for(const Chart& chart) {
  Point low{HUGE_VAL, chart.y_from_zero ? 0 : HUGE_VAL};
  Point high{0, 0};
  for (const Series& series : chart.series) {
    for (const auto& [x, y] : series.points) {
      low = {std::min(low.x, x), std::min(low.y, y)};
      high = {std::max(high.x, x), std::max(high.y, y)};
    }
  }
  low = {std::min(low.x, high.x), std::min(low.y, high.y)};
  const double margin = (high.y - low.y) / 20;
  low.y = chart.y_from_zero ? 0 : low.y - margin;
  high = {high.x > low.x ? high.x : low.x + 1, high.y > low.y ? high.y + margin : low.y + 1};
  return {{low.x, high.x, plot_left + 8, plot_right - 8, chart.logarithmic_x},
          {low.y, high.y, plot_bottom, plot_top, false}};
}

}  // namespace

std::string to_html(const Chart& chart) {
  const auto [x, y] = axes_for(chart);
  std::string svg;
  for (const double value : y.ticks(0)) {
    svg += fmt::format(
        R"(<path class="grid" d="M{0} {1:.1f}H{2}"/><text x="{3}" y="{1:.1f}" dy="4" text-anchor="end">{4}</text>)",
        plot_left, y.pixel(value), plot_right, plot_left - 6, tick_text(value));
  }
  for (const double value : x.ticks(1)) {
    svg += fmt::format(
        R"(<path class="grid" d="M{0:.1f} {1}V{2}"/><text x="{0:.1f}" y="{3}" text-anchor="middle">{4}</text>)",
        x.pixel(value), plot_top, plot_bottom, plot_bottom + 16, tick_text(value));
  }
  svg += fmt::format(
      R"svg(<text x="300" y="272" text-anchor="middle">{}{}</text><text transform="translate(14 124) rotate(-90)" text-anchor="middle">{}</text>)svg",
      as_html(chart.x_label), chart.logarithmic_x ? " (logarithmic)" : "", as_html(chart.y_label));
  std::string legend;
  for (const Series& series : chart.series) {
    if (series.points.empty()) continue;
    svg += drawn(series, thinned(series, x, y));
    const char* const key =
        std::array{"━", "╍", "●", "○", "▮", "╵"}.at(static_cast<std::size_t>(series.shape));
    legend += fmt::format(R"(<span><b style="color:{}">{}</b> {}</span> )", series.colour, key,
                          as_html(series.label));
  }
  return fmt::format(
      R"(<figure><h3>{0}</h3><svg viewBox="0 0 560 280" role="img" aria-label="{0}">{1}</svg><figcaption>{2}</figcaption></figure>)"
      "\n",
      as_html(chart.title), svg, legend);
}

}  // namespace peakwait
