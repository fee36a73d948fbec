// The generated inputs. All are seeded.
#pragma once

#include <cstdint>
#include <string>
#include <vector>

namespace bench {

struct document {
  std::string name;
  std::string json;
};

/// The files of the corpus or, without it, generated documents of the same shapes.
const std::vector<document>& corpus();
std::vector<document> integer_documents();
/// About 5 MB each, so that no branch can be learnt.
std::vector<document> small_containers();

/// Arrays of nothing but `zeros`, `empty-strings`, `short-escapes` or `short-strings`.
std::vector<document> cliff_documents();

struct message_set {
  std::string name;
  std::vector<std::string> texts;
};

/// Up to 400 small documents a set. Without the corpus, only the generated set.
std::vector<message_set> messages();

/// The integers, or the doubles, of one document of the corpus.
std::vector<std::uint64_t> integers_of(const std::string& name);
std::vector<double> doubles_of(const std::string& name);

struct log_record {
  std::uint64_t id;
  std::int64_t time;
  int status;
  std::uint64_t bytes;
  std::string host;
  std::string path;
  bool cached;
};

std::vector<log_record> log_records(std::size_t count);

}  // namespace bench
