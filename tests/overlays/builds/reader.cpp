#include HEADER

#include <cstdio>

#define TEXT_OF(name) #name
#define VALUE_OF(macro) TEXT_OF(macro)

int main() { std::puts(VALUE_OF(MACRO)[0] == '1' ? "defined" : "undefined"); }
