// A faster supply of numbers for the typed walk. The numbers of a block of rows are read ahead into
// a column for each type, and each column is converted as one batch.
#pragma once

#include <algorithm>
#include <array>
#include <cstddef>
#include <cstdint>
#include <cstring>
#include <iterator>
#include <jsonpress/detail/typed/walk.hpp>
#include <jsonpress/profile.hpp>

namespace jsonpress::detail {

/// Calls `take(number)` for each number that the walk will ask a table for, in that order. Returns
/// false if `take` does, or at a range that is too long for a row.
template <class T, class Take>
JSONPRESS_INLINE bool read_ahead([[maybe_unused]] const T& item, [[maybe_unused]] Take& take) {
  if constexpr (outline_of<T>.all_numbers() == 0) {
    return true;
  } else if constexpr (kind_of<T> == kind::number) {
    return take(std::remove_cv_t<T>{item});
  } else if constexpr (kind_of<T> == kind::nullable) {
    return !item || read_ahead(*item, take);
  } else if constexpr (kind_of<T> == kind::reference) {
    return read_ahead(item.get(), take);
  } else if constexpr (kind_of<T> == kind::range) {
    return count_of(item) <= longest_in_row &&
           for_each_item(item, [&](const auto& part)
                                   JSONPRESS_INLINE_LAMBDA { return read_ahead(part, take); });
  } else {
    return for_each_part(item, [&](auto /*index*/, const auto& part)
                                   JSONPRESS_INLINE_LAMBDA { return read_ahead(part, take); });
  }
}

/// Starts to load the strings and vectors of a row, whose contents lie elsewhere.
template <class T>
JSONPRESS_INLINE void prefetch_parts([[maybe_unused]] const T& item) {
  if constexpr (is_one_of<T, std::string, std::string_view>) {
    JSONPRESS_PREFETCH(item.data());
    JSONPRESS_PREFETCH(item.data() + item.size() / 2);
    JSONPRESS_PREFETCH(item.data() + item.size());
  } else if constexpr (kind_of<T> == kind::range && is_instance<T, std::vector>) {
    if constexpr (is_stable_range<T>()) JSONPRESS_PREFETCH(item.data());
  } else if constexpr (kind_of<T> == kind::object) {
    for_each_field(item, [&](auto /*index*/, const auto& field)
                             JSONPRESS_INLINE_LAMBDA { return prefetch_parts(field), true; });
  }
}

/// Where the numbers of a block of rows lie, by their type's column and their turn in it.
template <class Row>
struct block_layout {
  static constexpr outline row = outline_of<Row>;

  /// With the arrays of a batch, which are larger for floats, the stack must stay under 16 KiB.
  static constexpr std::size_t capacity = row.floats() != 0 || row.runs_user_code ? 192 : 256;

  /// A block holds so many, or as many as fit if the count of their numbers varies.
  static constexpr std::size_t rows = [] {
    const std::size_t most = capacity / row.all_numbers();
    return most >= 16 ? most / 16 * 16 : most >= 8 ? 8 : most;  // Whole vectors
  }();

  /// Where there are enough rows, each wide integer field is a batch of its own, since its numbers
  /// are mostly of one length.
  static constexpr std::size_t batches_in(std::size_t column) noexcept {
    const bool by_field = !row.varies && rows >= 16 &&
                          (column == column_of<std::int64_t> || column == column_of<std::uint64_t>);
    return by_field ? row.numbers[column] : std::min(row.numbers[column], 1U);
  }

  static constexpr std::size_t first_batch(std::size_t column) noexcept {
    return column == 0 ? 0 : first_batch(column - 1) + batches_in(column - 1);
  }

  static constexpr std::size_t first_place(std::size_t column) noexcept {
    return column == 0 ? 0 : first_place(column - 1) + row.numbers[column - 1] * rows;
  }

  struct batch_place {
    std::size_t column;
    std::size_t start;
    std::size_t per_row;
  };

