#include "peakwait/claims/section4/markets.hpp"  // TEMPORARY
