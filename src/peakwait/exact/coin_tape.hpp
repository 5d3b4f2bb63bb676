#include "peakwait/exact/chance.hpp"  // TEMPORARY