  static constexpr auto batches = [] {
    std::array<batch_place, first_batch(column_count)> all = {};
    static_assert(first_batch(column_count) <= max_batches);
    for (std::size_t column = 0; column != column_count; ++column) {
      for (std::size_t i = 0; i != batches_in(column); ++i) {
        all[first_batch(column) + i] = {column, first_place(column) + i * rows,
                                        row.numbers[column] / batches_in(column)};
      }
    }
    return all;
  }();

  /// Counts the numbers as they are read, or written.
  struct position {
    std::size_t row_index = 0;
    std::array<std::size_t, column_count> turns = {};  ///< In the row; in the block if that varies.

    JSONPRESS_INLINE void next_row() noexcept {
      ++row_index;
      if (!row.varies) turns = {};
    }

    /// Returns the place of the next number, and gives that of the first of its batch.
    template <std::size_t Column>
    JSONPRESS_INLINE std::size_t take(std::size_t& batch_start) noexcept {
      const std::size_t turn = turns[Column]++;
      batch_start = index_constant<first_place(Column)>::value;
      if constexpr (row.varies) return batch_start + turn;
      if constexpr (batches_in(Column) == 1)
        return batch_start + row_index * row.numbers[Column] + turn;
      batch_start += turn * rows;
      return batch_start + row_index;
    }
  };

  using variants = std::array<integer_variant, first_batch(column_count)>;
};

/// The numbers of one block of rows, and their texts.
template <class Row>
class table_block {
  using layout = block_layout<Row>;

 public:
  /// Reads up to `most` rows, and returns how many have room and have been converted.
  template <class Iterator>
  JSONPRESS_INLINE std::size_t fill(const formatting& output, Iterator row, std::size_t most,
                                    const typename layout::variants& variants) noexcept {
    typename layout::position at;
    auto complete = at.turns;
    const auto take = [&](auto number) JSONPRESS_INLINE_LAMBDA {
      constexpr std::size_t column = column_of<decltype(number)>;
      constexpr std::size_t end = layout::first_place(column + 1);
      std::size_t start = 0;
      const std::size_t place = at.template take<column>(start);
      if (layout::row.varies && JSONPRESS_UNLIKELY(place == end)) return false;
      const auto wide = widened(number);
      std::memcpy(values_ + 8 * start + (place - start) * sizeof wide, &wide, sizeof wide);
      return true;
    };
    if (!layout::row.varies) most = std::min(most, layout::rows);
    for (; at.row_index != most && read_ahead(*row, take); at.next_row(), ++row)
      complete = at.turns;

    // A NaN leaves its block to the single numbers, where the error comes in its turn.
    return at.row_index != 0 && convert(output, at.row_index, complete, variants) ? at.row_index
                                                                                  : 0;
  }

  /// Gives the walk each number's text in turn.
  struct supply : layout::position {
    const table_block& block;

    template <class Cursor, class Number>
    JSONPRESS_INLINE bool write(Cursor& at, [[maybe_unused]] Number number) {
      const std::string_view text = take_text<Number>();
      if constexpr (is_integer<Number> && sizeof number == 8) {
        if (JSONPRESS_UNLIKELY(at.settings().quote_large_integers)) {
          return at.copy_quoted(text.data(), text.size(), magnitude(number) > max_safe_integer);
        }
      }
      return at.template copy<(is_integer<Number> && sizeof number < 8 ? 16 : 32)>(text.data(),
                                                                                   text.size());
    }

    template <class Cursor, class Integer>
    JSONPRESS_INLINE bool write_quoted(Cursor& at, Integer /*number*/) {
      const std::string_view text = take_text<Integer>();
      return at.copy_quoted(text.data(), text.size(), true);
    }

    template <class Number>
    JSONPRESS_INLINE std::string_view take_text() noexcept {
      std::size_t start = 0;
      const std::size_t place = this->template take<column_of<Number>>(start);
      const std::size_t before = block.texts_.before[place];
      return {block.texts_.text + max_item_size * start + before + 1,
              block.texts_.after[place] - before - 1};
    }
  };

