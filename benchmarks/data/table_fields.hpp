#pragma once

#include <jsonpress/types.hpp>

#include "data/table_rows.hpp"

namespace bench {

JSONPRESS_FIELDS(log_record, id, time, status, bytes, host, path, cached);
JSONPRESS_FIELDS(tick, time, bid, ask, size);
JSONPRESS_FIELDS(point, x, y, z);
JSONPRESS_FIELDS(counters, id, delta, count, code);
JSONPRESS_FIELDS(post, id, name, text, likes, tags);

}  // namespace bench
