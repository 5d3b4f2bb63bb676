#pragma once

#include <fmt/format.h>
#include <fmt/ranges.h>

#include "support/command.hpp"

// Calls of every command that takes bids, with every pair of its options. The options are read from the help,
// so a new command, flag, policy or mechanism is here at once.

namespace peakwait {

/// A flag, with one value if it takes any.
struct Setting {
  std::string flag;
  std::string value;
  bool reads_a_file = false;
};

struct BidRow {
  std::string bidder;
  std::string price;
  std::string quantity;
  std::string budget;
};

struct Call {
  std::string command;
  std::vector<Setting> settings;
  std::vector<BidRow> rows = {};
  Count supply = 0;

  [[nodiscard]] bool has(const std::string& flag) const {
    return std::ranges::count(settings, flag, &Setting::flag) > 0;
  }

  [[nodiscard]] std::string file() const {
    std::string csv = "week,stock,bidder,price,quantity,budget\n";
    for (const auto& [bidder, price, quantity, budget] : rows)
      csv += fmt::format("1,{},{},{},{},{}\n", supply, bidder, price, quantity, budget);
    return csv;
  }

  [[nodiscard]] std::vector<std::string> arguments() const {
    std::vector<std::string> all = {command, "-"};
    if (!has("--supply-column") && command != "optimal") all.push_back("--supply=" + std::to_string(supply));
    for (const Setting& each : settings)
      all.push_back(each.flag + (each.value.empty() ? "" : '=' + each.value));
    return all;
  }

  [[nodiscard]] Ran run_with(const std::vector<std::string>& more) const {
    std::vector<std::string> all = arguments();
    all.insert(all.end(), more.begin(), more.end());
    return run(all, file());
  }

  /// The JSON with the text in it. CSV has no JSON, and is only the text.
  [[nodiscard]] Ran report() const {
    if (!has("--csv")) return run_with({"--json", "--with-text"});
    Ran ran = run_with({});
    ran.out = Json{{"csv", ran.out}, {"text", ran.out}}.dump();
    return ran;
  }

  [[nodiscard]] std::string str() const {
    return fmt::format("{} <<< '{}'", fmt::join(arguments(), " "), file());
  }
};

/// A value that suits `Call::file`. Any flag that is not named here gets a small number.
inline std::string sample_value(const std::string& flag, const std::string& kind, const Scratch& scratch) {
  static const std::map<std::string, std::string> values = {
      {"--each", "week"},       {"--supply-column", "stock"},
      {"--where", "week=1"},    {"--lot", "1/2"},
      {"--encoding", "utf-8"},  {"--wait-law", "0:0,0.5:0.6,2:1"},
      {"--waits", "1"},         {"--side-s", "A,B"},
      {"--waits-s", "1"},       {"--waits-t", "1"},
      {"--gamma", "0"},         {"--delta", "1/2"},
      {"--claim", "case"},      {"--grid", "20"},
      {"--tolerance", "0.001"}, {"--max-price", "50"},
      {"--seconds", "60"},      {"--check", "truthful,efficient"},
      {"--skip", "no-loss"}};
  if (values.contains(flag)) return values.at(flag);
  if (flag.ends_with("-column")) return flag.substr(2, flag.rfind('-') - 2);
  return kind == "FILE" ? scratch.path(flag) : "2";
}

/// Each flag of the command's help, once with each of its words. Those that every call sets are left out, and
/// `--types`, which takes no bids.
inline std::vector<Setting> settings_of(const std::string& command, const Scratch& scratch) {
  const std::set<std::string> in_every_call = {"--bids", "--bidders",   "--supply",
                                               "--json", "--with-text", "--types"};
  const std::string help = run({command, "--help"}).out;
  std::vector<Setting> settings;
  bool reads_a_file = false;
  for (const std::string_view line : split(help, '\n')) {
    if (line.ends_with(':')) reads_a_file = line == "Reading a file:";
    if (!line.starts_with("--")) continue;
    const auto parts = words(line.substr(0, line.find("  ")));
    if (in_every_call.contains(parts[0])) continue;
    const std::string kind = parts.size() > 1 ? parts[1] : "";
    if (kind.find('|') == std::string::npos) {
      settings.push_back({parts[0], kind.empty() ? "" : sample_value(parts[0], kind, scratch), reads_a_file});
    } else {
      for (const std::string_view word : split(kind, '|'))
        settings.push_back({parts[0], std::string(word), reads_a_file});
    }
  }
  EXPECT_FALSE(settings.empty()) << "the help of " << command << " was not understood";
  return settings;
}

inline std::vector<std::string> commands_with_bids() {
  const std::string help = run({"--help-all"}).out;
  std::vector<std::string> commands;
  std::string command;
  for (const std::string_view line : split(help, '\n')) {
    if (line.starts_with('*')) command = line.substr(1, line.size() - 2);
    if (line.starts_with("BIDS  ")) commands.push_back(command);
  }
  return commands;
}

/// Each setting alone, and with each of another flag. The flags that all commands share for reading a file
/// act before any other does, so they are paired under the quickest command only.
inline std::vector<Call> every_pair(const std::string& command, const Scratch& scratch) {
  const std::vector<Setting> settings = settings_of(command, scratch);
  const std::vector<Setting> shared = settings_of("explain", scratch);
  const auto pairs_here = [&](const Setting& each) {
    return command == "explain" || !each.reads_a_file ||
           std::ranges::count(shared, each.flag, &Setting::flag) == 0;
  };
  std::vector<Call> calls = {{command, {}}};
  for (auto first = settings.begin(); first != settings.end(); ++first) {
    calls.push_back({command, {*first}});
    for (auto second = settings.begin(); second != first && pairs_here(*first); ++second) {
      if (second->flag != first->flag && pairs_here(*second)) calls.push_back({command, {*second, *first}});
    }
  }
  // A call must be repeatable and short. Only the first, which has no option, checks every claim.
  for (const Setting& usual :
       {Setting{"--seed", ""}, Setting{"--reports", "1"}, Setting{"--claim", "quota"}}) {
    if (std::ranges::count(settings, usual.flag, &Setting::flag) == 0) continue;
    for (Call& call : calls) {
      if (usual.flag == "--claim" && &call == calls.data()) continue;
      if (call.has(usual.flag) || call.has("--waits") || call.has("--side-s") || call.has("--exact"))
        continue;
      call.settings.push_back(
          {usual.flag, usual.value.empty() ? std::to_string(&call - calls.data()) : usual.value});
    }
  }
  return calls;
}

/// A high bid over a valley, whose recovery point often lies past the supply. B has no budget, or one that
/// makes a short list, or a list too long to work out.
inline void deal_bids(Call& call, Chance& chance) {
  const auto number = [&](Count low, Count high) { return std::to_string(chance.uniform(low, high)); };
  call.rows = {{"A", number(5, 7), "1", ""},
               {"B", "1", number(8, 10), ""},
               {"A", "0.5", "1", ""},
               {"C", number(1, 2), "1", ""}};
  const Count kind = chance.uniform(0, 2);
  if (kind > 0) call.rows[1].budget = number(6, 8);
  if (kind > 1) call.rows[1].quantity = "1000000000000";
  call.supply = chance.uniform(2, 7);
  if (call.command != "audit") return;
  call.rows.resize(2);  // An audit runs its auction many times.
  call.supply = 2;
  if (kind < 2) call.rows[1].quantity = "2";
}

}  // namespace peakwait
