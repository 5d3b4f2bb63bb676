#include "peakwait/fast/leading_bids.hpp"  // TEMPORARY
