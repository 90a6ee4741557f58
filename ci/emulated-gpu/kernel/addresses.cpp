#include "kernel/addresses.h"

#include "kernel/block.h"
#include "runtime/arena.h"

namespace emulator {
namespace {

constexpr uint32_t kWindowBytes = 1 << Variable::kWindowBits;

// One access by the lanes of a warp whose addresses lie in one array or allocation.
class ArrayAccess {
 public:
  ArrayAccess(const Step& step, Warp& warp, unsigned bytes) : step_(step), warp_(warp), block_(*warp.block) {
    touch_.bytes = bytes;
    touch_.use = step.use;
  }

  // Takes the first of these lanes and all that go with it, and tells which they were.
  Mask locate(Mask lanes, Places& places) {
    const uint64_t first = address(std::countr_zero(lanes));
    const bool in_window = first >> 32 == Variable::kWindows >> 32;
    gather(lanes, first, in_window ? kWindowBytes - 1 : UINT32_MAX);
    size_t lane_stride = 0;
    char* base = in_window ? check_variable(first, lane_stride) : check_allocation(first);
    try {
      if (history_) history_->record(touch_, warp_.first_thread);
    } catch (const Conflict& conflict) {
      fault(1u << conflict.lane, conflict.problem + " at " + describe(address(conflict.lane)));
    }

    places.consecutive = touch_.pattern == Touch::kConsecutive && !lane_stride;
    if (places.consecutive) {
      places.of[0] = base + touch_.offsets[0];
    } else if (touch_.lanes == kAllLanes && !lane_stride) {
      EACH_LANE(lane) places.of[lane] = base + touch_.offsets[lane];
    } else {
      static char dummy[32];
      if (lanes == warp_.active) EACH_LANE(lane) places.of[lane] = dummy;
      EACH_LANE_OF(touch_.lanes, lane) places.of[lane] = base + touch_.offsets[lane] + lane * lane_stride;
    }
    return touch_.lanes;
  }

 private:
  uint64_t address(unsigned lane) const { return warp_.lanes<uint64_t>(step_.in[0])[lane] + step_.offset; }
  bool writes() const { return step_.use >= Use::kWrite; }

  void gather(Mask lanes, uint64_t first, uint32_t offset_bits) {
    const uint64_t* addresses = warp_.lanes<uint64_t>(step_.in[0]);
    const uint64_t origin = (first & ~uint64_t{offset_bits}) - step_.offset;
    const uint32_t start = first & offset_bits, bytes = touch_.bytes;
    uint32_t* offsets = touch_.offsets;
    uint64_t all_bits = 0;
    EACH_LANE(lane) {
      offsets[lane] = addresses[lane] - origin;
      all_bits |= addresses[lane] - origin;
    }
    if (all_bits > offset_bits) {
      lanes &= lanes_where([&](unsigned lane) { return addresses[lane] - origin <= offset_bits; });
    }
    if (lanes != kAllLanes) EACH_LANE(lane) offsets[lane] = has_lane(lanes, lane) ? offsets[lane] : start;
    touch_.lanes = lanes;
    const bool is_same = !lanes_where([&](unsigned lane) { return offsets[lane] != start; });
    const bool is_run =
        lanes == kAllLanes && !lanes_where([&](unsigned lane) { return offsets[lane] != start + lane * bytes; });
    touch_.pattern = is_run ? Touch::kConsecutive : is_same ? Touch::kSame : Touch::kScattered;
  }

  void check_range(size_t size) const {
    const uint32_t *offsets = touch_.offsets, bytes = touch_.bytes, last = size - bytes;
    if (size < bytes) refuse(touch_.lanes);
    if (!lanes_where([&](unsigned lane) { return (offsets[lane] > last) | (offsets[lane] & (bytes - 1)); })) return;
    if (Mask beyond = lanes_where([&](unsigned lane) { return offsets[lane] > last; })) refuse(beyond & touch_.lanes);
    refuse(touch_.lanes & lanes_where([&](unsigned lane) { return offsets[lane] & (bytes - 1); }), true);
  }

