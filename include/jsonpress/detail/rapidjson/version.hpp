// What differs between the versions of RapidJSON, all of which call themselves 1.1.0. Include its
// writer.h first.
#pragma once

#include <jsonpress/detail/config/attributes.hpp>
#include <limits>

namespace jsonpress {  // NOLINT(modernize-concat-nested-namespaces): C++11
namespace detail {

namespace rj = ::RAPIDJSON_NAMESPACE;

/// True from September 2018 on, by a macro that came then. What changed at other times is found by
/// a trial of the original writer.
#if defined(RAPIDJSON_NOEXCEPT_ASSERT)
constexpr bool rapidjson_master = true;
#else
constexpr bool rapidjson_master = false;
#endif

constexpr unsigned nan_as_null_flag = 4;

/// Counts what a writer does. Its encoders look for `PutUnsafe` in the namespace of `Encoding`.
template <class Encoding>
struct trial_stream {
  using Ch = typename Encoding::Ch;
  unsigned units;
  unsigned flushes;

  void Put(Ch /*unit*/) noexcept { ++units; }
  void Flush() noexcept { ++flushes; }
};

/// What `Original`, which is RapidJSON's `Writer` or its `PrettyWriter`, does in this copy.
template <template <class, class, class, class, unsigned> class Original>
class rapidjson_version {
 public:
  static bool transcodes_raw_values() { return rapidjson_master || raw_root().units == 1; }
  static bool flushes_scalar_root() { return rapidjson_master || raw_root().flushes != 0; }

  /// For `Flags` that have `nan_as_null_flag`, which at first counted only beside that for NaN.
  template <unsigned Flags>
  static bool writes_null_for_nan() {
    static const bool found = units_for_nan<Flags>() == 4;
    return found;
  }

 private:
  using stream = trial_stream<rj::UTF16<char16_t>>;
  template <unsigned Flags>
  using writer = Original<stream, rj::UTF8<>, rj::UTF16<char16_t>, rj::CrtAllocator, Flags>;

  static JSONPRESS_NOINLINE stream raw_root() {
    static const stream found = [] {
      stream counts = {};
      writer<rj::kWriteDefaultFlags>(counts).RawValue("\xC3\xA9", 2, rj::kStringType);
      return counts;
    }();
    return found;
  }

  template <unsigned Flags>
  static unsigned units_for_nan() {
    stream counts = {};
    writer<Flags>(counts).Double(std::numeric_limits<double>::quiet_NaN());
    return counts.units;
  }
};

#if defined(JSONPRESS_RAPIDJSON_OVERLAY)
using writer_version = rapidjson_version<rj::OriginalWriter>;
#else
using writer_version = rapidjson_version<rj::Writer>;
#endif

}  // namespace detail
}  // namespace jsonpress
