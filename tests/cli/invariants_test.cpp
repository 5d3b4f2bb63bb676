// What must hold of every command under every pair of its options. An invariant needs no expected value: it
// changes the call in some way, and compares. To add one, write a function and list it in `invariants`.

#include "peakwait/program/messages.hpp"
#include "support/auctions.hpp"
#include "support/calls.hpp"

namespace peakwait {
namespace {

/// A call that the command accepted, and what it gave.
struct Accepted {
  Call call;
  int status;
  Json json;
};

/// The order of an object's members, and the words on how the file was read, are no part of the result.
nlohmann::json result_in(const Json& report) {
  nlohmann::json result = nlohmann::json::parse(report.dump());
  result.erase("read");
  result.erase("text");
  return result;
}

void expect_same_result(const Accepted& before, const Call& changed) {
  const Ran after = changed.report();
  ASSERT_EQ(after.status, before.status) << changed.str() << after.err;
  EXPECT_EQ(nlohmann::json::diff(result_in(before.json), result_in(after.json())), nlohmann::json::array())
      << changed.str();
}

void expect_nothing_taken_back(const Json& before, const Json& after, Count more_copies) {
  Count more_sold = 0;
  for (const auto& [bidder, copies] : before.at("copies").items()) {
    EXPECT_GE(after.at("copies").at(bidder), copies) << bidder;
    more_sold += after.at("copies").at(bidder).get<Count>() - copies.get<Count>();
  }
  EXPECT_LE(more_sold, more_copies);
}

const Json& first_auction(const Json& report) {
  return report.value("auctions", Json()).is_array() ? report["auctions"][0] : report;
}

void more_copies_change_no_decision(const Accepted& given, Chance& chance) {
  const Json& before = first_auction(given.json);
  if (!before.contains("decisions") && !before.contains("copies")) return;
  Call longer = given.call;
  const Count more = chance.uniform(1, 6);
  longer.supply += more;
  const Ran ran = longer.report();
  if (ran.err.find("so need") != std::string::npos || ran.err.find("policy needs") != std::string::npos)
    return;  // More waits.
  ASSERT_EQ(ran.status, 0) << longer.str() << ran.err;
  const Json after = first_auction(ran.json());
  if (before.contains("copies")) return expect_nothing_taken_back(before, after, more);
  EXPECT_THAT(after["decisions"].get<std::string>(),
              testing::StartsWith(before["decisions"].get<std::string>()));
}

void an_idle_budget_changes_nothing(const Accepted& given, Chance& chance) {
  if (given.call.command == "audit") return;  // A budget is one more thing to lie about.
  Call richer = given.call;
  const std::string budget = std::to_string(chance.uniform(30, 1000));
  for (BidRow& row : richer.rows) {
    if (row.budget.empty()) row.budget = budget;
  }
  expect_same_result(given, richer);
}

void order_and_spelling_change_nothing(const Accepted& given, Chance& chance) {
  Call other = given.call;
  for (Count k = std::ssize(other.rows) - 1; k > 0; --k)
    std::swap(at(other.rows, k), at(other.rows, chance.uniform(0, k)));
  // A seed's coins go to the bidders in the order in which they first appear, and so do lists of them.
  const Json& result = first_auction(given.json);
  const bool deals_coins = !result.contains("decisions") && !result.contains("worst");
  if (deals_coins && (given.call.has("--seed") || result.contains("side_s")))
    std::ranges::stable_sort(other.rows, {}, &BidRow::bidder);
  for (BidRow& row : other.rows) {
    const bool is_whole = row.price.find('.') == std::string::npos;
    row.price =
        chance.uniform(0, 1) == 0 && is_whole ? row.price + "0e-1" : '0' + row.price + (is_whole ? "" : "0");
  }
  expect_same_result(given, other);
}

void the_text_says_what_the_json_does(const Accepted& given, Chance& /*chance*/) {
  const Ran plain = given.call.run_with({});
  EXPECT_EQ(plain.status, given.status);
  EXPECT_EQ(plain.out, given.json["text"].get<std::string>());
  const Json fields = first_auction(given.json).flatten();
  for (const char* amount :
       {"/worst/ratio", "/at_supply/opt", "/at_supply/expected_revenue", "/at_supply/ratio", "/price", "/opt",
        "/expected_revenue", "/welfare", "/estimate/mean", "/paper"}) {
    if (!fields.contains(amount) || !fields[amount].is_string()) continue;
    EXPECT_THAT(plain.out, HasSubstr(grouped_text(as_rational(fields[amount], amount)))) << amount;
  }
  for (const char* word : {"/decisions", "/seed", "/worst_up_to", "/worst/supply"}) {
    if (!fields.contains(word) || fields[word].is_null() || given.call.command == "audit") continue;
    EXPECT_THAT(plain.out,
                HasSubstr(fields[word].is_string() ? fields[word].get<std::string>() : fields[word].dump()))
        << word;
  }
}

void regret_is_at_least_any_witness(const Accepted& given, Chance& /*chance*/) {
  if (!given.call.has("--regret") || given.call.has("--each") || given.call.has("--policy")) return;
  Call call = given.call;
  std::erase_if(call.settings,
                [](const Setting& each) { return each.flag == "--reports" || each.flag == "--no-shrink"; });
  const Json regrets = call.run_with({"--json", "--reports=2000"}).json()["regret"];
  std::erase_if(call.settings, [](const Setting& each) { return each.flag == "--regret"; });
  const Json witness = call.run_with({"--json", "--reports=500", "--no-shrink"}).json()["witness"];
  if (!witness.contains("gain")) return;
  const char* gain = given.json["notion"] == "universal" ? "gain" : "expected_gain";
  for (const Json& row : regrets) {
    if (row["bidder"] != witness["bidder"]) continue;
    EXPECT_GE(as_rational(row["gain"], "regret"), as_rational(witness[gain], gain));
  }
}

Setting& setting_of(Call& call, const std::string& flag, const std::string& usual) {
  if (!call.has(flag)) call.settings.push_back({flag, usual});
  return *std::ranges::find(call.settings, flag, &Setting::flag);
}

void a_list_only_orders_the_rows(const Accepted& given, Chance& /*chance*/) {
  if (given.call.command != "auction" || given.call.has("--csv")) return;
  const auto rows_with = [&](const std::string& mechanisms, const std::string& gammas) {
    Call call = given.call;
    Setting& mechanism = setting_of(call, "--mechanism", "paper");
    mechanism.value = fmt::format(fmt::runtime(mechanisms), mechanism.value);
    setting_of(call, "--gamma", "").value = gammas;
    const Ran ran = call.report();
    std::multiset<nlohmann::json> rows;
    if (ran.status != 0) return rows;
    const Json report = ran.json();
    for (const Json& row : report.at("auctions")) rows.insert(result_in(row));
    return rows;
  };
  EXPECT_EQ(rows_with("{},last-offers", "0,1/16"), rows_with("last-offers,{}", "1/16,0"));
}

const std::map<std::string, void (*)(const Accepted&, Chance&)> invariants = {
    {"the decisions at M are the start of those at M + k", more_copies_change_no_decision},
    {"a budget that never binds changes nothing", an_idle_budget_changes_nothing},
    {"the order of the rows, and the spelling of a price, change nothing", order_and_spelling_change_nothing},
    {"the order of mechanisms or of γ only orders the rows", a_list_only_orders_the_rows},
    {"a bidder's regret is at least her gain in any witness", regret_is_at_least_any_witness},
    {"the text and the JSON say the same", the_text_says_what_the_json_does},
};

/// Some options refuse some bids, so it deals twice. Nothing if both are refused.
std::optional<Accepted> accepted_on_some_bids(Call call, Chance& chance) {
  for (int deal = 0; deal < 2; ++deal) {
    deal_bids(call, chance);
    const Ran ran = call.report();
    if (ran.status <= 1) return Accepted{call, ran.status, ran.json()};
    EXPECT_EQ(ran.status, 2) << call.str() << ran.err;
  }
  return std::nullopt;
}

class Invariants : public testing::TestWithParam<std::string> {};

TEST_P(Invariants, HoldUnderEveryPairOfOptions) {
  const Scratch scratch;
  const std::vector<Call> calls = every_pair(GetParam(), scratch);
  Count accepted = 0;
  for (Count number = 0; number < std::ssize(calls); ++number) {
    SeededChance chance(1, number);
    const auto given = accepted_on_some_bids(at(calls, number), chance);
    if (!given) continue;
    ++accepted;
    for (const auto& [name, check] : invariants) {
      SCOPED_TRACE(name + ": " + given->call.str());
      check(*given, chance);
    }
  }
  EXPECT_GT(3 * accepted, std::ssize(calls)) << "so many calls were refused that little was tested";
}

INSTANTIATE_TEST_SUITE_P(EveryCommand, Invariants, testing::ValuesIn(commands_with_bids()),
                         [](const auto& command) { return command.param; });

TEST(EveryServedMechanism, SellsOneCopyAtATimeAndTakesNoneBack) {
  const Scratch scratch;
  for (const Setting& setting : settings_of("serve", scratch)) {
    for (const char* bidders : {"A=6;B=1x9;C=5;D=1x9", "A=6;B=1x9@7;C=5;D=1x20@8", "A=6;B=1@7;C=5;D=1@8"}) {
      std::string requests;
      for (Count k = 0; k < 200; ++k)
        requests +=
            one_line(with_member(auction_request(auction_of(bidders, k % 20), 1), "seed", k / 20)) + '\n';
      const std::string output = run({"serve", setting.flag, setting.value}, requests).out;
      const auto replies = split(std::string_view(output).substr(0, output.size() - 1), '\n');
      ASSERT_EQ(replies.size(), 200);
      for (Count k = 1; k < 200; ++k) {
        SCOPED_TRACE(fmt::format("{} on {}, request {}", setting.value, bidders, k));
        const Json reply = Json::parse(at(replies, k));
        if (reply.contains("error")) {
          EXPECT_THAT(reply["error"].get<std::string>(), HasSubstr("cap the demand"));
        } else if (k % 20 > 0) {
          expect_nothing_taken_back(Json::parse(at(replies, k - 1)), reply, 1);
        }
      }
    }
  }
}

TEST(EveryServedMechanism, GivesWhatItDoesBuiltIn) {
  const Scratch scratch;
  Count seed = 0;
  for (const Setting& setting : settings_of("serve", scratch)) {
    if (setting.flag != "--mechanism") continue;
    for (const char* bidders : {"A=9;B=1x12;C=2,2", "A=9;B=1x12@11;C=2,2@3", "A=9;B=1@11;C=2,2@3"}) {
      for (const char* form : {"", " --compact"}) {
        const std::string call =
            fmt::format("auction --json --supply 9 --seed {} --bidders {}", ++seed, bidders);
        const Ran built_in = run(words(call, {setting.flag, setting.value}));
        if (built_in.status != 0) continue;
        const Ran served =
            run(words(call + form, {"--", PEAKWAIT_PROGRAM, "serve", setting.flag, setting.value}));
        SCOPED_TRACE(call + form + ' ' + setting.value + served.err);
        ASSERT_EQ(served.status, is_endless(auction_of(bidders, 1).bidders[1]) && *form == 0 ? 2 : 0);
        if (served.status != 0) continue;
        for (const char* field : {"copies", "payments", "opt"})
          EXPECT_EQ(served.json()[field], built_in.json()[field]);
      }
    }
  }
}

TEST(EveryServedMechanism, GetsTheVerdictThatItDoesBuiltIn) {
  for (const char* name : {"vcg", "one-price", "last-offers"}) {
    for (const char* bidders : {"A=5,4;B=3,1;C=2", "A=5x4@6;B=3x4@5;C=2"}) {
      const std::string call =
          fmt::format("audit --json --supply 4 --seed 1 --reports 400 --bidders {}", bidders);
      EXPECT_EQ(run(words(call, {"--", PEAKWAIT_PROGRAM, "serve", "--mechanism", name})).json()["verdict"],
                run(words(call, {"--mechanism", name})).json()["verdict"])
          << name << ' ' << bidders;
    }
  }
}

TEST(EveryVerdict, FailsAProgramThatDeclinesEverythingOrNeverSells) {
  for (const char* call : {"audit --reports 50 --seed 1", "conform --op auction --seed 1 --seconds 2"}) {
    for (const char* reply : {R"("unsupported":true)", R"("copies":{},"payments":{})"})
      EXPECT_THAT(run_replying(call, reply).status, 1) << call << reply;
  }
}

TEST(EveryAuctionOfAFile, IsTheSameInAnyOrderOfTheRows) {
  std::vector<std::string> rows = {"x,A,9,4,12", "x,B,5,3,", "y,A,4,5,", "y,B,6,2,7", "y,C,3,1,", "x,C,2,2,"};
  const auto results = [&] {
    const std::string file = fmt::format("lot,bidder,price,quantity,budget\n{}\n", fmt::join(rows, "\n"));
    std::multiset<std::string> lines;
    for (const char* choice : {" --each lot", " --where lot=y"}) {
      for (const std::string call : {"analyze", "auction --exact --mechanism paper,vcg,last-offers"}) {
        const Ran ran = run(words(call + " - --supply 4 --csv" + choice), file);
        EXPECT_EQ(ran.status, 0) << ran.err;
        for (const std::string_view line : split(ran.out, '\n')) lines.emplace(line);
      }
    }
    return lines;
  };
  const auto first = results();
  SeededChance chance(1);
  for (Count round = 0; round < 12; ++round) {
    std::swap(rows.front(), at(rows, chance.uniform(1, std::ssize(rows) - 1)));
    EXPECT_EQ(results(), first) << fmt::format("{}", fmt::join(rows, " "));
  }
}

}  // namespace
}  // namespace peakwait
