#include "peakwait/fast/waits.hpp"  // TEMPORARY
