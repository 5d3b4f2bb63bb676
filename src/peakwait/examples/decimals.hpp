#include "peakwait/examples/price_range.hpp"  // TEMPORARY
