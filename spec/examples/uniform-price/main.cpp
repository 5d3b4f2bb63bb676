// The README's uniform-price auction, as a program that `peakwait audit -- PROGRAM` can ask.

#include <algorithm>
#include <iostream>
#include <nlohmann/json.hpp>

using nlohmann::json;

json uniform_price(const json& bidders, std::size_t supply) {
  std::vector<std::pair<double, std::string>> ranked;
  for (const json& bidder : bidders) {
    for (const json& bid : bidder["bids"])
      ranked.emplace_back(std::stod(bid.get<std::string>()), bidder["id"]);
  }
  std::ranges::sort(ranked, std::greater());
  const double price = supply < ranked.size() ? ranked[supply].first : 0;
  ranked.resize(std::min(supply, ranked.size()));
  json copies = json::object();
  json payments = json::object();
  for (const auto& [bid, who] : ranked) {
    copies[who] = copies.value(who, 0) + 1;
    payments[who] = price * copies[who].get<int>();
  }
  return {{"copies", copies}, {"payments", payments}};
}

int main() try {
  for (std::string line; std::getline(std::cin, line);) {
    const json request = json::parse(line);
    json reply = request["op"] == "auction" ? uniform_price(request["bidders"], request["supply"])
                                            : json{{"unsupported", true}};
    reply["id"] = request["id"];
    std::cout << reply << '\n' << std::flush;
  }
} catch (const std::exception& error) {
  std::cerr << error.what() << '\n';
  return 1;
}
