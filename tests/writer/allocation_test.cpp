// Linked with --wrap, so that every allocation of the library can be counted, or made to fail.
#include <rapidjson/document.h>

#include <cstdlib>
#include <jsonpress/parallel.hpp>
#include <jsonpress/rapidjson.hpp>
#include <jsonpress/simdjson.hpp>
#include <new>

#include "support/arrow_data.hpp"
#include "support/testing.hpp"

namespace {

struct allocation_log {
  long calls = 0;
  long failing_from = -1;  ///< The first call that fails; none if negative.
  bool persistent = false;
  std::size_t largest = 0;

  bool next_fails(std::size_t size) {
    largest = std::max(largest, size);
    const long call = calls++;
    return failing_from >= 0 && (persistent ? call >= failing_from : call == failing_from);
  }
} allocations;

}  // namespace

extern "C" {
void* __real_malloc(std::size_t size);
void* __real_realloc(void* block, std::size_t size);
void* __wrap_malloc(std::size_t size) {
  return allocations.next_fails(size) ? nullptr : __real_malloc(size);
}
void* __wrap_realloc(void* block, std::size_t size) {
  return allocations.next_fails(size) ? nullptr : __real_realloc(block, size);
}
}

void* operator new(std::size_t size, const std::nothrow_t& /*tag*/) noexcept {
  return __wrap_malloc(size);
}
void* operator new[](std::size_t size, const std::nothrow_t& /*tag*/) noexcept {
  return __wrap_malloc(size);
}
void* operator new(std::size_t size) {
  void* block = __wrap_malloc(size);
  if (block == nullptr) throw std::bad_alloc();
  return block;
}
void* operator new[](std::size_t size) { return operator new(size); }
// Out of line, or GCC sees free() meet new and takes that for a mistake.
JSONPRESS_NOINLINE void operator delete(void* block) noexcept { std::free(block); }
void operator delete(void* block, std::size_t /*size*/) noexcept { operator delete(block); }
void operator delete[](void* block) noexcept { operator delete(block); }
void operator delete[](void* block, std::size_t /*size*/) noexcept { operator delete(block); }

namespace support {
namespace {

/// Needs every kind of memory: text that grows, and each stack beyond its inline part.
class Allocation : public testing::Test {
 protected:
  void SetUp() override {
    const std::string deep = std::string(5000, '[') + "1,2.5,\"s\"" + std::string(5000, ']');
    ASSERT_EQ(parser_.allocate(deep.size(), 6000), simdjson::SUCCESS);
    ASSERT_EQ(parser_.parse(deep).get(tape_), simdjson::SUCCESS);
    tree_.Parse<rapidjson::kParseIterativeFlag>(deep.c_str());
    jsonpress::buffer out;
    ASSERT_FALSE(write_to(out));
    expected = out.view();
  }

  std::error_code write_to(jsonpress::sink& sink) const {
    json_writer writer(sink, with(&options::max_depth, 100000));
    return writer.begin_array()
        .value(text_)
        .value(tree_)
        .value(tape_)
        .value(numbers_)
        .end_array()
        .finish();
  }

  /// `attempt` returns its error, or checks its text.
  template <class Attempt>
  static void fail_each_allocation(Attempt attempt) {
    int failures = 0;
    for (const bool persistent : {false, true}) {
      for (long failing = 0, made = 1; failing < made; ++failing) {
        allocations = {0, failing, persistent};
        const std::error_code error = attempt();
        made = std::max(made, std::exchange(allocations, {}).calls + (error ? 1 : 0));
        ASSERT_TRUE(!error || error == errc::out_of_memory) << error.message();
        failures += error ? 1 : 0;
      }
    }
    EXPECT_GT(failures, 10);
  }

  std::error_code check(std::error_code error, std::string_view text) const {
    return text == (error ? std::string_view() : expected)
               ? error
               : make_error_code(std::errc::bad_message);
  }

  std::string expected;

