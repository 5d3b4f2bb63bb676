#include "peakwait/program/child.hpp"  // TEMPORARY
