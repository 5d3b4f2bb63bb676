#include "peakwait/oracle/conformance.hpp"
#include "peakwait/oracle/server.hpp"
#include "peakwait/text/escape.hpp"

namespace peakwait {
namespace {

Difference::Kind kind_named(const std::string& name) {
  for (int k = 0; k <= static_cast<int>(Difference::Kind::too_slow); ++k) {
    if (name == name_of(static_cast<Difference::Kind>(k))) return static_cast<Difference::Kind>(k);
  }
  throw InputError("this release knows no failure of the kind " + in_quotes(name));
}

TestCase case_that_sends(const Json& request) {
  const std::string& op = as_text(member(request, "op"), "op");
  if (op != "allocate" && op != "auction") throw InputError("conform sends no op " + in_quotes(op));
  TestCase test{
      "stored", {}, op == "auction" ? Operation::auction : Operation::allocate, auction_in(request)};
  test.seed = read_seed(request);
  test.stored = with_member(request, "supply", test.auction.supply);
  test.stored->erase("id");
  return test;
}

StoredFailure read_failure(const Json& failure) {
  const Difference::Kind kind = kind_named(as_text(member(failure, "kind"), "kind"));
  if (kind != Difference::Kind::not_online) {
    StoredFailure stored{kind, case_that_sends(member(failure, "request"))};
    stored.needs_strict = kind == Difference::Kind::declined || kind == Difference::Kind::too_slow ||
                          failure.value("claim", Json()) == "convention";
    // A request that is not valid is the report's fault, and must be refused before a program is blamed.
    if (kind != Difference::Kind::wrong_frequencies) answer(*stored.test.stored);
    return stored;
  }
  const Json& runs = as_array(member(failure, "runs"), "runs");
  if (runs.size() != 2) throw InputError("a failure that is not online should have two runs");
  TestCase test = case_that_sends(member(runs[1], "request"));
  answer(*test.stored);
  test.other_supply = as_count(member(member(runs[0], "request"), "supply"), "supply");
  return {kind, test};
}

}  // namespace

std::vector<StoredFailure> read_failures(const Json& report, std::optional<Operation> only) {
  if (!report.is_object() || !report.contains("verdict") || !report.contains("request"))
    throw InputError("it is not a report of conform --json");
  std::vector<StoredFailure> failures;
  if (report.contains("differences")) {
    for (const Json& failure : as_array(report["differences"], "differences"))
      failures.push_back(read_failure(failure));
  } else if (!report["request"].is_null()) {
    failures = {read_failure(report)};  // The first releases gave one failure, at the top level.
  }
  const auto is_of_another = [&](const StoredFailure& each) { return only && each.test.operation != only; };
  if (std::erase_if(failures, is_of_another) > 0 && failures.empty())
    throw InputError(std::string("none of its failures is of ") + name_of(*only));
  return failures;
}

}  // namespace peakwait
