// The macros that depend on the compiler. Each has a form in standard C++ to fall back on. C++11.
#pragma once

#include <cstddef>
#include <cstdint>
#include <jsonpress/version.hpp>

// clang-cl takes GCC's attributes and built-in functions without claiming to be GCC.
#if defined(__GNUC__) || defined(__clang__)
#define JSONPRESS_GNU_DIALECT 1
#else
#define JSONPRESS_GNU_DIALECT 0
#endif

#if !JSONPRESS_GNU_DIALECT && defined(_MSC_VER) && _MSC_VER >= 1925 && \
    (defined(_M_X64) || defined(_M_ARM64))
#define JSONPRESS_MSVC_INTRINSICS 1
#else
#define JSONPRESS_MSVC_INTRINSICS 0
#endif

#if JSONPRESS_GNU_DIALECT
#define JSONPRESS_COLD __attribute__((cold))
#else
#define JSONPRESS_COLD
#endif

#if !defined(JSONPRESS_SHARED)
#define JSONPRESS_API
#elif !defined(_WIN32)
#define JSONPRESS_API __attribute__((visibility("default")))
#elif defined(JSONPRESS_BUILDING)
#define JSONPRESS_API __declspec(dllexport)
#else
#define JSONPRESS_API __declspec(dllimport)
#endif

// For a function of which a process should have one, even if it links the static library twice.
#if JSONPRESS_GNU_DIALECT && (defined(__ELF__) || defined(__APPLE__))
#define JSONPRESS_PROCESS_API __attribute__((visibility("default")))
#else
#define JSONPRESS_PROCESS_API JSONPRESS_API
#endif

// Inline code knows the layout of the library's objects, which may change with the minor version.
// So the functions that it calls have that version in their symbols, and a mismatch does not link.
#define JSONPRESS_QUOTE_VERSION(major, minor) "jsonpress_" #major "_" #minor
#define JSONPRESS_NAME_VERSION(major, minor) JSONPRESS_QUOTE_VERSION(major, minor)
#define JSONPRESS_VERSION_TAG \
  JSONPRESS_NAME_VERSION(JSONPRESS_VERSION_MAJOR, JSONPRESS_VERSION_MINOR)
#if defined(_MSC_VER)
#pragma detect_mismatch("jsonpress", JSONPRESS_VERSION_TAG)
#endif
#if JSONPRESS_GNU_DIALECT && !defined(_MSC_VER)
#define JSONPRESS_VERSIONED __attribute__((abi_tag(JSONPRESS_VERSION_TAG)))
#else
#define JSONPRESS_VERSIONED
#endif

// For a function that only passes a type on. It is inlined in a debug build too, so that the linker
// cannot give one file the view of that type which another has.
#if JSONPRESS_GNU_DIALECT
#define JSONPRESS_FORWARDER inline __attribute__((always_inline))
#else
#define JSONPRESS_FORWARDER JSONPRESS_INLINE
#endif

#if JSONPRESS_GNU_DIALECT && defined(__OPTIMIZE__)
#define JSONPRESS_INLINE inline __attribute__((always_inline))
#define JSONPRESS_INLINE_LAMBDA __attribute__((always_inline))
#define JSONPRESS_NOINLINE __attribute__((noinline))
#define JSONPRESS_LIKELY(condition) __builtin_expect(static_cast<bool>(condition), 1)
#define JSONPRESS_UNLIKELY(condition) __builtin_expect(static_cast<bool>(condition), 0)
#define JSONPRESS_IS_CONSTANT(value) __builtin_constant_p(value)
#define JSONPRESS_ASSUME(condition) ((condition) ? static_cast<void>(0) : __builtin_unreachable())
#define JSONPRESS_SPAN_OF(text, bytes) __builtin_strspn(text, bytes)
#else
#if !JSONPRESS_GNU_DIALECT && defined(_MSC_VER)
#define JSONPRESS_INLINE __forceinline
#define JSONPRESS_NOINLINE __declspec(noinline)
#else
#define JSONPRESS_INLINE inline
#define JSONPRESS_NOINLINE
#endif
#define JSONPRESS_INLINE_LAMBDA
#define JSONPRESS_LIKELY(condition) (condition)
#define JSONPRESS_UNLIKELY(condition) (condition)
#define JSONPRESS_IS_CONSTANT(value) false
#define JSONPRESS_ASSUME(condition) static_cast<void>(0)
#define JSONPRESS_SPAN_OF(text, bytes) \
  std::size_t { 0 }
#endif

// Whether this file is worth code that only makes it faster. -Og does not show itself.
#if JSONPRESS_GNU_DIALECT ? defined(__OPTIMIZE__) && !defined(__OPTIMIZE_SIZE__) : !defined(_DEBUG)
#define JSONPRESS_OPTIMIZES_FOR_SPEED 1
#else
#define JSONPRESS_OPTIMIZES_FOR_SPEED 0
#endif

// In a constant expression, for text that ends in a NUL.
#if JSONPRESS_GNU_DIALECT && !defined(__NVCC__)
#define JSONPRESS_HAS_BYTE(text, byte) (__builtin_strchr(text, byte) != nullptr)
#else
#define JSONPRESS_HAS_BYTE(text, byte) (std::string_view(text).find(byte) != std::string_view::npos)
#endif

