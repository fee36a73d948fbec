// Structs and enums by a list of their names, and another type by a serializer.
#include <iostream>
#include <jsonpress/canonical.hpp>
#include <jsonpress/types.hpp>
#include <optional>
#include <string>
#include <vector>

enum class role { admin, read_only };
JSONPRESS_ENUM(role, admin, (read_only, "read-only"));

struct user {
  int id;
  std::optional<std::string> first_name;
  role access;
};
JSONPRESS_FIELDS(user, id, (first_name, "firstName"), access);

// In a larger program, the first line stands in the type's header and the second in one source
// file.
JSONPRESS_EXTERN_WRITER(user);
JSONPRESS_INSTANTIATE_WRITER(user);

template <class T>
class page {
 public:
  explicit page(std::vector<T> items) : items_(std::move(items)) {}

 private:
  std::vector<T> items_;
  JSONPRESS_FIELDS_INSIDE(page, (items_, "items"));
};

struct euros {
  int cents;
};

template <>
struct jsonpress::serializer<euros> {
  static void write(json_writer& w, euros price) { w.value(price.cents / 100.0, 2); }
};

int main() {
  const std::vector<user> users = {{1, "Zoë", role::admin}, {2, {}, role::read_only}};
  std::error_code ec;
  std::cout << jsonpress::to_json(users, ec) << '\n';

  jsonpress::options brief;
  brief.omit_empty_optionals = true;
  if (!ec) std::cout << jsonpress::to_json(std::pair(page(users), euros{350}), brief, ec) << '\n';

  const std::string to_sign = jsonpress::to_json(jsonpress::canonical(users[0]), ec);
  std::cout << to_sign << '\n';  // {"access":"admin","firstName":"Zoë","id":1}
  return ec ? 1 : 0;
}
