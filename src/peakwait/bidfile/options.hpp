#include "peakwait/bidfile/bid_file.hpp"  // TEMPORARY
