// Types that are described for nlohmann/json, against its tree and against our own lists.
#include <jsonpress/nlohmann_types.hpp>

// After the header that redefines the macros
#include "data/orders.hpp"
#include "peers/peers.hpp"

namespace bench {

enum class own_status { pending, paid, shipped, delivered };
JSONPRESS_ENUM(own_status, pending, paid, shipped, delivered);
JSONPRESS_FIELDS(shop<own_status>::address, street, city, zip);
JSONPRESS_FIELDS(shop<own_status>::buyer, id, name, email, shipping);
JSONPRESS_FIELDS(shop<own_status>::item, sku, title, quantity, price);
JSONPRESS_FIELDS(shop<own_status>::order, id, customer, status, items, total, gift, tags, created);

void add_orders() {
  const auto by_dump = [](const auto& orders) {
    return string_job(orders, [](const auto& all) { return jsonpress::compat::dump(all); });
  };
  const auto by_to_json = [](const auto& orders) {
    return string_job(orders, [](const auto& all) { return jsonpress::to_json(all); });
  };
  for (const std::size_t count : {1U, 20U, 1000U}) {
    const job peer = nlohmann_plain_orders(count);
    const input dumped = {"orders", std::to_string(count), std::string(job(peer)()), count};
    add(dumped, "nlohmann", peer);
    add(dumped, "overlay", nlohmann_overlay_orders(count));
    add(dumped, "compat-dump", with_orders<order_status>(count, by_dump), match::values);

    const job own = with_orders<own_status>(count, by_to_json);
    const input listed = {"orders-to_json", dumped.name, std::string(job(own)()), count};
    add(listed, "structs", own);
    add(listed, "nlohmann-macros", with_orders<order_status>(count, by_to_json));
  }
}

}  // namespace bench
