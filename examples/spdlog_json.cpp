// A formatter that makes spdlog write JSON Lines, with a fixed context and with fields at the call.
#include <spdlog/sinks/stdout_sinks.h>
#include <spdlog/spdlog.h>

#include <functional>
#include <jsonpress/types.hpp>
#include <memory>
#include <string_view>
#include <utility>

namespace {

/// spdlog's record has no place for fields, so they wait here during the call. That serves a
/// logger which formats on the caller's thread, as all but the asynchronous ones do.
thread_local std::function<void(jsonpress::json_writer&)> write_fields;

template <class Fields>
void log_with(spdlog::logger& logger, spdlog::level::level_enum level, std::string_view message,
              const Fields& fields) {
  write_fields = [&fields](jsonpress::json_writer& w) { w.members(fields); };
  logger.log(level, spdlog::string_view_t(message.data(), message.size()));
  write_fields = nullptr;
}

std::string_view view_of(spdlog::string_view_t text) { return {text.data(), text.size()}; }

class json_formatter final : public spdlog::formatter {
 public:
  /// The context is the text of an object, whose members go into each record.
  explicit json_formatter(jsonpress::raw_json context) : context_(std::move(context)) {
    // No value may cost a record.
    options_.lines = true;
    options_.invalid_utf8 = jsonpress::utf8_policy::replace;
    options_.non_finite = jsonpress::non_finite_policy::string;
    options_.invalid_time = jsonpress::time_policy::null;
  }

  void format(const spdlog::details::log_msg& record, spdlog::memory_buf_t& destination) override {
    line_.clear();
    jsonpress::json_writer w(line_, options_);
    w.begin_object();
    w.members(jsonpress::object("time", record.time, "level",
                                view_of(spdlog::level::to_string_view(record.level)), "message",
                                view_of(record.payload)));
    w.members(context_);
    if (write_fields) write_fields(w);
    w.end_object();
    if (const std::error_code error = w.finish()) spdlog::throw_spdlog_ex(error.message());
    destination.append(line_.view().data(), line_.view().data() + line_.view().size());
  }

  std::unique_ptr<spdlog::formatter> clone() const override {
    return std::make_unique<json_formatter>(context_);
  }

 private:
  jsonpress::raw_json context_;
  jsonpress::options options_;
  jsonpress::buffer line_;
};

}  // namespace

// NOLINTNEXTLINE(bugprone-exception-escape)
int main() {
  const jsonpress::raw_json context = {
      jsonpress::to_json(jsonpress::object("service", "shop", "pid", 4242))};
  spdlog::logger logger("app", std::make_shared<spdlog::sinks::stdout_sink_mt>());
  logger.set_formatter(std::make_unique<json_formatter>(context));

  logger.info("started on port {}", 8080);
  log_with(logger, spdlog::level::warn, "no such file: caf\xE9.txt",
           jsonpress::object("status", 404, "ms", 1.5));
}
