// Barriers and warp collectives, and the order that they put on a block's accesses to memory.
#pragma once

#include "kernel/block.h"

namespace emulator {

// Time ticks whenever a block starts or threads pass a barrier or __syncwarp.
struct Timeline {
  uint64_t now;
  uint64_t block_start;
  uint64_t last_barrier;
  uint64_t last_syncwarp[kMaxThreads][kWarpSize];  // of a thread with each lane of its warp
};

inline Timeline timeline;

// Whether what thread `earlier` did at `time` is certain to be over for thread `later` now.
inline bool is_ordered(unsigned earlier, uint64_t time, unsigned later) {
  return time < timeline.last_barrier || earlier == later ||
         (earlier / kWarpSize == later / kWarpSize && time < timeline.last_syncwarp[later][earlier % kWarpSize]);
}

void begin_synchronization();

// Nobody waits for a thread that has returned.
void leave_synchronization(const Thread& thread);

}  // namespace emulator
