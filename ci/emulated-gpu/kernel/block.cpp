#include "kernel/block.h"

#include <algorithm>
#include <utility>

#include "runtime/arena.h"

namespace emulator {
namespace {

template <typename T>
void shuffle(T* items, size_t count) {
  for (size_t at = 1; at < count; at++) std::swap(items[at], items[random_below(at + 1)]);
}

template <typename T>
void run_for_some_lanes(const Step& step, Warp& warp) {
  alignas(64) T kept[4][kWarpSize];
  for (unsigned at = 0; at < step.outs; at++) memcpy(kept[at], warp.lanes<T>(step.out[at]), sizeof kept[at]);
  step.run(step, warp);
  const Mask active = warp.active;
  for (unsigned at = 0; at < step.outs; at++) {
    T* out = warp.lanes<T>(step.out[at]);
    EACH_LANE(lane) {
      T fresh = out[lane], old = kept[at][lane];
      out[lane] = has_lane(active, lane) ? fresh : old;
    }
  }
}

}  // namespace

Block::Block(const Launch& given)
    : launch(given),
      program(*given.program),
      counts(program.sites.size()),
      warps_((given.block.count() + kWarpSize - 1) / kWarpSize),
      registers_(warps_.size() * program.register_bytes / sizeof(CacheLine) + 1),
      shared_(program.shared_bytes + given.dynamic_shared_bytes),
      local_(warps_.size() * kWarpSize * program.local_bytes) {
  for (const Variable& variable : program.variables) {
    bool is_shared = variable.space == StateSpace::kShared;
    char* base = is_shared            ? shared_.data()
                 : variable.of_thread ? local_.data()
                                      : const_cast<char*>(launch.parameters.data());
    size_t bytes = variable.is_dynamic ? launch.dynamic_shared_bytes : variable.bytes;
    base += variable.is_dynamic ? program.shared_bytes : variable.start;
    arrays.push_back({&variable, base, bytes, is_shared ? std::make_unique<History>(bytes, true) : nullptr});
  }
  for (unsigned index = 0; index < warps_.size(); index++) {
    Warp& warp = warps_[index];
    warp = {registers_[0].bytes + index * program.register_bytes, this, index * kWarpSize, 0, 0};
    preset_registers(warp, true);
  }
  EACH_LANE(lane) lane_order[lane] = lane;
  shuffle(lane_order, kWarpSize);
}

void Block::preset_registers(const Warp& warp, bool for_launch) {
  for (const Preset& preset : program.presets) {
    if (for_launch == (preset.kind == Preset::kBlock || preset.kind == Preset::kUndefined)) continue;
    auto fill = [&](auto value_of) {
      if (preset.bytes == 8) {
        EACH_LANE(lane) warp.lanes<uint64_t>(preset.where)[lane] = value_of(lane);
      } else {
        EACH_LANE(lane) warp.lanes<uint32_t>(preset.where)[lane] = value_of(lane);
      }
    };
    uint64_t value = preset.value;
    switch (preset.kind) {
      case Preset::kThread:
        fill([&](unsigned lane) { return launch.block.position(warp.first_thread + lane).along(value); });
        continue;
      case Preset::kLane: fill([](unsigned lane) { return lane; }); continue;
      case Preset::kLanesBelow: fill([](unsigned lane) { return (1u << lane) - 1; }); continue;
      case Preset::kConstant: break;
      case Preset::kUndefined: value = ~uint64_t{0}; break;
      case Preset::kBlock: value = position_.along(value); break;
      case Preset::kBlockSize: value = launch.block.along(value); break;
      case Preset::kGridSize: value = launch.grid.along(value); break;
      case Preset::kWarp: value = warp.first_thread / kWarpSize; break;
      case Preset::kDynamicBytes: value = launch.dynamic_shared_bytes; break;
    }
    fill([=](unsigned) { return value; });
  }
}

void Block::run(Shape position) {
  position_ = position;
  timeline.begin_block();
  std::fill(local_.begin(), local_.end(), char(kPoison));
  shuffle(warps_.data(), warps_.size());
  for (ScheduledWarp& warp : warps_) {
    preset_registers(warp, false);
    unsigned threads = launch.block.count() - warp.first_thread;
    warp.live = threads >= kWarpSize ? kAllLanes : (1u << threads) - 1;
    warp.path_count = 0;
    warp.may_pass_barrier = false;
    add_path(warp, 0, warp.live);
  }
  bool backwards = false;
  do {
    for (size_t at = 0; at < warps_.size(); at++) run_warp(warps_[backwards ? warps_.size() - 1 - at : at]);
    backwards = !backwards;
  } while (release_barrier());
}

void Block::add_path(ScheduledWarp& warp, uint32_t stretch, Mask lanes, bool waits) {
  Path *path = warp.paths, *end = warp.paths + warp.path_count;
  if (stretch == kExit) {
    // Nobody waits for a lane that has returned.
    warp.live &= ~lanes;
    for (; path < end; path++) path->waits = false;
    return;
  }
  while (path < end && path->stretch < stretch) path++;
  if (path < end && path->stretch == stretch) {
    lanes |= path->lanes;
  } else {
    std::copy_backward(path, end, end + 1);
    warp.path_count++;
  }
  *path = {stretch, lanes, waits};
}

void Block::run_warp(ScheduledWarp& warp) {
  while (true) {
    Path* end = warp.paths + warp.path_count;
    Path* first = std::find_if(warp.paths, end, [](const Path& path) { return !path.waits; });
    if (first == end) return;
    Path path = *first;
    std::copy(first + 1, end, first);
    warp.path_count--;
    warp.active = path.lanes;
    run_path(warp, path.stretch);
  }
}

// Runs the active lanes until they wait, part or return, or until others may be due.
void Block::run_path(ScheduledWarp& warp, uint32_t at) {
  do {
    const Stretch& stretch = program.stretches[at];
    if (stretch.gate != Gate::kNone) {
      Mask passing = pass_gate(warp, stretch);
      if (passing != warp.active) add_path(warp, at, warp.active & ~passing, true);
      if (!passing) return;
      warp.active = passing;
    }
    run_steps(warp, stretch);
    Mask taking = stretch.branches ? warp.active & true_lanes(warp.lanes<int32_t>(stretch.condition)) : 0;
    at = taking == warp.active ? stretch.taken : stretch.next;
    if (taking && taking != warp.active) {
      add_path(warp, stretch.taken, taking);
      warp.active &= ~taking;
    }
  } while (at != kExit && (warp.path_count == 0 || at < warp.paths[0].stretch));
  add_path(warp, at, warp.active);
}

// A collective goes ahead once every live lane of its mask is at the same instruction with the same mask.
Mask Block::pass_gate(ScheduledWarp& warp, const Stretch& stretch) {
  if (stretch.gate == Gate::kBarrier) return std::exchange(warp.may_pass_barrier, false) ? warp.active : 0;
  const Mask* masks = warp.lanes<Mask>(stretch.gate_input);
  Mask passing = 0;
  for (Mask left = warp.active; left;) {
    const Mask mask = masks[std::countr_zero(left)];
    const Mask callers = warp.active & lanes_where([&](unsigned lane) { return masks[lane] == mask; });
    if (callers & ~mask) {
      blame(warp, stretch.site,
            {CUDA_ERROR_LAUNCH_FAILED, unsigned(std::countr_zero(callers & ~mask)),
             format("mask %#x leaves out the calling lane", mask)});
    }
    if (callers == (mask & warp.live)) passing |= callers;
    left &= ~callers;
  }
  return passing;
}

void Block::run_steps(Warp& warp, const Stretch& stretch) {
  const Step *step = stretch.steps.data(), *end = step + stretch.steps.size();
  try {
    if (warp.active == warp.live) {
      for (; step < end; step++) step->run(*step, warp);
    } else {
      for (; step < end; step++) {
        step->operation->out_bytes == 8 ? run_for_some_lanes<uint64_t>(*step, warp)
                                        : run_for_some_lanes<uint32_t>(*step, warp);
      }
    }
  } catch (const LaneFault& fault) {
    blame(warp, step->site, fault);
  }
  Counts& here = counts[stretch.site];
  here[kInstructions] += stretch.instructions;
  here[kThreadInstructions] += stretch.instructions * std::popcount(warp.active);
  here[kDoubleInstructions] += stretch.double_instructions;
}

// Every thread waits or has returned. Tells whether any goes on.
bool Block::release_barrier() {
  const Stretch* barrier = nullptr;
  ayes = noes = 0;
  for (ScheduledWarp& warp : warps_) {
    for (const Path* path = warp.paths; path < warp.paths + warp.path_count; path++) {
      const Stretch& stretch = program.stretches[path->stretch];
      auto refuse = [&](const std::string& problem) {
        blame(warp, stretch.site, {CUDA_ERROR_LAUNCH_FAILED, unsigned(std::countr_zero(path->lanes)), problem});
      };
      if (stretch.gate == Gate::kWarp) {
        refuse("deadlock: lanes of the mask do not reach this shuffle, vote or __syncwarp");
      }
      if (barrier && barrier != &stretch) {
        refuse("divergent barrier: others wait at " + program.describe(barrier->site));
      }
      barrier = &stretch;
      Mask yes = true_lanes(warp.lanes<int32_t>(stretch.gate_input));
      ayes += std::popcount(path->lanes & yes);
      noes += std::popcount(path->lanes & ~yes);
    }
    warp.paths[0].waits = false;
    warp.may_pass_barrier = true;
  }
  if (!barrier) return false;
  counts[barrier->site][kBarriers]++;
  timeline.pass_barrier();
  return true;
}

void Block::blame(const Warp& warp, uint32_t site, const LaneFault& fault) const {
  Shape thread = launch.block.position(warp.first_thread + fault.lane);
  throw Violation{fault.status,
                  format("%s, in thread (%u,%u,%u) of block (%u,%u,%u) at %s", fault.message.c_str(), thread.x,
                         thread.y, thread.z, position_.x, position_.y, position_.z, program.describe(site).c_str())};
}

}  // namespace emulator
