#include "kernel/sync.h"

namespace emulator {
namespace {

struct Barrier {
  Thread* waiting[kMaxThreads];
  unsigned arrived, yes;
  int line;
  BarrierVotes result;
} barrier;

struct Lane {
  Collective kind;
  unsigned mask, source;
  unsigned long value, result;
};

struct Warp {
  unsigned live, waiting;  // one bit a lane
  Lane lanes[kWarpSize];
} warps[kMaxThreads / kWarpSize];

template <typename Action>
void for_each_lane(unsigned lanes, Action action) {
  for (; lanes; lanes &= lanes - 1) action(__builtin_ctz(lanes));
}

// Wakes all but the running thread, which is the last to arrive or has returned.
void release_barrier() {
  barrier.result = {barrier.yes, barrier.arrived};
  for (unsigned i = 0; i < barrier.arrived; i++) {
    if (barrier.waiting[i] != block.running) wake(*barrier.waiting[i]);
  }
  barrier.arrived = barrier.yes = 0;
  timeline.last_barrier = ++timeline.now;
}

void order_lanes(unsigned first_thread, unsigned members) {
  timeline.now++;
  for_each_lane(members, [&](unsigned lane) {
    for_each_lane(members, [&](unsigned other) { timeline.last_syncwarp[first_thread + lane][other] = timeline.now; });
  });
}

// Completes the collective that a lane waits in, if every live lane of its mask has made the same call.
bool complete_collective(Warp& warp, const Lane& call) {
  unsigned members = call.mask & warp.live;
  if (members & ~warp.waiting) return false;
  bool same = true;
  unsigned ballot = 0;
  for_each_lane(members, [&](unsigned lane) {
    same &= warp.lanes[lane].mask == call.mask && warp.lanes[lane].kind == call.kind;
    ballot |= (warp.lanes[lane].value & 1) << lane;
  });
  if (!same) return false;

  unsigned first_thread = (&warp - warps) * kWarpSize;
  for_each_lane(members, [&](unsigned lane) {
    Lane& member = warp.lanes[lane];
    // What a shuffle reads from a lane that takes no part is undefined, so it is poison.
    unsigned long shuffled = members >> member.source & 1 ? warp.lanes[member.source].value : ~0ul;
    member.result = call.kind == Collective::kBallot ? ballot : shuffled;
    if (first_thread + lane != block.running->id) wake(block.threads[first_thread + lane]);
  });
  warp.waiting &= ~members;
  // Shuffles and votes promise no order of memory accesses.
  if (call.kind == Collective::kSyncWarp) order_lanes(first_thread, members);
  return true;
}

}  // namespace

void begin_synchronization() {
  timeline.block_start = timeline.last_barrier = ++timeline.now;
  barrier.arrived = barrier.yes = 0;
  for (unsigned first = 0; first < block.size; first += kWarpSize) {
    warps[first / kWarpSize].live = block.size - first >= kWarpSize ? ~0u : (1u << (block.size - first)) - 1;
    warps[first / kWarpSize].waiting = 0;
  }
}

void leave_synchronization(const Thread& thread) {
  Warp& warp = warps[thread.id / kWarpSize];
  warp.live &= ~(1u << thread.id % kWarpSize);
  for_each_lane(warp.waiting, [&](unsigned lane) {
    if (warp.waiting >> lane & 1) complete_collective(warp, warp.lanes[lane]);
  });
  if (barrier.arrived > 0 && barrier.arrived == block.live) release_barrier();
}

}  // namespace emulator

using namespace emulator;

BarrierVotes emulated_barrier(int line, bool vote) {
  if (barrier.arrived > 0 && line != barrier.line) {
    fault(CUDA_ERROR_LAUNCH_FAILED, format("divergent barrier: other threads wait on line %d", barrier.line),
          __builtin_return_address(0));
  }
  barrier.line = line;
  barrier.yes += vote;
  barrier.waiting[barrier.arrived++] = block.running;
  if (barrier.arrived == block.live) {
    release_barrier();
  } else {
    suspend();
  }
  return barrier.result;
}

unsigned long emulated_collective(Collective kind, unsigned mask, unsigned long value, unsigned source_lane) {
  unsigned lane = block.running->id % kWarpSize;
  if (!(mask >> lane & 1)) {
    fault(CUDA_ERROR_LAUNCH_FAILED, format("mask %#x leaves out the calling lane", mask), __builtin_return_address(0));
  }
  Warp& warp = warps[block.running->id / kWarpSize];
  Lane& call = warp.lanes[lane];
  call = {kind, mask, source_lane, value, 0};
  warp.waiting |= 1u << lane;
  if (!complete_collective(warp, call)) suspend();
  return call.result;
}
