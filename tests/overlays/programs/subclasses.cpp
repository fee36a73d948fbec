#include "bystander.hpp"
#include "patterns.hpp"

namespace {

struct hiding_writer : compact_writer {
  using Writer::Writer;
  bool Double(double value) { return Writer::Double(value) && String("again"); }
};

template <class Stream>
class intimate_writer : public rapidjson::Writer<Stream> {
  using base = rapidjson::Writer<Stream>;

 public:
  explicit intimate_writer(Stream& out) : base(out) {}

  bool Double(double value) {
    base::Prefix(rapidjson::kNumberType);
    this->os_->Put('~');
    return base::WriteDouble(value) &&
           this->WriteInt(static_cast<int>(
               this->level_stack_.template Top<typename base::Level>()->valueCount));
  }

  bool String(const char* text, rapidjson::SizeType size, bool /*copy*/ = false) {
    this->Prefix(rapidjson::kStringType);
    return this->EndValue(this->WriteString(text, size) && this->hasRoot_);
  }
  bool String(const char* text) { return String(text, rapidjson::internal::StrLen(text)); }
};

struct intimate_pretty_writer : pretty_writer {
  using PrettyWriter::PrettyWriter;

  bool Null() {
    PrettyPrefix(rapidjson::kNullType);
    Base::os_->Put(indentChar_);
    WriteIndent();
    return Base::WriteNull();
  }
};

template <class Writer>
void write_both_ways() {
  rapidjson::Document document;
  document.Parse(sample_text());
  rapidjson::StringBuffer out;
  Writer writer(out);
  show("subclass", out, writer.StartArray() && write_sample(writer) && document.Accept(writer));
}

}  // namespace

void subclasses() {
  write_both_ways<hiding_writer>();
  write_both_ways<intimate_writer<rapidjson::StringBuffer>>();
  write_both_ways<intimate_pretty_writer>();

  rapidjson::StringBuffer out;
  pretty_writer pretty(out);
  compact_writer& base = pretty;
  rapidjson::Document document;
  show("through the base", out,
       pretty.StartArray() && write_sample(base) && document.Parse(sample_text()).Accept(base) &&
           pretty.EndArray());
}
