#include <fmt/format.h>
#include <fmt/ranges.h>

#include "peakwait/oracle/cases.hpp"
#include "peakwait/oracle/server.hpp"

namespace peakwait {
namespace {

class VectorList {
 public:
  void add(const std::string& id, const std::vector<std::string>& flags, const Json& request) {
    flags_.insert(flags.begin(), flags.end());
    lines_.push_back(one_line({{"id", request["op"].get<std::string>() + '/' + id},
                               {"flags", flags},
                               {"request", request},
                               {"expected", answer(request)}}));
  }

  void add_replays(const TestCase& test) {
    Count number = 0;
    for (const Json& request : test.replays(8))
      add(fmt::format("{}/{}", test.id, ++number), test.flags, request);
  }

  /// The exact ratio in both models: with several valleys, in every case of the proof that the bids reach.
  void add_ratios(const TestCase& test) {
    const CriticalPoints points(test.bids());
    std::map<Case, Count> supplies = {{case_of(points, test.auction.supply), test.auction.supply}};
    for (Count supply = points.horizon(); points.peaks() > 2 && supply >= 1; --supply)
      supplies[case_of(points, supply)] = supply;
    for (const auto& [proof_case, supply] : supplies) {
      for (const char* model : {"whole", "fractional"}) {
        Json request = test.request();
        request.update({{"op", "analyze"}, {"supply", supply}, {"model", model}});
        add(fmt::format("{}/{}/{}", test.id, name_of(proof_case), model), test.flags, request);
      }
    }
  }

  [[nodiscard]] std::string file() const {
    Json flags = Json::object();
    for (const Mistake& mistake : known_mistakes()) {
      if (flags_.contains(mistake.flag)) flags[mistake.flag] = mistake.description;
    }
    return fmt::format(
        "{{\n\"version\": 1,\n\"schema\": \"schema.json\",\n\"flags\": {},\n\"vectors\": [\n{}\n]\n}}\n",
        flags.dump(2), fmt::join(lines_, ",\n"));
  }

 private:
  std::vector<std::string> lines_;
  std::set<std::string> flags_;
};

}  // namespace

std::string vectors_file() {
  VectorList vectors;
  for (const TestCase& test : chosen_cases()) {
    vectors.add_replays(test);
    if (test.operation == Operation::allocate) vectors.add_ratios(test);
  }
  for (const TestCase& test : frequency_cases()) vectors.add(test.id, test.flags, test.law_request());
  return vectors.file();
}

std::string large_vectors_file() {
  VectorList vectors;
  for (const TestCase& test : large_cases(1, 300)) {
    if (test.id.find('.') == std::string::npos) vectors.add(test.id, test.flags, test.large_replays().back());
  }
  return vectors.file();
}

}  // namespace peakwait
