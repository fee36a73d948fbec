#!/usr/bin/env bash
# What cannot be written does not compile. A type gives exactly one error, which names its remedy.
# Usage: unsupported_types.sh COMPILER INCLUDE_DIR
set -uo pipefail
read -ra flags <<<"${CXXFLAGS:-}"
scratch=$(mktemp -d)
trap 'rm -rf "$scratch"' EXIT
compiler=("$1" "${flags[@]}" -I"$2") status=0

# errors STANDARD HEADER DECLARATIONS VALUE. The header is precompiled, since it takes most of the time.
errors() {
  local prefix=$scratch/$1-$2.hpp
  if [[ ! -e $prefix ]]; then
    printf '#include <%s>\n' "jsonpress/$2.hpp" map >"$prefix"
    "${compiler[@]}" -std="c++$1" -x c++-header "$prefix" -o "$prefix.gch"
  fi
  "${compiler[@]}" -std="c++$1" -include "$prefix" -fsyntax-only -x c++ - 2>&1 <<END | grep 'error:'
$3
void write(jsonpress::json_writer& writer) { writer.value($4); }
END
}

# expect_remedy REMEDY STANDARD HEADER DECLARATIONS VALUE
expect_remedy() {
  local found
  found=$(errors "${@:2}")
  [[ $(wc -l <<<"$found") == 1 && $found == *jsonpress*$1* ]] && return
  printf 'Writing %s, after %s, gave:\n%s\n' "$5" "$4" "$found"
  status=1
}

while read -r remedy value; do
  expect_remedy "$remedy" 17 types 'struct unknown {}; enum plain { one };' "$value"
done <<'END'
string_view 'c'
Dereference static_cast<int*>(nullptr)
raw_number 1.0L
JSONPRESS_FIELDS std::vector<unknown>()
JSONPRESS_ENUM one
JSONPRESS_ENUM std::map<plain, int>()
time_point_cast std::chrono::steady_clock::now()
turn jsonpress::object(1, 2)
turn jsonpress::object("key")
END

while read -r column; do
  expect_remedy column 17 columns "#include <optional>
template <> struct jsonpress::serializer<long> { static void write(json_writer&, long); };
extern const $column given;" 'jsonpress::columns().add("a", given)'
done <<'END'
std::string
std::vector<long>
std::vector<std::optional<int>>
double
END

names=$(printf 'a%s, ' {1..64})last
more=$(printf 'a%s, ' {1..256})last
secret='struct secret { std::string text; }; template <> struct jsonpress::serializer<secret> {
  static void write(json_writer& w, const secret&) { w.value("***"); } };'
while IFS='|' read -r remedy standard declarations; do
  [[ $standard == 17 ]] && header=types || header=reflect
  expect_remedy "$remedy" "$standard" $header "${declarations/SECRET/"$secret"} extern const row given;" given
