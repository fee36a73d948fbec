// The program's own document.h. If the overlay's writers came first, Accept learns of them here.
#pragma GCC system_header

#if !defined(RAPIDJSON_DOCUMENT_H_)
#include_next <rapidjson/document.h>

#if defined(JSONPRESS_RAPIDJSON_OVERLAY)
JSONPRESS_ACCEPT_WHOLE_TREES(Writer)
#endif
#if defined(JSONPRESS_RAPIDJSON_PRETTY_OVERLAY)
JSONPRESS_ACCEPT_WHOLE_TREES(PrettyWriter)
#endif
#endif
