#include "peakwait/fast/revenue_curve.hpp"  // TEMPORARY
