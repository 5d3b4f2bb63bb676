#pragma once

#include "peakwait/bidfile/book.hpp"
#include "peakwait/bidfile/options.hpp"

namespace peakwait {

struct BidFile {
  std::vector<Book> books;              ///< One, or with `--each` one for each value, in order of appearance.
  std::string how_read;                 ///< One line that says every choice made.
  Count skipped = 0;                    ///< Rows left out by `--skip-invalid`.
  std::vector<std::string> notes = {};  ///< A guessed encoding, and what a flag dropped.
  std::vector<std::string> unused = {};  ///< The columns that were not used, by name or as "column 3".
};

/// Reads a bid file's bytes. Throws `InputError` with the line and the cause, or with every doubt that
/// could change an answer.
BidFile read_bid_file(std::string bytes, const ReadOptions& options = {});

}  // namespace peakwait
