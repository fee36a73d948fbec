// The orders of a shop, described only by nlohmann's macros. Include json.hpp first.
#pragma once

#include <cstdint>
#include <memory>
#include <string>
#include <vector>

#include "support/random.hpp"

namespace bench {

enum class order_status { pending, paid, shipped, delivered };
NLOHMANN_JSON_SERIALIZE_ENUM(order_status, {{order_status::pending, "pending"},
                                            {order_status::paid, "paid"},
                                            {order_status::shipped, "shipped"},
                                            {order_status::delivered, "delivered"}})

/// Another `Status` makes other types, which can have other lists.
template <class Status>
struct shop {
  struct address {
    std::string street;
    std::string city;
    std::string zip;
    NLOHMANN_DEFINE_TYPE_INTRUSIVE(address, street, city, zip)
  };

  struct buyer {
    std::int64_t id;
    std::string name;
    std::string email;
    address shipping;
    NLOHMANN_DEFINE_TYPE_INTRUSIVE(buyer, id, name, email, shipping)
  };

  struct item {
    std::string sku;
    std::string title;
    int quantity;
    double price;
    NLOHMANN_DEFINE_TYPE_INTRUSIVE(item, sku, title, quantity, price)
  };

  struct order {
    std::int64_t id;
    buyer customer;
    Status status;
    std::vector<item> items;
    double total;
    bool gift;
    std::vector<std::string> tags;
    std::int64_t created;
    NLOHMANN_DEFINE_TYPE_INTRUSIVE(order, id, customer, status, items, total, gift, tags, created)
  };

  static std::vector<order> orders(std::size_t count) {
    support::random_source random(55);
    const auto price = [&] { return static_cast<double>(random.between(99, 29999)) / 100; };
    std::vector<order> all(count);
    for (order& each : all) {
      each.id = random.between(1000000, 9999999);
      each.customer = {
          random.between(1, 99999),
          random.letters(8, 18),
          random.letters(6, 12) + "@example.com",
          {random.letters(12, 24), random.letters(5, 12), std::to_string(random.with_digits(5))}};
      each.status = static_cast<Status>(random.below(4));
      for (std::int64_t left = random.between(2, 5); left != 0; --left)
        each.items.push_back({random.letters(8, 8), random.letters(10, 30),
                              static_cast<int>(random.between(1, 9)), price()});
      each.total = price();
      each.gift = random.one_in(5);
      for (std::uint64_t left = random.below(3); left != 0; --left)
        each.tags.push_back(random.letters(4, 9));
      each.created = random.between(1700000000000, 1800000000000);
    }
    return all;
  }
};

/// Calls `make_job` with a pointer to one order, or to a vector of more.
template <class Status, class MakeJob>
auto with_orders(std::size_t count, MakeJob make_job) {
  using order = typename shop<Status>::order;
  std::vector<order> all = shop<Status>::orders(count);
  return count == 1 ? make_job(std::make_shared<const order>(all[0]))
                    : make_job(std::make_shared<const std::vector<order>>(std::move(all)));
}

}  // namespace bench
