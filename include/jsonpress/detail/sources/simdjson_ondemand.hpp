// How the tree walk reads simdjson's On-Demand values, which are parsed as they are written.
#pragma once

#include <simdjson.h>

#include <jsonpress/detail/sources/tree_output.hpp>
#include <system_error>

namespace jsonpress::detail {

namespace ondemand = simdjson::ondemand;

class ondemand_tree {
 public:
  using node = ondemand::value;

  struct frame {
    ondemand::array_iterator item;
    ondemand::object_iterator member;
    bool is_spent;  ///< The iterator is at an item that has been taken.
  };

  ondemand_tree(json_writer& writer, const std::error_category& errors) noexcept
      : writer_(writer), errors_(errors) {}

  /// `Source` is a value or a document.
  template <class Source>
  static bool is_container(Source& value) noexcept {
    ondemand::json_type type{};
    return value.type().get(type) == simdjson::SUCCESS &&
           (type == ondemand::json_type::array || type == ondemand::json_type::object);
  }

  template <class Source, class Walker>
  tree_step visit(Source& value, Walker& walker, frame& rest) {
    ondemand::json_type type{};
    if (fails(value.type().get(type))) return tree_step::failure;
    rest.is_spent = false;
    if (type == ondemand::json_type::array) {
      return fails(value.get_array().begin().get(rest.item)) ? tree_step::failure
                                                             : tree_step::array;
    }
    if (type == ondemand::json_type::object) {
      return fails(value.get_object().begin().get(rest.member)) ? tree_step::failure
                                                                : tree_step::object;
    }
    if (type == ondemand::json_type::number) return visit_number(value, walker);
    if (type == ondemand::json_type::string) {
      std::string_view text;
      return fails(value.get_string().get(text)) ? tree_step::failure
                                                 : walker.text({text.data(), text.size()});
    }
    if (type == ondemand::json_type::boolean) {
      bool truth = false;
      return fails(value.get_bool().get(truth)) ? tree_step::failure : walker.boolean(truth);
    }
    // Not `is_null`, which in simdjson 3.0 refuses a root that a space follows.
    if (token_of(value) == "null") return walker.null();
    fails(simdjson::N_ATOM_ERROR);
    return tree_step::failure;
  }

  static bool starts_with_container(frame& rest) noexcept {
    node first;
    return (*rest.item).get(first) == simdjson::SUCCESS && is_container(first);
  }

  static bool is_done(frame& rest, bool is_object) noexcept {
    if (std::exchange(rest.is_spent, false)) {
      if (is_object) ++rest.member;
      if (!is_object) ++rest.item;
    }
    // An iterator knows by itself whether it is at the end.
    return is_object ? rest.member == ondemand::object_iterator()
                     : rest.item == ondemand::array_iterator();
  }

  bool take_item(frame& rest, node& value) const noexcept {
    rest.is_spent = true;
    return !fails((*rest.item).get(value));
  }

  template <class Walker>
  tree_step take_member(frame& rest, node& value, Walker& walker) {
    rest.is_spent = true;
    ondemand::field member;
    std::string_view name;
    if (fails((*rest.member).get(member)) || fails(member.unescaped_key().get(name))) {
      return tree_step::failure;
    }
    value = member.value();
    return walker.text({name.data(), name.size()});
  }

  bool fails(simdjson::error_code error) const noexcept {
    if (error != simdjson::SUCCESS) writer_.fail({static_cast<int>(error), errors_});
    return error != simdjson::SUCCESS;
  }

 private:
  /// A number that simdjson cannot hold stays as it was written, if that is JSON.
  template <class Source, class Walker>
  tree_step visit_number(Source& value, Walker& walker) {
    ondemand::number number;
    double real = 0;
    if (value.get_number().get(number) == simdjson::SUCCESS) {
      if (number.is_int64()) return walker.number(number.get_int64());
      if (number.is_uint64()) return walker.number(number.get_uint64());
      // In simdjson 3.0, `number` is zero for a double of more than 19 digits.
      if (value.get_double().get(real) == simdjson::SUCCESS) return walker.number(real);
    }
    return walker.other(number_text{token_of(value)});
  }

  template <class Source>
  static std::string_view token_of(Source& value) noexcept {
    simdjson::simdjson_result<std::string_view> token(value.raw_json_token());
    const std::string_view text = token.error() == simdjson::SUCCESS ? token.value_unsafe() : "";
    return text.substr(0, text.find_first_of(" \t\r\n"));
  }

  json_writer& writer_;
  const std::error_category& errors_;
};

inline void write_ondemand(json_writer& writer, ondemand_tree& tree, ondemand::value value) {
  write_tree(writer, tree, value, writer.settings().variant);
}

inline void write_ondemand(json_writer& writer, ondemand_tree& tree, ondemand::array items) {
  writer.begin_array();
  for (auto item : items) {
    if (tree.fails(item.error())) return;
    write_ondemand(writer, tree, item.value_unsafe());
    if (writer_access::has_failed(writer)) return;
  }
  writer.end_array();
}

inline void write_ondemand(json_writer& writer, ondemand_tree& tree, ondemand::object members) {
  writer.begin_object();
  for (auto member : members) {
    std::string_view name;
    if (tree.fails(member.unescaped_key().get(name))) return;
    write_ondemand(writer.key(name), tree, member.value().value_unsafe());
    if (writer_access::has_failed(writer)) return;
  }
  writer.end_object();
}

/// A document is read from its start. Nothing may follow its value.
inline void write_ondemand(json_writer& writer, ondemand_tree& tree, ondemand::document& document) {
  // The end is known only after the last byte has been written, and by then a root is complete.
  document.rewind();
  std::string_view whole;
  if (tree.fails(document.raw_json().get(whole))) return;
  const bool has_more = document.current_location().error() == simdjson::SUCCESS;
  if (tree.fails(has_more ? simdjson::TAPE_ERROR : simdjson::SUCCESS)) return;
  document.rewind();
  if (ondemand_tree::is_container(document)) {
    ondemand::value root;
    if (!tree.fails(document.get_value().get(root))) write_ondemand(writer, tree, root);
  } else {
    scalar_output scalar = {writer};
    ondemand_tree::frame unused{};
    tree.visit(document, scalar, unused);
  }
}

}  // namespace jsonpress::detail
