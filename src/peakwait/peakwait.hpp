#pragma once

// The library's main entry points. spec/library.md lists the headers one by one.

#include "peakwait/audit/audit.hpp"
#include "peakwait/beyond/last_offers.hpp"
#include "peakwait/beyond/two_thirds.hpp"
#include "peakwait/beyond/unit_demand.hpp"
#include "peakwait/bidfile/bid_file.hpp"
#include "peakwait/claims/verify.hpp"
#include "peakwait/engine/adversary.hpp"
#include "peakwait/engine/state_machine.hpp"
#include "peakwait/engine/sublinear.hpp"
#include "peakwait/engine/walk.hpp"
#include "peakwait/exact/numerals.hpp"
#include "peakwait/examples/varied_auction.hpp"
#include "peakwait/fast/analysis.hpp"
#include "peakwait/fast/auction_revenue.hpp"
#include "peakwait/fast/closed_form.hpp"
#include "peakwait/fast/replay.hpp"
#include "peakwait/fast/waits.hpp"
#include "peakwait/optimal/optimum.hpp"
