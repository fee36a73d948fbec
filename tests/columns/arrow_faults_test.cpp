// Arrow input that is wrong, and the life of a stream.
#include <cerrno>
#include <cmath>
#include <jsonpress/arrow.hpp>
#include <stdexcept>

#include "support/arrow_data.hpp"
#include "support/paths.hpp"

namespace support {
namespace {

const arrow_data three_numbers = arrow_values<std::int32_t>("i", {1, 2, 3});

arrow_data batch_with(const arrow_data& column) {
  return arrow_struct({three_numbers.named("id"), column.named("a/b")});
}

/// Also checks the records that come before `row`, whose column must be null.
void expect_fault(const arrow_data& column, errc reason, int row = 0,
                  const std::string& below = "") {
  SCOPED_TRACE(column.format);
  const exported_arrow exported(batch_with(column));
  expect_path(exported.view(), '/' + std::to_string(row) + "/a~1b" + below);

  jsonpress::buffer out;
  json_writer w(out, with(&options::omit_empty_optionals, true, lines));
  EXPECT_EQ(write_documents(w.value(0), exported.view()).finish(), reason);
  EXPECT_EQ(path_in(w), "/a~1b" + below);
  EXPECT_EQ(out.view(), row == 0 ? "0\n" : "0\n{\"id\":1}\n");
}

void expect_fault_in_second(const arrow_data& column, errc reason) {
  expect_fault(column.valid_at({false, true, true}), reason, 1);
}

TEST(ArrowFaults, InTheFormat) {
  for (const char* format :
       {"", "x", "ii", "tss", "tsx:", "+", "w:", "w:-1", "w:1,", "w:9999999999", "+w:2x", "d:5",
        "d:0,1", "d:5,1,48", "d:5,1,128,1", "d:5,,128", "d: 5,1"}) {
    expect_fault({format, 3, three_numbers.buffers}, errc::unknown_format);
  }
  const arrow_data deep = arrow_list({0, 1, 2, 3}, arrow_struct({arrow_data{"?", 3}.named("c")}));
  expect_fault(deep, errc::unknown_format, 0, "/0/c");
}

TEST(ArrowFaults, InTheBuffersOrChildren) {
  const arrow_buffer some = three_numbers.buffers[1];
  const arrow_data two = arrow_values<double>("g", {1, 2});
  const std::vector<arrow_data> malformed = {
      {"i", 3, {some}},
      {"i", 3, {{}, some, some}},
      {"i", 3, {{}, {}}},
      {"i", -1, {{}, some}},
      three_numbers.sliced(-1, 3),
      three_numbers.sliced(INT64_MAX, 3),
      {"i", 3, {{}, some}, {two}},
      {"i", 3, {{}, some}, {}, {}, "", "", 0, 1},
      {"u", 3, {{}, bytes_of<std::int32_t>({0, 1, 1, 1}), {}}},
      {"vu", 3, {{}, some}},
      {"+l", 3, {{}, some}},
      {"+vl", 3, {{}, some, {}}, {two}},
      {"+us:0", 3, {some}, {three_numbers, three_numbers}},
      {"+us:1,1", 3, {some}, {three_numbers, three_numbers}},
      {"+us:0,128", 3, {some}, {three_numbers, three_numbers}},
      {"+r", 3, {}, {two, two}},
      arrow_dictionary(arrow_values<double>("g", {0, 0, 0}), two)};
  for (const arrow_data& column : malformed) expect_fault(column, errc::malformed_array);
  expect_fault(arrow_list({0, 0, 0, 0}, two, "+m"), errc::malformed_array, 0, "/0");
  expect_fault(two, errc::unequal_columns);
  expect_fault({"+w:2", 3, {arrow_buffer()}, {three_numbers}}, errc::unequal_columns, 0, "/0");
}

TEST(ArrowFaults, WhereTheArrayDisagreesWithItsSchemaOrIsGone) {
  const std::vector<void (*)(ArrowSchema&, ArrowArray&)> damages = {
      [](ArrowSchema& schema, ArrowArray& /*array*/) { schema.release(&schema); },
      [](ArrowSchema& schema, ArrowArray& /*array*/) { schema.children[1] = nullptr; },
      [](ArrowSchema& schema, ArrowArray& /*array*/) { schema.children[1]->format = nullptr; },
      [](ArrowSchema& schema, ArrowArray& /*array*/) { schema.children = nullptr; },
      [](ArrowSchema& /*schema*/, ArrowArray& array) { array.release(&array); },
      [](ArrowSchema& /*schema*/, ArrowArray& array) { array.n_children = 1; },
      [](ArrowSchema& /*schema*/, ArrowArray& array) { array.children[1] = nullptr; },
      [](ArrowSchema& /*schema*/, ArrowArray& array) { array.children[1]->buffers = nullptr; },
      [](ArrowSchema& /*schema*/, ArrowArray& array) { array.children[1]->dictionary = &array; }};
  for (const auto damage : damages) {
    exported_arrow exported(batch_with(three_numbers));
    damage(exported.schema(), exported.array());
    EXPECT_EQ(json(exported.view()), failure(errc::malformed_array));
  }
}

TEST(ArrowFaults, InOffsetsIndicesAndTags) {
  const auto texts_at = [](const std::vector<std::int32_t>& offsets) {
    return arrow_data{"u", 3, {{}, bytes_of(offsets), "abc"}};
  };
  expect_fault_in_second(texts_at({0, 2, 1, 3}), errc::invalid_offset);
  expect_fault_in_second(texts_at({0, 2, 1000, 3}), errc::invalid_offset);
  expect_fault_in_second(texts_at({-2, -1, 1, 3}), errc::invalid_offset);
  expect_fault(texts_at({0, 2, 1, 3}).valid_at({false, false, true}), errc::invalid_offset, 1);
  expect_fault_in_second(arrow_list({0, 2, 1, 3}, three_numbers), errc::invalid_offset);
  expect_fault_in_second(arrow_list({0, 1, 4, 4}, three_numbers), errc::invalid_offset);
  for (const std::int32_t index : {3, -1})
    expect_fault_in_second(
        arrow_dictionary(arrow_values<std::int32_t>("i", {9, index, 0}), three_numbers),
        errc::invalid_offset);
  for (const auto& [buffer, offset] : {std::pair(2, 0), {-1, 0}, {0, 1}, {0, -1}}) {
    arrow_data views = arrow_views({"", "thirteen bytes", ""});
    views.buffers[1]->replace(24, 8, bytes_of<std::int32_t>({buffer, offset}));
    expect_fault_in_second(views, errc::invalid_offset);
  }

  const arrow_data nulls = {"n", 3};
  expect_fault({"+us:4", 3, {"\4\5\4"}, {nulls}}, errc::invalid_offset, 1);
  expect_fault({"+ud:4", 3, {"\4\4\4", bytes_of<std::int32_t>({0, 3, 1})}, {nulls}},
               errc::invalid_offset, 1);
  for (const std::vector<std::int16_t>& ends :
       {std::vector<std::int16_t>{1}, {1, 1, 3}, {1, -1, 3}})
    expect_fault({"+r", 3, {}, {arrow_values("s", ends), nulls}}, errc::invalid_offset, 1);
}

TEST(ArrowFaults, InAValue) {
  expect_fault_in_second(arrow_texts({"\xFF", "\xC3", "\xA9"}), errc::invalid_utf8);
  expect_fault_in_second(arrow_texts({"", "{", "}"}).as_extension("arrow.json"),
                         errc::invalid_raw_value);
  expect_fault_in_second(arrow_values<double>("g", {HUGE_VAL, HUGE_VAL, 0}),
                         errc::non_finite_number);
  for (const auto& [format, ticks] :
       {std::pair("tdD", -719529), {"tdD", 2932897}, {"tts", 86400}, {"ttm", -1}})
    expect_fault_in_second(arrow_values<std::int32_t>(format, {ticks, ticks, 0}),
                           errc::time_out_of_range);
  expect_fault_in_second(arrow_values<std::int64_t>("tdm", {1, 1, 0}), errc::time_out_of_range);
  expect_fault_in_second(arrow_values<std::int64_t>("tss:", {0, 253402300800, 0}),
                         errc::time_out_of_range);
  const exported_arrow open_ended(arrow_values<std::int32_t>("tdD", {0, 2932897}));
  EXPECT_EQ(json(open_ended.view(), with(&options::invalid_time, jsonpress::time_policy::null)),
            R"(["1970-01-01",null])");

  const arrow_data null_key =
      arrow_struct({three_numbers.valid_at({false, true, true}), three_numbers});
  expect_fault_in_second(arrow_list({0, 0, 1, 1}, null_key, "+m"), errc::malformed_array);
}

TEST(ArrowFaults, InAName) {
  const exported_arrow exported(arrow_struct({three_numbers.sliced(0, 1).named("\"\xFF")}));
  expect_path(exported.view(), "/0/\"\xEF\xBF\xBD");
  EXPECT_EQ(json(exported.view()), failure(errc::invalid_utf8));
  EXPECT_EQ(json(exported.view(), with(&options::invalid_utf8, jsonpress::utf8_policy::replace)),
            "[{\"\\\"\xEF\xBF\xBD\":1}]");
}

TEST(ArrowFaults, InASchemaThatIsTooDeepOrACycle) {
  exported_arrow nested(batch_with(arrow_list({0, 0, 0, 0}, arrow_list({0}, three_numbers))));
  expect_path(nested.view(), "/0/a~1b/0", with(&options::max_depth, 3));
  EXPECT_EQ(written([&](json_writer& w) { w.value(nested.view()); }, with(&options::max_depth, 4))
                .substr(0, 19),
            R"([{"id":1,"a/b":[]},)");

  ArrowSchema& list = *nested.schema().children[1];
  list.children[0] = &list;
  EXPECT_EQ(json(nested.view()), failure(errc::too_deep));
  nested.schema().children[0]->dictionary = nested.schema().children[0];
  expect_path(nested.view(), "/0/id");
  EXPECT_EQ(json(nested.view()), failure(errc::too_deep));
}

/// Hands out its batches, and then `last_code`. It counts what is still to be released.
class test_stream {
 public:
  explicit test_stream(const std::vector<arrow_data>& given, int last_code = 0)
      : last_code_(last_code) {
    for (const arrow_data& batch : given) batches_.emplace_back(batch);
  }
  test_stream(const test_stream&) = delete;
  test_stream& operator=(const test_stream&) = delete;

