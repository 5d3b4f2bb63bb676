#pragma once

#include "peakwait/claims/steps.hpp"

// What the pages share.

namespace peakwait {

std::string html_page(const std::string& title, const std::string& source, const std::string& body);

/// The paper's notation, with its subscripts set as such.
std::string formula_html(std::string_view formula);

/// Each step beside its numbers.
std::string steps_html(const std::vector<Step>& steps);

}  // namespace peakwait
