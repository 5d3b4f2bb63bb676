#include "peakwait/report/html.hpp"

#include <fmt/format.h>

#include <regex>

#include "peakwait/exact/numerals.hpp"
#include "peakwait/text/escape.hpp"

namespace peakwait {

std::string html_page(const std::string& title, const std::string& source, const std::string& body) {
  constexpr std::string_view style = R"(
body { font: 15px/1.45 system-ui, sans-serif; color: #1c2330; background: #fff; max-width: 1160px; margin: 1.5em auto; padding: 0 1em; overflow-wrap: break-word }
h1 { font-size: 1.5em; margin-bottom: .2em } h2 { font-size: 1.2em; margin-top: 1.6em } h3 { font-size: 1em; margin: .8em 0 .2em }
.note, figcaption { color: #566070; font-size: .9em } figcaption span { margin-right: 1em; display: inline-block }
.charts { display: grid; grid-template-columns: repeat(auto-fit, minmax(min(100%, 440px), 1fr)); gap: 0 2em } figure { margin: 0 }
svg text { font-size: 12px; fill: #566070 } .grid { stroke: #e4e7ec }
table { border-collapse: collapse } td, th { padding: .25em 1em .25em 0; text-align: left; vertical-align: top; border-bottom: 1px solid #e4e7ec }
.steps { width: 100%; table-layout: fixed } pre { white-space: pre-wrap; background: #f3f5f8; padding: .6em .8em }
.holds { color: #1a7f4b } .slip { color: #a35b00 } .fails { color: #c22f2f } a { color: #1f63b8 } sub { line-height: 0 }
body:has(.prose) { max-width: 52em } .prose h2 { border-bottom: 1px solid #c5cad3 } .prose h3 { margin-top: 1.3em } .prose ul { padding-left: 1.2em }
article { border-left: 3px solid #e4e7ec; padding-left: .8em; margin: .5em 0 .9em } article p { margin: .3em 0 }
.finding { display: inline-block; margin-right: .5em } .finding::first-letter { text-transform: uppercase }
summary { cursor: pointer } .changes { width: 100%; font-size: .87em; line-height: 1.25 } .changes td, .changes th { padding: .2em .6em .2em 0 }
@media (max-width: 30em) { .changes { table-layout: fixed } }
@media print { body { font-size: 10pt; margin: 0 auto } ::details-content { content-visibility: visible } article, figure, tr { break-inside: avoid } h2, h3 { break-after: avoid } }
)";
  return fmt::format(R"(<!DOCTYPE html>
<html lang="en"><head><meta charset="utf-8"/><meta name="viewport" content="width=device-width, initial-scale=1"/>
<title>{0}</title><style>{1}</style></head>
<body><h1>{0}</h1><p class="note">{2}</p>
{3}</body></html>
)",
                     as_html(title), style, as_html(trimmed(source)), body);
}

std::string formula_html(std::string_view formula) {
  static const std::regex letter("_([0-z])");
  static const std::regex innermost_braces(R"(_\{([^{}]*)\})");
  std::string html = std::regex_replace(as_html(formula), letter, "<sub>$1</sub>");
  while (std::regex_search(html, innermost_braces))
    html = std::regex_replace(html, innermost_braces, "<sub>$1</sub>");
  return html;
}

std::string steps_html(const std::vector<Step>& steps) {
  std::string rows;
  for (const Step& step : steps) {
    rows += fmt::format("<tr><td>{}</td><td class=\"{}\">{} {} {}{}</td></tr>\n", formula_html(step.name()),
                        step.holds() ? "holds" : "fails", readable_text(step.left.value),
                        as_html(symbol_of(step.relation)), readable_text(step.right.value),
                        step.holds() ? "" : " fails");
  }
  return "<table class=\"steps\">" + rows + "</table>\n";
}

}  // namespace peakwait