  ArrowArrayStream stream = {get_schema, get_next,
                             [](ArrowArrayStream* /*self*/) -> const char* { return nullptr; },
                             [](ArrowArrayStream* self) { self->release = nullptr; }, this};
  int unreleased = 0;
  std::size_t taken = 0;

 private:
  template <class Exported>
  int hand_out(Exported* out, const Exported& given) {
    *out = given;
    out->private_data = this;
    out->release = [](Exported* self) {
      --static_cast<test_stream*>(self->private_data)->unreleased;
    };
    return ++unreleased, 0;
  }

  static int get_schema(ArrowArrayStream* given, ArrowSchema* out) {
    auto& self = *static_cast<test_stream*>(given->private_data);
    return self.batches_.empty() ? self.last_code_ : self.hand_out(out, self.batches_[0].schema());
  }

  static int get_next(ArrowArrayStream* given, ArrowArray* out) {
    auto& self = *static_cast<test_stream*>(given->private_data);
    EXPECT_EQ(self.unreleased, 1) << "an earlier batch is still held";
    if (self.taken != self.batches_.size())
      return self.hand_out(out, self.batches_[self.taken++].array());
    return out->release = nullptr, self.last_code_;
  }

  std::deque<exported_arrow> batches_;
  int last_code_;
};

void expect_stream(test_stream source, const std::string& text, std::error_code error,
                   std::size_t taken) {
  jsonpress::buffer out;
  json_writer w(out, lines);
  EXPECT_EQ(write_documents(w, source.stream).finish(), error);
  EXPECT_EQ(out.view(), text);
  EXPECT_EQ(source.taken, taken);
  EXPECT_EQ(source.unreleased, 0);
  EXPECT_NE(source.stream.release, nullptr);
}

TEST(ArrowStreams, ReleaseWhatTheyHandOutExactlyOnce) {
  const arrow_data bad = {"i", 1, {{}, {}}};
  const std::error_code broken(EIO, jsonpress::arrow_stream_category());
  expect_stream(
      test_stream({three_numbers, three_numbers.sliced(0, 0), three_numbers.sliced(2, 1)}),
      "1\n2\n3\n3\n", {}, 3);
  expect_stream(test_stream({three_numbers, bad, three_numbers}), "1\n2\n3\n",
                errc::malformed_array, 2);
  expect_stream(test_stream({arrow_data{"?"}}), "", errc::unknown_format, 0);
  expect_stream(test_stream({three_numbers}, EIO), "1\n2\n3\n", broken, 1);
  expect_stream(test_stream({}, EIO), "", broken, 0);
  EXPECT_EQ(broken, std::errc::io_error);
  EXPECT_EQ(broken.message().rfind("the Arrow stream failed: ", 0), 0U);
}

TEST(ArrowStreams, GiveEachBatchItsOwnNumbersAndDictionary) {
  const auto batch = [](std::int32_t number) {
    const std::vector<std::int32_t> same(200, number);
    return arrow_dictionary(arrow_values("i", std::vector<std::int32_t>(200)),
                            arrow_values("i", same));
  };
  test_stream source({batch(7), batch(8)});
  std::vector<int> expected(200, 7);
  expected.resize(400, 8);
  EXPECT_EQ(
      written([&](json_writer& w) { write_documents(w.begin_array(), source.stream).end_array(); }),
      json(expected));
}

TEST(ArrowStreams, AreRefusedOnceReleased) {
  test_stream source({three_numbers});
  source.stream.release(&source.stream);
  EXPECT_EQ(written([&](json_writer& w) { write_documents(w, source.stream); }, lines),
            failure(errc::malformed_array));
}

#if JSONPRESS_HAS_EXCEPTIONS
TEST(ArrowStreams, AreReleasedWhenTheSinkThrows) {
  test_stream source({arrow_values("i", std::vector<std::int32_t>(5000))});
  jsonpress::callback_sink sink(
      [](std::string_view /*piece*/) { throw std::runtime_error("full"); }, 1024);
  json_writer w(sink, lines);
  EXPECT_THROW(write_documents(w, source.stream), std::runtime_error);
  EXPECT_EQ(source.taken, 1U);
  EXPECT_EQ(source.unreleased, 0);
}
#endif

}  // namespace
}  // namespace support
