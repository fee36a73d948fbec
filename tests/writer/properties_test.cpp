// The properties of the fuzzers. That of types is in types/layouts_test.cpp.
#include "support/properties.hpp"

namespace {

using support::expect_property;

TEST(Properties, CallsMatchTheModel) { expect_property(properties::calls, 1000); }
TEST(Properties, DocumentsRoundTrip) { expect_property(properties::round_trip, 600); }
TEST(Properties, RawTextIsCheckedAsSimdjsonDoes) { expect_property(properties::raw_text, 600); }
TEST(Properties, ArrowMatchesPlainCalls) { expect_property(properties::arrow, 1000); }

TEST(Properties, KernelsAgree) {
#if defined(JSONPRESS_SHARED)
  GTEST_SKIP() << "a shared library hides its kernels";
#else
  expect_property(properties::kernels, 300);
#endif
}

}  // namespace
