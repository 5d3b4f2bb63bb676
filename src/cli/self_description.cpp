#include <fmt/format.h>

#include <algorithm>

#include "cli/command.hpp"

namespace peakwait::cli {
namespace {

std::vector<const CLI::App*> commands_of(const CLI::App& app) {
  return app.get_subcommands([](const CLI::App* /*each*/) { return true; });
}

std::string flags_of(const CLI::App& app) {
  std::string flags;
  for (const CLI::Option* option : app.get_options()) {
    for (const std::string& name : option->get_lnames()) flags += " --" + name;
  }
  return flags;
}

std::string entries_of(const CLI::App& app) {
  std::string text;
  for (const CLI::Option* option : app.get_options()) {
    if (option == app.get_help_ptr() && app.get_parent() != nullptr) continue;
    const std::string value = option->get_type_name();
    const std::string name =
        option->get_name() + (value.empty() || !option->nonpositional() ? "" : '=' + value);
    text += fmt::format("  {}  {}\n", name, option->get_description());
  }
  return text;
}

/// What may follow each flag that takes a value: one of its words, a file, or nothing that can be guessed.
std::string value_cases(const CLI::App& command) {
  std::string cases;
  for (const CLI::Option* option : command.get_options()) {
    std::string value = option->get_type_name();
    if (value.empty() || !option->nonpositional()) continue;
    const bool is_choice = value.find('|') != std::string::npos;
    const bool is_path = value == "FILE" || value == "DIR" || value == "WITNESS";
    std::ranges::replace(value, '|', ' ');
    const char* action = is_path ? "return" : "compopt +o default 2>/dev/null; return";
    cases += fmt::format("    '{} {}') {} ;;\n", command.get_name(), option->get_name(),
                         is_choice ? "words='" + value + '\'' : action);
  }
  return cases;
}

}  // namespace

void arrange_help(CLI::App& command) {
  // Which flags exclude each other is said when it matters, in the error.
  struct Plain final : CLI::Formatter {
    std::string make_option_opts(const CLI::Option* option) const override {
      return option->get_type_name().empty() ? "" : ' ' + option->get_type_name();
    }
  };
  command.formatter(std::make_shared<Plain>());
  for (const char* flag : {"--each", "--supply-column"}) {
    if (CLI::Option* option = command.get_option_no_throw(flag)) option->group("Reading a file");
  }
}

std::string full_help(const CLI::App& app) {
  std::string text = fmt::format("Usage: {} COMMAND [OPTION]... [BIDS] [-- PROGRAM...]\n\n{}\n\nOptions:\n{}",
                                 app.get_name(), app.get_description(), entries_of(app));
  for (const CLI::App* command : commands_of(app)) {
    const std::string footer = command->get_footer();
    text += fmt::format("\n*{}*\n{}.\n\n{}\n{}For example: {}\n", command->get_name(),
                        command->get_description(), entries_of(*command),
                        footer.substr(0, footer.rfind("Example:")), split(footer, '\n').back());
  }
  return text;
}

std::string bash_completion(const CLI::App& app) {
  std::string names;
  std::string values;
  std::string flags;
  for (const CLI::App* command : commands_of(app)) {
    names += command->get_name() + ' ';
    values += value_cases(*command);
    flags += fmt::format("    '{} '*) [[ $word == -* ]] && words='{}' ;;\n", command->get_name(),
                         flags_of(*command));
  }
  return fmt::format(R"bash(_{0}() {{
  local word=${{COMP_WORDS[COMP_CWORD]}} words=
  COMPREPLY=()
  [[ " ${{COMP_WORDS[*]:0:COMP_CWORD}} " == *' -- '* ]] && return
  case "${{COMP_WORDS[1]}} ${{COMP_WORDS[COMP_CWORD - 1]}}" in
{2}{3}  esac
  ((COMP_CWORD == 1)) && words='{1}{4}'
  mapfile -t COMPREPLY < <(compgen -W "$words" -- "$word")
}}
complete -o default -F _{0} {0}
)bash",
                     app.get_name(), names, values, flags, flags_of(app));
}

}  // namespace peakwait::cli
