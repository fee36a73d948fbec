#include "order.hpp"

#if defined(ONCE)
JSONPRESS_INSTANTIATE_WRITER(order);
#endif

std::string text_of(const order& item) { return jsonpress::to_json(item); }
