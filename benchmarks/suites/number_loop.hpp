#pragma once

#include <memory>

#include "peers/peers.hpp"

namespace bench {

/// A job that writes an array into a buffer that is large enough, with nothing to check.
/// `write_all(out, numbers)` puts a comma before each number, and returns the end.
template <class Number, class WriteAll>
job unchecked_array_job(const shared_vector<Number>& numbers, WriteAll write_all) {
  const std::shared_ptr<char[]> block(new char[26 * numbers->size() + 64]);
  return [numbers, write_all, block]() -> std::string_view {
    char* const end = write_all(block.get(), *numbers);
    block[0] = '[';
    *end = ']';
    return {block.get(), static_cast<std::size_t>(end + 1 - block.get())};
  };
}

/// The same, for `write(out, number)`, which returns the end of one number.
template <class Number, class Write>
job number_loop(const shared_vector<Number>& numbers, Write write) {
  return unchecked_array_job(numbers, [write](char* out, const std::vector<Number>& all) {
    for (const Number number : all) {
      *out = ',';
      out = write(out + 1, number);
    }
    return out;
  });
}

}  // namespace bench
