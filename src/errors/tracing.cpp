// Which value a failure is about.
#include <jsonpress/detail/core/context.hpp>
#include <new>
#include <utility>

#include "errors/failure_path.hpp"

namespace jsonpress::detail {
namespace {

error_site site_of(std::error_code reason, grammar_state position) noexcept {
  if (is_sealed(position)) return error_site::last_item;
  const bool is_of_container = reason == errc::unclosed_container ||
                               reason == errc::mismatched_end || reason == errc::key_outside_object;
  return is_of_container && !awaits_value(position) ? error_site::container : error_site::next_item;
}

}  // namespace

/// An error of the sink is about no value.
void context::trace(std::error_code reason, bool in_string) noexcept {
  if (error_value_ != 0 || sink_failed_ || path_ != nullptr || has_lost_path_ ||
      reason == errc::out_of_memory || reason == errc::sink_in_use) {
    return;
  }
  const open_text text = owns_sink_ ? sink_->open_document() : open_text{{}, {}, true};
  const error_site what = in_string ? error_site::open_string : site_of(reason, state_);
  path_ = new (std::nothrow) failure_path;
  has_lost_path_ = path_ == nullptr;
  if (path_ == nullptr) return;
  // The walk over a tape keeps the levels up to date, but not the state.
  const bool is_in_item =
      path_->read(text, what) || awaits_value(state_) || what == error_site::last_item ||
      (((state_ | levels_.top()) & in_array) != 0 && what != error_site::container);
  // So many steps the writer knows of. A walk may have opened more containers.
  path_->leave_walk(is_in_item || depth() == 0 ? depth() : depth() - 1);
}

bool context::refuse_non_finite(number_range items) noexcept {
  fail(errc::non_finite_number);
  if (path_ != nullptr) path_->skip_items(count_finite(items));
  return false;
}

failure_path* context::release_path() noexcept { return std::exchange(path_, nullptr); }

void context::lose_path() noexcept {
  delete release_path();
  has_lost_path_ = true;
}

}  // namespace jsonpress::detail
