#include "peakwait/optimal/optimum.hpp"  // TEMPORARY
