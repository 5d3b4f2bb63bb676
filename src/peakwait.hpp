#pragma once

// The library's main entry points. Every other header can be included by its path too.

#include "allocation/adversary.hpp"
#include "allocation/analysis.hpp"
#include "allocation/closed_form.hpp"
#include "allocation/state_machine.hpp"
#include "allocation/sublinear.hpp"
#include "allocation/two_thirds.hpp"
#include "allocation/waits.hpp"
#include "allocation/walk.hpp"
#include "auction/replay.hpp"
#include "auction/revenue.hpp"
#include "audit/search.hpp"
#include "audit/witness.hpp"
#include "claims/verify.hpp"
#include "exact/numerals.hpp"
#include "io/read/bid_file.hpp"
#include "optimal/optimum.hpp"
