#pragma once

#include "cli/command.hpp"
#include "peakwait/bidfile/bid_file.hpp"

namespace peakwait::cli {

/// The `BIDS` of a command: a file, standard input, `--bids` or `--bidders`, and the flags for reading them.
class BidSource {
 public:
  explicit BidSource(Command& command);

  [[nodiscard]] bool given() const { return path_ || levels_ || bidders_; }
  [[nodiscard]] bool is_standard_input() const { return path_ == "-"; }
  [[nodiscard]] ReadOptions& options() { return options_; }

  /// Set `asks_who_bids` in the options first, if their bidders will be used.
  std::vector<Book> books(const Console& console);
  /// Each auction with its name, or without `--each` the only one. Its supply is this, or else the file's.
  std::vector<std::pair<std::string, Auction>> auctions(const Console& console, std::optional<Count> supply);
  /// The bidders of one of `books`, or none if it has more than `most` rows or, with `--bids`, bids.
  [[nodiscard]] std::vector<Bidder> bidders_if_few(const Book& book, Count most) const;

  /// The lines that say how a file was read, and any notes; empty for bids on the command line.
  [[nodiscard]] std::string heading() const;
  /// Prints the command's report, with how the file was read.
  void print(const Console& console, const std::function<Json()>& json,
             const std::function<std::string()>& text) const;

 private:
  /// With `--bids`, each bid is a bidder of its own.
  std::vector<Bidder> bidders(const Console& console);
  const Command* command_;
  std::optional<std::string> path_;
  std::optional<std::vector<Level>> levels_;
  std::optional<Book> bidders_;
  ReadOptions options_;
  std::vector<std::string> where_;
  BidFile file_;  // Without its books.
};

/// The same bidders, less each budget that covers all her bids at every price, and so changes no result.
std::vector<Bidder> without_idle_budgets(std::vector<Bidder> bidders);

}  // namespace peakwait::cli
