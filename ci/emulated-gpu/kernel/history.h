// Who last used each word of an array, and when. That finds a race whichever thread ran first.
#pragma once

#include <memory>

#include "kernel/warp.h"

namespace emulator {

// From the highest bit: the time, whether the use was atomic or volatile, and the thread. 0 is never.
using Stamp = uint32_t;

// Time ticks whenever a launch or a block starts, or threads pass a barrier or __syncwarp.
struct Timeline {
  Stamp now, launch_start, block_start, last_barrier;
  Stamp last_whole_syncwarp[kMaxThreads / kWarpSize];
  Stamp last_syncwarp[kMaxThreads][kWarpSize];  // of a thread with each lane, when only some took part

  void begin_launch() { launch_start = tick(); }
  void begin_block() { block_start = last_barrier = tick(); }
  void pass_barrier() { last_barrier = tick(); }
  void pass_syncwarp(const Warp& warp, const Mask* members);

 private:
  Stamp tick();
};

inline Timeline timeline;

// The part of a warp's access that falls in one array.
struct Touch {
  alignas(64) uint32_t offsets[kWarpSize];  // Lanes that take no part repeat the first that does.
  Mask lanes;
  unsigned bytes;
  Use use;
  enum { kScattered, kSame, kConsecutive } pattern;  // Only a whole warp is consecutive.
};

// Thrown with the first lane whose use is not safe.
struct Conflict {
  unsigned lane;
  std::string problem;
};

class History {
 public:
  // A shared array is new to each block, and must be written before it is read.
  History(size_t bytes, bool shared);
  History(const History&) = delete;
  ~History();

  void record(const Touch& touch, unsigned first_thread);

 private:
  friend struct Timeline;

  // Two reads stand for all: the last, and the one least likely to be ordered together with it.
  struct Cells {
    Stamp *write = nullptr, *read = nullptr, *other_read = nullptr;
  };

  size_t count() const { return (bytes_ >> cell_bits_) + 1; }
  void split_cells(unsigned bits);
  void restart(Stamp block_start);
  template <unsigned kCells>
  void record_cells(const Touch& touch, Stamp first);
  bool is_ordered(Stamp earlier, Stamp later) const;
  void record_with_care(size_t cell, Stamp stamp, Use use);

  size_t bytes_;
  bool shared_;
  Cells cells_;
  unsigned cell_bits_ = 5;  // A cell is as large as the smallest access so far.
};

}  // namespace emulator
