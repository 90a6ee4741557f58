#include "kernel/counts.h"

namespace emulator {
namespace {

constexpr unsigned kSectorBits = 5;
constexpr unsigned kBankRowBytes = 128;  // 32 banks of 4 bytes

// Calls `visit` with the first lane of each set that has one key.
template <typename Visit>
void for_each_distinct(const uint32_t* keys, Mask lanes, Visit visit) {
  while (lanes) {
    unsigned first = std::countr_zero(lanes);
    visit(first);
    lanes &= ~lanes_where([&, key = keys[first]](unsigned lane) { return keys[lane] == key; });
  }
}

unsigned count_pieces(const Touch& touch, unsigned piece_bits) {
  alignas(64) uint32_t pieces[kWarpSize];
  EACH_LANE(lane) pieces[lane] = touch.offsets[lane] >> piece_bits;
  if (touch.pattern != Touch::kScattered) return pieces[kWarpSize - 1] - pieces[0] + 1;
  unsigned count = 0;
  for_each_distinct(pieces, touch.lanes, [&](unsigned) { count++; });
  return count;
}

// Shared memory serves 128 bytes at a time: a whole warp's words, half of its pairs or a quarter of its quads. Lanes
// that are served together wait for each other if they want different rows of one bank.
unsigned bank_conflicts(const Touch& touch) {
  const unsigned width_bits = std::countr_zero(std::max(touch.bytes, 4u)), together = kBankRowBytes >> width_bits;
  alignas(64) uint32_t keys[kWarpSize], banks[kWarpSize];
  Mask used = 0;
  EACH_LANE(lane) {
    uint32_t unit = touch.offsets[lane] >> width_bits, turn = lane & -together;
    keys[lane] = unit << 5 | turn;
    banks[lane] = turn | (unit & (together - 1));
    used |= has_lane(touch.lanes, lane) ? 1u << banks[lane] : 0;
  }
  if (std::popcount(used) == std::popcount(touch.lanes)) return 0;

  uint8_t rows[kWarpSize] = {}, most[kWarpSize] = {};
  unsigned conflicts = 0;
  for_each_distinct(keys, touch.lanes, [&](unsigned lane) {
    uint8_t& worst = most[lane & -together];
    if (++rows[banks[lane]] > worst) conflicts += worst++ > 0;
  });
  return conflicts;
}

}  // namespace

void count_global(const Touch& touch, Counts& counts) {
  unsigned bytes = std::popcount(touch.lanes) * touch.bytes, sectors = count_pieces(touch, kSectorBits);
  counts[kGlobalBytes] += bytes;
  counts[kGlobalAccesses]++;
  counts[kGlobalSectors] += sectors;
  // As many bytes in one run, at the worst alignment, would take this many sectors.
  counts[kUncoalescedAccesses] += sectors > ((bytes - touch.bytes + 31) >> kSectorBits) + 1;
}

void count_constant(const Touch& touch, Counts& counts) {
  counts[kConstantConflicts] += count_pieces(touch, std::countr_zero(touch.bytes)) - 1;
}

void count_shared(const Touch& touch, Counts& counts) {
  counts[kSharedAccesses]++;
  if (touch.pattern == Touch::kScattered) counts[kBankConflicts] += bank_conflicts(touch);
}

}  // namespace emulator
