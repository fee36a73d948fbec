#!/usr/bin/env bash
# To specialize a member that an overlay would not call is an error. RapidJSON's says what to define.
# Usage: protected_members.sh COMPILER INCLUDE_DIR RAPIDJSON_INCLUDE_DIR
set -uo pipefail

compile() {
  "$compiler" "${flags[@]}" -std=c++11 -fsyntax-only -I"$include/jsonpress/overlay" -I"$include" -I"$peer" \
    "${@:2}" -x c++ - 2>&1 <<END
#include <rapidjson/prettywriter.h>
namespace rapidjson {
struct own { typedef char Ch; void Put(char); void Flush(); };
template <> $1 { throw 0; }
}
END
}

read -ra flags <<<"${CXXFLAGS:-}"
compiler=$1 include=$2 peer=$3
for member in 'bool Writer<own>::WriteDouble(double)' 'void Writer<StringBuffer>::Prefix(Type)' \
  'void PrettyWriter<StringBuffer>::WriteIndent()'; do
  if errors=$(compile "$member") || [[ $errors != *define_JSONPRESS_RAPIDJSON_ORIGINAL* ]]; then
    printf '%s gave:\n%s\n' "$member" "$errors"
    exit 1
  fi
  compile "$member" -DJSONPRESS_RAPIDJSON_ORIGINAL || exit
done

specialize_nlohmann() {
  "$compiler" "${flags[@]}" -std=c++11 -fsyntax-only -I"$include/jsonpress/nlohmann_overlay" -I"$include" \
    "$@" -x c++ - 2>&1 <<'END'
#include <nlohmann/json.hpp>
namespace nlohmann { namespace detail {
template <> template <> void serializer<json>::dump_integer(std::int64_t) {}
template <> template <> void serializer<json>::dump_integer(std::uint64_t) {}
template <> template <> void serializer<ordered_json>::dump_integer(std::uint8_t) {}
template <> void serializer<json>::dump_float(double) {}
template <> void serializer<json>::dump_escaped(const std::string&, bool) {}
template <> unsigned serializer<json>::count_digits(std::uint64_t) noexcept { return 1; }
template <> std::uint64_t serializer<json>::remove_sign(std::int64_t) noexcept { return 1; }
template <> std::string serializer<json>::hex_bytes(std::uint8_t) { return {}; }
template <> std::uint8_t serializer<json>::decode(std::uint8_t&, std::uint32_t&, std::uint8_t) noexcept { return 0; }
template <> char* to_chars(char* out, const char*, double) { return out; }
template <> void dtoa_impl::grisu2(char*, int&, int&, double) {}
} }
END
}

specialize_nlohmann -DJSONPRESS_NLOHMANN_ORIGINAL || exit
errors=$(specialize_nlohmann)
if [[ $(grep -c 'error.*after instantiation' <<<"$errors") != 11 ]]; then
  printf 'Eleven specializations for nlohmann/json gave:\n%s\n' "$errors"
  exit 1
fi
