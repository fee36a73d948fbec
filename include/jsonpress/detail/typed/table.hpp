// Reads the numbers of a block of rows ahead, so that each type of them is converted as one batch.
#pragma once

#include <cstddef>
#include <cstring>
#include <jsonpress/detail/typed/type_traits.hpp>

namespace jsonpress::detail {

/// The index of the first number of a batch, in a block of such rows.
template <class Row, rule_set RowRules, std::size_t Batch>
inline constexpr std::size_t batch_start = [] {
  std::size_t earlier = 0;
  for (std::size_t i = 0; i != Batch; ++i) earlier += traits_of<Row, RowRules>.numbers[i];
  return earlier * table_block::rows_for(traits_of<Row, RowRules>.all_numbers);
}();

/// Takes each number that the compact walk will ask the block for, in that order. Those inside a
/// variant, a map or a range that is not contiguous are left to be converted one at a time.
template <class Row, rule_set RowRules>
struct row_reader {
  table_block& block;
  std::size_t counts[table_batches];

  /// Returns false if the block is full, and at a range that is too long for a row.
  template <rule_set Given, class T>
  JSONPRESS_INLINE bool read([[maybe_unused]] const T& item) noexcept {
    constexpr rule_set rules = effective_rules<T, Given>;
    constexpr kind what = kind_under<T, rules>;
    if constexpr (is_one_of<T, std::string, std::string_view>) {  // It is written soon.
      JSONPRESS_PREFETCH(item.data());
      JSONPRESS_PREFETCH(item.data() + item.size());
      return true;
    } else if constexpr (traits_of<T, rules>.all_numbers == 0) {
      return true;
    } else if constexpr (what == kind::number) {
      constexpr std::size_t batch = batch_under<T, rules>;
      constexpr std::size_t start = batch_start<Row, RowRules, batch>;
      constexpr std::size_t most = batch_start<Row, RowRules, batch + 1> - start;
      std::size_t& count = counts[batch];
      if (traits_of<Row, RowRules>.varies && JSONPRESS_UNLIKELY(count == most)) return false;
      const auto wide = widened(number_in(item));
      std::memcpy(block.values + 8 * start + sizeof wide * count++, &wide, sizeof wide);
      return true;
    } else if constexpr (what == kind::nullable) {
      return !item || read<rules>(*item);
    } else if constexpr (what == kind::reference) {
      return read<rules>(item.get());
    } else if constexpr (what == kind::range) {
      if (JSONPRESS_UNLIKELY(count_of(item) > longest_in_row)) return false;
      for (const auto& part : item) {  // NOLINT(*-anyofallof)
        if (!read<rules>(part)) return false;
      }
      return true;
    } else {
      return visit_parts(item, parts_reader<typename member_list<T, rules>::of_values>{*this});
    }
  }

  /// Tells the block how many numbers the complete rows have.
  JSONPRESS_INLINE void keep() noexcept {
    JSONPRESS_UNROLL
    for (std::size_t i = 0; i != table_batches; ++i) {
      if (traits_of<Row, RowRules>.numbers[i] != 0) block.counts[i] = counts[i];
    }
  }

  template <class EachRules>
  struct parts_reader;

  template <rule_set... Rules>
  struct parts_reader<rule_pack<Rules...>> {
    row_reader& reader;

    template <class... Parts>
    JSONPRESS_INLINE bool operator()(bool /*may_throw*/, const Parts&... parts) const noexcept {
      return (reader.template read<Rules>(detail::unwrapped(parts)) && ...);
    }
  };
};

template <class Row, rule_set Rules, std::uint64_t View>
std::size_t read_block(table_block& block) noexcept {
  constexpr const type_traits& row = traits_of<Row, Rules>;
  constexpr std::size_t most = table_block::rows_for(row.all_numbers);
  const row_span rows = block.rows;
  const std::size_t count = row.varies ? rows.count : std::min(rows.count, most);
  row_reader<Row, Rules> reader = {block, {}};
  std::size_t done = 0;
  for (; done != count && reader.template read<Rules>(*reinterpret_cast<const Row*>(rows[done]));
       ++done) {
    if (row.varies) reader.keep();
  }
  if (!row.varies) reader.keep();
  JSONPRESS_UNROLL
  for (std::size_t i = 0, start = 0; i != table_batches; start += most * row.numbers[i++])
    block.starts[i] = start;
  return done;
}

}  // namespace jsonpress::detail
