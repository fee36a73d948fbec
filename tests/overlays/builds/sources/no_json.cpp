extern "C" const char* write_sample() { return "no JSON"; }
