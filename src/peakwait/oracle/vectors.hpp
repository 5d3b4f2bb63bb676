#pragma once

#include <string>
#include <string_view>

namespace peakwait {

/// The text of `vectors.json`: always the same bytes, with one vector on each line.
std::string vectors_file();

/// The text of `large-vectors.json`, in the same format.
std::string large_vectors_file();

/// The text of `spec/vectors/schema.json`, which the build compiles in.
std::string_view vectors_schema();

}  // namespace peakwait
