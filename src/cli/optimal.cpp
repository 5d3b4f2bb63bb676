#include <fmt/format.h>

#include "cli/bid_source.hpp"
#include "peakwait/bidfile/text.hpp"
#include "peakwait/exact/numerals.hpp"
#include "peakwait/optimal/optimum.hpp"
#include "peakwait/report/report.hpp"

namespace peakwait::cli {
namespace {

/// The decimals are rounded outward, so that they are bounds too.
std::vector<TextRow> bounds_rows(const Certificate& certificate) {
  const Rational scale = power(10, 9);
  const auto with_fraction = [](const Rational& rounded, const Rational& exact) {
    return exact_text(rounded) +
           (rounded == exact || exact.str().size() > 60 ? "" : " (" + exact.str() + ')');
  };
  return {{"lower bound", with_fraction(round_down(certificate.lower, scale), certificate.lower)},
          {"upper bound", with_fraction(round_up(certificate.upper, scale), certificate.upper)},
          {"gap", rounded_text(certificate.upper - certificate.lower)}};
}

class Optimal final : public Command {
 public:
  explicit Optimal(CLI::App& parent)
      : Command(parent, "optimal", "Proved bounds on the best ratio of any online algorithm",
                "optimal --bids 5,1x14 --certificate best.json") {
    auto* write =
        option("--certificate", "FILE", certificate_path_, std::identity(), "Write the certificate");
    option("--check", "FILE", check_path_, std::identity(), "Check a certificate, with no solver")
        ->excludes(write);
    add_effort(effort_);
    add_json();
  }

  ExitStatus run(const Console& console) override { return check_path_ ? check(console) : solve(console); }

 private:
  BidProfile given_bids(const Console& console) {
    return std::move(bids_.books(console).front()).leading_bids({}).bids;
  }

  ExitStatus solve(const Console& console) {
    if (certificate_path_) require_writable(*certificate_path_);
    const BidProfile bids = given_bids(console);
    effort_.progress = [&](double gap) {
      show_progress(console, fmt::format("optimal: the gap is about {:.1e}", std::min(gap, 1.0)));
    };
    const auto [certificate, coarse, out_of_time] = best_online_ratio(bids, effort_);
    show_progress(console, "");
    const Rational paper = worst_ratio(bids, CriticalPoints(bids), Model::whole).ratio;
    Json json = {{"lower", certificate.lower},
                 {"upper", certificate.upper},
                 {"gap", certificate.upper - certificate.lower},
                 {"paper", paper},
                 {"coarse", coarse},
                 {"out_of_time", out_of_time}};
    std::vector<TextRow> rows = bounds_rows(certificate);
    rows.push_back({"the paper's ratio", readable_text(paper)});
    std::string text = "The best ratio of any online algorithm on these bids, with both bounds proved:\n" +
                       aligned(rows, "  ");
    if (coarse) text += "The waits were chosen on a coarser grid than every copy, which may widen the gap.\n";
    if (out_of_time) text += "The solver ran out of time; --seconds allows more, and may narrow the gap.\n";
    bids_.print(
        console, [&] { return json; }, [&] { return text; });
    if (certificate_path_) write_file(*certificate_path_, one_line(to_json(certificate)) + '\n');
    return ExitStatus::ok;
  }

  ExitStatus check(const Console& console) {
    ignore({"--seconds", "--grid"}, "with --check", console);
    const Certificate certificate = blaming(
        printable(*check_path_), [&] { return read_certificate(parse_json(read_file(*check_path_))); });
    std::optional<std::string> fault = fault_in(certificate);
    if (!fault && bids_.given() && given_bids(console) != certificate.bids) fault = "it is for other bids";
    Json json = {{"valid", !fault}, {"fault", or_null(fault)}};
    if (!fault)
      json.update(
          {{"bids", certificate.bids.str()}, {"lower", certificate.lower}, {"upper", certificate.upper}});
    bids_.print(
        console, [&] { return json; },
        [&] {
          if (fault) return "The certificate is invalid: " + *fault + ".\n";
          return "The certificate is valid for the bids " + in_quotes(certificate.bids.str()) + ":\n" +
                 aligned(bounds_rows(certificate), "  ");
        });
    return fault ? ExitStatus::finding : ExitStatus::ok;
  }

  BidSource bids_{*this};
  std::optional<std::string> certificate_path_;
  std::optional<std::string> check_path_;
  Effort effort_;
};

}  // namespace

std::unique_ptr<Command> optimal_command(CLI::App& parent) { return std::make_unique<Optimal>(parent); }

}  // namespace peakwait::cli
