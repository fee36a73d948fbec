#include "canonical/member_index.hpp"

#include <cstring>

#include "canonical/ecmascript.hpp"
#include "reader/tokens.hpp"

namespace jsonpress::detail {

const char* member_index::fail(errc reason) noexcept {
  error_ = reason;
  return nullptr;
}

void member_index::cut(std::size_t end, std::size_t begin) noexcept {
  pieces_.back().end = end;
  pieces_.push({begin, 0, pieces_.size() + 1});
}

/// A member's first piece starts with the brace or the comma before its key.
const char* member_index::pass_string(const char* quote) noexcept {
  const char* const key = quote + 1;
  const char* const last = find_closing_quote(key);
  if (last[1] != ':') return last + 1;
  if (!members_.reserve(1) || !pieces_.reserve(1)) return fail(errc::out_of_memory);
  members_.push({prefix_of(key, static_cast<std::size_t>(last - key)), key, pieces_.size()});
  cut(offset_of(quote - 1), offset_of(quote - 1));
  return last + 2;
}

const char* member_index::pass_number(const char* first) noexcept {
  const char* const last = skip_plain_number(first);
  const auto size = static_cast<std::size_t>(last - first);
  const bool is_whole = size > 2 && std::memcmp(last - 2, ".0", 2) == 0;
  const bool is_long_integer = size > 15 && first[1] != '.' && first[2] != '.' && first[3] != '.' &&
                               std::memchr(first, '.', size) == nullptr;
  return JSONPRESS_LIKELY(!is_whole && !is_long_integer && *last != 'e')
             ? last
             : pass_odd_number(first, last);
}

const char* member_index::pass_odd_number(const char* first, const char* last) noexcept {
  if (!pieces_.reserve(2) || !numbers_.reserve(number_room + scan_padding))
    return fail(errc::out_of_memory);
  if (*last != 'e' && last[-2] == '.' && std::memcmp(first, "-0.", 3) != 0) {
    cut(offset_of(last - 2), offset_of(last));
    return last;
  }
  const bool is_integer = *last != 'e' && last[-2] != '.';
  if (*last == 'e') last = skip_plain_number(last + 2);
  const std::string_view number(first, static_cast<std::size_t>(last - first));
  char* const out = numbers_.data() + numbers_.size();
  const char* const end = is_integer ? write_as_double(out, number) : write_ecmascript(out, number);
  if (end == nullptr) return fault_ = offset_of(first), fail(errc::inexact_integer);
  cut(offset_of(first), size_ + numbers_.size());
  numbers_.resize(static_cast<std::size_t>(end - numbers_.data()));
  cut(size_ + numbers_.size(), offset_of(last));
  return last;
}

const char* member_index::close_object(const char* brace) noexcept {
  if (brace[-1] == '{') return brace + 1;
  std::size_t start = members_.size() - 1;
  while (members_[start].key[-2] != '{') --start;
  const member* const members = &members_[start];
  const std::size_t count = members_.size() - start;
  members_.resize(start);

  const key_sorter::outcome outcome = sorter_.sort(members, count);
  if (outcome == key_sorter::outcome::in_order) {
    if (pieces_.size() - members[0].piece == count) pieces_.resize(members[0].piece);
    return brace + 1;
  }
  if (outcome == key_sorter::outcome::out_of_memory || !pieces_.reserve(1))
    return fail(errc::out_of_memory);

  if (sorter_.saw_duplicate() && fault_ == 0) fault_ = offset_of(brace);

  // A member's last piece in the text is also its last in the list.
  const std::size_t closer = pieces_.size();
  cut(offset_of(brace), offset_of(brace));
  std::size_t last = members[0].piece - 1;
  for (std::size_t position = 0; position < count; ++position) {
    const std::size_t index = sorter_[position];
    pieces_[last].next = members[index].piece;
    last = (index + 1 < count ? members[index + 1].piece : closer) - 1;
  }
  pieces_[last].next = closer;
  std::swap(text_[offset_of(members[0].key) - 2], text_[offset_of(members[sorter_[0]].key) - 2]);
  return brace + 1;
}

std::error_code member_index::arrange(key_order order) noexcept {
  if (!pieces_.reserve(1)) return errc::out_of_memory;
  pieces_.push({0, 0, 1});
  const bool is_canonical = order == key_order::canonical;
  for (const char* at = text_; *at != 0; at += *at == ',' ? 1 : 0) {
    if (*at == '"') {
      at = pass_string(at);
    } else if (*at <= '9' && *at >= '-') {
      at = is_canonical ? pass_number(at) : skip_plain_number(at);
    } else if (*at == '}') {
      at = close_object(at);
    } else {
      ++at;
      while (*at >= 'a' && *at <= 'z') ++at;  // The rest of a literal, or one after a bracket.
    }
    if (JSONPRESS_UNLIKELY(at == nullptr)) return error_;
  }
  pieces_.back().end = size_;
  return is_canonical && sorter_.saw_duplicate() ? errc::duplicate_key : std::error_code();
}

/// Where an object was put in order, its brace has changed places with a comma.
std::string_view member_index::text_before_fault() noexcept {
  char previous = ',';
  for (std::size_t at = 0; at < fault_; previous = text_[at++]) {
    if (text_[at] == '"') at = offset_of(find_closing_quote(text_ + at + 1));
    if (text_[at] == ',' || text_[at] == '{') {
      text_[at] = previous == ',' || previous == ':' || previous == '[' ? '{' : ',';
    }
  }
  return {text_, fault_};
}

bool member_index::write(context& output) const {
  for (std::size_t i = 0; i != pieces_.size(); i = pieces_[i].next) {
    const std::size_t begin = pieces_[i].begin;
    const std::size_t size = pieces_[i].end - begin;
    if (size == 0) continue;
    const char* const text = begin < size_ ? text_ + begin : numbers_.data() + (begin - size_);
    char* const out = output.cursor();
    if (JSONPRESS_LIKELY(size <= 2 * scan_padding && output.room() >= 2 * scan_padding)) {
      const std::size_t second = size > scan_padding ? scan_padding : 0;
      std::memcpy(out, text, scan_padding);
      std::memcpy(out + second, text + second, scan_padding);
      output.commit(out + size);
    } else if (!output.reserve(1, size_) || !output.append({text, size})) {
      return false;
    }
  }
  return true;
}

}  // namespace jsonpress::detail
