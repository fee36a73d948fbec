// The names of NLOHMANN_JSON_SERIALIZE_ENUM, as tokens for the walks.
#pragma once

#include <atomic>
#include <cstddef>
#include <cstdint>
#include <cstring>
#include <jsonpress/detail/describe/constant_text.hpp>
#include <jsonpress/detail/nlohmann_types/conversions.hpp>
#include <string>

namespace jsonpress::detail {

struct enum_token {
  char text[31];
  std::uint8_t size;  ///< Zero for a name that must go the ordinary way.
  std::uint64_t bits;

  void fill(std::uint64_t value, const nlohmann::json& name) noexcept {
    const auto* const string = name.get_ptr<const std::string*>();
    if (size != 0 || string == nullptr) return;
    const quoted_constant quoted =
        quote_constant(text, sizeof text, string->data(), string->data() + string->size());
    size = static_cast<std::uint8_t>(quoted.has_extra_escapes ? 0 : quoted.size);
    bits = value;
  }
};

/// The names exist only at run time, so the first value that is written fills a table of them.
template <class Enum>
class enum_tokens {
 public:
  /// The ordinary way.
  template <class Json>
  static const Json& name_of(Enum value) {
    fill_once();
    return entry_with_value(entries<Json>(), value).second;
  }

  static JSONPRESS_INLINE char* try_token(char* out, Enum value) noexcept {
    if (JSONPRESS_UNLIKELY(!is_filled_.load(std::memory_order_acquire))) return nullptr;
    const enum_token& token = slot_of(value);
    std::memcpy(out, &token, 32);
    return token.size != 0 && token.bits == static_cast<std::uint64_t>(value) ? out + token.size
                                                                              : nullptr;
  }

 private:
  template <class Json>
  static const auto& entries() {
    return jsonpress_macro_entries(macro_tag<Enum>{}, static_cast<const Json*>(nullptr));
  }

  /// Values that count up never share a slot, and an odd size spreads those that are bits.
  static constexpr auto slot_count =
      static_cast<std::uint32_t>(2 * std::extent_v<plain<macro_entries_of<Enum>>> + 1);

  static JSONPRESS_INLINE enum_token& slot_of(Enum value) noexcept {
    return table_[static_cast<std::uint32_t>(value) % slot_count];
  }

  static void fill() {
    for (const auto& entry : entries<nlohmann::json>()) {
      const auto& first = entry_with_value(entries<nlohmann::json>(), entry.first);
      slot_of(entry.first).fill(static_cast<std::uint64_t>(entry.first), first.second);
    }
    is_filled_.store(sizeof(Enum) <= 8, std::memory_order_release);
  }

  static void fill_once() { [[maybe_unused]] static const bool is_done = (fill(), true); }

  static inline enum_token table_[slot_count];
  static inline std::atomic<bool> is_filled_;
};

}  // namespace jsonpress::detail
