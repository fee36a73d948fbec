// Parses JSON with simdjson, and writes it back with jsonpress.
#include <algorithm>
#include <chrono>
#include <cstdio>
#include <cstdlib>
#include <jsonpress/simdjson.hpp>
#include <string>

#include "decode.hpp"
#include "diagnose.hpp"
#include "files.hpp"

namespace {

constexpr const char* usage = R"(Usage: rewrite [--pretty | --lines] [-o OUTPUT] [FILE]

Parses FILE with simdjson and writes it back with jsonpress. Without FILE, or with -, it reads
standard input. The text may be UTF-8, or UTF-16 with a byte-order mark. The kernel, the integer
variant and the speed go to standard error.

  --pretty    indent by two spaces
  --lines     read and write JSON Lines, one document on each line
  -o OUTPUT   write to OUTPUT, which a failed run leaves as it was
  --help      show this text
)";

struct arguments {
  std::string input = "-";
  std::string output = "-";
  jsonpress::options options;
};

[[noreturn]] void stop(const std::string& subject, const std::string& cause, int status = 1) {
  std::fprintf(stderr, "rewrite: %s: %s\n", subject.c_str(), cause.c_str());
  std::exit(status);
}

arguments parse_arguments(int argc, char** argv) {
  arguments given;
  bool has_input = false;
  for (int i = 1; i < argc; ++i) {
    const std::string word = argv[i];
    if (word == "--help" || word == "-h") {
      std::fputs(usage, stdout);
      std::exit(0);
    } else if (word == "--pretty") {
      given.options.indent = 2;
    } else if (word == "--lines") {
      given.options.lines = true;
    } else if (word == "-o") {
      if (++i == argc) stop(word, "needs a file name", 2);
      given.output = argv[i];
    } else if (word.size() > 1 && word[0] == '-') {
      stop(word, "unknown option; see --help", 2);
    } else {
      if (std::exchange(has_input, true)) stop(word, "only one input can be given", 2);
      given.input = word;
    }
  }
  if (given.options.lines && given.options.indent != 0) {
    stop("--pretty", "cannot be combined with --lines", 2);
  }
  return given;
}

/// Collects the output in memory, so that a failed run writes nothing.
class rewriter {
 public:
  rewriter(std::string_view input, std::string origin, const jsonpress::options& options)
      : input_(input), origin_(std::move(origin)), writer_(text_, options) {}

  /// `json` is a part of the input.
  void add(std::string_view json) {
    simdjson::dom::element document;
    if (const simdjson::error_code error = parser_.parse(json.data(), json.size()).get(document)) {
      stop(origin_, explain(json, error));
    }
    if (!writer_.settings().lines) {  // A first pass, so that the timed one has no page faults.
      if (const std::error_code error = writer_.value(document).error())
        stop(origin_, error.message());
      writer_.reset();
      text_.clear();
    }
    const auto start = std::chrono::steady_clock::now();
    writer_.value(document);
    seconds_ += std::chrono::steady_clock::now() - start;
    if (const std::error_code error = writer_.error()) stop(origin_, error.message());
    variant_ = jsonpress::profile_integers(document).variant;
  }

  void add_lines() {
    for (std::string_view rest = input_; !rest.empty();) {
      const std::string_view line = rest.substr(0, rest.find_first_of("\r\n"));
      rest.remove_prefix(std::min(line.size() + 1, rest.size()));
      if (line.find_first_not_of(" \t") != std::string_view::npos) add(line);
    }
  }

  void deliver(const std::string& path) {
    std::error_code error = writer_.finish();
    if (!error)
      error = write_all(path, std::string(text_.view()) + (writer_.settings().lines ? "" : "\n"));
    if (error) stop(path == "-" ? "standard output" : path, error.message());

    const bool homogeneous = variant_ == jsonpress::integer_variant::homogeneous;
    const double megabytes = static_cast<double>(text_.size()) / 1e6;
    std::fprintf(stderr, "kernel %s, %s integers, %zu bytes at %.0f MB/s\n",
                 std::string(jsonpress::active_kernel()).c_str(),
                 homogeneous ? "homogeneous" : "heterogeneous", text_.size(),
                 megabytes / std::max(seconds_.count(), 1e-9));
  }

 private:
  std::string explain(std::string_view json, simdjson::error_code error) const {
    std::optional<fault> found = find_fault(json);
    if (!found) return simdjson::error_message(error);
    if (writer_.settings().lines && !find_fault(input_)) {
      found->cause = "the document goes on past the end of the line; leave out --lines";
    } else if (!writer_.settings().lines && found->cause == second_document) {
      found->cause += "; for one document on each line, use --lines";
    }
    const auto start = static_cast<std::size_t>(json.data() - input_.data());
    return describe_place(input_, start + found->offset) + ": " + found->cause;
  }

  std::string_view input_;
  std::string origin_;
  simdjson::dom::parser parser_;
  jsonpress::buffer text_;
  jsonpress::json_writer writer_;
  jsonpress::integer_variant variant_ = jsonpress::integer_variant::heterogeneous;
  std::chrono::duration<double> seconds_{0};
};

}  // namespace

int main(int argc, char** argv) {
  const arguments given = parse_arguments(argc, argv);
  const std::string origin = given.input == "-" ? "standard input" : given.input;
  std::string json;
  if (const std::error_code error = read_all(given.input, json)) stop(origin, error.message());
  if (const char* problem = decode_to_utf8(json)) stop(origin, problem);

  rewriter output(json, origin, given.options);
  given.options.lines ? output.add_lines() : output.add(json);
  output.deliver(given.output);
}