 private:
  simdjson::dom::parser parser_;
  simdjson::dom::element tape_;
  rapidjson::Document tree_;
  std::string text_ = std::string(20000, '\n');
  std::vector<double> numbers_ = std::vector<double>(20000, 0.125);
};

TEST_F(Allocation, FailureInABufferIsAnError) {
  fail_each_allocation([&] {
    jsonpress::buffer out;
    const std::error_code error = write_to(out);
    return check(error, out.view());
  });
}

TEST_F(Allocation, FailureInAStringIsAnError) {
  fail_each_allocation([&] {
    std::string text;
    jsonpress::string_sink sink(text);
    const std::error_code error = write_to(sink);
    return check(error, text);
  });
}

TEST_F(Allocation, FailureInAFlushingSinkIsAnError) {
  std::string text;
  text.reserve(expected.size());
  fail_each_allocation([&] {
    text.clear();
    jsonpress::callback_sink sink([&](std::string_view piece) { text += piece; });
    const std::error_code error = write_to(sink);
    return error ? error : check(error, text);
  });
}

TEST(AllocationOfAPath, MayFailWithoutAWrongPathOrAnotherError) {
  rapidjson::Document tree;
  tree.Parse<rapidjson::kParseNanAndInfFlag>(R"({"list":[1,NaN]})");
  int inexact = 0;
  for (long failing = 0, made = 1; failing < made; ++failing) {
    jsonpress::counting_sink sink;
    json_writer writer(sink);
    writer.begin_object().key("tree");
    allocations = {0, failing, false};
    writer.value(tree);
    made = std::max(made,
                    std::exchange(allocations, {}).calls + (writer.error_path_is_exact() ? 0 : 1));
    EXPECT_EQ(writer.error(), errc::non_finite_number);
    EXPECT_EQ(writer.error_path(), writer.error_path_is_exact() ? "/tree/list/1" : "");
    inexact += writer.error_path_is_exact() ? 0 : 1;
  }
  EXPECT_GT(inexact, 3);
}

TEST(AllocationOfAPath, DoesNotGrowWithTheDocument) {
  const auto largest_block_for = [](rapidjson::SizeType count) {
    rapidjson::Document tree(rapidjson::kArrayType);
    for (rapidjson::SizeType i = 0; i != count; ++i)
      tree.PushBack("a \"text\" of [some", tree.GetAllocator());
    tree.PushBack(std::numeric_limits<double>::quiet_NaN(), tree.GetAllocator());
    jsonpress::counting_sink sink;
    json_writer writer(sink);
    allocations = {};
    writer.value(tree);
    const std::size_t largest = allocations.largest;
    EXPECT_EQ(writer.error_path(), '/' + std::to_string(count));
    return largest;
  };
  EXPECT_EQ(largest_block_for(200000), largest_block_for(2000));
}

/// Returns how many there are, after it has had each of them fail.
template <class Table>
long allocations_for(const Table& table) {
  const std::size_t size = jsonpress::to_json(table).size();
  for (long failing = 0;; ++failing) {
    jsonpress::counting_sink sink;
    json_writer writer(sink);
    allocations = {0, failing, false};
    const std::error_code error = writer.value(table).finish();
    const long made = std::exchange(allocations, {}).calls;
    EXPECT_TRUE(error ? error == errc::out_of_memory && made > failing : sink.size() == size)
        << failing;
    if (made <= failing) return made;
  }
}

/// Each time that it is written, it is a new stream that gives the batch twenty times.
struct repeated_batch {
  exported_arrow* batch;
};

}  // namespace
}  // namespace support

template <>
struct jsonpress::serializer<support::repeated_batch> {
  static void write(json_writer& writer, support::repeated_batch rows) {
    struct repeating : ArrowArrayStream {
      support::exported_arrow* batch;
      int left;
    } stream = {{}, rows.batch, 20};
    stream.release = [](ArrowArrayStream* /*stream*/) {};
    stream.get_schema = [](ArrowArrayStream* erased, ArrowSchema* schema) {
      return *schema = static_cast<repeating*>(erased)->batch->schema(), 0;
    };
    stream.get_next = [](ArrowArrayStream* erased, ArrowArray* array) {
      auto& self = *static_cast<repeating*>(erased);
      if (self.left-- > 0) *array = self.batch->array();
      return 0;
    };
    writer.value(parallel<ArrowArrayStream&>(stream, 2));
  }
};

namespace support {
namespace {

/// The batches are too short to be worth a thread, so the allocations come in one order.
TEST(AllocationOfSlices, MayFail) {
  exported_arrow batch(arrow_values("g", std::vector<double>(1000, 0.1 + 0.2)));
  EXPECT_GT(allocations_for(repeated_batch{&batch}), 20);
}

TEST(AllocationOfColumns, DoesNotGrowWithTheRowsAndMayFail) {
  const auto counts_for = [](std::size_t rows) {
    const std::vector<double> prices(rows, 0.5);
    const std::vector<std::string> notes(rows, "a");
    const exported_arrow batch(arrow_struct({arrow_values("g", prices), arrow_texts(notes)}));
    return std::pair(allocations_for(jsonpress::columns().add("a", prices).add("b", notes)),
                     allocations_for(batch.view()));
  };
  EXPECT_EQ(counts_for(3000), counts_for(30000));
}

TEST(NoAllocation, IntoASpanUpToTheDefaultDepth) {
  simdjson::dom::parser parser;
  const simdjson::dom::element root = parser.parse(std::string(R"([1,2.5,"a\n"])")).value_unsafe();
  const std::vector<int> numbers(10000, 1);
  std::vector<char> memory(30000);
  allocations = {};
  jsonpress::span_sink span(memory.data(), memory.size());
  json_writer writer(span);
  for (int i = 0; i < 1023; ++i) writer.begin_array();
  writer.value(root).value(numbers).value("\u00E9").value(0.1, 2);
  for (int i = 0; i < 1023; ++i) writer.end_array();
  const std::error_code error = writer.finish();
  EXPECT_EQ(allocations.calls, 0);
  EXPECT_FALSE(error);
}

}  // namespace
}  // namespace support
