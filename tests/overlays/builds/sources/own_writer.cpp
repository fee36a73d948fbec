#include "writer.h"

extern "C" const char* write_sample() { return PROJECTS_OWN_WRITER; }
