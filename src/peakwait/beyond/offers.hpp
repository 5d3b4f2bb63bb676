#include "peakwait/beyond/last_offers.hpp"  // TEMPORARY
