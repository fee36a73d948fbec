#pragma once

namespace jsonpress::detail {

/// Never destroyed, so that errors can still be reported from static destructors.
template <class Category>
union lasting {
  constexpr lasting() noexcept : value() {}
  ~lasting() {}  // NOLINT(modernize-use-equals-default): that would delete it

  Category value;
};

}  // namespace jsonpress::detail
