// What the lanes of a warp, or the threads of a block, do together. Their stretch's gate has gathered them already.
#include "kernel/block.h"
#include "kernel/operations.h"

namespace emulator {
namespace {

enum class Shuffle { kUp, kDown, kButterfly, kIndex };

// The inputs are the value, the distance or lane, the packed width and bound, and the members. What comes from a lane
// that takes no part is undefined, so it is poison.
template <Shuffle kMode>
void shuffle(const Step& step, Warp& warp) {
  const uint32_t *value = warp.lanes<uint32_t>(step.in[0]), *b = warp.lanes<uint32_t>(step.in[1]);
  const uint32_t *c = warp.lanes<uint32_t>(step.in[2]), *members = warp.lanes<Mask>(step.in[3]);
  const Mask active = warp.active;
  uint32_t result[kWarpSize], inside[kWarpSize];
  EACH_LANE(lane) {
    int own = lane, by = b[lane] & 31, segment = c[lane] >> 8 & 31;
    int bound = (own & segment) | (c[lane] & 31 & ~segment);
    int source = kMode == Shuffle::kUp          ? own - by
                 : kMode == Shuffle::kDown      ? own + by
                 : kMode == Shuffle::kButterfly ? own ^ by
                                                : (own & segment) | (by & ~segment);
    inside[lane] = (kMode == Shuffle::kUp ? source >= bound : source <= bound) ? ~0u : 0;
    source = inside[lane] ? source : own;
    result[lane] = value[source] | (((members[lane] & active) >> source & 1) - 1);
  }
  memcpy(warp.lanes<uint32_t>(step.out[0]), result, sizeof result);
  if (step.outs > 1) memcpy(warp.lanes<uint32_t>(step.out[1]), inside, sizeof inside);
}

template <typename Verdict>
void vote(const Step& step, Warp& warp) {
  const Mask yes = true_lanes(warp.lanes<int32_t>(step.in[0])), active = warp.active;
  const Mask* members = warp.lanes<Mask>(step.in[1]);
  uint32_t* out = warp.lanes<uint32_t>(step.out[0]);
  EACH_LANE(lane) out[lane] = Verdict{}(yes & members[lane] & active, members[lane] & active);
}

template <typename Verdict>
void define_vote(const char* name, Verdict) {
  define("vote.sync.", name, vote<Verdict>, 4, {4, 4});
}

template <typename Value>
void broadcast(const Step& step, Warp& warp) {
  const uint32_t value = Value{}(warp);
  uint32_t* out = warp.lanes<uint32_t>(step.out[0]);
  EACH_LANE(lane) out[lane] = value;
}

template <typename Value>
void define_broadcast(const char* name, Value) {
  define(name, "", broadcast<Value>, 4, {});
}

// Shuffles and votes promise no order of memory accesses; only this does.
void synchronize_warp(const Step& step, Warp& warp) {
  timeline.pass_syncwarp(warp, warp.lanes<Mask>(step.in[0]));
}

void trap(const Step&, Warp& warp) { fault(warp.active, "a trap or a failed assertion"); }

}  // namespace

void define_collective_operations() {
  define("shfl.sync.", "up", shuffle<Shuffle::kUp>, 4, {4, 4, 4, 4});
  define("shfl.sync.", "down", shuffle<Shuffle::kDown>, 4, {4, 4, 4, 4});
  define("shfl.sync.", "bfly", shuffle<Shuffle::kButterfly>, 4, {4, 4, 4, 4});
  define("shfl.sync.", "idx", shuffle<Shuffle::kIndex>, 4, {4, 4, 4, 4});
  define_vote("ballot", [](Mask yes, Mask) { return yes; });
  define_vote("any", [](Mask yes, Mask) { return yes ? ~0u : 0; });
  define_vote("all", [](Mask yes, Mask all) { return yes == all ? ~0u : 0; });
  define_vote("uni", [](Mask yes, Mask all) { return yes == all || !yes ? ~0u : 0; });
  define_broadcast("activemask.b32", [](const Warp& warp) { return warp.active; });
  define_broadcast("bar.red.popc", [](const Warp& warp) { return warp.block->ayes; });
  define_broadcast("bar.red.or", [](const Warp& warp) { return warp.block->ayes ? ~0u : 0; });
  define_broadcast("bar.red.and", [](const Warp& warp) { return warp.block->noes ? 0 : ~0u; });
  define("bar.warp.sync", "", synchronize_warp, 0, {4});
  define("trap", "", trap, 0, {});
}

}  // namespace emulator
