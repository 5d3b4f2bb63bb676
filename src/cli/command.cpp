#include "cli/command.hpp"

#include <random>

namespace peakwait::cli {

namespace {

/// Puts the mechanisms at the end of the command's help, and returns each name with its position.
std::vector<std::pair<std::string, Count>> list_mechanisms(CLI::App& app) {
  std::vector<std::pair<std::string, Count>> names;
  std::vector<TextRow> rows;
  for (const NamedMechanism& known : built_in_mechanisms()) {
    names.emplace_back(known.name, std::ssize(names));
    rows.push_back({known.name, known.description});
  }
  app.footer("Mechanisms:\n" + aligned(rows, "  ") + '\n' + app.get_footer());
  return names;
}

}  // namespace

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

CLI::Option* Command::add_json() {
  auto* json = app_->add_flag("--json", json_, "Print one JSON object");
  app_->add_flag("--with-text", with_text_, "Put the text report in that object too, as \"text\"")
      ->needs(json);
  return json;
}

void Command::print(const Console& console, const std::function<Json()>& json,
                    const std::function<std::string()>& text) const {
  if (!json_) {
    console.out << text();
    return;
  }
  Json report = json();
  if (with_text_) report["text"] = text();
  console.out << one_line(report) << '\n';
}

CLI::Option* Command::add_supply(std::optional<Count>& supply, const std::string& help) {
  return option(
      "--supply", "M", supply, [](const std::string& text) { return parse_count(text); }, help);
}

CLI::Option* Command::add_seed(std::optional<Seed>& seed, const std::string& help) {
  return option("--seed", "N", seed, parse_seed, help);
}

CLI::Option* Command::add_each(ReadOptions& options, CLI::Option* supply) {
  auto* file = app_->get_option("BIDS");
  option("--supply-column", "COLUMN", options.supply_column, std::identity(),
         "Take the supply from this column")
      ->needs(file)
      ->excludes(supply);
  return option("--each", "COLUMN", options.each_column, std::identity(),
                "One row for each value of this column")
      ->needs(file);
}

void Command::add_model(Model& model) {
  choice("--model", model, {{"whole", Model::whole}, {"fractional", Model::fractional}},
         "Whole copies (the default), or the paper's real-valued wait");
}

void Command::add_gamma(std::optional<Rational>& gamma) {
  option("--gamma", "G", gamma, parse_amount, "The discount is 1 − 6γ, with 0 ≤ γ < 1/6 (usually 1/16)");
}

void Command::add_mechanism(std::optional<Count>& mechanism) {
  choice("--mechanism", mechanism, list_mechanisms(*app_), "A built-in mechanism (default: paper)");
}

void Command::add_mechanisms(std::vector<Count>& mechanisms) {
  const auto [listed, parse] = choice_parser(list_mechanisms(*app_));
  option("--mechanism", listed.c_str(), mechanisms, list_of(parse),
         "A built-in mechanism (default: paper), or several side by side, as paper,vcg");
}

void Command::add_price_range(PriceRange& prices) {
  count_option("--decimals", prices.decimals, 0, 100, "Send no price with more decimals");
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
  count_option("--grid", effort.waits, 10, 100'000,
               "The most waits to choose from (default: by the size of the book)");
}

CLI::Option* Command::add_html(std::optional<std::string>& path) {
  return option("--html", "FILE", path, std::identity(), "Also write a self-contained page");
}

void Command::add_jobs() {
  count_option("--jobs", jobs_, 1, 1024, "Threads (default: every core); the output does not depend on it");
}

void Command::add_program() {
  patience_ = std::chrono::seconds(10);
  option("--timeout", "SECONDS", patience_, parse_seconds,
         "How long the program after -- may take for one reply, and again for each 100 kB of the request "
         "(default: 10)");
}

void Command::set_program(std::vector<std::string> words) {
  if (!patience_)
    throw InputError("only conform, audit, auction, analyze and search take a command after --");
  if (words.empty()) throw InputError("there is no command after --");
  program_ = std::move(words);
}

void Command::ignore(std::initializer_list<const char*> flags, const std::string& when,
                     const Console& console) const {
  for (const char* flag : flags) {
    if (app_->count(flag) > 0) console.err << "Warning: " << flag << " does nothing " << when << ".\n";
  }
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
  std::vector<std::pair<std::string, Subroutine>> rows;
  for (const Subroutine& row : built_in_policies()) rows.emplace_back(row.name, row);
  auto* named = choice<Subroutine>("--policy", policy, rows, "How the waits are chosen (default: paper)");
  option("--wait-law", "POINTS", policy.polygon, std::identity(),
         "Your own waits: the distribution function of a wait over its scale, as 0:0,0.5:0.6,2:1")
      ->excludes(named);
  choice("--wait-scale", policy.scale, {{"gap", WaitScale::gap}, {"recovery", WaitScale::recovery}},
         "That scale: the widest gap so far (the default), or the recovery point");
}

void Command::settle(NamedPolicy& policy, const Console& console) const {
  if (!policy.polygon) return ignore({"--wait-scale"}, "without --wait-law", console);
  const auto parse_point = [](const std::string& point) {
    const auto parts = split(point, ':');
    if (parts.size() != 2) throw InputError(in_quotes(point) + " is not a point like 0.5:0.6");
    return std::pair{parse_amount(parts[0]), parse_amount(parts[1])};
  };
  const WaitLaw law = blaming(
      "--wait-law", [&] { return WaitLaw::through(list_of(parse_point)(*policy.polygon), policy.scale); });
  static_cast<Subroutine&>(policy) = {law.name, policy_with(law), {}, false};
}

std::vector<std::string> NamedPolicy::arguments() const {
  if (polygon) return {"--wait-law", *polygon, "--wait-scale", scale == WaitScale::gap ? "gap" : "recovery"};
  return is_papers ? std::vector<std::string>() : std::vector<std::string>{"--policy", name};
}

void show_progress(const Console& console, const std::string& line) {
  if (console.shows_progress) console.err << "\r\033[K" << line << std::flush;
}

Seed fresh_seed() { return std::random_device()(); }

}  // namespace peakwait::cli
