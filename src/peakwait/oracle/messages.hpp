#pragma once
// TEMPORARY
#include "peakwait/audit/move.hpp"
#include "peakwait/oracle/server.hpp"

namespace peakwait {

template <class Sold>
Json sale_json(const Auction& auction, const Sold& sale) {
  Json json = outcome_json(auction, sale);
  Count k = 0;
  for (Json& copies : json["copies"]) {
    if (!sale.parts.empty()) copies = sale.share_of(k++).amount();
  }
  return json;
}

}  // namespace peakwait