 private:
  JSONPRESS_INLINE bool convert(const formatting& output, std::size_t rows,
                                std::array<std::size_t, column_count> turns,
                                const typename layout::variants& variants) noexcept {
    staged_batch list[layout::batches.size()];
    JSONPRESS_UNROLL
    for (std::size_t i = 0; i != layout::batches.size(); ++i) {
      const auto [column, start, per_row] = layout::batches[i];
      list[i] = {
          values_ + 8 * start,
          layout::row.varies ? turns[column] : rows * per_row,
          static_cast<staged_batch::type>(column < 2 ? column : column - 2),
          variants[i],
          {texts_.text + max_item_size * start, texts_.before + start, texts_.after + start}};
    }
    return pick(for_batches, output.routines())(output, list, std::size(list));
  }

  alignas(64) char values_[8 * layout::capacity];
  staging_buffer<layout::capacity> texts_;
};

/// The integers of one batch, in a range that has random access.
template <class Range>
struct batch_sample {
  using layout = block_layout<item_of<Range>>;

  const Range& rows;
  std::size_t batch;

  static void look_at(const void* source, std::size_t index, integer_profile& profile) {
    const auto& sample = *static_cast<const batch_sample*>(source);
    std::array<std::size_t, column_count> turns = {};
    const auto take = [&]([[maybe_unused]] auto number) {
      if constexpr (constexpr std::size_t column = column_of<decltype(number)>;
                    column < column_of<double>) {
        const std::size_t turn = turns[column]++ % layout::batches_in(column);
        if (layout::first_batch(column) + turn == sample.batch) count_integer(number, profile);
      }
      return true;
    };
    read_ahead(*std::next(std::begin(sample.rows), static_cast<std::ptrdiff_t>(index)), take);
  }
};

/// Goes through the rows of a stable range, a block at a time where it can.
template <class Range>
class table {
 public:
  using range = Range;
  using row = item_of<Range>;

  /// Whether a block can start an array. Only rows of floats earn back the test that this takes in
  /// each, and in pretty output the first item decides whether the array stays on one line.
  template <bool Pretty>
  static constexpr bool may_start = !Pretty && outline_of<row>.numbers[column_of<float>] != 0;

  JSONPRESS_INLINE table(const json_writer& writer, const Range& rows)
      : next_(std::begin(rows)), left_(count_of(rows)) {
    variants_.fill(writer.settings().variant);
    if constexpr (has_iterators<Range, std::random_access_iterator_tag>) {
      constexpr std::size_t integer_batches = block_layout<row>::first_batch(column_of<double>);
      for (std::size_t i = 0; i != integer_batches && left_ >= smallest_population; ++i) {
        const batch_sample<Range> sample = {rows, i};
        variants_[i] =
            choose_variant({&sample, left_, batch_sample<Range>::look_at}, writer.settings());
      }
    }
  }

  bool is_done() const noexcept { return left_ == 0; }
  const row& take_row() { return --left_, *std::exchange(next_, std::next(next_)); }

  bool is_worth_a_block(const context& output) const noexcept {
    return left_ >= fewest_in_batch<Range>() / 4 && !output.holds_numbers() &&
           output.will_be_large(left_ * (outline_of<row>.least_size + 1));
  }

