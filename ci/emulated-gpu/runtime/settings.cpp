#include "runtime/settings.h"

#include <unistd.h>

#include <cerrno>
#include <cstdio>
#include <cstdlib>
#include <string>

namespace emulator {

long setting(const char* name, long otherwise) {
  std::string variable = std::string("SONANT_EMULATOR_") + name;
  const char* text = getenv(variable.c_str());
  if (!text || !*text) return otherwise;
  char* end;
  errno = 0;
  long value = strtol(text, &end, 10);
  if (*end || errno || value < 0) {
    // Carrying on would let a test pass without the fault that it asked for.
    fprintf(stderr, "emulated-gpu: %s is '%s'; give a whole number, 0 or more\n", variable.c_str(), text);
    _exit(2);
  }
  return value;
}

const Settings& settings() {
  static const Settings from_environment;
  return from_environment;
}

}  // namespace emulator
