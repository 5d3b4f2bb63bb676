#include "cli/command_line.hpp"

#include <algorithm>

#include "cli/command.hpp"
#include "peakwait/program/child.hpp"

namespace peakwait {
namespace {

/// CLI11 reads "--side-s=" as a flag that still wants its value, and takes the next word for it.
std::vector<std::string> with_empty_values_apart(const std::vector<std::string>& arguments) {
  std::vector<std::string> words;
  for (const std::string& word : arguments) {
    const bool has_empty_value = word.starts_with("--") && word.find('=') == word.size() - 1;
    words.push_back(has_empty_value ? word.substr(0, word.size() - 1) : word);
    if (has_empty_value) words.emplace_back();
  }
  return words;
}

ExitStatus dispatch(std::vector<std::string> arguments, const Console& console) {
  CLI::App app("Chakraborty and Devanur's online multi-unit auction, in exact arithmetic.", "peakwait");
  app.set_version_flag("--version", "peakwait " PEAKWAIT_VERSION);
  app.require_subcommand(0, 1);
  app.footer("Examples:");
  const auto* help_all = app.add_flag("--help-all")->description("Print the help of every command");
  const auto* completion =
      app.add_flag("--bash-completion")->description("Print a script that completes commands and flags");
  std::vector<std::unique_ptr<cli::Command>> commands;
  for (const auto make :
       {cli::verify_command, cli::analyze_command, cli::explain_command, cli::allocate_command,
        cli::auction_command, cli::audit_command, cli::serve_command, cli::conform_command,
        cli::vectors_command, cli::optimal_command, cli::search_command}) {
    commands.push_back(make(app));
  }
  for (const auto& command : commands) cli::arrange_help(command->app());
  std::optional<std::vector<std::string>> program;
  if (const auto dashes = std::ranges::find(arguments, "--"); dashes != arguments.end()) {
    program.emplace(dashes + 1, arguments.end());
    arguments.erase(dashes, arguments.end());
  }
  arguments = with_empty_values_apart(arguments);
  try {
    std::ranges::reverse(arguments);  // CLI11 takes them last first.
    app.parse(arguments);
  } catch (const CLI::Success& help_or_version) {
    app.exit(help_or_version, console.out, console.err);
    return ExitStatus::ok;
  } catch (const CLI::ParseError& error) {
    throw InputError(printable(error.what()) + "; see --help");
  }
  if (*help_all || *completion) {
    console.out << (*help_all ? cli::full_help(app) : cli::bash_completion(app));
    return ExitStatus::ok;
  }
  for (const auto& command : commands) {
    if (!command->chosen()) continue;
    if (program) command->set_program(*program);
    return command->run(console);
  }
  console.err << app.help();
  return ExitStatus::bad_input;
}

}  // namespace

ExitStatus run_command_line(std::vector<std::string> arguments, const Console& console) {
  const auto fail = [&](const std::string& cause, ExitStatus status) {
    console.err << "peakwait: " << cause << '\n';
    return status;
  };
  try {
    const ExitStatus status = dispatch(std::move(arguments), console);
    return console.out.flush() ? status : fail("the output could not be written", ExitStatus::bad_input);
  } catch (const InputError& error) {
    return fail(printable(error.what()), ExitStatus::bad_input);
  } catch (const ProgramError& error) {
    return fail(std::string("the program under test failed: ") + error.what(), ExitStatus::program_failed);
  } catch (const std::bad_alloc&) {
    return fail("there is not enough memory for this input", ExitStatus::bad_input);
  } catch (const std::exception& error) {
    return fail(std::string("internal error, please report it: ") + error.what(), ExitStatus::internal_error);
  }
}

}  // namespace peakwait
