#include <algorithm>
#include <array>

#include "peakwait/oracle/difference.hpp"

namespace peakwait {
namespace {

enum class Slip {
  none,
  plateau_falls,
  tie_is_no_recovery,
  wait_starts_again,
  waits_one_more,
  waits_one_less,
  sells_past_last_peak,
  cuts_lists,
  quota_rounds_down,
  quota_rounds_to_nearest,
  quota_may_be_met,
  both_get_odd_copy,
  neither_gets_odd_copy,
  follows_own_run,
  no_discount,
  pays_own_bids,
  pays_one_price,
};

constexpr auto flags_of_slips = std::to_array<std::pair<Slip, const char*>>({
    {Slip::plateau_falls, "plateau"},
    {Slip::tie_is_no_recovery, "tied-peaks"},
    {Slip::wait_starts_again, "cumulative-wait"},
    {Slip::waits_one_more, "off-by-one"},
    {Slip::waits_one_less, "off-by-one"},
    {Slip::sells_past_last_peak, "last-peak"},
    {Slip::cuts_lists, "cut-lists"},
    {Slip::quota_rounds_down, "rounding"},
    {Slip::quota_rounds_to_nearest, "rounding"},
    {Slip::quota_may_be_met, "rounding"},
    {Slip::both_get_odd_copy, "parity"},
    {Slip::neither_gets_odd_copy, "parity"},
    {Slip::follows_own_run, "halves"},
    {Slip::no_discount, "gamma"},
    {Slip::pays_own_bids, "payment"},
    {Slip::pays_one_price, "payment"},
});

/// The algorithm and the auction, with one slip.
class SlippedModel {
 public:
  explicit SlippedModel(Slip slip) : slip_(slip) {}

  /// Nothing if it finds other peaks than the waits are for, since a real program may then do anything.
  std::optional<Json> reply_to(const Json& request) {
    has_right_waits_ = true;
    Json reply = request.contains("bids") ? allocate(request) : auction(request);
    return has_right_waits_ ? std::optional(std::move(reply)) : std::nullopt;
  }

 private:
  struct Offer {
    Rational price;
    std::size_t bidder;
  };

  [[nodiscard]] Count if_it(Slip slip) const { return slip_ == slip ? 1 : 0; }

  [[nodiscard]] std::vector<Rational> kept(const BidProfile& bids, Count supply) const {
    std::vector<Rational> prices = bids.prices();
    if (slip_ == Slip::cuts_lists && supply < std::ssize(prices))
      prices.resize(static_cast<std::size_t>(supply));
    return prices;
  }

  [[nodiscard]] std::vector<Count> peaks_of(const std::vector<Rational>& prices) const {
    std::vector<Count> peaks;
    Rational best;
    for (Count l = 1; l <= std::ssize(prices); ++l) {
      const Rational revenue = l * at(prices, l - 1);
      const bool continues = !peaks.empty() && peaks.back() == l - 1;
      const bool tie_loses =
          slip_ == Slip::plateau_falls || (slip_ == Slip::tie_is_no_recovery && !continues);
      if (revenue < best || (revenue == best && tie_loses)) continue;
      best = revenue;
      if (continues) peaks.pop_back();
      peaks.push_back(l);
    }
    return peaks;
  }

  std::string run(const std::vector<Rational>& prices, Count supply, const Waits& waits) {
    const std::vector<Count> peaks = peaks_of(prices);
    if (std::ssize(waits) != std::max<Count>(std::ssize(peaks) - 1, 0)) has_right_waits_ = false;
    const Count most =
        slip_ == Slip::sells_past_last_peak || peaks.empty() ? std::ssize(prices) : peaks.back();
    std::string decisions;
    for (Count sold = 0, due = 0, peak = 0; std::ssize(decisions) < supply;) {
      const bool sells = std::ssize(decisions) - sold >= due && sold < most;
      decisions += sells ? 'A' : 'D';
      if (!sells) continue;
      ++sold;
      if (peak < std::min(std::ssize(waits), std::ssize(peaks)) && sold == at(peaks, peak))
        due = due * if_it(Slip::wait_starts_again) + at(waits, peak++) + if_it(Slip::waits_one_more) -
              if_it(Slip::waits_one_less);
    }
    return decisions;
  }

