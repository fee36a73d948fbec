// What only the model can see: masked accesses that would be slow on the CPU.
#include <jsonpress/to_chars.hpp>

#include "avx512_model/intrinsics.hpp"
#include "support/guarded_memory.hpp"
#include "support/testing.hpp"

namespace support {
namespace {

template <class Item, class Write>
void write_at_both_edges(Item item, Write write) {
  guarded_memory memory;
  for (std::size_t count = 0; count != 140; ++count) {
    const std::vector<Item> items(count, item);
    const std::string expected = written([&](json_writer& w) { write(w, items.data(), count); });
    for (const edge side : both_edges) {
      const Item* const placed = memory.place(side, items.data(), count);
      ASSERT_EQ(written([&](json_writer& w) { write(w, placed, count); }), expected);
    }
  }
}

TEST(Model, MasksNoAccessAcrossAPage) {
  software::stray_accesses = 0;
  EXPECT_EQ(json(std::string_view()), R"("")");
  const auto as_text = [](json_writer& w, const char* text, std::size_t size) {
    w.value(std::string_view(text, size));
  };
  const auto as_array = [](json_writer& w, const auto* numbers, std::size_t count) {
    w.array(numbers, count);
  };
  write_at_both_edges('a', as_text);
  write_at_both_edges('"', as_text);
  write_at_both_edges(std::int64_t{-1234567}, as_array);
  write_at_both_edges(0.1F, as_array);
  write_at_both_edges(0.1, as_array);

  guarded_memory memory;
  char* const digits = memory.at(edge::end, 10);
  EXPECT_EQ(jsonpress::to_chars(digits, digits + 10, 1234567890).ptr, digits + 10);
  EXPECT_EQ(std::string_view(digits, 10), "1234567890");
  EXPECT_EQ(software::stray_accesses, 0U);
}

}  // namespace
}  // namespace support
