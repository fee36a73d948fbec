#include <cstdio>

extern "C" const char* write_sample();

int main() { std::puts(write_sample()); }
