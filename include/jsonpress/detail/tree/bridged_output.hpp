// What the tree walk's outputs share where they have no `json_writer`, and reach the kernel by the
// bridge.
#pragma once

#include <cstddef>
#include <cstdint>
#include <jsonpress/detail/text/line_break.hpp>
#include <jsonpress/detail/tree/bridge.hpp>
#include <jsonpress/detail/tree/vocabulary.hpp>

namespace jsonpress {  // NOLINT(modernize-concat-nested-namespaces): C++11
namespace detail {

class bridged_output {
 public:
  tree_layout layout = {false, 0, false, 0, UINT64_MAX, SIZE_MAX, false, true};

  JSONPRESS_INLINE void make_pretty(char fill, unsigned step, std::uint64_t outer_width) noexcept {
    layout.is_pretty = true;
    layout.indent = step;
    layout.outer_width = outer_width;
    line_.fill_with(fill);
  }

  const line_break& line() const noexcept { return line_; }

  template <class Integer>
  static JSONPRESS_INLINE char* write_number(char* out, Integer number) noexcept {
    out = bridge::write_integer(out, number);
    JSONPRESS_ASSUME(out != nullptr);
    return out;
  }
  JSONPRESS_INLINE char* write_number(char* out, double number) const noexcept {
    return digits_ != nullptr ? bridge::write_grisu(out, number, *digits_)
                              : bridge::write_shortest(out, number, bridge::nlohmann_style);
  }

  static bool batches_integers() noexcept { return true; }
  static char* write_run(char* out, const std::int64_t* values, std::size_t count) noexcept {
    return bridge::write_run(out, values, count);
  }
  char* write_run(char* out, const double* values, std::size_t count) const noexcept {
    return bridge::write_run(out, values, count, digits_);
  }
  char* fill(const placeholders& waiting, const char* end) const noexcept {
    return bridge::fill_placeholders(waiting, end, digits_);
  }

  static bool may_hold(const char* /*text*/) noexcept { return false; }

 protected:
  JSONPRESS_INLINE explicit bridged_output(const grisu* digits) noexcept : digits_(digits) {}

  const grisu* digits_;

 private:
  line_break line_;
};

}  // namespace detail
}  // namespace jsonpress
