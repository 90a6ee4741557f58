// A device that costs nothing, for timing the host. When a stream is given work that it has done before, the work is
// skipped and its downloads get the bytes that they got then.
#pragma once

#include <cstdint>
#include <functional>
#include <string_view>
#include <vector>

namespace emulator {

// What tells a piece of work from another of the same name.
struct Trace {
  uint64_t details = 0;
  std::string_view upload = {}, download = {};  // host memory
};

uint64_t mix(uint64_t hash, std::string_view bytes);
uint64_t mix(uint64_t hash, uint64_t value);

// The same for a kernel's arguments, less the addresses among them, which a pool changes from one time to the next.
uint64_t mix_arguments(uint64_t hash, std::vector<char> arguments);

// Sleeps while a thread of the emulator's own does the work, so that it is not in the CPU time of the program's threads.
void on_device_thread(std::function<void()> work);

}  // namespace emulator
