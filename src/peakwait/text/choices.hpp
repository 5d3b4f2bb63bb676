#include "peakwait/text/escape.hpp"  // TEMPORARY
