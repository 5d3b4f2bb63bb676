#include "peakwait/audit/move.hpp"

#include <algorithm>
#include <array>
#include <set>

namespace peakwait {

const char* name_of(Deviation deviation) {
  constexpr std::array names = {"lie", "false-name", "coalition", "shill"};
  return names.at(static_cast<std::size_t>(deviation));
}

Auction with_play(Auction auction, const Play& play) {
  for (const Bidder& report : play) {
    if (const auto position = auction.find(report.id)) {
      at(auction.bidders, *position) = report;
    } else if (report.bids.units() > 0) {
      auction.bidders.push_back(report);
    }
  }
  return auction;
}

Auction with_silent_names(Auction auction, const Play& play, const Domain& domain) {
  for (const Bidder& report : play) {
    if (!auction.find(report.id)) auction.bidders.push_back(domain.fitted(Bidder{report.id, {}}));
  }
  return auction;
}

BidProfile scaled(const BidProfile& bids, const Rational& factor) {
  std::vector<Level> levels = bids.levels();
  for (Level& level : levels) level.price *= factor;
  return BidProfile(std::move(levels));
}

Party::Party(const Auction& truth, Deviation deviation, std::vector<Count> members, const BidderKind& kind)
    : deviation_(deviation),
      members_(std::move(members)),
      real_bidders_(std::ssize(truth.bidders)),
      kind_(&kind) {}

Party Party::making(const Auction& truth, Deviation deviation, const Play& play, const BidderKind& kind) {
  std::vector<Count> members;
  std::set<std::string_view> ids;
  for (const Bidder& report : play) {
    if (!ids.insert(report.id).second) throw InputError("two reports have the same id");
    if (const auto position = truth.find(report.id)) members.push_back(*position);
  }
  const bool may_add_names = deviation == Deviation::false_name || deviation == Deviation::shill;
  if (!may_add_names && members.size() < play.size())
    throw InputError("the report is not from one of the bidders");
  const bool right_number = deviation == Deviation::coalition
                                ? !members.empty()
                                : members.size() == (deviation == Deviation::shill ? 0 : 1);
  if (!right_number) throw InputError(std::string("these reports are not a ") + name_of(deviation));
  return {truth, deviation, std::move(members), kind};
}

Share Party::share(Count k, const Sale& outcome) const {
  Share share;
  if (deviation_ == Deviation::shill) {
    for (Count real = 0; real < real_bidders_; ++real) share.payment -= at(outcome.payments, real);
    return share;
  }
  share = outcome.share_of(at(members_, k));
  for (Count alias = real_bidders_; alias < std::ssize(outcome.copies); ++alias)
    share = share + outcome.share_of(alias);
  return share;
}

const Bidder& Party::values(Count k, const Auction& truth) const {
  static const Bidder seller;
  return members_.empty() ? seller : at(truth.bidders, at(members_, k));
}

Play Party::honest_play(const Auction& truth, Count new_names) const {
  Play play = mapped(members_, [&](Count member) { return at(truth.bidders, member); });
  if (deviation_ == Deviation::lie || deviation_ == Deviation::coalition) return play;
  // A false name sorts just after her own, so that it does not win by jumping a queue of ids.
  const std::string stem = play.empty() ? "shill" : play.front().id;
  for (Count number = 1; std::ssize(play) < std::ssize(members_) + new_names; ++number) {
    const std::string id = number == 1 ? stem : stem + '.' + std::to_string(number);
    if (!truth.find(id)) play.push_back({id, {}});
  }
  return play;
}

std::optional<std::vector<Rational>> Party::gains(const Auction& truth, const Sale& before,
                                                  const Sale& after) const {
  std::vector<Rational> each;
  for (Count k = 0; k < size(); ++k) {
    const auto from = kind_->utility(values(k, truth), share(k, before));
    const auto to = kind_->utility(values(k, truth), share(k, after));
    if (!from || !to) return std::nullopt;
    each.push_back(*to - *from);
  }
  return each;
}

Rational Party::stake(const Auction& truth, const Play& play) const {
  if (deviation_ == Deviation::shill)
    return all_bids(kind_->spelled_out(truth).bidders, truth.supply).value(truth.supply);
  Rational total;
  for (const Count member : members_) total += kind_->worth(at(truth.bidders, member), truth.supply);
  for (const Bidder& report : play) total += kind_->worth(report, truth.supply);
  return total;
}

}  // namespace peakwait
