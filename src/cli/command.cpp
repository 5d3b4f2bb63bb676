#include "cli/command.hpp"

#include <random>

#include "peakwait/audit/flawed.hpp"
#include "peakwait/beyond/two_thirds.hpp"
#include "peakwait/bidfile/arguments.hpp"

namespace peakwait::cli {

Command::Command(CLI::App& parent, const std::string& name, const std::string& purpose,
                 const std::string& example)
    : app_(parent.add_subcommand(name, purpose)) {
  app_->footer("Example:\n  peakwait " + example);
  parent.footer(parent.get_footer() + "\n  peakwait " + example);
}

CLI::Option* Command::on_value(const std::string& flag, const std::function<void(const std::string&)>& use,
                               const std::string& help) {
  const auto use_or_blame_flag = [flag, use](const CLI::results_t& values) {
    blaming(flag, [&] { use(values.front()); });
    return true;
  };
  return app_->add_option(flag, CLI::callback_t(use_or_blame_flag), help);
}

CLI::Option* Command::add_json() { return app_->add_flag("--json", json_, "Print one JSON object"); }

CLI::Option* Command::add_supply(std::optional<Count>& supply, const std::string& help) {
  return option(
      "--supply", "M", supply, [](const std::string& text) { return parse_count(text); }, help);
}

CLI::Option* Command::add_seed(std::optional<Seed>& seed, const std::string& help) {
  return option("--seed", "N", seed, parse_seed, help);
}

void Command::add_model(Model& model) {
  choice("--model", model, {{"whole", Model::whole}, {"fractional", Model::fractional}},
         "Whole copies (the default), or the paper's real-valued wait");
}

void Command::add_gamma(std::optional<Rational>& gamma) {
  option("--gamma", "G", gamma, parse_amount, "The discount is 1 − 6γ, with 0 ≤ γ < 1/6 (usually 1/16)");
}

void Command::add_mechanism(std::optional<Count>& mechanism) {
  std::vector<std::pair<std::string, Count>> names;
  std::string help = "One of these (default: paper)";
  for (const NamedMechanism& known : built_in_mechanisms()) {
    names.emplace_back(known.name, std::ssize(names));
    help += "\n  " + known.name + ": " + known.description;
  }
  choice("--mechanism", mechanism, names, help);
}

void Command::add_price_range(PriceRange& prices) {
  option(
      "--decimals", "N", prices.decimals, [](const std::string& text) { return parse_count(text, 0, 100); },
      "Send no price with more decimals");
  const auto parse_highest = [](const std::string& text) {
    Rational highest = parse_amount(text);
    if (highest == 0 || !decimals_of(highest)) throw InputError("it must be a decimal above 0");
    return highest;
  };
  option("--max-price", "P", prices.highest, parse_highest, "Send no higher price");
}

void Command::add_effort(Effort& effort) {
  option("--seconds", "S", effort.time, parse_seconds,
         "Stop the solver after this long on one profile (default: 45)");
  option(
      "--grid", "N", effort.waits, [](const std::string& text) { return parse_count(text, 10, 100'000); },
      "The most waits to choose from (default: by the size of the book)");
}

CLI::Option* Command::add_html(std::optional<std::string>& path) {
  return option("--html", "FILE", path, std::identity(), "Also write a self-contained page");
}

void Command::add_jobs() {
  option(
      "--jobs", "N", jobs_, [](const std::string& text) { return parse_count(text, 1, 1024); },
      "Threads (default: every core); the output does not depend on it");
}

void Command::add_program() {
  patience_ = std::chrono::seconds(10);
  option("--timeout", "SECONDS", patience_, parse_seconds,
         "How long the program after -- may take for one reply, and again for each 100 kB of the request "
         "(default: 10)");
}

void Command::set_program(std::vector<std::string> words) {
  if (!patience_) throw InputError("only conform and audit take a command after --");
  if (words.empty()) throw InputError("there is no command after --");
  program_ = std::move(words);
}

Workers Command::workers(const Console& console) const {
  if (!console.shows_progress) return {jobs_};
  return {jobs_, [console, name = app_->get_name(), shown = Count{-1}](Count done, Count total) mutable {
            const Count percent = 100 * done / total;
            if (std::exchange(shown, percent) != percent)
              show_progress(console, done < total ? name + ": " + std::to_string(percent) + '%' : "");
          }};
}

void Command::add_policy(NamedPolicy& policy) {
  choice("--policy", policy,
         {{"paper", {}},
          {"mixture", {"mixture", mixture_policy}},
          {"optimal", {"optimal", optimal_policy}},
          {"two-thirds", {"two-thirds", two_thirds_policy}}},
         "How the waits are chosen (default: paper)");
}

Algorithm NamedPolicy::algorithm() const { return name == "paper" ? paper_algorithm : algorithm_of(make); }

void show_progress(const Console& console, const std::string& line) {
  if (console.shows_progress) console.err << "\r\033[K" << line << std::flush;
}

Seed fresh_seed() { return std::random_device()(); }

}  // namespace peakwait::cli
