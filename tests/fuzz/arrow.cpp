// Arrow arrays that nest, with nulls and offsets at every level, against plain calls.
#include <algorithm>
#include <memory>

#include "fuzz/arrow_scalars.hpp"
#include "fuzz/outcomes.hpp"

namespace properties {
namespace arrays {
namespace {

using member_cells = std::vector<std::pair<std::string, cell>>;

cell object_of(const member_cells& members) {
  return {[members = std::make_shared<const member_cells>(members)](json_writer& w) {
    w.begin_object();
    for (const auto& [name, member] : *members) {
      if (member.write || !w.settings().omit_empty_optionals) member.write_to(w.key(name));
    }
    w.end_object();
  }};
}

cell array_of(const std::vector<cell>& cells, std::size_t first, std::size_t count, bool is_map) {
  auto items =
      std::make_shared<const std::vector<cell>>(cells.data() + first, cells.data() + first + count);
  return {[items, is_map](json_writer& w) {
    is_map ? w.begin_object() : w.begin_array();
    for (const cell& item : *items) item.write_to(w);
    is_map ? w.end_object() : w.end_array();
  }};
}

class array_maker {
 public:
  explicit array_maker(support::random_source& random)
      : random_(random), scalars_(random, random.one_in(3)) {}

  /// The slice of `count` values lies somewhere in a longer array.
  sample make(std::size_t count, int depth, bool may_have_nulls = true) {
    const std::size_t before = random_.one_in(2) ? 0 : random_.index(12);
    const std::size_t whole = before + count + (random_.one_in(4) ? random_.index(12) : 0);
    sample made = make_whole(whole, depth);
    const bool has_validity = !made.data.buffers.empty() && made.data.format.rfind("+u", 0) != 0;
    if (has_validity && may_have_nulls && random_.one_in(2)) add_nulls(made, before, count);
    made.data.offset = static_cast<std::int64_t>(before);
    made.data.length = static_cast<std::int64_t>(count);
    made.cells = {made.cells.data() + before, made.cells.data() + before + count};
    return made;
  }

  sample make_struct(std::size_t count, int depth) {
    sample made = {{"+s", static_cast<std::int64_t>(count), {support::arrow_buffer()}}, {}};
    std::vector<member_cells> rows(count);
    for (std::size_t left = random_.index(6); left != 0; --left) {
      const sample member = make(count + random_.index(2), depth - 1);
      const std::string name = random_.letters(0, random_.one_in(4) ? 80 : 12) +
                               (random_.one_in(8) ? "<\xC3\xA9/\n\"" : "");
      made.data.children.push_back(member.data.named(name));
      for (std::size_t i = 0; i != count; ++i) rows[i].emplace_back(name, member.cells[i]);
    }
    for (const member_cells& row : rows) made.cells.push_back(object_of(row));
    return made;
  }

 private:
  sample make_whole(std::size_t count, int depth) {
    switch (depth <= 0 ? 0 : random_.below(16)) {
      case 1:
      case 2:
        return make_struct(count, depth);
      case 3:
        return random_.one_in(2) ? make_list<std::int32_t>("+l", count, depth)
                                 : make_list<std::int64_t>("+L", count, depth);
      case 4:
        return random_.one_in(2) ? make_list_view<std::int32_t>("+vl", count, depth)
                                 : make_list_view<std::int64_t>("+vL", count, depth);
      case 5:
        return make_fixed_list(count, depth);
      case 6:
        return make_list<std::int32_t>("+m", count, depth);
      case 7:
        return make_dictionary(count, depth);
      case 8:
        return make_runs(count, depth);
      case 9:
        return make_union(count, depth, random_.one_in(2));
      case 10:
        return {{"n"}, std::vector<cell>(count)};
      default:
        return scalars_.make(count);
    }
  }

  void add_nulls(sample& made, std::size_t first, std::size_t count) {
    const std::uint64_t chances = std::uint64_t{1} << random_.below(7);
    std::vector<bool> bits(made.cells.size());
    for (std::size_t i = 0; i != bits.size(); ++i) {
      bits[i] = !random_.one_in(chances);
      if (!bits[i]) made.cells[i] = {};
    }
    made.data.buffers[0] = bytes_of(bits);
    const auto start = bits.begin() + static_cast<std::ptrdiff_t>(first);
    if (random_.one_in(2))
      made.data.null_count = std::count(start, start + static_cast<std::ptrdiff_t>(count), false);
  }

  /// Its cells write a member each if it `has_keys`.
  sample make_entries(std::size_t count, int depth) {
    const sample keys = make(count, random_.one_in(4) ? 1 : 0, false);
    const sample values = make(count, depth - 1);
    sample made = {
        support::arrow_struct({keys.data.named("k"), values.data.named("v")}), {}, keys.has_keys};
    for (std::size_t i = 0; i != count; ++i) {
      const auto write_member = [key = keys.cells[i], item = values.cells[i]](json_writer& w) {
        key.write_key ? key.write_key(w) : static_cast<void>(w.fail(errc::malformed_array));
        item.write_to(w);
      };
      made.cells.push_back(keys.has_keys
                               ? cell{write_member}
                               : object_of({{"key", keys.cells[i]}, {"value", values.cells[i]}}));
    }
    return made;
  }