done <<END
row*twice|17|struct row { int a, b; }; JSONPRESS_FIELDS(row, a, (b, "a"));
row*twice|17|struct row { int a; JSONPRESS_FIELDS_INSIDE(row, a, a); };
spelling|17|struct row { int a, name; }; JSONPRESS_FIELDS(row, a, nmae);
spelling|17|struct unused { int name; JSONPRESS_FIELDS_INSIDE(unused, (nmae, "name")); }; using row = int;
getter needs|17|struct row { int size() const; }; JSONPRESS_FIELDS(row, (size, "size"));
several bases|17|struct a {}; struct b {}; JSONPRESS_FIELDS(a); JSONPRESS_FIELDS(b); struct row : a, b {}; JSONPRESS_DERIVED_FIELDS(row, a, b);
private member|17|class row { int a; }; JSONPRESS_FIELDS(row, a);
inside the class that|20|struct row { int a, pin; }; struct other { JSONPRESS_FIELDS_INSIDE(row, a); };
before its list|20|struct row { int a, pin; }; static_assert(jsonpress::detail::has_serializer<row>); JSONPRESS_FIELDS(row, a);
wide*64|17|struct wide { int $names; }; JSONPRESS_FIELDS(wide, $names); using row = int;
wide*256|17|enum class wide { $more }; JSONPRESS_ENUM(wide, $more); using row = int;
omit_empty|17|struct row { int a; }; JSONPRESS_FIELDS(row, (a, "a", jsonpress::omit_empty));
keep_null|17|struct row { int a; }; JSONPRESS_FIELDS(row, (a, "a", jsonpress::keep_null));
contradicts|17|struct row { std::optional<int> a; }; JSONPRESS_FIELDS(row, (a, "a", jsonpress::keep_null, jsonpress::omit_empty));
as_string|17|struct row { std::string a; }; JSONPRESS_FIELDS(row, (a, "a", jsonpress::as_string));
omit_zero|17|struct row { std::string a; }; JSONPRESS_FIELDS(row, (a, jsonpress::omit_zero));
int64_as_string|17|struct row { std::vector<int> a; }; JSONPRESS_FIELDS(row, (a, jsonpress::int64_as_string));
places is|17|struct part { double a; }; JSONPRESS_FIELDS(part, a); struct row { part a; }; JSONPRESS_FIELDS(row, (a, jsonpress::places<1>));
as_number|17|struct row { int a; }; JSONPRESS_FIELDS(row, (a, jsonpress::as_number));
range of bytes|17|struct row { std::vector<int> a; }; JSONPRESS_FIELDS(row, (a, jsonpress::as_hex));
one_of is|17|struct row { std::variant<int, bool> a; }; JSONPRESS_FIELDS(row, (a, jsonpress::one_of("a")));
collides|17|struct row { std::variant<int> a; int b; }; JSONPRESS_FIELDS(row, (a, jsonpress::one_of("b")), b);
one map|17|struct row { std::map<std::string, int> a, b; }; JSONPRESS_FIELDS(row, (a, jsonpress::flatten), (b, jsonpress::flatten));
text keys|17|struct row { std::map<int, int> a; }; JSONPRESS_FIELDS(row, (a, jsonpress::flatten));
contradicts|17|struct row { double a; }; JSONPRESS_FIELDS(row, (a, jsonpress::places<1>, jsonpress::places<2>));
contradicts|17|struct row { std::vector<std::byte> a; }; JSONPRESS_FIELDS(row, (a, jsonpress::as_hex, jsonpress::as_base64));
contradicts|17|struct row { int a; }; JSONPRESS_FIELDS(row, (a, jsonpress::omit_zero)); JSONPRESS_RULES(row, jsonpress::as_array);
contradict each|17|struct row { int a; }; JSONPRESS_FIELDS(row, a); JSONPRESS_RULES(row, jsonpress::camel_case, jsonpress::kebab_case);
go in JSONPRESS_RULES|17|struct row { int a; }; JSONPRESS_FIELDS(row, (a, jsonpress::camel_case));
for one member|17|struct row { int a; }; JSONPRESS_FIELDS(row, a); JSONPRESS_RULES(row, jsonpress::flatten);
an enum takes|17|enum class row { a }; JSONPRESS_ENUM(row, a); JSONPRESS_RULES(row, jsonpress::omit_zero);
after the type's list|17|using row = std::vector<double>; JSONPRESS_RULES(row, jsonpress::places<1>);
before its JSONPRESS_RULES|17|struct row { int a; }; JSONPRESS_FIELDS(row, a); static_assert(!jsonpress::detail::is_array_struct<row>); JSONPRESS_RULES(row, jsonpress::as_array);
naming style|17|struct row { int a_b, aB; }; JSONPRESS_FIELDS(row, a_b, aB); JSONPRESS_RULES(row, jsonpress::camel_case);
naming style|20|struct row { int a_b, aB; }; JSONPRESS_RULES(row, jsonpress::camel_case);
base has|20|struct user { int id; }; JSONPRESS_RULES(user, jsonpress::as_string); struct row : user {};
rules are for members|17|enum class row { a }; JSONPRESS_ENUM(row, (a, "a", jsonpress::as_string));
flatten|17|struct row { int a; }; JSONPRESS_FIELDS(row, (a, "a", jsonpress::flatten));
no serializer|17|SECRET struct row : secret {}; JSONPRESS_DERIVED_FIELDS(row, secret);
collides|17|struct base { int a; }; JSONPRESS_FIELDS(base, a); struct row : base { int b; }; JSONPRESS_DERIVED_FIELDS(row, base, (b, "a"));
collides|17|struct part { int a; }; JSONPRESS_FIELDS(part, a); struct row { part x, y; }; JSONPRESS_FIELDS(row, (x, "", jsonpress::flatten), (y, "", jsonpress::flatten));
base has|20|struct user { int id; }; JSONPRESS_FIELDS(user, (id, "id", jsonpress::as_string)); struct row : user {};
64|20|struct row { int $names; };
base has|20|SECRET struct row : secret {};
base has|20|SECRET struct tag {}; struct middle : tag, secret {}; struct row : middle {};
base has|20|struct user { int id, pin; }; JSONPRESS_FIELDS(user, id); struct row : user {};
base has|17|struct masked : std::string {}; template <> struct jsonpress::serializer<masked> { static void write(json_writer&, const masked&); }; struct row : masked {};
not UTF-8|17|struct unit {}; struct row : std::vector<unit> { std::string toUtf8() const; };
property tree|17|struct row : std::vector<std::pair<int, row>> { using data_type = int; using path_type = int; };
END

