#include "peakwait/examples/auctions.hpp"  // TEMPORARY