  template <class Offset>
  sample make_list(const std::string& format, std::size_t count, int depth) {
    std::vector<std::size_t> ends = {random_.index(3)};
    while (ends.size() <= count)
      ends.push_back(ends.back() + random_.index(random_.one_in(50) ? 40 : 4));
    const sample items =
        format == "+m" ? make_entries(ends.back(), depth) : make(ends.back(), depth - 1);
    std::vector<Offset> offsets(ends.size());
    std::transform(ends.begin(), ends.end(), offsets.begin(),
                   [](std::size_t end) { return static_cast<Offset>(end); });
    sample made = {{format, 0, {{}, bytes_of(offsets)}, {items.data}}, {}};
    for (std::size_t i = 0; i != count; ++i)
      made.cells.push_back(
          array_of(items.cells, ends[i], ends[i + 1] - ends[i], format == "+m" && items.has_keys));
    return made;
  }

  template <class Offset>
  sample make_list_view(const char* format, std::size_t count, int depth) {
    const sample items = make(random_.index(2 * count + 1), depth - 1);
    std::vector<Offset> offsets;
    std::vector<Offset> sizes;
    std::vector<cell> cells;
    while (cells.size() != count) {
      const std::size_t first = random_.index(items.cells.size() + 1);
      const std::size_t size = std::min(random_.index(4), items.cells.size() - first);
      const bool is_fault = scalars_.is_fault();
      offsets.push_back(static_cast<Offset>(first));
      sizes.push_back(!is_fault           ? static_cast<Offset>(size)
                      : random_.one_in(2) ? -1
                                          : static_cast<Offset>(items.cells.size() - first + 1));
      cells.push_back(is_fault ? faulty(errc::invalid_offset)
                               : array_of(items.cells, first, size, false));
    }
    return {{format, 0, {{}, bytes_of(offsets), bytes_of(sizes)}, {items.data}}, cells};
  }

  sample make_fixed_list(std::size_t count, int depth) {
    const std::size_t size = random_.index(4);
    const sample items = make(count * size, depth - 1);
    sample made = {{"+w:" + std::to_string(size), 0, {support::arrow_buffer()}, {items.data}}, {}};
    for (std::size_t i = 0; i != count; ++i)
      made.cells.push_back(array_of(items.cells, i * size, size, false));
    return made;
  }

  sample make_dictionary(std::size_t count, int depth) {
    const sample values = make(1 + random_.index(40), depth - 1);
    std::vector<cell> cells;
    sample made = scalars_.integers(count, [&]() -> std::uint64_t {
      const std::size_t index = random_.index(values.cells.size());
      const bool is_fault = scalars_.is_fault();
      cells.push_back(is_fault ? faulty(errc::invalid_offset) : values.cells[index]);
      return !is_fault ? index : random_.one_in(2) ? UINT64_MAX : values.cells.size();
    });
    return {support::arrow_dictionary(made.data, values.data), cells, values.has_keys};
  }

  sample make_runs(std::size_t count, int depth) {
    std::vector<std::int32_t> ends = {-7};  // Before the child's offset
    std::vector<std::size_t> runs;
    while (runs.size() < count) {
      runs.insert(runs.end(), 1 + random_.index(6), ends.size() - 1);
      ends.push_back(static_cast<std::int32_t>(runs.size()));
    }
    const sample values = make(ends.size() - 1, depth - 1);
    sample made = {{"+r",
                    0,
                    {},
                    {support::arrow_values("i", ends).sliced(1, values.data.length), values.data}},
                   {},
                   values.has_keys};
    for (std::size_t i = 0; i != count; ++i) made.cells.push_back(values.cells[runs[i]]);
    return made;
  }

  sample make_union(std::size_t count, int depth, bool is_dense) {
    const std::size_t child_length = is_dense ? 1 + count / 2 : count;
    const sample children[] = {make(child_length, depth - 1), make(child_length, depth - 1)};
    std::string tags;
    std::vector<std::int32_t> offsets;
    sample made = {
        {is_dense ? "+ud:127,3" : "+us:127,3", 0, {}, {children[0].data, children[1].data}}, {}};
    for (std::size_t i = 0; i != count; ++i) {
      const std::size_t child = random_.index(2);
      const std::size_t index = is_dense ? i / 2 : i;
      const bool is_fault = scalars_.is_fault();
      tags += is_fault ? "\x00\x83"[child] : "\x7F\x03"[child];
      offsets.push_back(static_cast<std::int32_t>(index));
      made.cells.push_back(is_fault ? faulty(errc::invalid_offset) : children[child].cells[index]);
    }
    made.data.buffers = {tags, bytes_of(offsets)};
    made.data.buffers.resize(is_dense ? 2 : 1);
    return made;
  }

  support::random_source& random_;
  scalar_maker scalars_;
};

}  // namespace
}  // namespace arrays

std::string arrow(std::string_view input) {
  support::random_source random(input);
  jsonpress::options chosen =
      random.one_in(3) ? jsonpress::options() : support::random_options(random);
  chosen.omit_empty_optionals = random.one_in(3);
  chosen.max_depth = 24;  // A schema that is too deep is refused before any value is.

  arrays::array_maker maker(random);
  const bool is_long = random.one_in(8);
  const std::size_t count = random.index(is_long ? 600 : 24);
  const int depth = is_long ? 2 : 4;
  const arrays::sample made =
      random.one_in(2) ? maker.make(count, depth) : maker.make_struct(count, depth);
  const support::exported_arrow exported(made.data, random.index(4));
  std::string log;
  return check_rows(random, chosen, log, exported.view(), made.cells.size(), [&](json_writer& w) {
    for (const arrays::cell& row : made.cells) row.write_to(w);
  });
}

}  // namespace properties
