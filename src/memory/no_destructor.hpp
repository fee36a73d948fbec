#pragma once

namespace jsonpress::detail {

/// Never destroyed, so that errors can still be reported from static destructors.
template <class Category>
union no_destructor {
  constexpr no_destructor() noexcept : value() {}
  ~no_destructor() {}  // NOLINT(modernize-use-equals-default): that would delete it

  Category value;
};

}  // namespace jsonpress::detail
