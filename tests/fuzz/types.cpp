// Typed values against plain calls. It uses nothing but the public API, and is built twice: with
// the compact walk, and with JSONPRESS_SMALL_CODE.
#include <functional>
#include <limits>

#include "fuzz/outcomes.hpp"
#include "fuzz/ruled.hpp"
#include "support/generators.hpp"

namespace properties {
namespace {

using family::odd_range;
using jsonpress::json_writer;

class filler {
 public:
  filler(support::random_source& random, std::string& log)
      : random_(random), log_(log), rarity_(random.one_in(2) ? 0 : 20 + 8 * random.below(256)) {}

  template <class T>
  void fill(T& item) {
    if constexpr (std::is_same_v<T, bool>) {
      item = random_.one_in(2);
    } else if constexpr (std::is_integral_v<T>) {
      item = random_.one_in(16) ? 0 : static_cast<T>(support::random_integer(random_, digits_));
    } else if constexpr (std::is_same_v<T, float>) {
      item = is_faulty() ? std::numeric_limits<T>::infinity() : support::random_float(random_);
    } else if constexpr (std::is_same_v<T, double>) {
      item = is_faulty() ? std::nan("") : support::random_double(random_);
    } else {
      T::each(item, [this](const char* /*name*/, auto& member) { this->fill(member); });
    }
  }

  void fill(std::monostate& /*nothing*/) {}
  void fill(std::chrono::seconds& span) { span = std::chrono::seconds(random_.signed_up_to(9)); }
  void fill(std::string& text) {
    text = random_.one_in(8) ? support::random_text(random_, is_faulty()) : random_.letters(0, 40);
  }
  void fill(family::level& rank) {
    rank = static_cast<family::level>(is_faulty() ? 2 : random_.below(2));
  }
  void fill(family::access& mode) {
    mode = static_cast<family::access>(random_.below(is_faulty() ? 8 : 4));
  }
  void fill(family::witness& item) {
    const std::uint64_t deed =
        is_faulty() ? 5 + random_.below(5) : random_.below(random_.one_in(4) ? 5 : 2);
    item = {static_cast<family::witness::deed>(deed), &log_};
  }

  template <class T>
  void fill(std::optional<T>& item) {
    if (random_.one_in(2)) fill(item.emplace());
  }
  template <class T>
  void fill(std::unique_ptr<T>& item) {
    if (count() != 0) fill(*(item = std::make_unique<T>()));
  }
  template <class T>
  void fill(std::shared_ptr<T>& item) {
    if (count() != 0) fill(*(item = std::make_shared<T>()));
  }
  template <class... Choices>
  void fill(std::variant<Choices...>& item) {
    std::uint64_t index = random_.below(sizeof...(Choices));
    ((index-- == 0 ? fill(item.template emplace<Choices>()) : void()), ...);
  }
  template <class... Items>
  void fill(std::tuple<Items...>& items) {
    std::apply([this](auto&... each) { (this->fill(each), ...); }, items);
  }
  template <class First, class Second>
  void fill(std::pair<First, Second>& items) {
    fill(items.first), fill(items.second);
  }
  template <class Key, class T>
  void fill(std::map<Key, T>& map) {
    for (std::size_t left = count(); left != 0; --left) {
      Key name;
      fill(name), fill(map[name]);
    }
  }
  template <class T, std::size_t Size>
  void fill(std::array<T, Size>& items) {
    for (T& item : items) fill(item);
  }
  template <template <class, class> class Sequence, class T>
  void fill(Sequence<T, std::allocator<T>>& items) {
    items.resize(count());
    for (T& item : items) fill(item);
  }
  template <class T, bool MayThrow>
  void fill(odd_range<T, MayThrow>& range) {
    fill(range.items);
    for (std::size_t i = 0; i < range.items.size(); ++i) {
      if (is_faulty()) range.throws_at = i;
    }
  }

 private:
  bool is_faulty() { return rarity_ != 0 && random_.one_in(rarity_); }

  /// The first range is often long, and in some inputs so are many others. All of them together are
  /// bounded.
  std::size_t count() {
    const bool is_long = random_.one_in(std::exchange(is_first_, false) ? 1 : long_rarity_);
    const std::size_t wanted = random_.index(!is_long ? 4 : random_.one_in(2) ? 40 : 256);
    const std::size_t granted = std::min(wanted, items_left_);
    items_left_ -= granted;
    return granted;
  }

  support::random_source& random_;
  std::string& log_;
  std::uint64_t rarity_;
  std::uint64_t digits_ = 1 + random_.below(20);
  std::uint64_t long_rarity_ = random_.one_in(4) ? 2 : 16;
  std::size_t items_left_ = 900;
  bool is_first_ = true;
};

template <class T, class = void>
constexpr bool is_range = false;
template <class T>
constexpr bool is_range<T, std::void_t<decltype(std::declval<T>().begin())>> = true;

/// Writes a value with one call for each token, and reads no item after an error.
struct by_calls {
  json_writer& w;