  /// Writes items of an array; or records, of which the first has been started and the last
  /// is left to be ended. Returns `out` itself if the next row fits no block.
  template <bool Pretty, bool AsRecords>
  JSONPRESS_NOINLINE char* write_block(json_writer& writer, char* out, std::size_t levels_left,
                                       bool one_line, bool is_first = false) {
    table_block<row> block;
    context& output = writer_access::output(writer);
    const std::size_t count = block.fill(output, next_, left_, variants_);
    const numbers_held held(output);
    typename table_block<row>::supply numbers = {{}, block};
    typed_walk<Pretty> walk(writer, out, levels_left);
    left_ -= count;
    [[maybe_unused]] const auto ahead = static_cast<std::ptrdiff_t>(std::min(left_, count));
    const auto last = std::next(next_, static_cast<std::ptrdiff_t>(count));
    for (auto at = next_; at != last; numbers.next_row(), ++at) {
      if constexpr (has_iterators<Range, std::random_access_iterator_tag>) {
        prefetch_parts(*std::next(at, ahead));
      }
      walk.at.forget_room();
      const bool is_ready =
          AsRecords
              ? numbers.row_index == 0 || walk.at.next_record()
              : walk.at.separate(may_start<Pretty> && std::exchange(is_first, false), one_line);
      if (JSONPRESS_UNLIKELY(!is_ready || !walk.write(*at, numbers))) {
        left_ += static_cast<std::size_t>(std::distance(at, last)) - 1;
        return nullptr;
      }
    }
    next_ = last;
    return walk.at.out();
  }

  /// After a failure, the rows after the one that failed.
  std::size_t left() const noexcept { return left_; }

 private:
  class numbers_held {
   public:
    explicit numbers_held(context& output) noexcept : output_(output) {
      output.set_holds_numbers(true);
    }
    numbers_held(const numbers_held&) = delete;
    numbers_held& operator=(const numbers_held&) = delete;
    ~numbers_held() { output_.set_holds_numbers(false); }

   private:
    context& output_;
  };

  iterator_of<Range> next_;
  std::size_t left_;
  typename block_layout<row>::variants variants_;
};

template <bool Pretty, class Range>
JSONPRESS_INLINE char* write_table(json_writer& writer, char* out, std::size_t levels_left,
                                   const Range& rows) {
  constexpr bool is_noted = outline_of<Range>.runs_user_code;
  typed_walk<Pretty> walk(writer, out, levels_left);
  if (!walk.at.template open<is_noted>('[')) return nullptr;
  table<Range> rest(writer, rows);
  single_numbers singly;
  bool one_line = false;
  const auto fail = [&]() JSONPRESS_INLINE_LAMBDA -> char* {
    return error_path::item(writer, count_of(rows) - rest.left() - 1), nullptr;
  };
  for (bool is_first = true; !rest.is_done(); is_first = false) {
    walk.at.forget_room();
    walk.at.output().commit(walk.at.out());  // To be measured.
    if ((!is_first ||
         table<Range>::template may_start<Pretty>)&&rest.is_worth_a_block(walk.at.output())) {
      const std::size_t left = rest.left();
      out = rest.template write_block<Pretty, false>(writer, walk.at.out(), walk.at.levels_left(),
                                                     one_line, is_first);
      if (!walk.at.take_over(out)) return fail();
      if (rest.left() != left) continue;
    }
    if (!walk.write_item(rest.take_row(), singly, is_first, one_line)) return fail();
  }
  walk.at.forget_room();
  return walk.at.template close<is_noted>(']', one_line) ? walk.at.out() : nullptr;
}

/// Numbers that lie side by side are one batch as they are.
template <bool Pretty, class Range>
char* write_long_range(json_writer& writer, char* out, std::size_t levels_left, const Range& rows) {
  using item = item_of<Range>;
  if constexpr (is_number_range<Range> && kind_of<item> == kind::number) {
    const side_by_side<item> block = find_side_by_side(rows);
    if constexpr (!is_contiguous_iterator<iterator_of<Range>, item>) {
      if (!block.found) return write_table<Pretty>(writer, out, levels_left, rows);
    }
    return writer_access::put_array(writer, out, cursor<false>(writer, out, levels_left).unpushed(),
                                    make_number_range(block.first, block.count),
                                    for_arrays_of<item>());
  } else {
    return write_table<Pretty>(writer, out, levels_left, rows);
  }
}

}  // namespace jsonpress::detail
