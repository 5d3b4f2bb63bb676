#include "cli/command.hpp"
#include "peakwait/audit/flawed.hpp"
#include "peakwait/beyond/last_offers.hpp"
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
    const NamedMechanism& named = at(known, mechanism_.value_or(0));
    const Replayer last_offers = [](const Auction& auction, const Draw& draw) {
      return replay_last_offers(auction, draw);
    };
    serve(console.in, console.out, mechanism_ > 0 ? named.mechanism : Mechanism(), !named.uses_coins,
          named.name == "last-offers" ? last_offers : Replayer());
    return ExitStatus::ok;
  }

 private:
  std::optional<Count> mechanism_;
};

}  // namespace

std::unique_ptr<Command> serve_command(CLI::App& parent) { return std::make_unique<Serve>(parent); }

}  // namespace peakwait::cli
