// The other libraries. Their files are compiled with -O3 -march=native; those that time jsonpress
// are compiled as a user's would be.
#pragma once

#include <cstdint>
#include <memory>
#include <string>
#include <utility>
#include <vector>

#include "data/inputs.hpp"
#include "harness.hpp"

namespace bench {

template <class T>
using shared_vector = std::shared_ptr<const std::vector<T>>;

template <class T>
shared_vector<T> share(std::vector<T> items) {
  return std::make_shared<const std::vector<T>>(std::move(items));
}

/// One build of RapidJSON.
struct rapidjson_build {
  const char* name;
  job (*document)(const std::string& json);
  job (*pretty_document)(const std::string& json);
  job (*document_to_null)(const std::string& json);
  job (*model)(std::string_view name);
  job (*table)(std::string_view name);
  job (*spans)(std::size_t count);
  job (*pretty_records)(const shared_vector<log_record>& records);
  job (*message)(const log_record& record);
  job (*strings)(const shared_vector<std::string>& strings);
  job (*integers)(const shared_vector<std::uint64_t>& integers);
  job (*doubles)(const shared_vector<double>& doubles);
};

/// The plain build gives the reference output.
extern const rapidjson_build rapidjson_plain;
extern const rapidjson_build rapidjson_sse42;
/// This one is compiled as a user's would be.
extern const rapidjson_build rapidjson_overlay;

/// Parses the texts, and makes a job that writes each in the named form of a library's own API.
using form_maker = job (*)(std::string_view form, const std::vector<std::string>& texts);

extern const form_maker rapidjson_plain_forms;
extern const form_maker rapidjson_sse42_forms;
extern const form_maker rapidjson_overlay_forms;
extern const form_maker nlohmann_plain_forms;
extern const form_maker nlohmann_overlay_forms;

/// Makes a job that builds a tree of so many orders, dumps it, and frees it.
using order_dumper = job (*)(std::size_t count);

extern const order_dumper nlohmann_plain_orders;
extern const order_dumper nlohmann_overlay_orders;

job boost_json_document(const std::string& json);
job jsoncpp_document(const std::string& json);
job simdjson_minify(const std::string& json);
job yyjson_document(const std::string& json);
job yyjson_messages(const std::vector<std::string>& texts);

/// These write an array, and exist for `std::uint64_t`, `std::int64_t`, `std::uint32_t`,
/// `std::int32_t`, and in the first case `double` and `float`.
template <class Number>
job std_to_chars(const shared_vector<Number>& numbers);
template <class Integer>
void add_integer_peers(const input& subject, const shared_vector<Integer>& integers);

/// The single-integer routines of the AVX-512 kernel, inlined into a loop as in the paper.
job ifma_one_at_a_time(const shared_vector<std::uint64_t>& integers, bool homogeneous);

}  // namespace bench
