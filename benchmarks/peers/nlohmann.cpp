// Compiled twice: as it is, and with the overlay.
#include <nlohmann/json.hpp>
#include <sstream>

#include "data/orders.hpp"
#include "peers/peers.hpp"

namespace bench {
namespace {

template <class Json, class Print>
job printing_job(const std::vector<std::string>& texts, Print print,
                 const typename Json::parser_callback_t& change = nullptr) {
  const auto parsed = std::make_shared<std::vector<Json>>();
  for (const std::string& text : texts) parsed->push_back(Json::parse(text, change));
  return each_of(texts.size(),
                 [parsed, print, text = std::string()](std::size_t i) mutable -> std::string_view {
                   std::string().swap(text);
                   return text = print((*parsed)[i]);
                 });
}

job form(std::string_view name, const std::vector<std::string>& texts) {
  using nlohmann::json;
  if (name == "round-trip") {
    return each_of(texts.size(), [texts, text = std::string()](std::size_t i) mutable {
      return std::string_view(text = json::parse(texts[i]).dump());
    });
  }
  if (name == "ordered") {
    return printing_job<nlohmann::ordered_json>(texts, [](const auto& j) { return j.dump(); });
  }
  if (name == "binary") {
    const auto to_binary = [](int /*depth*/, json::parse_event_t event, json& item) {
      if (event != json::parse_event_t::value || !item.is_string()) return true;
      const auto& text = item.get_ref<const std::string&>();
      item = json::binary({text.begin(), text.end()});
      return true;
    };
    return printing_job<json>(
        texts, [](const json& j) { return j.dump(); }, to_binary);
  }
  if (name == "stream") {
    return printing_job<json>(texts, [out = std::make_shared<std::ostringstream>()](const json& j) {
      out->str({});
      *out << j;
      return out->str();
    });
  }
  return printing_job<json>(texts, [indent = name == "pretty" ? 4 : -1, ascii = name == "ascii"](
                                       const json& j) { return j.dump(indent, ' ', ascii); });
}

job dump_orders(std::size_t count) {
  return with_orders<order_status>(count, [](const auto& orders) {
    return string_job(orders, [](const auto& all) { return nlohmann::json(all).dump(); });
  });
}

}  // namespace

const order_dumper JSONPRESS_BENCH_ORDERS = dump_orders;
const form_maker JSONPRESS_BENCH_FORMS = form;

}  // namespace bench