  template <class T>
  void write(const T& item) const {
    if constexpr (std::is_arithmetic_v<T>) {
      w.value(item);
    } else if constexpr (family::has_rules<T>) {
      family::ruled_calls<by_calls>{w, *this}.write(item);
    } else if constexpr (is_range<T>) {
      w.begin_array();
      write_each(item);
      w.end_array();
    } else {
      w.begin_object();
      write_members(item);
      w.end_object();
    }
  }

  template <class T>
  void write_members(const T& item) const {
    T::each(item, [this](const char* name, const auto& member) {
      if (!w.settings().omit_empty_optionals || !is_empty(member)) {
        w.key(name);
        this->write(member);
      }
    });
  }

  template <class Range>
  void write_each(const Range& items) const {
    for (auto at = items.begin(); at != items.end() && !w.error(); ++at) write(*at);
  }

  void write(std::monostate /*nothing*/) const { w.value(nullptr); }
  void write(std::chrono::seconds span) const { w.value(span.count()); }
  void write(const std::string& text) const { w.value(std::string_view(text)); }
  void write(const family::witness& item) const { w.value(item); }
  void write(family::level rank) const {
    if (rank == family::level::unnamed) w.fail(jsonpress::errc::unnamed_enum);
    w.value(rank == family::level::low ? "low" : "h\u00EFgh");
  }

  template <class Holder>
  void write_held(const Holder& item) const {
    item ? write(*item) : write(std::monostate());
  }
  template <class T>
  void write(const std::optional<T>& item) const {
    write_held(item);
  }
  template <class T>
  void write(const std::unique_ptr<T>& item) const {
    write_held(item);
  }
  template <class T>
  void write(const std::shared_ptr<T>& item) const {
    write_held(item);
  }
  template <class... Choices>
  void write(const std::variant<Choices...>& item) const {
    std::visit([this](const auto& held) { this->write(held); }, item);
  }
  template <class First, class Second>
  void write(const std::tuple<First, Second>& items) const {
    w.begin_array(), write(std::get<0>(items)), write(std::get<1>(items)), w.end_array();
  }
  template <class First, class Second>
  void write(const std::pair<First, Second>& items) const {
    w.begin_array(), write(items.first), write(items.second), w.end_array();
  }
  template <class Key, class T>
  void write(const std::map<Key, T>& map) const {
    w.begin_object();
    for (const auto& [name, item] : map) w.key(text_of(name)), write(item);
    w.end_object();
  }

  template <class Integer>
  static std::string text_of(Integer name) {
    return std::to_string(name);
  }
  static std::string text_of(const std::string& name) { return name; }

  template <class T>
  static bool is_empty(const T& /*item*/) {
    return false;
  }
  template <class T>
  static bool is_empty(const std::optional<T>& item) {
    return !item;
  }
  template <class T>
  static bool is_empty(const std::unique_ptr<T>& item) {
    return !item;
  }
};

template <class Range>
std::string check_range(support::random_source& random) {
  jsonpress::options chosen =
      random.one_in(3) ? jsonpress::options() : support::random_options(random);
  chosen.omit_empty_optionals = random.one_in(3);
  std::string log;
  Range items;
  filler(random, log).fill(items);

  const auto count = static_cast<std::size_t>(std::distance(items.begin(), items.end()));
  return check_rows(random, chosen, log, items, count,
                    [&](json_writer& w) { by_calls{w}.write_each(items); });
}

}  // namespace

std::string types(std::string_view input) {
  support::random_source random(input);
  switch (random.below(19)) {
    case 0:
      return check_range<std::vector<family::sample>>(random);
    case 1:
      return check_range<std::deque<family::row>>(random);
    case 2:
      return check_range<odd_range<family::row, true>>(random);
    case 3:
      return check_range<std::vector<std::vector<std::array<double, 2>>>>(random);
    case 4:
      return check_range<std::list<std::optional<odd_range<std::int16_t, true>>>>(random);
    case 5:
      return check_range<std::vector<family::reading>>(random);
    case 6:
      return check_range<std::vector<family::track>>(random);
    case 9:
      return check_range<std::vector<family::order>>(random);
    // A row of these two is a batch of its own if it is long, and as a record it is the root.
    case 10:
      return check_range<std::vector<std::vector<float>>>(random);
    case 11:
      return check_range<std::deque<std::vector<std::int64_t>>>(random);
    case 12:
      return check_range<std::vector<family::frame>>(random);
    case 13:
      return check_range<std::list<family::frame>>(random);
    case 14:
      return check_range<std::vector<family::fix>>(random);
    case 15:
      return check_range<std::vector<family::gauge>>(random);
    case 16:
    case 17:
      return check_range<std::vector<family::event>>(random);
    case 18:
      return check_range<std::vector<family::joined>>(random);
    default:
      return check_range<std::vector<family::node>>(random);
  }
}

}  // namespace properties
