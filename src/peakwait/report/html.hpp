#pragma once

#include <string>
#include <vector>
#include "peakwait/claims/steps.hpp"

// What the pages share.

namespace peakwait {

/// Self-contained: no script, and nothing fetched.
std::string html_page(const std::string& title, const std::string& source, const std::string& body);

/// The paper's notation, with its subscripts set as such.
std::string formula_html(std::string_view formula);

/// Each step beside its numbers.
std::string steps_html(const std::vector<Step>& steps);

/// Pictures are for the eye, so they are in floating point.
struct Point {
  double x;
  double y;
};

struct Series {
  enum class Shape { line, dashes, dots, rings, stems, ticks };
  std::string label;
  std::string colour;
  Shape shape;
  std::vector<Point> points;  ///< From left to right.
};

struct Chart {
  std::string title;
  std::string x_label;
  std::string y_label;
  std::vector<Series> series;
  bool logarithmic_x = false;
  bool y_from_zero = true;
};

/// An HTML figure with inline SVG. However many points there are, it keeps only the lowest and the
/// highest in each narrow column, so it is small and loses no extreme.
std::string to_html(const Chart& chart);

}  // namespace peakwait