// For a branch of which both sides are common.
#if defined(__has_builtin)
#if __has_builtin(__builtin_expect_with_probability)
#define JSONPRESS_CHANCE(condition, chance) \
  __builtin_expect_with_probability(static_cast<bool>(condition), 1, chance)
#endif
#endif
#ifndef JSONPRESS_CHANCE
#define JSONPRESS_CHANCE(condition, chance) (condition)
#endif

#if defined(__cpp_exceptions) || defined(_CPPUNWIND)
#define JSONPRESS_HAS_EXCEPTIONS 1
#else
#define JSONPRESS_HAS_EXCEPTIONS 0
#endif

#if defined(__SIZEOF_INT128__)
#define JSONPRESS_HAS_INT128 1
#else
#define JSONPRESS_HAS_INT128 0
#endif

#if JSONPRESS_GNU_DIALECT && defined(__x86_64__) && !defined(__arm64ec__)
#define JSONPRESS_HAS_X86_KERNELS 1
#else
#define JSONPRESS_HAS_X86_KERNELS 0
#endif

#if JSONPRESS_GNU_DIALECT && defined(__AARCH64EL__) && defined(__ARM_NEON)
#define JSONPRESS_HAS_NEON_KERNEL 1
#else
#define JSONPRESS_HAS_NEON_KERNEL 0
#endif

// Functions defined between these two macros may use the named instruction sets. Unlike a -m flag,
// this leaves alone the inline functions of every header that was included earlier, so the linker
// cannot pick a wide copy of one for baseline code.
#define JSONPRESS_PRAGMA(text) _Pragma(#text)
#if defined(__clang__)
#define JSONPRESS_BEGIN_TARGET(features) \
  JSONPRESS_PRAGMA(clang attribute push(__attribute__((target(features))), apply_to = function))
#define JSONPRESS_END_TARGET JSONPRESS_PRAGMA(clang attribute pop)
#else
// GCC ends a wide function with vzeroupper only under these options, whatever -mvzeroupper says.
// Without it, Intel's CPUs slow down all the caller's SSE code.
#if defined(__OPTIMIZE_SIZE__)
#define JSONPRESS_WITH_VZEROUPPER JSONPRESS_PRAGMA(GCC optimize("O2"))
#else
#define JSONPRESS_WITH_VZEROUPPER JSONPRESS_PRAGMA(GCC optimize("expensive-optimizations"))
#endif
#define JSONPRESS_BEGIN_TARGET(features) \
  JSONPRESS_PRAGMA(GCC push_options)     \
  JSONPRESS_WITH_VZEROUPPER JSONPRESS_PRAGMA(GCC target(features))
#define JSONPRESS_END_TARGET JSONPRESS_PRAGMA(GCC pop_options)
#endif

// Before a short loop over vectors, whose arrays must end up in registers, or over a batch.
#if JSONPRESS_GNU_DIALECT && !defined(__NVCC__)
#define JSONPRESS_UNROLL JSONPRESS_PRAGMA(GCC unroll 8)
#else
#define JSONPRESS_UNROLL
#endif

#if JSONPRESS_GNU_DIALECT
#define JSONPRESS_PREFETCH(address) __builtin_prefetch(address)
// Inside a branch that must not become a conditional move, whose result would wait for the test.
#define JSONPRESS_KEEP_BRANCH() __asm__ volatile("")
// Hides where an integer came from, lest the compiler split or reorder the code that uses it.
#define JSONPRESS_CONCEAL(variable) __asm__("" : "+r"(variable))
#else
#define JSONPRESS_PREFETCH(address) static_cast<void>(address)
#define JSONPRESS_CONCEAL(variable) static_cast<void>(variable)
#define JSONPRESS_KEEP_BRANCH() static_cast<void>(0)
#endif

// GCC 12 takes the deliberately undefined vectors inside its own intrinsics for mistakes.
#if defined(__GNUC__) && !defined(__clang__)
#define JSONPRESS_BEGIN_INTRINSICS_HEADER                    \
  JSONPRESS_PRAGMA(GCC diagnostic push)                      \
  JSONPRESS_PRAGMA(GCC diagnostic ignored "-Wuninitialized") \
  JSONPRESS_PRAGMA(GCC diagnostic ignored "-Wmaybe-uninitialized")
#define JSONPRESS_END_INTRINSICS_HEADER JSONPRESS_PRAGMA(GCC diagnostic pop)
#else
#define JSONPRESS_BEGIN_INTRINSICS_HEADER
#define JSONPRESS_END_INTRINSICS_HEADER
#endif

// Fills an x86 vector with a 64-bit constant in memory, as the intrinsic `set` would. Left to
// itself, GCC builds the vector from a general register again in every iteration, and turns a
// multiplication by it into five shifts.
#if defined(__GNUC__) && !defined(__clang__)
#define JSONPRESS_BROADCAST_CONSTANT(vector, constant, set) \
  __asm__("vpbroadcastq {%1, %0|%0, %1}" : "=v"(vector) : "m"(constant))
#else
#define JSONPRESS_BROADCAST_CONSTANT(vector, constant, set) \
  (vector) = set(static_cast<long long>(constant))
#endif
