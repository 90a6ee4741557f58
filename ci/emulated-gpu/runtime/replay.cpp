#include "runtime/replay.h"

#include "runtime/arena.h"

namespace emulator {

uint64_t mix(uint64_t hash, uint64_t value) { return (hash ^ hash >> 29 ^ value) * 0x9e3779b97f4a7c15; }

uint64_t mix(uint64_t hash, std::string_view bytes) { return mix(hash, std::hash<std::string_view>()(bytes)); }

uint64_t mix_arguments(uint64_t hash, std::vector<char> arguments) {
  auto* words = reinterpret_cast<uint64_t*>(arguments.data());
  for (size_t at = 0; at < arguments.size() / sizeof *words; at++) {
    if (region_at(words[at])) words[at] = 0;
  }
  return mix(hash, {arguments.data(), arguments.size()});
}

}  // namespace emulator
