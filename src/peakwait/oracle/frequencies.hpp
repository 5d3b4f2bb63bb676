#include "peakwait/oracle/examiner.hpp"  // TEMPORARY
