#include "peakwait/exact/bounds.hpp"  // TEMPORARY
