#include "cli/bid_source.hpp"

#include "peakwait/bidfile/arguments.hpp"
#include "peakwait/bidfile/table.hpp"
#include "peakwait/bidfile/text.hpp"
#include "peakwait/fast/leading_bids.hpp"
#include "peakwait/report/report.hpp"

namespace peakwait::cli {

BidSource::BidSource(Command& command) : command_(&command) {
  options_.asks_who_bids = false;
  auto* file = command.option("BIDS", "FILE", path_, std::identity(), "A bid file, or - for standard input");
  auto* levels =
      command.option("--bids", "LIST", levels_, parse_levels, "Bids, such as 10,1x99")->excludes(file);
  command
      .option("--bidders", "LIST", bidders_, parse_bidders,
              "Bidders, such as 'A=3,1;B=2x4@5' (@ gives a budget)")
      ->excludes(file)
      ->excludes(levels);

  const auto column = [&](const std::string& role, std::string& target) {
    return command.option("--" + role + "-column", "COLUMN", target, std::identity(),
                          "The " + role + " column: a name, or a position from 1" +
                              (role == "price" || role == "quantity" ? "; or several, as a,b" : ""));
  };
  const auto parse_lot = [](const std::string& text) {
    Rational lot = parse_amount(text);
    if (lot == 0) throw InputError("a lot must be more than 0");
    return lot;
  };
  for (CLI::Option* flag : {
           column("price", options_.price_column),
           column("quantity", options_.quantity_column),
           column("bidder", options_.bidder_column),
           column("budget", options_.budget_column),
           command.app()
               .add_option("--where", where_,
                           "Keep only the matching rows, or with != the others; may repeat")
               ->type_name("COLUMN=VALUE")
               ->allow_extra_args(false),
           command.option("--lot", "SIZE", options_.lot, parse_lot,
                          "One copy is this much of the file's unit"),
           command.app().add_flag("--round-down", options_.round_down,
                                  "Drop a part of a lot, and say how much was dropped"),
           command.app().add_flag("--price-is-total", options_.price_is_total,
                                  "The price column is the amount for the row's whole quantity"),
           command.choice<std::optional<char>, char>(
               "--delimiter", options_.delimiter,
               {{"comma", ','}, {"semicolon", ';'}, {"tab", '\t'}, {"bar", '|'}, {"none", no_delimiter}},
               "What separates cells"),
           command.choice<std::optional<DecimalMark>, DecimalMark>(
               "--decimal", options_.decimal, {{"point", DecimalMark::point}, {"comma", DecimalMark::comma}},
               "The decimal mark"),
           command.choice("--totals", options_.totals, {{"skip", Totals::skip}, {"keep", Totals::keep}},
                          "What to do with a row of totals"),
           command.app().add_flag("--skip-invalid", options_.skip_invalid,
                                  "Skip rows whose price or quantity is missing, negative or no number"),
           command.app().add_flag("--cumulative", options_.cumulative,
                                  "Each quantity is the total demand at its price or higher"),
           command.choice("--keep", options_.keep_highest, {{"all", false}, {"highest", true}},
                          "Keep each bidder's highest row, or all her rows though they rise"),
           command.app().add_flag("--as-is", options_.as_is,
                                  "Read the file as it stands, in spite of the doubts that would refuse it"),
           command.option("--encoding", "NAME", options_.encoding, std::identity(),
                          "The text's encoding, such as cp1251"),
           command.option("--sheet", "NAME", options_.sheet, std::identity(),
                          "The sheet of a workbook, the file in an archive, or the list in JSON"),
       }) {
    flag->needs(file)->group("Reading a file");
  }
}

std::vector<Book> BidSource::books(const Console& console) {
  if (levels_) return {Book{*levels_}};
  if (bidders_) return {*bidders_};
  if (!path_)
    throw InputError("no bids were given: name a file, - for standard input, or use --bids 10,1x99");
  const std::string input = is_standard_input() ? "/dev/stdin" : *path_;
  require_apart(input, "/dev/stdout");
  for (const CLI::Option* flag : command_->app().get_options()) {
    const std::string name = flag->get_name();
    if (name != "--html" && name != "--certificate" && name != "--curve") continue;
    for (const std::string& output : flag->results()) require_apart(input, output);
  }
  for (const std::string& test : where_) {
    const std::size_t equals = test.find('=');
    if (equals == std::string::npos) throw InputError("--where: " + in_quotes(test) + " is not COLUMN=VALUE");
    const bool drops = equals > 0 && test[equals - 1] == '!';
    options_.where.push_back({std::string(trimmed(test.substr(0, equals - (drops ? 1 : 0)))),
                              std::string(trimmed(test.substr(equals + 1))), !drops});
  }
  options_.keep_all = !options_.keep_highest && command_->app().count("--keep") > 0;
  const std::string name = is_standard_input() ? "standard input" : printable(*path_);
  file_ = blaming(name, [&] {
    return read_bid_file(is_standard_input() ? read_bytes(console.in) : read_file(*path_), options_);
  });
  file_.how_read.insert(0, name + ": ");
  return std::move(file_.books);
}

std::vector<Bidder> BidSource::bidders(const Console& console) {
  if (!levels_) return books(console).front().bidders();
  std::vector<Bidder> each = bidders_if_few({*levels_}, 1'000'000);
  if (each.empty() && std::ranges::any_of(*levels_, [](const Level& level) { return level.quantity > 0; }))
    throw TooLarge(
        "--bids makes each bid a bidder, and allows a million; use --bidders for larger quantities");
  return each;
}

std::vector<std::pair<std::string, Auction>> BidSource::auctions(const Console& console,
                                                                 std::optional<Count> supply) {
  if (!supply && options_.supply_column.empty())
    throw InputError("--supply is required, or with a file --supply-column; see --help");
  options_.asks_who_bids = true;
  if (supply && options_.each_column.empty()) return {{"", {bidders(console), *supply}}};
  std::vector<std::pair<std::string, Auction>> all;
  for (const Book& book : books(console)) {
    const std::optional<Count> own = supply ? supply : book.supply;
    if (!own)
      throw InputError("--supply-column is empty in every row of the auction " + in_quotes(book.name));
    all.push_back({book.name, {book.bidders(), *own}});
  }
  return all;
}

std::vector<Bidder> BidSource::bidders_if_few(const Book& book, Count most) const {
  if (!levels_) return std::ssize(book.rows) > most ? std::vector<Bidder>() : book.bidders();
  Book single_bids;
  for (const auto& [price, quantity] : book.rows) {
    if (quantity > most - std::ssize(single_bids.rows)) return {};
    single_bids.rows.insert(single_bids.rows.end(), static_cast<std::size_t>(quantity), {price, 1});
  }
  return single_bids.bidders();
}

std::string BidSource::heading() const {
  std::string text = file_.how_read.empty() ? "" : "Read " + file_.how_read + '\n';
  for (const std::string& note : file_.notes) text += "Note: " + note + '\n';
  return text;
}

void BidSource::print(const Console& console, const std::function<Json()>& json,
                      const std::function<std::string()>& text) const {
  const auto with_reading = [&] {
    Json report = json();
    const auto& [books, how, skipped, notes, unused] = file_;
    if (!how.empty())
      report["read"] = {{"how", how}, {"skipped", skipped}, {"notes", notes}, {"unused", unused}};
    return report;
  };
  command_->print(console, with_reading, [&] { return heading() + text(); });
}

std::vector<Bidder> without_idle_budgets(std::vector<Bidder> bidders) {
  for (Bidder& bidder : bidders) {
    if (bidder.budget && !budget_binds(bidder)) bidder.budget.reset();
  }
  return bidders;
}

}  // namespace peakwait::cli
