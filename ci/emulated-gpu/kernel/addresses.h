// Turns the addresses of a warp's access into places on the host. Every check and count of memory is made here.
#pragma once

#include "kernel/warp.h"

namespace emulator {

struct Places {
  alignas(64) char* of[kWarpSize];  // Only the first is set if they are consecutive. Inactive lanes get a dummy.
  bool consecutive;
};

// Faults unless each active lane may use so many bytes at the step's address.
void locate(const Step& step, Warp& warp, unsigned bytes, Places& places);

}  // namespace emulator
