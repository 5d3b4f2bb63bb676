#pragma once

#include "peakwait/audit/session.hpp"
#include "peakwait/oracle/program.hpp"

namespace peakwait {

/// Keeps an audit from sending a program more than it can answer in good time. A request that is much larger
/// than any before is led up to by smaller ones like it. Where one of them is slow, that shape grows no
/// further.
class AuditPacer {
 public:
  /// The session and the program must outlive it.
  AuditPacer(Target target, Program& program, Child::Duration patience, AuditSession& session);

  /// Throws `Declined` for a request that is too large for the program.
  Sale run(const Auction& auction, Seed seed);

 private:
  using Size = std::array<Count, 3>;  ///< Bidders, bids and copies, each counted as at least its floor.
  using Elapsed = std::chrono::steady_clock::duration;

  [[nodiscard]] Size size_of(const Auction& auction) const;
  [[nodiscard]] Auction one_step_smaller(Auction auction) const;
  [[nodiscard]] bool is_barred(const Size& size) const;
  /// Nothing if it was slow.
  std::optional<Sale> run_timed(const Auction& auction, Seed seed, const Size& size);

  Target target_;
  Program* program_;
  Elapsed patience_;
  AuditSession* session_;
  Size floor_ = {8, 32, 32};
  std::optional<Auction> small_request_;
  std::vector<Size> quick_;
  std::vector<Size> barriers_;
  Elapsed fastest_ = std::chrono::hours(1);
};

}  // namespace peakwait