  Json allocate(const Json& request) {
    const Count supply = request["supply"].get<Count>();
    return {{"decisions", run(kept(BidProfile(read_levels(request["bids"])), supply), supply,
                              read_waits(request, "waits"))}};
  }

  [[nodiscard]] std::vector<Offer> offers_on(Side side, const Split& split, const Auction& auction) const {
    std::vector<Offer> offers;
    for (std::size_t k = 0; k < split.size(); ++k) {
      if (split[k] != side) continue;
      for (const Rational& price : kept(auction.bidders[k].bids, auction.supply))
        offers.push_back({price, k});
    }
    std::ranges::sort(offers, [&](const Offer& a, const Offer& b) {
      return std::tie(b.price, auction.bidders[a.bidder].id) <
             std::tie(a.price, auction.bidders[b.bidder].id);
    });
    return offers;
  }

  Count quota_from(const std::vector<Offer>& offers, Count copies, const Waits& waits,
                   const Auction& auction) {
    std::vector<Rational> prices(offers.size());
    std::ranges::transform(offers, prices.begin(), &Offer::price);
    const Rational target = (slip_ == Slip::no_discount ? Rational(1) : auction.discount()) *
                            std::ranges::count(run(prices, copies, waits), 'A');
    if (slip_ == Slip::quota_rounds_down) return target.floor().to_count();
    if (slip_ == Slip::quota_rounds_to_nearest) return (target + ratio(1, 2)).floor().to_count();
    if (slip_ == Slip::quota_may_be_met && target > 0) return target.floor().to_count() + 1;
    return target.ceil().to_count();
  }

  void sell(const std::vector<Offer>& offers, Count quota, Outcome& outcome) const {
    const Count sold = std::min(quota, std::ssize(offers));
    for (Count k = 0; k < sold; ++k) {
      const std::size_t winner = at(offers, k).bidder;
      std::vector<Offer> losing(offers.begin() + sold, offers.end());
      if (slip_ != Slip::pays_own_bids)
        std::erase_if(losing, [&](const Offer& offer) { return offer.bidder == winner; });
      const Count displaced = slip_ == Slip::pays_one_price ? 0 : outcome.copies[winner];
      if (displaced < std::ssize(losing)) outcome.payments[winner] += at(losing, displaced).price;
      ++outcome.copies[winner];
    }
  }

  Json auction(const Json& request) {
    const Auction auction = read_auction(request);
    const Draw draw = read_draw(request, auction);
    const std::vector<Offer> s = offers_on(Side::s, draw.split, auction);
    const std::vector<Offer> t = offers_on(Side::t, draw.split, auction);
    Count for_t = quota_from(s, (auction.supply + if_it(Slip::both_get_odd_copy)) / 2, draw.waits_s, auction);
    Count for_s =
        quota_from(t, (auction.supply + 1 - if_it(Slip::neither_gets_odd_copy)) / 2, draw.waits_t, auction);
    if (slip_ == Slip::follows_own_run) std::swap(for_s, for_t);
    Outcome outcome = Outcome::nothing_for(auction);
    sell(s, for_s, outcome);
    sell(t, for_t, outcome);
    return outcome_json(auction, outcome);
  }

  Slip slip_;
  bool has_right_waits_ = true;
};

}  // namespace

std::vector<std::string> misreadings_that_fit(const Exchange& failure, const std::vector<Exchange>& others) {
  std::vector<std::string> flags;
  SlippedModel right(Slip::none);
  for (const auto& [slip, flag] : flags_of_slips) {
    SlippedModel model(slip);
    bool foretold_a_wrong_answer = false;
    const auto agrees = [&](const Exchange& seen) {
      const std::optional<Json> reply = model.reply_to(seen.request);
      foretold_a_wrong_answer = foretold_a_wrong_answer || (reply && reply != right.reply_to(seen.request));
      return !reply || *reply == seen.reply;
    };
    if (agrees(failure) && std::ranges::all_of(others, agrees) && foretold_a_wrong_answer &&
        std::ranges::count(flags, flag) == 0)
      flags.emplace_back(flag);
  }
  return flags;
}

}  // namespace peakwait
