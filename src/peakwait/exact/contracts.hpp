#pragma once

#include <source_location>
#include <stdexcept>

namespace peakwait {

/// The caller broke a function's precondition.
struct PreconditionError : std::logic_error {
  using std::logic_error::logic_error;
};

/// A function broke its own promise: a bug in peakwait.
struct PostconditionError : std::logic_error {
  using std::logic_error::logic_error;
};

/// Something that a user supplied cannot be used. The message says why.
struct InputError : std::runtime_error {
  using std::runtime_error::runtime_error;
};

/// The input is valid, but the work asked for is past a stated limit.
struct TooLarge : InputError {
  using InputError::InputError;
};

[[noreturn]] void fail_precondition(const char* condition, std::source_location where);
[[noreturn]] void fail_postcondition(const char* condition, std::source_location where);

inline void expects(bool holds, const char* condition,
                    std::source_location where = std::source_location::current()) {
  if (!holds) fail_precondition(condition, where);
}

inline void ensures(bool holds, const char* condition,
                    std::source_location where = std::source_location::current()) {
  if (!holds) fail_postcondition(condition, where);
}

}  // namespace peakwait
