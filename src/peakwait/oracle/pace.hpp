#include "peakwait/oracle/program.hpp"  // TEMPORARY
