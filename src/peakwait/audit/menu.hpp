#pragma once

#include "peakwait/audit/inquiry.hpp"
#include "peakwait/audit/sweep.hpp"

namespace peakwait {

/// Whose values a menu is read with.
enum class Truths {
  given,  ///< Only the auction's own.
  any     ///< Those of any report in it, so that N runs test N² lies.
};

/// The outcomes that a party can reach by its reports, while the rivals and the coins stay fixed.
///
/// A truthful mechanism gives each bidder the entry of her menu that she likes best. So a lie shows as one
/// entry that the owner of another would rather have, and only the cheapest way to each number of copies
/// need be looked at.
class Menu {
 public:
  /// Runs the honest play. With several seeds, an entry is what its play gives on all of them together.
  Menu(Inquiry& inquiry, const Auction& auction, Party party, Play honest, std::vector<Seed> seeds,
       Truths truths);

  /// Runs the nearest play within the domain, and returns what the party wins and pays in all.
  Share ask(Play play);
  /// The same, but it returns what the play gains over the honest one, on all the seeds together.
  Rational gain_from(Play play);

  /// A line with a play at each price, to be swept. The marks must outlive it.
  SweptLine line(const std::function<Play(const Rational&)>& play_at, const std::vector<Rational>& marks);

  /// Once it has this many entries it runs no more plays, and gives each nothing.
  void limit_to(Count entries) { most_entries_ = entries; }

  [[nodiscard]] bool is_full() const { return size() >= most_entries_; }
  [[nodiscard]] Count size() const { return std::ssize(entries_); }
  [[nodiscard]] const Play& play(Count entry) const { return at(entries_, entry).play; }
  [[nodiscard]] const Auction& auction() const { return *auction_; }
  [[nodiscard]] const Party& party() const { return party_; }
  [[nodiscard]] const Domain& domain() const { return inquiry_->rules.domain; }
  /// The most that rounding may explain in a run of this play.
  [[nodiscard]] Rational allowance(const Play& play) const;

  /// The best play found against any truth, with the first seed. Gains within rounding are noted as such.
  std::optional<Suspect> best_move();

 private:
  struct Entry {
    Play play;
    std::vector<Share> shares;  ///< For each seed in turn, each member's.

    [[nodiscard]] Share total() const { return std::reduce(shares.begin(), shares.end()); }
  };
  [[nodiscard]] bool could_be_true(const Play& play) const;
  /// Each member's utility from an entry, added over the seeds, if `truth` has their values.
  [[nodiscard]] std::optional<std::vector<Rational>> utilities(const Play& truth, const Entry& entry) const;
  [[nodiscard]] Rational scale_of(const Play& truth, const Play& lie) const;
  [[nodiscard]] std::vector<const Entry*> cheapest_entries() const;

  Inquiry* inquiry_;
  const Auction* auction_;
  Party party_;
  std::vector<Seed> seeds_;
  Truths truths_;
  Auction reported_;  ///< Changed in place for each run, since the rivals may be many.
  std::vector<Bidder> rivals_;
  mutable Rational rivals_allowance_;
  std::vector<Entry> entries_;
  Count most_entries_ = forever;
};

// The ways to fill a menu.

/// Adds about `runs` plays of sweeps and random changes.
void add_random_plays(Menu& menu, Count runs, Chance& chance);

/// A party of this kind around one bidder. A coalition has two or three members, or now and then more.
Party random_party(const Auction& auction, const Rules& rules, Count leader, Chance& chance);

/// Builds the party's menu for one seed, from about `runs` plays of its own and then those of `grid`, and
/// confirms the best move in it, if the rules ask for truthfulness.
void explore(Inquiry& inquiry, const Auction& auction, const Party& party, Truths truths, Count runs,
             const std::vector<Play>& grid, Chance& chance);

/// Fills one bidder's menu with her plainest lies.
void glance_at_lies(Menu& menu, Chance& chance);

/// Fills it with a view to her best entry: first the shapes that best lies have, and then it climbs from the
/// best so far. It paces itself for a menu of about `runs` entries.
void seek_best_lie(Menu& menu, Count runs, Chance& chance);

}  // namespace peakwait
