// The public test files, which are read where they lie.
#pragma once

#include <algorithm>
#include <cstdlib>
#include <filesystem>
#include <fstream>
#include <sstream>
#include <string>
#include <vector>

namespace support {

inline constexpr const char* no_test_data =
    "the public test files are absent; set JSONPRESS_TEST_DATA to their folder";

inline std::filesystem::path data_folder() {
  const char* chosen = std::getenv("JSONPRESS_TEST_DATA");
  return chosen != nullptr ? chosen : JSONPRESS_DEFAULT_TEST_DATA;
}

inline std::string read_file(const std::filesystem::path& path) {
  std::ostringstream text;
  text << std::ifstream(path, std::ios::binary).rdbuf();
  return text.str();
}

/// The .json files of one subfolder, in order. Empty if the folder is absent.
inline std::vector<std::filesystem::path> json_files(const std::string& subfolder) {
  std::vector<std::filesystem::path> files;
  std::error_code absent;
  for (const auto& entry : std::filesystem::directory_iterator(data_folder() / subfolder, absent)) {
    if (entry.path().extension() == ".json") files.push_back(entry.path());
  }
  std::sort(files.begin(), files.end());
  return files;
}

/// Those of every subfolder.
inline std::vector<std::filesystem::path> all_json_files() {
  std::vector<std::filesystem::path> files;
  for (const char* subfolder :
       {"corpus", "conformance/accept", "conformance/roundtrip", "conformance/transform"}) {
    for (const auto& file : json_files(subfolder)) files.push_back(file);
  }
  return files;
}

}  // namespace support
