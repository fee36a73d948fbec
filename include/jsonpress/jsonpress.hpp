// The core of the native API. The other headers of this folder add more kinds of values.
#pragma once

#include <jsonpress/detail/config/enter_header.hpp>
#if JSONPRESS_HAS_CXX17
#pragma pack(push)
#pragma pack()

#include <jsonpress/active_kernel.hpp>
#include <jsonpress/error.hpp>
#include <jsonpress/flushing_sinks.hpp>
#include <jsonpress/json_writer.hpp>
#include <jsonpress/memory_sinks.hpp>
#include <jsonpress/options.hpp>
#include <jsonpress/profile.hpp>
#include <jsonpress/sink.hpp>
#include <jsonpress/to_chars.hpp>
#include <jsonpress/to_json.hpp>
#include <jsonpress/version.hpp>

#pragma pack(pop)
#endif
#include <jsonpress/detail/config/leave_header.hpp>
