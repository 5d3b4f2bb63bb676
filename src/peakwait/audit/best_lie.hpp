#pragma once

#include "peakwait/audit/menu.hpp"

namespace peakwait {

/// Fills one bidder's menu with her plainest lies.
void glance_at_lies(Menu& menu, Chance& chance);

/// Fills it with a view to her best entry: first the shapes that best lies have, and then it climbs from the
/// best so far. It paces itself for a menu of about `runs` entries.
void seek_best_lie(Menu& menu, Count runs, Chance& chance);

}  // namespace peakwait
