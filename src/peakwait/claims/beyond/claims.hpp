#include "peakwait/claims/beyond/proofs.hpp"  // TEMPORARY
