"""Plausible one-line mistakes in the allocation algorithm and the auction, for mutate.py to plant.

Each is (what goes wrong, the right text, the wrong text). One that cannot change any result has a fourth
part, which says why. The proof of the source must fail on each of the others in paper/, unless
PAST_THE_PROOF says why it cannot.
"""

PAST_THE_PROOF = {
    "the widest gap is forgotten at the sixth peak": "six peaks with unequal gaps need 12 bids",
    "the wait stays as it is from the sixth peak on": "a new wait at the sixth peak needs 14 bids",
    "a wait is kept in a byte": "a wait of 256 needs 257 bids",
    "a wait is drawn from 12 bits": "a gap of 4,097 needs 4,098 bids",
}

MISTAKES = {
    "engine/bid_profile.cpp": [
        (
            "n(p) counts only bids above p",
            "std::ranges::upper_bound(tiers_, p",
            "std::ranges::lower_bound(tiers_, p",
        ),
        ("prices are sorted as doubles", "std::greater{}, &Level::price);",
         "std::greater{}, [](const Level& level) { return level.price.to_double(); });"),
        ("the last bid has no price", "l > units() ? 0", "l >= units() ? 0"),
        (
            "a value ignores how many copies are won",
            "(std::min(tier->end, l) - tier->before)",
            "tier->quantity()",
        ),
    ],
    "engine/critical_points.cpp": [
        ("a tie with the peak is no recovery", "if (top < height) continue;", "if (top <= height) continue;"),
        (
            "the recovery point is rounded down",
            "(height / tier.price).ceil()",
            "(height / tier.price).floor()",
        ),
        ("only a thousand peaks are kept", "    Rational top = tier.end",
         "    if (rises_.size() > 1000) break;\n    Rational top = tier.end"),
    ],
    "paper/revenue.cpp": [
        ("OPT by its definition stops a copy early", "l <= std::min(m,", "l < std::min(m,"),
        ("part of a copy sells at the last whole one's price", "x.ceil()", "x.floor()"),
    ],
    "paper/peaks.cpp": [
        ("a level stretch ends the rise", "bids.f(b + 1) >= bids.f(b)", "bids.f(b + 1) > bids.f(b)"),
        ("a tie with the peak is still the valley", "bids.f(a) < bids.f(b)", "bids.f(a) <= bids.f(b)"),
        ("D is the latest gap, not the widest", "std::max(rises_.back().d_before, a - rises_.back().b)",
         "a - rises_.back().b"),
        ("a gap is one too wide", "a - rises_.back().b)", "a - rises_.back().b + 1)"),
        ("a peak belongs to the phase after it", "lower_bound(rises_", "upper_bound(rises_"),
        ("the widest gap is forgotten at the sixth peak", "std::max(rises_.back().d_before,",
         "std::max(rises_.size() == 5 ? 0 : rises_.back().d_before,"),
    ],
    "paper/cases.cpp": [
        ("row 2b leaves out M = a_{i+1}", "return a <= m && m <= j;", "return a < m && m <= j;"),
        ("J_i uses D_i", "points.b(i) + points.d(i - 1)", "points.b(i) + points.d(i)"),
        ("the roughness forgets the valley ahead", "std::max(behind, ratio(points.d(i), points.a(i + 1)))",
         "behind"),
    ],
    "paper/bidders.cpp": [
        ("a budget is not shared over her copies", "*bidder.budget / k", "*bidder.budget"),
        ("n(i, p) leaves out the bids at p", "return bid >= p;", "return bid > p;"),
    ],
    "paper/payments.cpp": [
        ("a winner displaces her own bids", "at(bids, l).bidder == winner", "false"),
        ("a tie goes to the larger id", "x.bidder).id < at", "x.bidder).id > at"),
    ],
    "paper/box.cpp": [
        ("a group's own run sets its copies", "other = j % 2 == 0 ? s : t", "other = j % 2 == 0 ? t : s"),
        ("a group at its quota gets one more copy", "allocated < other.x", "allocated <= other.x"),
        ("the box's discount is 1 − 5γ", "1 - 6 * gamma", "1 - 5 * gamma"),
    ],
    "paper/algorithm.cpp": [
        (
            "the wait is kept with the wrong probability",
            "1 - ratio(d_before, d)",
            "1 - ratio(d_before, d + 1)",
        ),
        ("a new wait may be short", "chance.uniform(d_before + 1, d)", "chance.uniform(1, d)"),
        (
            "the longest wait is never drawn",
            "uniform(d_before + 1, d)",
            "uniform(d_before + 1, std::max(d_before + 1, d - 1))",
        ),
        ("a wait is kept in a byte", "t = chance.uniform(d_before + 1, d);",
         "t = std::max(t_before, chance.uniform(d_before + 1, d) % 256);"),
        ("a wait is drawn from 12 bits", "t = chance.uniform(d_before + 1, d);",
         "t = chance.uniform(d_before + 1, std::min(d, d_before + 4096));"),
        ("the wait stays as it is from the sixth peak on", "points_.d(i_ - 1), points_.d(i_),",
         "points_.d(i_ - 1), points_.d(i_ < 6 ? i_ : i_ - 1),"),
        ("it waits one copy too long", "if (now_.discarded == now_.wait)",
         "if (now_.discarded > now_.wait)"),
        (
            "it pauses at a peak though its wait is over",
            "now_.wait > now_.discarded",
            "now_.wait >= now_.discarded",
        ),
        (
            "an unchanged gap goes on to the coin",
            "if (d > d_before)",
            "if (d >= d_before)",
            "that coin has probability 0, so the wait is kept and no randomness is used",
        ),
    ],
    "fast/waits.cpp": [
        (
            "waits drawn in advance forget the last one",
            "waits.empty() ? 0 : waits.back()",
            "std::min<Count>(std::ssize(waits), 1)",
        ),
        ("a replay swaps keeping and redrawing", "kept ? 0 : 1", "kept ? 1 : 0"),
        ("a schedule waits one copy too long", "now_.discarded < now_.wait",
         "now_.wait > 0 && now_.discarded <= now_.wait"),
    ],
    "fast/closed_form.cpp": [
        ("the closed form lets a whole wait be 0", "model == Model::whole ? 1 : 0", "0"),
        (
            "the closed form is a copy behind",
            "subtracted_from(supply).above",
            "subtracted_from(supply - 1).above",
        ),
        ("the closed form's longest wait is one more", "points.d(i), 1}});", "points.d(i) + 1, 1}});"),
    ],
    "engine/law.cpp": [
        (
            "a stretch has one point too few",
            "ends = model == Model::whole ? 1 : 0",
            "ends = 0 * static_cast<Count>(model)",
        ),
        ("below x includes x", "if (stretch.to < x)", "if (stretch.to <= x)"),
    ],
    "fast/by_levels.cpp": [
        (
            "OPT may sell one copy more than the supply",
            "copies = std::min(tier.end, supply);",
            "copies = std::min(tier.end, supply + 1);",
        ),
        (
            "a stretch loses its first copy",
            "Model::whole ? from - 1 : from",
            "Model::whole ? from : from - 1",
        ),
        (
            "a sum of f is taken for its integral",
            "(left + right + (model == Model::whole ? 1 : 0))",
            "(left + right + 0 * static_cast<Count>(model))",
        ),
        ("the recovery point counts as the valley", "supply < points.a(i + 1)", "supply <= points.a(i + 1)"),
    ],
    "fast/revenue_curve.cpp": [
        ("the bisection stops a supply early", "(bottom, ratio_at(bottom));",
         "(bottom - 1, ratio_at(bottom - 1));"),
        ("the bisection leaves out a supply", "first_where(first + 1,", "first_where(first + 2,"),
        (
            "the bisection starts at the end of the piece",
            "last - 1, stops_falling",
            "last, stops_falling",
            "the supply before the end is known not to fall, so the bisection still ends at or before it",
        ),
        ("the last worst supply is reported, not the first", "worst.consider(last, ratio_at(last));",
         "if (ratio_at(last) <= worst.ratio) worst = {ratio_at(last), last};"),
        ("the revenue curve is a copy ahead", "model_ == Model::whole ? supply - 1 : supply", "supply"),
        (
            "only the latest stage is open",
            "std::min<Count>(2, end - stages_.begin())",
            "std::min<Count>(1, end - stages_.begin())",
        ),
        (
            "a window slides its start the wrong way",
            "- area(before.from, now.from)",
            "+ area(before.from, now.from)",
        ),
        ("the estimate forgets that the window moves", "fall += 1 / gap;", "fall *= 0;"),
    ],
    "fast/policy.cpp": [
        ("the mixture stays half of the time", "(bids, ratio(1, 3))", "(bids, ratio(1, 2))"),
        ("the mixture's curve has its weights swapped", "(1 - stays_) * alg", "stays_ * alg"),
    ],
    "beyond/unit_demand.cpp": [
        ("the single sale needs no copy", "std::min<Count>(auction.supply, 1)", "1"),
        ("the single sale is too rare", "with_probability(ratio(1, 5))", "with_probability(ratio(1, 6))"),
        ("the market's own run sets its copies", "bids_on(Side::s, sides", "bids_on(Side::t, sides"),
        ("the benchmark keeps the highest bid", "{bids.price(2), 1}", "{bids.price(1), 1}"),
    ],
    "beyond/wait_law.cpp": [
        ("a corner of G is mistyped", "ratio(106, 200)", "ratio(116, 200)"),
        ("a corner of the long tail is mistyped", "ratio(143, 200)", "ratio(140, 200)"),
        ("the scale is the latest gap, not the widest", "std::max(all.back(), own)", "own"),
        (
            "the recovery point is taken as whole",
            "return bids.revenue(points.b(i)) / bids.price(points.a(i + 1));",
            "return bids.units() > 0 ? points.a(i + 1) : 0;",
        ),
        ("no wait is ever 0 by G(0)", "{{0, g(0)}, {1, -g(0)}}", "{{1, g(0)}, {2, -g(0)}}"),
        ("a hinge is spread wrongly", "hinge * past * past / 2", "hinge * past / 2"),
    ],
    "fast/revenue_sweep.cpp": [
        ("the sweep's sum of bends is one short", "n * (n + 1) / 2", "n * (n - 1) / 2")
    ],
    "engine/auction.cpp": [
        ("there is no discount", "return 1 - 6 * gamma;", "return 1;"),
        ("the discount is 1 − 5γ", "1 - 6 * gamma", "1 - 5 * gamma"),
        ("both halves get one seed", "t(seed, 2)", "t(seed, 1)"),
        ("the split shares a seed with S", "s(seed, 1)", "s(seed, 0)"),
    ],
    "fast/mechanism.cpp": [
        ("the split is 1/3 to 2/3", "chance.uniform(0, 1) == 0", "chance.uniform(0, 2) == 0"),
        (
            "a half's own run sets its quota",
            "Half& other = j % 2 == 1 ? t : s;",
            "Half& other = j % 2 == 1 ? s : t;",
        ),
        (
            "a half at its quota gets one more",
            "receiver.received() < discount",
            "receiver.received() <= discount",
        ),
        ("only 64 bidders get a coin", "side = chance.uniform(0, 1) == 0",
         "side = &side - split.data() < 64 && chance.uniform(0, 1) == 0"),
        ("the mechanism ignores budgets", "if (auction.has_budgets()) return", "if (false) return"),
        ("the last copy is never offered", "j <= auction.supply", "j < auction.supply"),
        ("both runs draw on S's coins", "algorithm, coins.t)", "algorithm, coins.s)"),
        (
            "T is not sold to",
            "  sell_by_vcg(t.bids(), t.received(), outcome);",
            "  sell_by_vcg(t.bids(), 0, outcome);",
        ),
    ],
    "fast/vcg.cpp": [
        ("bids are ranked as doubles", "if (x.price != y.price)",
         "if (x.price.to_double() != y.price.to_double())"),
        ("ties are reversed", "x.bidder).id < at", "x.bidder).id > at"),
        (
            "ties go by position, not by id",
            "at(auction.bidders, x.bidder).id < at(auction.bidders, y.bidder).id",
            "!auction.bidders.empty() && x.bidder < y.bidder",
        ),
        ("a winner pays her own losing bids", "if (passed < at(first_few, bidder))", "if (passed < 0)"),
        ("at most four equal losing bids count", "next->price * (reach - passed)",
         "next->price * std::min<Count>(reach - passed, 4)"),
        ("a count of copies won has 15 bits", "bid.bidder) += won;", "bid.bidder) += won % 32768;"),
        ("plain VCG ignores budgets", "  if (auction.has_budgets()) return plain_vcg(",
         "  if (false) return plain_vcg("),
        ("a winner of one copy is not charged", "bid.bidder) > 0)", "bid.bidder) > 1)"),
    ],
    "beyond/last_offers.cpp": [
        ("an offer that just meets the budget is refused", "(k) <= *her.budget", "(k) < *her.budget"),
        ("only the newest offer is held to her value", "*std::max_element(", "*std::min_element("),
    ],
    "beyond/offers.cpp": [
        ("rounded offers decide a budget", "least + k <= budget_ticks_", "least <= budget_ticks_"),
        ("an offer at her highest value passes her by", "offers.lower_bound(", "offers.upper_bound("),
        ("the line is in the order of the list",
         "  std::ranges::sort(line,", "  if (false) std::ranges::sort(line,"),
        ("the guarantee lacks a factor 2", "delta / 8;", "delta / 4;"),
    ],
    "fast/leading_bids.cpp": [
        ("the run on S sees the odd copies", "side == Side::t ? 1 : 0", "side == Side::s ? 1 : 0"),
        ("a half's list is cut at the supply", "std::max(points.a(points.peaks()), supply)", "supply"),
        ("VCG reads too few bids of a budget", "std::max(for_run, read[k].bids.units())", "for_run"),
        ("the last peak so far is taken for the last", "merge.stays_below(bids.revenue(last_peak))",
         "merge.units() >= need.supply"),
    ],
    "fast/replay.cpp": [
        ("T replays S's waits", "following(draw.waits_t,", "following(draw.waits_s,"),
        ("T's waits are drawn from S's coins", "waits_on(Side::t, coins.t)", "waits_on(Side::t, coins.s)"),
    ],
    "fast/market.cpp": [
        ("⌊M/2⌋ stands for ⌈M/2⌉", "(market.supply + 1) / 2", "market.supply / 2"),
        ("a market's quota is rounded down", "* x).ceil()", "* x).floor()"),
        (
            "η is the last bidder's, not the largest",
            "std::max(largest, peakwait::opt(type.bids, max_units))",
            "peakwait::opt(type.bids, max_units)",
        ),
    ],
    "fast/auction_revenue.cpp": [
        ("the theorem's hypothesis lacks a factor 2", "ln_of(2 * prices", "ln_of(prices")
    ],
    "engine/bidder.cpp": [
        ("a budget is shared over one copy more", "*bidder.budget / k,", "*bidder.budget / (k + 1),"),
        ("a budget covers a copy that it cannot pay for", "(budget / tier.price).floor()",
         "(budget / tier.price).ceil()"),
        ("a budget starts afresh at each price",
         "*bidder.budget / k,", "*bidder.budget / (k - tier.before),"),
    ],
}
