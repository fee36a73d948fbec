// The types of a small API: a page of orders, each with a tagged union, and an error answer. None
// has a serializer of its own.
#include <chrono>
#include <cmath>
#include <cstdint>
#include <iostream>
#include <jsonpress/format.hpp>
#include <optional>
#include <string>
#include <string_view>
#include <variant>
#include <vector>

struct card {
  static constexpr std::string_view type = "card";
  std::string last4;
};
JSONPRESS_FIELDS(card, type, last4);

struct invoice {
  static constexpr std::string_view type = "invoice";
  struct {
    int days;
  } terms;
  bool is_overdue() const noexcept { return terms.days < 0; }
};
JSONPRESS_FIELDS(invoice, type, (terms.days, "days"), (is_overdue(), "overdue"));

enum class handling { gift = 1, fragile = 2, same_day = 4 };
JSONPRESS_FLAGS(handling, gift, fragile, (same_day, "same-day"));

struct entity {
  std::uint64_t id;
  std::chrono::time_point<std::chrono::system_clock, std::chrono::seconds> created;
};
JSONPRESS_FIELDS(entity, (id, jsonpress::as_string), created);

struct order : entity {
  double price;
  std::variant<card, invoice> payment;
  handling care;
  jsonpress::raw_json address;  // As the database has it
};
JSONPRESS_DERIVED_FIELDS(order, entity, price, payment, (care, "handling", jsonpress::omit_empty),
                         address);

struct paging {
  std::size_t total;
  std::optional<std::string> next;
};
JSONPRESS_FIELDS(paging, total, (next, "next", jsonpress::keep_null));

struct order_page {
  std::vector<order> orders;
  paging place;
};
JSONPRESS_FIELDS(order_page, orders, (place, "place", jsonpress::flatten));

struct problem {
  int status;
  std::string title;
  std::string pointer;
};
JSONPRESS_FIELDS(problem, status, title, (pointer, "pointer", jsonpress::omit_empty));

namespace {

void answer(const order_page& page) {
  jsonpress::failure why;
  const std::string body = jsonpress::to_json(page, why);
  if (why) {
    std::cout << jsonpress::as_json(problem{500, why.code.message(), why.path}) << '\n';
  } else {
    std::cout << body << '\n';
  }
}

}  // namespace

int main() {
  const decltype(entity::created) march(std::chrono::seconds(1772323200));
  order_page page = {{}, {2, std::nullopt}};
  page.orders.push_back(
      {{9007199254740993, march}, 19.5, card{"4242"}, handling::gift, {R"({"city":"Oslo"})"}});
  page.orders.push_back({{2, march}, 240, invoice{{30}}, {}, {"null"}});
  answer(page);

  page.orders[1].price = std::nan("");
  answer(page);
  return std::cout ? 0 : 1;
}
