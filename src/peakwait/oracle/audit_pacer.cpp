#include "peakwait/oracle/audit_pacer.hpp"

#include <algorithm>

#include "peakwait/audit/lies.hpp"
#include "peakwait/oracle/pace.hpp"

namespace peakwait {
namespace {

using namespace std::chrono_literals;

/// Whether each part of `x` is at most that of `y` times `halves`/2.
bool fits_in(const std::array<Count, 3>& x, const std::array<Count, 3>& y, Count halves = 2) {
  return std::ranges::equal(x, y, [&](Count part, Count most) { return 2 * part <= halves * most; });
}

Count bids_that_count(const Bidder& bidder, Count supply) {
  return std::min(bidder.bids.units(), bidder.budget ? supply + 2 : max_units / 1'000'000);
}

std::array<Count, 3> plain_size_of(const Auction& auction) {
  Count bids = 0;
  for (const Bidder& bidder : auction.bidders) bids += bids_that_count(bidder, auction.supply);
  return {std::ssize(auction.bidders), bids, auction.supply};
}

}  // namespace

AuditPacer::AuditPacer(Target target, Program& program, Child::Duration patience, AuditSession& session)
    : target_(std::move(target)),
      program_(&program),
      patience_(std::max<Elapsed>(patience, 10s)),
      session_(&session) {
  // What the user has asked for is never too large.
  const AuditPlan& plan = session.plan;
  const auto allow = [&](const Size& size) {
    std::ranges::transform(floor_, size, floor_.begin(),
                           [](Count old, Count part) { return std::max(old, part + part / 2); });
  };
  const Count bidders = plan.rules.domain.bidders.value_or(0);
  allow({bidders, bidders, plan.rules.domain.supply.value_or(0)});
  if (plan.given) allow(plain_size_of(*plan.given));
  if (plan.stored) allow(plain_size_of(plan.stored->auction));
  if (plan.stored) allow(plain_size_of(plan.stored->changed()));
  for (const StudyRow& row : plan.study) allow(plain_size_of(row.auction));
  quick_ = {floor_};
}

AuditPacer::Size AuditPacer::size_of(const Auction& auction) const {
  Size size = plain_size_of(auction);
  std::ranges::transform(size, floor_, size.begin(), std::ranges::max);
  return size;
}

Auction AuditPacer::one_step_smaller(Auction auction) const {
  const auto [bidders, bids, supply] = plain_size_of(auction);
  if (bidders > floor_[0]) auction.bidders.resize(static_cast<std::size_t>(2 * bidders / 3));
  if (supply > floor_[2]) auction.supply = 2 * supply / 3;
  if (bids <= floor_[1] || 4 * plain_size_of(auction)[1] <= 3 * bids) return auction;
  for (Bidder& bidder : auction.bidders)
    bidder.bids =
        BidProfile(stretch_of(bidder.bids, 0, std::max<Count>(2 * bids_that_count(bidder, supply) / 3, 1)));
  return auction;
}

bool AuditPacer::is_barred(const Size& size) const {
  return size != floor_ &&
         std::ranges::any_of(barriers_, [&](const Size& barrier) { return fits_in(barrier, size); });
}

Sale AuditPacer::run(const Auction& auction, Seed seed) {
  if (!session_->is_exploring) return target_.run(auction, seed);
  const Size size = size_of(auction);
  const auto is_near = [&](Count halves) {
    return std::ranges::any_of(quick_, [&](const Size& quick) { return fits_in(size, quick, halves); });
  };
  if (!is_barred(size) && !is_near(3)) {
    if (const Auction smaller = one_step_smaller(auction); size_of(smaller) != size)
      answered([&] { run(smaller, seed); });
  }
  if (is_barred(size)) throw Declined();
  if (const auto sale = run_timed(auction, seed, size)) {
    if (size == floor_ && !small_request_) small_request_ = auction;
    if (!is_near(2)) quick_.push_back(size);
    return *sale;
  }
  session_->report.too_slow.push_back(plain_size_of(auction));
  // A menu takes many runs, so the rest of the audit keeps well short of this size.
  std::ranges::transform(size, floor_, barriers_.emplace_back().begin(),
                         [](Count part, Count least) { return std::max(part / 3, least); });
  throw Declined();
}

std::optional<Sale> AuditPacer::run_timed(const Auction& auction, Seed seed, const Size& size) try {
  // Time in proportion to the request is no fault. Nor is one slow reply, which may be the machine's doing.
  const Elapsed allowed =
      std::min<Elapsed>(patience_ / 40 + 50us * std::min<Count>(size[1] + size[2], 1'000'000), patience_ / 4);
  for (Count attempt = 0; attempt < 2; ++attempt) {
    const auto start = std::chrono::steady_clock::now();
    Sale sale = target_.run(auction, seed);
    const Elapsed taken = std::chrono::steady_clock::now() - start;
    fastest_ = std::min(fastest_, taken);
    if (size == floor_ || taken <= allowed + 3 * fastest_) return sale;
    if (taken > patience_) break;  // Too dear to try again.
  }
  return std::nullopt;
} catch (const NoReply&) {
  if (size == floor_ || fits_in(size, {16, 200, 200})) throw;  // On so small a request, it has hung.
  recover([&] { program_->restart(); },
          [&] {
            if (small_request_) answered([&] { (void)target_.run(*small_request_, 0); });
          });
  return std::nullopt;
}

}  // namespace peakwait
