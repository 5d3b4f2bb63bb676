#include "peakwait/fast/market.hpp"

#include <algorithm>
#include <map>

#include "peakwait/exact/bounds.hpp"
#include "peakwait/exact/long_sum.hpp"
#include "peakwait/fast/closed_form.hpp"
#include "peakwait/fast/leading_bids.hpp"

namespace peakwait {
namespace {

/// The welfare of `copies` once one bidder with `own` bids has left `all`.
Rational welfare_without(const BidProfile& all, const BidProfile& own, Count copies) {
  LongSum welfare;
  auto hers = own.tiers().begin();
  for (auto tier = all.tiers().begin(); tier != all.tiers().end() && copies > 0; ++tier) {
    const bool shares_price = hers != own.tiers().end() && hers->price == tier->price;
    const Count sold = std::min(copies, tier->quantity() - (shares_price ? (hers++)->quantity() : 0));
    welfare.add(sold * tier->price);
    copies -= sold;
  }
  return welfare.total();
}

}  // namespace

Crowd::Crowd(std::vector<BidderType> types) : types_(std::move(types)) {
  std::erase_if(types_, [](const BidderType& type) { return type.count == 0; });
  std::vector<Level> levels;
  for (const auto& [bids, count, cut_from] : types_) {
    if (bids.units() > max_units / count) throw TooLarge("the bids come to more than 10^15 units");
    for (const auto& tier : bids.tiers()) levels.push_back({tier.price, tier.quantity() * count});
  }
  bids_ = BidProfile(std::move(levels));
}

Crowd Crowd::of(const Auction& auction, bool may_be_split) {
  std::map<std::string, std::size_t> position;
  std::vector<BidderType> types;
  const bool whole = are_short_lists(auction.bidders, auction.supply);
  const Count copies = whole ? max_units : std::max<Count>(auction.supply, 2);  // OPT₂ reads a second bid.
  const Auction read =
      whole || may_be_split ? auction.with_first_bids(copies) : with_bids_for_vcg({auction.bidders, copies});
  for (std::size_t k = 0; k < auction.bidders.size(); ++k) {
    const Bidder& bidder = auction.bidders[k];
    const BidProfile& bids = read.bidders[k].bids;
    const bool is_cut = !whole && bidder.budget;
    const auto [known, added] = position.try_emplace(
        is_cut ? bidder.bids.str() + '@' + bidder.budget->str() : bids.str(), types.size());
    if (added) types.push_back({bids, 0, is_cut ? std::optional(bidder) : std::nullopt});
    ++types[known->second].count;
  }
  return Crowd(std::move(types));
}

Count Crowd::bidders() const {
  Count total = 0;
  for (const BidderType& type : types_) total += type.count;
  return total;
}

Count Crowd::most_bids_of_one(const Rational& p) const {
  Count most = 0;
  for (const BidderType& type : types_)
    most = std::max(most, type.cut_from ? demand_at(*type.cut_from, p) : type.bids.count_at_least(p));
  return most;
}

// Bidder i pays W(without i) − (W − her value), and the values sum to W.
Rational Crowd::vcg_revenue(Count copies) const {
  const Rational welfare = bids_.value(copies);
  Rational revenue = welfare;
  for (const auto& [own, count, cut_from] : types_)
    revenue += count * (welfare_without(bids_, own, copies) - welfare);
  return revenue;
}

std::vector<Bidder> Crowd::uncut_bidders() const {
  std::vector<Bidder> all;
  if (std::ranges::none_of(types_, [](const BidderType& type) { return type.cut_from.has_value(); }))
    return all;
  for (const auto& [bids, count, cut_from] : types_)
    all.insert(all.end(), static_cast<std::size_t>(count), cut_from.value_or(Bidder{"", bids}));
  return all;
}

Law Crowd::sold_by(const SubroutineLaw& law, Count copies) const {
  const std::vector<Bidder> uncut = uncut_bidders();
  return uncut.empty() ? law(bids_, copies) : law(fewest_leading_bids(uncut, copies), copies);
}

Rational Market::prices() const {
  return crowd.uncut_bidders().empty() ? crowd.bids().tiers().size() : count_prices(crowd.types(), max_units);
}

Rational Market::eta() const {
  Rational largest;
  for (const BidderType& type : crowd.types()) {
    largest = std::max(largest, peakwait::opt(type.bids, max_units));
    if (type.cut_from) largest = std::max(largest, most_spent(*type.cut_from, type.bids.price(1)));
  }
  return largest / opt();
}

Count Market::quota(Count x) const { return ((1 - 6 * gamma) * x).ceil().to_count(); }

Law paper_law(const BidProfile& bids, Count supply) {
  return allocation_law(CriticalPoints(bids), supply, Model::whole);
}

Rational revenue_on_split(const Market& market, const Crowd& s, const Crowd& t, const SubroutineLaw& law) {
  const auto revenue_from = [&](const Crowd& payers, const Crowd& other, Count copies) {
    const Law sold = other.sold_by(law, copies);
    Rational mean;
    for (const auto& [from, to, mass] : sold.stretches()) {
      Rational sum;
      for (Count x = from; x <= to; ++x) sum += payers.vcg_revenue(market.quota(x));
      mean += sum * mass / (to - from + 1);
    }
    return mean;
  };
  return revenue_from(s, t, (market.supply + 1) / 2) + revenue_from(t, s, market.supply / 2);
}

Rational mean_over_splits(const Crowd& crowd,
                          const std::function<Rational(const Crowd&, const Crowd&)>& value) {
  std::vector<BidderType> s = crowd.types();
  std::vector<BidderType> t = crowd.types();
  const std::function<Rational(std::size_t)> sum_from = [&](std::size_t type) {
    if (type == s.size()) return value(Crowd(s), Crowd(t));
    const Count n = crowd.types()[type].count;
    Rational sum;
    for_each_binomial(n, 0, n, [&](Count in_s, const Rational& ways) {
      s[type].count = in_s;
      t[type].count = n - in_s;
      sum += ways * sum_from(type + 1);
    });
    return sum;
  };
  return sum_from(0) / power(2, crowd.bidders());
}

}  // namespace peakwait
