// Written against release 1.2, with its audit's parts and the reports that they fill in.

#include <iostream>
#include <peakwait/audit/domain.hpp>
#include <peakwait/audit/regret.hpp>
#include <peakwait/audit/search.hpp>
#include <peakwait/bidfile/bid_file.hpp>
#include <peakwait/io/write/auction_report.hpp>
#include <peakwait/io/write/audit_report.hpp>
#include <peakwait/oracle/program.hpp>
#include <peakwait/paper/mechanism.hpp>

int main() try {
  using namespace peakwait;
  const Book book = read_bid_file("bidder,price\nA,3\nB,2\n").books.front();
  const Auction auction{book.bidders(2), 2};

  const Domain domain{.shape = Domain::Shape::linear, .supply = 2, .only_short_reports = true};
  const Rules rules{.notion = Notion::universal, .offline = true, .domain = domain};
  const Target target = with_linear_values(Target::of(paper_mechanism()), true);
  require_repeatable(target, [&](Chance&) { return domain.fitted(auction); });

  AuditReport audit{.mechanism = "paper", .arguments = {}, .kind = AuditReport::Kind::given_bids};
  audit.rules = rules;
  audit.findings = search(target, auction, 200, 1, Workers{}, rules);
  audit.regret_of = auction.bidders;
  audit.regrets = regrets(target, auction, 1, rules, audit.findings);
  std::cout << to_text(audit) << "regret of A " << audit.regrets.front().gain << '\n';

  const AuctionReport sale{
      auction, Market{Crowd::of(auction), auction.supply, ratio(1, 20)}, 0, "paper", {}, {}, Rational(3)};
  std::cout << "revenue " << sale.revenue() << '\n';
} catch (const std::exception& error) {
  std::cerr << error.what() << '\n';
  return 1;
}
