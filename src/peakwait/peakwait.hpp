#pragma once

// The library's main entry points. spec/library.md lists the headers one by one.

#include "peakwait/allocation/adversary.hpp"
#include "peakwait/allocation/analysis.hpp"
#include "peakwait/allocation/closed_form.hpp"
#include "peakwait/allocation/state_machine.hpp"
#include "peakwait/allocation/sublinear.hpp"
#include "peakwait/allocation/two_thirds.hpp"
#include "peakwait/allocation/waits.hpp"
#include "peakwait/allocation/walk.hpp"
#include "peakwait/auction/replay.hpp"
#include "peakwait/auction/revenue.hpp"
#include "peakwait/audit/search.hpp"
#include "peakwait/audit/varied_auction.hpp"
#include "peakwait/audit/witness.hpp"
#include "peakwait/claims/verify.hpp"
#include "peakwait/exact/numerals.hpp"
#include "peakwait/io/read/bid_file.hpp"
#include "peakwait/optimal/optimum.hpp"
