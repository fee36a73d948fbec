#include "files.hpp"

#include <cerrno>
#include <cstdio>
#include <filesystem>
#include <random>

namespace {

namespace fs = std::filesystem;

std::error_code last_error() { return {errno, std::generic_category()}; }

std::error_code write_and_close(std::FILE* file, std::string_view text) {
  if (file == nullptr) return last_error();
  const bool whole = text.empty() || std::fwrite(text.data(), 1, text.size(), file) == text.size();
  const std::error_code error = whole ? std::error_code() : last_error();
  return std::fclose(file) != 0 && !error ? last_error() : error;
}

}  // namespace

std::error_code read_all(const std::string& path, std::string& text) {
  std::FILE* file = path == "-" ? stdin : std::fopen(path.c_str(), "rb");
  if (file == nullptr) return last_error();
  char block[65536];
  while (const std::size_t size = std::fread(block, 1, sizeof block, file))
    text.append(block, size);
  const std::error_code error = std::ferror(file) != 0 ? last_error() : std::error_code();
  std::fclose(file);
  return error;
}

std::error_code write_all(const std::string& path, std::string_view text) {
  if (path == "-") return write_and_close(stdout, text);
  std::error_code error;
  const fs::file_status old = fs::status(path, error);
  if (fs::exists(old) && !fs::is_regular_file(old)) {  // A device or a pipe cannot be replaced.
    return write_and_close(std::fopen(path.c_str(), "wb"), text);
  }

  const fs::path target = fs::weakly_canonical(path, error);
  if (error) return error;
  const std::string draft = target.string() + '.' + std::to_string(std::random_device()());
  std::FILE* file = std::fopen(draft.c_str(), "wbx");
  if (file == nullptr) return last_error();
  if (fs::exists(old)) fs::permissions(draft, old.permissions(), error);
  if (const std::error_code failed = write_and_close(file, error ? "" : text)) error = failed;
  if (!error) fs::rename(draft, target, error);
  if (error) std::remove(draft.c_str());
  return error;
}
