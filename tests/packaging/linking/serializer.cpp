// It never makes a writer, and still depends on the layout of one.
namespace jsonpress {
class json_writer;
class sink;
struct options;
}  // namespace jsonpress

#include <jsonpress/json_writer.hpp>

void write_answer(jsonpress::json_writer& writer) { writer.value(42); }
