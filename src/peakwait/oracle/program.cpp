#include "peakwait/oracle/program.hpp"

#include <fmt/ranges.h>

#include <cstdlib>

#include "peakwait/bidfile/arguments.hpp"
#include "peakwait/oracle/messages.hpp"
#include "peakwait/oracle/server.hpp"
#include "peakwait/text/escape.hpp"

namespace peakwait {
namespace {

std::string excerpt(const std::string& line) {
  constexpr std::size_t longest = 600;
  return line.size() > longest ? line.substr(0, longest) + "…" : line;
}

/// Nothing is gained by giving up on a program that cannot be stopped, such as a Python function. The
/// patience then still says which replies are slow.
Child::Duration longest_silence(Child::Duration patience) {
  static const bool waits = std::getenv("PEAKWAIT_AWAIT_REPLIES") != nullptr;
  return waits ? std::chrono::years(1) : patience;
}

}  // namespace

std::string Program::name() const {
  const char* given = std::getenv("PEAKWAIT_PROGRAM_NAME");
  return given != nullptr ? given : fmt::format("{}", fmt::join(command_, " "));
}

void Program::converse(const std::function<void(const Responder&)>& use) {
  try {
    use([this](const std::vector<Json>& requests) { return ask(requests); });
    see_how_it_ends();
  } catch (const Stopped&) {
    warning_ = "There was no time left to see how the program ends.";
  } catch (const ProgramError& error) {
    throw ProgramError(with_context(error));
  }
  if (bad_ending_) throw BadEnding(*bad_ending_);
}

void Program::see_how_it_ends() try {
  // If the wait for a reply was given up, there is no ending to judge.
  if (std::exchange(ending_seen_, true) || !unanswered_.empty()) return;
  const auto exited = child_->await_exit(std::chrono::seconds(1) + patience_ / 2,
                                         [&] { return meanwhile_ && (meanwhile_(), false); });
  if (exited && *exited != Child::clean_exit)
    throw BadEnding("it answered, but " + *exited + " once its input was closed");
  if (const std::string rest = child_->rest_of_output(); !trimmed(rest).empty())
    throw ProgramError("it printed more than one line for a request: " + in_quotes(rest));
  if (!exited)
    warning_ =
        "The program did not exit when its input was closed, and was killed; how it would have ended is not "
        "known.";
} catch (const BadEnding& error) {
  bad_ending_ = with_context(error);
} catch (const Stopped&) {
  warning_ = "There was no time left to see how the program ends.";
}

std::string Program::with_context(const ProgramError& error) {
  std::string message = error.what();
  if (!child_) return message;
  if (!unanswered_.empty()) message += "\nThe request was:\n  " + excerpt(unanswered_);
  const std::string errors = child_->last_errors();
  message += trimmed(errors).empty() ? "\nIt wrote nothing to standard error." : "\nIts last error output:";
  for (const std::string_view line : split(trimmed(errors), '\n'))
    message.append("\n  ").append(printable(line));
  return message;
}

void Program::restart() {
  // One that never replied has no ending to judge, so that of its successor counts.
  if (unanswered_.empty()) see_how_it_ends();
  child_.emplace(command_);
  asked_ = 0;
  unanswered_.clear();
}

std::vector<Json> Program::ask(const std::vector<Json>& requests) {
  if (!unanswered_.empty()) throw Stopped();
  // All are sent before any is awaited, so that the two programs work side by side.
  std::vector<std::string> lines;
  for (const Json& request : requests) {
    lines.push_back(
        fmt::format(R"({{"id":{},{})", asked_ + std::ssize(lines) + 1, one_line(request).substr(1)));
    require_short_line(std::ssize(lines.back()));
    child_->send(lines.back() + '\n');
  }
  std::vector<Json> replies;
  for (std::string& line : lines) {
    unanswered_ = std::move(line);
    replies.push_back(next_reply(++asked_));
  }
  unanswered_.clear();
  return replies;
}

Json Program::next_reply(Count id) {
  const auto silence = longest_silence(patience_ * (1 + std::ssize(unanswered_) / 100'000));
  const auto read = child_->read_line(silence, [&] { return meanwhile_ && (meanwhile_(), false); });
  if (!read) throw NoReply(child_->why_silent(silence));
  const std::string& line = *read;
  Json reply;
  try {
    reply = parse_json(line, members_with_numbers_);
    if (as_rational(member(reply, "id"), "the id") == id) return reply;
  } catch (const InputError& error) {
    throw ProgramError(fmt::format("it printed junk, {}: {}; other output belongs on standard error",
                                   in_quotes(line), error.what()));
  }
  throw ProgramError(fmt::format("it replied with id {} where {} was due; each request gets exactly one line",
                                 one_line(reply["id"]), id));
}

void recover(const std::function<void()>& restart, const std::function<void()>& ask_small) {
  for (Count timeouts = 1;; ++timeouts) {
    restart();
    try {
      return ask_small();
    } catch (const NoReply&) {
      if (timeouts == 30) throw;
    }
  }
}

ProgramError bad_reply(const Json& request, const Json& reply, const std::string& cause) {
  return ProgramError(fmt::format("{}\nThe request was:\n  {}\nThe reply was:\n  {}", cause,
                                  excerpt(one_line(request)), excerpt(one_line(reply))));
}

void require_listable(const Auction& auction, Count most) {
  Rational bids;
  for (const Bidder& bidder : auction.bidders) {
    if (is_endless(bidder))
      throw TooLarge(fmt::format(
          "{} wants any number of copies, and a program would take a list that stops for her true demand; "
          "{}, or give --compact if it reads \"1x1000000000000000\" as an endless list",
          in_quotes(bidder.id), how_to_cap_demand));
    bids += bidder.bids.units();
  }
  if (bids > most) {
    throw TooLarge(
        fmt::format("the protocol lists every bid, so a program gets at most {},000; with --compact "
                    "it gets them as "
                    "\"5x1200\"",
                    most / 1000));
  }
}

void require_one_line(const Auction& auction) {
  constexpr Count for_a_bidder = std::ssize(std::string_view(R"({"id":"","bids":[]})"));
  constexpr Count for_a_price = std::ssize(std::string_view(R"("1",)"));
  Count bytes = 0;
  for (const Bidder& bidder : auction.bidders)
    bytes += for_a_bidder + std::ssize(bidder.id) + for_a_price * std::ssize(bidder.bids.tiers());
  require_short_line(bytes);
}

Target target_of(const Responder& responder, bool compact, bool divisible) {
  return Target::selling([responder, compact, divisible, refusals_left = std::make_shared<Count>(2000)](
                             const Auction& auction, Seed seed) {
    if (!compact) require_listable(auction, 500'000);
    const Json request = with_member(auction_request(auction, compact ? 0 : forever), "seed", seed);
    const Json reply = responder({request}).front();
    if (is_declined(reply) && --*refusals_left > 0) throw Declined();
    if (is_declined(reply))
      throw bad_reply(request, reply, "it declined every seeded auction, which is all that an audit sends");
    *refusals_left = forever;
    OutsideProgram nobody{OutsideProgram::StandIn()};
    const DividedOutcome read = read_sale(nobody, auction, request, reply, divisible);
    Sale sale = static_cast<const Outcome&>(read);
    sale.parts = read.parts;
    return sale;
  });
}

}  // namespace peakwait
