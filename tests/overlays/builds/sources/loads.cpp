#include <dlfcn.h>

#include <cstdio>

int main(int /*count*/, char** arguments) {
  void* const plugin = dlopen(arguments[1], RTLD_NOW);
  if (plugin == nullptr) return 1;
  std::printf("%s, ", reinterpret_cast<const char* (*)()>(dlsym(plugin, "write_sample"))());
  dlclose(plugin);
  std::puts(dlopen(arguments[1], RTLD_NOW | RTLD_NOLOAD) == nullptr ? "unloaded" : "still loaded");
}
