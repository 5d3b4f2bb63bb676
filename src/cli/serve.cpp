#include "cli/command.hpp"
#include "peakwait/oracle/server.hpp"

namespace peakwait::cli {
namespace {

class Serve final : public Command {
 public:
  explicit Serve(CLI::App& parent)
      : Command(parent, "serve", "Answer the protocol on standard input",
                R"(serve <<< '{"id":1,"op":"allocate","bids":["12","5","5"],"supply":4,"waits":[2]}')") {
    add_mechanism(mechanism_);
  }

  ExitStatus run(const Console& console) override {
    const auto known = built_in_mechanisms();
    serve(console.in, console.out, mechanism_ > 0 ? &at(known, *mechanism_) : nullptr);
    return ExitStatus::ok;
  }

 private:
  std::optional<Count> mechanism_;
};

}  // namespace

std::unique_ptr<Command> serve_command(CLI::App& parent) { return std::make_unique<Serve>(parent); }

}  // namespace peakwait::cli
