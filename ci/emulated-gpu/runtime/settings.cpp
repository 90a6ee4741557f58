#include "runtime/settings.h"

#include <unistd.h>

#include <cerrno>
#include <cstdio>
#include <cstdlib>
#include <map>
#include <string>

namespace emulator {
namespace {

std::map<std::string, std::string> from_file;

Settings& current_settings() {
  static Settings current;
  return current;
}

}  // namespace

std::string text_setting(const char* name) {
  std::string variable = std::string("SONANT_EMULATOR_") + name;
  const char* text = from_file.count(variable) ? from_file[variable].c_str() : getenv(variable.c_str());
  return text ? text : "";
}

long setting(const char* name, long otherwise) {
  const std::string given = text_setting(name);
  if (given.empty()) return otherwise;
  const char* text = given.c_str();
  char* end;
  errno = 0;
  long value = strtol(text, &end, 10);
  if (*end || errno || value < 0) {
    // Carrying on would let a test pass without the fault that it asked for.
    fprintf(stderr, "emulated-gpu: SONANT_EMULATOR_%s is '%s'; give a whole number, 0 or more\n", name, text);
    _exit(2);
  }
  return value;
}

unsigned Settings::opt_in_shared_bytes() const {
  switch (compute_capability) {
    case 70:
    case 72: return 96 * 1024;
    case 75: return 64 * 1024;
    case 80:
    case 87: return 163 * 1024;
    case 90:
    case 100: return 227 * 1024;
    default: return compute_capability < 70 ? kSharedBytes : 99 * 1024;
  }
}

const Settings& settings() { return current_settings(); }

bool take_new_settings() {
  const char* path = getenv("SONANT_EMULATOR_RESTART");
  FILE* file = path ? fopen(path, "r") : nullptr;
  if (!file) return false;
  from_file.clear();
  for (char name[64], value[64]; fscanf(file, " %63[^=]=%63s", name, value) == 2;) from_file[name] = value;
  fclose(file);
  unlink(path);
  current_settings() = Settings();
  return true;
}

}  // namespace emulator
