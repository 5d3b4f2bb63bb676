#include "cli/command.hpp"

#include <random>

#include "audit/flawed.hpp"
#include "io/read/arguments.hpp"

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
    try {
      use(values.front());
      return true;
    } catch (const InputError& error) {
      throw InputError(flag + ": " + error.what());
    }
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
  for (const NamedMechanism& known : known_mechanisms()) {
    names.emplace_back(known.name, std::ssize(names));
    help += "\n  " + known.name + ": " + known.description;
  }
  choice("--mechanism", mechanism, names, help)->type_name("NAME");
}

void Command::add_jobs() {
  option(
      "--jobs", "N", jobs_, [](const std::string& text) { return parse_count(text, 1, 1024); },
      "Threads (default: every core); the output does not depend on it");
}

void Command::add_program() {
  patience_ = std::chrono::seconds(10);
  const auto parse = [](const std::string& text) {
    const Rational seconds = parse_amount(text);
    if (seconds == 0 || seconds > 86'400) throw InputError("it must be above 0 and at most a day");
    return std::chrono::milliseconds((1000 * seconds).ceil().to_count());
  };
  option("--timeout", "SECONDS", patience_, parse,
         "How long the program after -- may take for one reply (default: 10)");
}

void Command::set_program(std::vector<std::string> words) {
  if (!patience_) throw InputError("only conform and audit take a command after --");
  if (words.empty()) throw InputError("there is no command after --");
  program_ = std::move(words);
}

Workers Command::workers(const Console& console) const {
  if (!console.shows_progress) return {jobs_};
  return {jobs_, [&err = console.err, name = app_->get_name()](Count done, Count total) {
            err << "\r\033[K";
            if (done < total) err << name << ": " << 100 * done / total << '%';
            err.flush();
          }};
}

Seed fresh_seed() { return std::random_device()(); }

}  // namespace peakwait::cli
