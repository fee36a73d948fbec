#include <jsonpress/memory_sinks.hpp>
#include <jsonpress/to_json.hpp>

namespace jsonpress::detail {

std::string write_to_string(value_writer write, const void* item, const options& chosen,
                            std::error_code& error) {
  std::string text;
  {
    string_sink destination(text);
    json_writer writer(destination, chosen);
    write(writer, item);
    error = writer.finish();
  }
  if (error) return {};
  // The sink's first step is large for a small value, and its guesses can be too.
  if (text.capacity() / 4 > text.size()) text.shrink_to_fit();
  return text;
}

}  // namespace jsonpress::detail