  const Block::Array* array_at(uint64_t address) const {
    size_t index = (address - Variable::address(0)) >> Variable::kWindowBits;
    return index < block_.arrays.size() ? &block_.arrays[index] : nullptr;
  }

  char* check_variable(uint64_t first, size_t& lane_stride) {
    const Block::Array* array = array_at(first);
    if (!array) refuse(touch_.lanes);
    const Variable& variable = *array->variable;
    // A function that takes the address of its parameter reads it as local memory.
    StateSpace space = variable.of_thread && step_.space == StateSpace::kLocal ? step_.space : variable.space;
    if (step_.space != space && step_.space != StateSpace::kGeneric) refuse(touch_.lanes);
    check_range(array->bytes);
    Counts& counts = block_.counts[step_.site];
    if (space == StateSpace::kShared) {
      if (variable.alignment < touch_.bytes) refuse(touch_.lanes, true);
      history_ = array->history.get();
      count_shared(touch_, counts);
    } else if (variable.of_thread) {
      lane_stride = block_.program.local_bytes;
      if (space == StateSpace::kLocal) counts[kLocalBytes] += std::popcount(touch_.lanes) * touch_.bytes;
    } else if (writes()) {
      refuse(touch_.lanes);
    }
    return array->base + warp_.first_thread * lane_stride;
  }

  char* check_allocation(uint64_t first) {
    Region* region = region_at(first);
    if (!region || region->context != block_.launch.context || offset_in_slot(first) >= region->size) {
      refuse(touch_.lanes);
    }
    StateSpace space = region->is_constant ? StateSpace::kConstant : StateSpace::kGlobal;
    if ((step_.space != space && step_.space != StateSpace::kGeneric) || (region->is_constant && writes())) {
      refuse(touch_.lanes);
    }
    check_range(region->size);
    uint32_t lowest = UINT32_MAX, highest = 0;
    EACH_LANE(lane) {
      lowest = std::min(lowest, touch_.offsets[lane]);
      highest = std::max(highest, touch_.offsets[lane]);
    }
    (writes() ? region->written : region->read).add(lowest, highest - lowest + touch_.bytes);
    if (region->is_constant) {
      count_constant(touch_, block_.counts[step_.site]);
    } else {
      count_global(touch_, block_.counts[step_.site]);
      if (!region->history) region->history = std::make_shared<History>(region->size, false);
      // The order that fences and flags give is not followed.
      if (!block_.program.has_fence) history_ = region->history.get();
    }
    return region->base();
  }

  std::string describe(uint64_t address) const {
    const Block::Array* array = array_at(address + kWindowBytes / 4);
    if (!array) return describe_address(address);
    StateSpace space = array->variable->space;
    return format("offset %ld of %s '%s' of %zu bytes", address - Variable::address(array - block_.arrays.data()),
                  space == StateSpace::kShared  ? "shared array"
                  : space == StateSpace::kLocal ? "local array"
                                                : "parameter",
                  array->variable->name.c_str(), array->bytes);
  }

  [[noreturn, gnu::noinline, gnu::cold]] void refuse(Mask lanes, bool misaligned = false) const {
    uint64_t at = address(std::countr_zero(lanes));
    const Region* region = region_at(at);
    bool foreign = region && region->space == Space::kDevice && region->context != block_.launch.context;
    fault(lanes,
          format("%s %s of %u bytes at %s%s", misaligned ? "misaligned" : "illegal", writes() ? "write" : "read",
                 touch_.bytes, describe(at).c_str(), foreign ? " on another device" : ""),
          misaligned ? CUDA_ERROR_MISALIGNED_ADDRESS : CUDA_ERROR_ILLEGAL_ADDRESS);
  }

  Touch touch_;
  const Step& step_;
  Warp& warp_;
  Block& block_;
  History* history_ = nullptr;
};

}  // namespace

[[gnu::noinline]] void locate(const Step& step, Warp& warp, unsigned bytes, Places& places) {
  for (Mask left = warp.active; left;) left &= ~ArrayAccess(step, warp, bytes).locate(left, places);
}

}  // namespace emulator
