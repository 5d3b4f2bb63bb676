#include "peakwait/beyond/wait_law.hpp"  // TEMPORARY
