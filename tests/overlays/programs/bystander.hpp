// Functions that are compiled without the overlay, whatever their callers are.
#pragma once

#include <rapidjson/document.h>
#include <rapidjson/prettywriter.h>
#include <rapidjson/stringbuffer.h>

#include <memory>

using compact_writer = rapidjson::Writer<rapidjson::StringBuffer>;
using pretty_writer = rapidjson::PrettyWriter<rapidjson::StringBuffer>;

bool write_elsewhere(compact_writer& writer, const rapidjson::Value& value);
bool write_elsewhere(pretty_writer& writer, const rapidjson::Value& value);
std::unique_ptr<pretty_writer> make_writer_elsewhere(rapidjson::StringBuffer& out);
std::size_t size_of_writers_elsewhere();
