// Each pattern prints what its writers did. It is C++11, and knows nothing of jsonpress.
#pragma once

#include <cstdio>
#include <string>

void configured_by_macros();
void declared_by_fwd_h();
void flags_of_each_file();
void called_from_anywhere();
void nlohmann_dumps();
void opted_out();
void specialized_members();
void subclasses();

template <class Buffer>
void show(const char* what, const Buffer& buffer, bool result = true) {
  const std::string text(buffer.GetString(), buffer.GetSize());
  std::printf("%s, %s: %s\n", what, result ? "true" : "false", text.c_str());
}

inline const char* sample_text() {
  return R"({"id":-7,"big":18446744073709551615,"pi":[3.14,55.18384,1e30,-0.0,[],{}],)"
         R"("a key that is not short":"\u00e9\u001f\"","flags":[true,null,{"x":[1,2]}]})";
}

/// Only the overlay's `Accept` of a whole tree leaves the writer's stack unallocated.
template <class Writer, class Buffer, class Value>
bool is_taken_whole(const Value& value) {
  struct probe : Writer {
    explicit probe(Buffer& out) : Writer(out) {}
    bool has_stack() const { return this->level_stack_.GetCapacity() != 0; }
  };
  Buffer out;
  probe writer(out);
  return value.Accept(static_cast<Writer&>(writer)) && !writer.has_stack();
}

template <class Writer, class Buffer, class Value>
void show_the_way(const char* what, const Value& value) {
#if defined(EXPECTS_OVERLAY)
  const bool is_expected = is_taken_whole<Writer, Buffer>(value);
#else
  const bool is_expected = !is_taken_whole<Writer, Buffer>(value);
#endif
  std::printf("%s: %s way\n", what, is_expected ? "the expected" : "another");
}

/// Makes each of the public calls.
template <class Writer>
bool write_sample(Writer& writer) {
  const std::string runtime = "line\nbreak";
  return writer.StartObject() && writer.Key("null") && writer.Null() && writer.Key("n\"", 2) &&
         writer.StartArray() && writer.Bool(true) && writer.Int(-5) && writer.Uint(4000000000U) &&
         writer.Int64(-1234567890123) && writer.Uint64(9999999999999999999U) &&
         writer.Double(55.18384) && writer.RawNumber("12", 2) && writer.String("plain") &&
         writer.EndArray() && writer.String(runtime.c_str()) &&
         writer.String(runtime.data(), 4, true) && writer.EndObject(2);
}
