#include "peakwait/oracle/server.hpp"  // TEMPORARY
