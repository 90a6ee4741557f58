// One block of threads. Each warp runs until it has to wait at a barrier. Lanes that part at a branch go on as separate
// paths; the path at the earliest stretch runs first, so the others wait for it where they can meet again.
#pragma once

#include "kernel/counts.h"
#include "kernel/launch.h"

namespace emulator {

struct Block {
  // An array that the launch has given a place.
  struct Array {
    const Variable* variable;
    char* base;
    size_t bytes;
    std::unique_ptr<History> history;  // shared memory only
  };

  explicit Block(const Launch& launch);

  // Throws the Violation that stopped the block, if one did.
  void run(Shape position);

  const Launch& launch;
  const Program& program;
  std::vector<Array> arrays;      // by variable
  std::vector<Counts> counts;     // by site
  unsigned ayes = 0, noes = 0;    // the threads' votes at the last barrier
  unsigned char lane_order[kWarpSize];  // of atomic operations

 private:
  struct Path {
    uint32_t stretch;
    Mask lanes;
    bool waits;
  };

  struct ScheduledWarp : Warp {
    Path paths[kWarpSize];  // by stretch
    unsigned path_count;
    bool may_pass_barrier;
  };

  struct alignas(64) CacheLine {
    char bytes[64];
  };

  void preset_registers(const Warp& warp, bool for_launch);
  void add_path(ScheduledWarp& warp, uint32_t stretch, Mask lanes, bool waits = false);
  void run_warp(ScheduledWarp& warp);
  void run_path(ScheduledWarp& warp, uint32_t stretch);
  Mask pass_gate(ScheduledWarp& warp, const Stretch& stretch);
  void run_steps(Warp& warp, const Stretch& stretch);
  bool release_barrier();
  [[noreturn]] void blame(const Warp& warp, uint32_t site, const LaneFault& fault) const;

  Shape position_ = {};
  std::vector<ScheduledWarp> warps_;  // shuffled
  std::vector<CacheLine> registers_;
  std::vector<char> shared_, local_;
};

}  // namespace emulator
