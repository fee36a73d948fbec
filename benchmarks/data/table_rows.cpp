#include "data/table_rows.hpp"

#include "support/random.hpp"

namespace bench {
namespace {

using support::random_source;

constexpr std::size_t row_count = 20000;

template <class Row>
all_tables::rows<Row> generate(Row (*make_row)(random_source&)) {
  random_source random(1);
  std::vector<Row> rows(row_count);
  for (Row& row : rows) row = make_row(random);
  return std::make_shared<const std::vector<Row>>(std::move(rows));
}

double coordinate(random_source& random) {
  return static_cast<double>(random.bits() >> 11) * 0x1p-53 * 360 - 180;
}

template <class Integer>
Integer up_to(std::uint64_t digits, random_source& random) {
  return static_cast<Integer>(random.with_digits(1 + random.below(digits)));
}

tick make_tick(random_source& random) {
  const std::int64_t cents = random.between(1000, 99999);
  return {random.between(1700000000000, 1800000000000), static_cast<double>(cents) / 100,
          static_cast<double>(cents + random.between(1, 20)) / 100, up_to<unsigned>(4, random)};
}

point make_point(random_source& random) {
  return {coordinate(random), coordinate(random), coordinate(random)};
}

counters make_counters(random_source& random) {
  return {up_to<int>(5, random), static_cast<int>(random.signed_up_to(5)),
          up_to<unsigned>(5, random), up_to<unsigned>(5, random)};
}

post make_post(random_source& random) {
  static const std::vector<std::string> languages[] = {
      {"le ", "été ", "déjà ", "une ", "journée ", "très ", "belle ", "nous ", "avons ", "marché ",
       "près ", "de ", "la ", "rivière "},
      {"сегодня ", "мы ", "были ", "в ", "городе ", "и ", "видели ", "новый ", "мост, ", "очень "},
      {"今日は", "天気が", "良い", "ので、", "公園を", "散歩", "しました。", "とても"}};
  post made = {random.with_digits(9), random.letters(4, 15), "", up_to<int>(4, random), {}};
  const std::vector<std::string>& words = languages[random.below(3)];
  for (const std::size_t size = 20 + random.index(191); made.text.size() < size;) {
    made.text += random.one_in(25) ? "\n" : words[random.index(words.size())];
  }
  made.tags.resize(random.index(5));
  for (int& tag : made.tags) tag = up_to<int>(4, random);
  return made;
}

std::vector<double> make_pair(random_source& random) {
  return {coordinate(random), coordinate(random)};
}

}  // namespace

const all_tables& tables() {
  static const all_tables all = {
      std::make_shared<const std::vector<log_record>>(log_records(row_count)),
      generate(make_tick),
      generate(make_point),
      generate(make_counters),
      generate(make_post),
      generate(make_pair)};
  return all;
}

}  // namespace bench
