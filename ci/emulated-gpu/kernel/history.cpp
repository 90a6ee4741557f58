#include "kernel/history.h"

#include <cstdlib>
#include <set>

namespace emulator {
namespace {

constexpr Stamp kAtomicBit = kMaxThreads, kTick = 2 * kAtomicBit;
constexpr Stamp kThreadBits = kMaxThreads - 1, kWarpBits = kThreadBits & -kWarpSize;

std::set<History*>& histories = *new std::set<History*>;  // Allocations outlive static objects.

bool only_reads(Use use) { return use <= Use::kVolatileRead; }

}  // namespace

// When time runs out, all is forgotten but which shared words the block has written.
Stamp Timeline::tick() {
  if (now >= -2 * kTick) {
    for (History* history : histories) history->restart(block_start);
    *this = {2 * kTick, kTick, kTick, 2 * kTick, {}, {}};
  }
  return now += kTick;
}

void Timeline::pass_syncwarp(const Warp& warp, const Mask* members) {
  tick();
  if (warp.active == warp.live && !(warp.active & lanes_where([&](unsigned lane) { return ~members[lane]; }))) {
    last_whole_syncwarp[warp.first_thread / kWarpSize] = now;
    return;
  }
  EACH_LANE_OF(warp.active, lane) {
    Stamp* met = last_syncwarp[warp.first_thread + lane];
    EACH_LANE(other) met[other] = has_lane(members[lane], other) ? now : met[other];
  }
}

History::History(size_t bytes, bool shared) : bytes_(bytes), shared_(shared) { histories.insert(this); }

History::~History() {
  histories.erase(this);
  free(cells_.write);
}

// The pages of a large array cost nothing until they are used.
void History::split_cells(unsigned bits) {
  Cells old = cells_;
  size_t old_count = old.write ? count() : 0;
  unsigned parts = cell_bits_ - bits;
  cell_bits_ = bits;
  size_t room = count() + (1 << parts);
  Stamp* all = static_cast<Stamp*>(calloc(3 * room, sizeof(Stamp)));
  if (!all) throw Failure{CUDA_ERROR_OUT_OF_MEMORY};
  cells_ = {all, all + room, all + 2 * room};
  for (size_t from = 0; from < old_count; from++) {
    if (old.write[from] < timeline.launch_start && old.read[from] < timeline.launch_start) continue;
    for (size_t cell = from << parts; cell < (from + 1) << parts; cell++) {
      cells_.write[cell] = old.write[from];
      cells_.read[cell] = old.read[from];
      cells_.other_read[cell] = old.other_read[from];
    }
  }
  free(old.write);
}

void History::restart(Stamp block_start) {
  for (size_t cell = 0; cells_.write && cell < count(); cell++) {
    if (!cells_.write[cell] && !cells_.read[cell]) continue;
    cells_.write[cell] = shared_ && cells_.write[cell] >= block_start ? kTick : 0;
    cells_.read[cell] = cells_.other_read[cell] = 0;
  }
}

inline bool History::is_ordered(Stamp earlier, Stamp later) const {
  if (earlier < timeline.block_start) return shared_ || earlier < timeline.launch_start;
  if (earlier < timeline.last_barrier || !((earlier ^ later) & kThreadBits)) return true;
  if ((earlier ^ later) & kWarpBits) return false;
  return earlier < timeline.last_whole_syncwarp[(later & kThreadBits) / kWarpSize] ||
         earlier < timeline.last_syncwarp[later & kThreadBits][earlier % kWarpSize];
}

// The whole rule, for one cell.
inline void History::record_with_care(size_t cell, Stamp stamp, Use use) {
  Stamp &write = cells_.write[cell], &read = cells_.read[cell], &other_read = cells_.other_read[cell];
  auto refuse_race = [&](Stamp earlier, const char* kind) {
    if (is_ordered(earlier, stamp) || (earlier & stamp & kAtomicBit)) return;
    bool same_block = earlier >= timeline.block_start;
    throw Conflict{stamp % kWarpSize,
                   format("%s%s races with a %s by thread %u%s", same_block ? "missing barrier: " : "",
                          only_reads(use) ? "read" : "write", kind, earlier & kThreadBits,
                          same_block ? "" : " of another block")};
  };
  if (shared_ && write < timeline.block_start && use != Use::kWrite && use != Use::kVolatileWrite) {
    throw Conflict{stamp % kWarpSize, "missing barrier or initialization: read of what the block has not written"};
  }
  if (use == Use::kReadOnly && write >= timeline.launch_start) {
    throw Conflict{stamp % kWarpSize, "read through the read-only cache of what the launch has written"};
  }
  refuse_race(write, "write");
  if (only_reads(use)) {
    auto is_distant = [&](Stamp earlier) { return earlier < timeline.block_start || (earlier ^ stamp) & kWarpBits; };
    if (!is_ordered(read, stamp) && (is_distant(read) || !is_distant(other_read) || is_ordered(other_read, stamp))) {
      other_read = read;
    }
    read = stamp;
  } else {
    refuse_race(read, "read");
    refuse_race(other_read, "read");
    write = stamp;
  }
}

// Most cells were last used so long ago that two comparisons clear them.
template <unsigned kCells>
void History::record_cells(const Touch& touch, Stamp first) {
  const bool reads = only_reads(touch.use);
  const Stamp settled = shared_ ? timeline.last_barrier : timeline.launch_start;
  const Stamp oldest_write = shared_ && (reads || touch.use == Use::kAtomic) ? timeline.block_start : 0;
  const Cells cells = cells_;
  const unsigned cell_bits = cell_bits_;
  Stamp* const updated = reads ? cells.read : cells.write;
  auto is_clear = [&](size_t cell) -> bool {
    return (cells.write[cell] - oldest_write < settled - oldest_write) & (cells.read[cell] < settled);
  };
  const unsigned per_lane = kCells ? kCells : touch.bytes >> cell_bits;

  if (kCells && touch.pattern == Touch::kConsecutive) {
    const size_t start = touch.offsets[0] >> cell_bits;
    unsigned unclear = 0;
    for (size_t at = 0; at < kCells * kWarpSize; at++) unclear |= !is_clear(start + at);
    if (!unclear) {
      for (unsigned at = 0; at < kCells * kWarpSize; at++) (updated + start)[at] = first + at / per_lane;
      return;
    }
  }
  Mask lanes = touch.lanes;
  if (reads && touch.pattern == Touch::kSame) lanes = (lanes & -lanes) | std::bit_floor(lanes);
  EACH_LANE_OF(lanes, lane) {
    size_t cell = touch.offsets[lane] >> cell_bits;
    for (unsigned part = 0; part < per_lane; part++, cell++) {
      if (is_clear(cell)) [[likely]] {
        updated[cell] = first + lane;
      } else {
        record_with_care(cell, first + lane, touch.use);
      }
    }
  }
}

void History::record(const Touch& touch, unsigned first_thread) {
  if (touch.bytes < 1u << cell_bits_) split_cells(std::countr_zero(touch.bytes));
  // Lanes of a warp are not in step on every device, so `volatile` does not excuse a race in shared memory.
  bool is_volatile = touch.use == Use::kVolatileRead || touch.use == Use::kVolatileWrite;
  Stamp first = timeline.now | first_thread | (touch.use == Use::kAtomic || (is_volatile && !shared_) ? kAtomicBit : 0);
  switch (touch.bytes >> cell_bits_) {
    case 1: return record_cells<1>(touch, first);
    case 2: return record_cells<2>(touch, first);
    default: return record_cells<0>(touch, first);
  }
}

}  // namespace emulator