while IFS='|' read -r remedy header type; do
  if ! "${compiler[@]}" -std=c++17 -E -x c++ - <<<"#include <$header>" &>/dev/null; then
    echo "Skipped: the message for $type, since <$header> is not installed"
    continue
  fi
  expect_remedy "$remedy.hpp" 17 types "#include <$header>
    $type; extern row& given;" given
done <<'END'
nlohmann|nlohmann/json.hpp|using row = nlohmann::json
nlohmann|nlohmann/json.hpp|struct row : nlohmann::json {}
boost_json|boost/json/value.hpp|using row = boost::json::value
jsoncpp|jsoncpp/json/value.h|using row = Json::Value
nlohmann_types|nlohmann/json.hpp|struct row { int a; }; NLOHMANN_DEFINE_TYPE_NON_INTRUSIVE(row, a)
rapidjson|rapidjson/document.h|using row = rapidjson::Document
rapidjson|rapidjson/document.h|using row = rapidjson::Value::Object
simdjson|simdjson.h|using row = simdjson::dom::object
simdjson|simdjson.h|using row = simdjson::ondemand::document
END

mkdir -p "$scratch/old/nlohmann"
printf '#define NLOHMANN_JSON_VERSION_%s\n' 'MAJOR 3' 'MINOR 7' >"$scratch/old/nlohmann/json.hpp"
compiler+=(-I"$scratch/old")
expect_remedy '3.8 or later' 17 types '#include <jsonpress/compat/nlohmann.hpp>' 'nlohmann::json()'

# The first two are controls, which must compile.
controls=2
while read -r declarations; do
  found=$(errors 20 reflect "$declarations extern const row given;" given)
  if ((controls-- > 0)); then [[ -z $found ]]; else [[ -n $found ]]; fi && continue
  printf 'Reflecting %s gave:\n%s\n' "$declarations" "$found"
  status=1
done <<END
struct row { int a, b; };
struct base { int a; }; JSONPRESS_FIELDS(base, a); struct row : base {};
struct base { int a; }; struct row : base { int b; };
struct row { int a : 3; int b; };
struct row { int a; union { int b; float c; }; };
struct row { int& a; };
struct row { int a; JSONPRESS_FIELDS(row, (a, "b")); };
END
exit $status
