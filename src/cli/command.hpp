#pragma once

#include <CLI/CLI.hpp>
#include <chrono>
#include <functional>
#include <memory>

#include "cli/command_line.hpp"
#include "peakwait/audit/built_in.hpp"
#include "peakwait/beyond/wait_law.hpp"
#include "peakwait/bidfile/arguments.hpp"
#include "peakwait/bidfile/bid_file.hpp"
#include "peakwait/examples/price_range.hpp"
#include "peakwait/optimal/optimum.hpp"
#include "peakwait/report/report.hpp"
#include "peakwait/support/workers.hpp"
#include "peakwait/text/escape.hpp"

namespace peakwait::cli {

/// The value of `--policy`.
struct NamedPolicy : Subroutine {
  std::optional<std::string> polygon = {};  ///< That of `--wait-law`.
  WaitScale scale = WaitScale::gap;

  /// The flags that choose it.
  [[nodiscard]] std::vector<std::string> arguments() const;
  [[nodiscard]] std::vector<NamedMechanism> mechanisms() const { return built_in_mechanisms(*this); }
};

/// Does the work, and reports any bad input in it under this flag's name.
template <class Work>
auto blaming(const std::string& flag, const Work& work) try {
  return work();
} catch (const InputError& error) {
  throw InputError(flag + ": " + error.what());
}

/// The words as a help page lists them, and a function that reads one.
template <class Value>
auto choice_parser(const std::vector<std::pair<std::string, Value>>& words) {
  std::string listed;
  for (const auto& word : words) listed += (listed.empty() ? "" : "|") + word.first;
  return std::pair(listed, [words, listed](const std::string& text) {
    for (const auto& [word, value] : words) {
      if (word == text) return value;
    }
    throw InputError(in_quotes(text) + " is not one of " + listed);
  });
}

/// A parser of a list such as "a, b", from the parser of one item.
template <class Parser>
auto list_of(Parser parse_one) {
  return [=](const std::string& text) {
    auto items = mapped(split(text, ','), [&](auto item) { return parse_one(std::string(item)); });
    if (items.empty()) throw InputError("the list is empty");
    return items;
  };
}

/// One subcommand. Its constructor declares the flags, which fill in its members.
class Command {
 public:
  Command(const Command&) = delete;
  Command& operator=(const Command&) = delete;
  virtual ~Command() = default;

  [[nodiscard]] bool chosen() const { return app_->parsed(); }
  virtual ExitStatus run(const Console& console) = 0;
  /// Takes the words after `--`. Throws `InputError` if this command runs no program.
  void set_program(std::vector<std::string> words);

  /// A flag whose value `parse` reads. A bad value is reported under the flag's name.
  template <class Target, class Parser>
  CLI::Option* option(const std::string& flag, const char* value_name, Target& target, Parser parse,
                      const std::string& help) {
    return on_value(
               flag, [&target, parse](const std::string& text) { target = parse(text); }, help)
        ->type_name(value_name);
  }

  template <class Target>
  CLI::Option* count_option(const std::string& flag, Target& target, Count low, Count high,
                            const std::string& help) {
    return option(
        flag, "N", target, [=](const std::string& text) { return parse_count(text, low, high); }, help);
  }

  /// A flag that takes one of a few words.
  template <class Target, class Value = Target>
  CLI::Option* choice(const std::string& flag, Target& target,
                      const std::vector<std::pair<std::string, Value>>& words, const std::string& help) {
    const auto [listed, parse] = choice_parser(words);
    return option(flag, listed.c_str(), target, parse, help);
  }

  [[nodiscard]] CLI::App& app() const { return *app_; }

  /// Prints a report in the form that was asked for. The other form is not made.
  void print(const Console& console, const std::function<Json()>& json,
             const std::function<std::string()>& text) const;

 protected:
  Command(CLI::App& parent, const std::string& name, const std::string& purpose, const std::string& example);

  CLI::Option* add_json();
  CLI::Option* add_supply(std::optional<Count>& supply,
                          const std::string& help = "The number of copies that arrive");
  CLI::Option* add_seed(std::optional<Seed>& seed, const std::string& help);
  /// `--each`, which it returns, and `--supply-column`.
  CLI::Option* add_each(ReadOptions& options, CLI::Option* supply);
  void add_model(Model& model);
  /// `--policy`, or `--wait-law` and `--wait-scale`, which take effect in `settle`.
  void add_policy(NamedPolicy& policy);
  void settle(NamedPolicy& policy, const Console& console) const;
  void add_gamma(std::optional<Rational>& gamma);
  /// A position in `built_in_mechanisms`.
  void add_mechanism(std::optional<Count>& mechanism);
  void add_mechanisms(std::vector<Count>& mechanisms);
  void add_price_range(PriceRange& prices);
  void add_effort(Effort& effort);
  CLI::Option* add_html(std::optional<std::string>& path);
  void add_jobs();
  /// Allows `-- COMMAND…`, with `--timeout`.
  void add_program();

  /// Warns of each of these flags that was given, since it does nothing `when`.
  void ignore(std::initializer_list<const char*> flags, const std::string& when,
              const Console& console) const;

  [[nodiscard]] bool wants_json() const { return json_; }
  [[nodiscard]] const std::vector<std::string>& program() const { return program_; }
  [[nodiscard]] std::chrono::milliseconds patience() const { return patience_.value(); }
  /// `--jobs` threads, which show their progress on a terminal.
  [[nodiscard]] Workers workers(const Console& console) const;

 private:
  CLI::Option* on_value(const std::string& flag, const std::function<void(const std::string&)>& use,
                        const std::string& help);

  CLI::App* app_;
  bool json_ = false;
  bool with_text_ = false;
  std::vector<std::string> program_;
  std::optional<std::chrono::milliseconds> patience_;
  Count jobs_ = available_cores();
};

/// Replaces the line of progress on a terminal. An empty one clears it.
void show_progress(const Console& console, const std::string& line);

/// A seed for a user who gave none. It is small enough for any JSON reader to keep exactly.
Seed fresh_seed();

/// Tidies a command's `--help`, once all its flags are declared.
void arrange_help(CLI::App& command);

// These two are made from the commands' own definitions, so they cannot drift from them.

/// The help of every command, laid out as help2man wants it.
std::string full_help(const CLI::App& app);

std::string bash_completion(const CLI::App& app);

std::unique_ptr<Command> verify_command(CLI::App& parent);
std::unique_ptr<Command> analyze_command(CLI::App& parent);
std::unique_ptr<Command> explain_command(CLI::App& parent);
std::unique_ptr<Command> allocate_command(CLI::App& parent);
std::unique_ptr<Command> auction_command(CLI::App& parent);
std::unique_ptr<Command> audit_command(CLI::App& parent);
std::unique_ptr<Command> serve_command(CLI::App& parent);
std::unique_ptr<Command> conform_command(CLI::App& parent);
std::unique_ptr<Command> vectors_command(CLI::App& parent);
std::unique_ptr<Command> optimal_command(CLI::App& parent);
std::unique_ptr<Command> search_command(CLI::App& parent);

}  // namespace peakwait::cli
