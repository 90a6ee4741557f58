// The address space. Each allocation starts a slot of 8 GiB of its own, so a shift and a compare check an access
// exactly, and no plausible overrun reaches a neighbour.
#pragma once

#include <cstddef>
#include <cstdint>
#include <memory>
#include <string>

namespace emulator {

struct Context;
class History;

constexpr unsigned kSlotBits = 33;
constexpr size_t kSlotBytes = size_t{1} << kSlotBits;
constexpr size_t kSlots = 4096;
constexpr int kPoison = 0xff;  // NaN as a float or a double, -1 as an integer

enum class Access { kRead, kWrite };
enum class Space { kUnused, kDevice, kPinned, kFreed };

// The smallest range of offsets that holds every access so far.
struct Span {
  size_t begin = SIZE_MAX, end = 0;

  void add(size_t offset, size_t bytes) {
    if (offset < begin) begin = offset;
    if (offset + bytes > end) end = offset + bytes;
  }
  bool overlaps(const Span& other) const { return begin < other.end && other.begin < end; }
};

struct Region {
  Space space = Space::kUnused;
  size_t size = 0;
  const Context* context = nullptr;  // device memory only
  bool is_constant = false;          // a module's __constant__ variable
  std::shared_ptr<History> history;  // of the kernels' accesses, from the first on
  Span read, written;                // by the piece of stream work that is running
  long serial = 0;                   // tells apart the regions that have had this slot

  char* base() const;
};

inline uintptr_t arena_base;
inline Region regions[kSlots];
inline size_t slots_used;

inline char* Region::base() const { return reinterpret_cast<char*>(arena_base + (this - regions) * kSlotBytes); }

inline size_t offset_in_slot(uintptr_t address) { return (address - arena_base) % kSlotBytes; }

// Null for ordinary host memory.
inline Region* region_at(uintptr_t address) {
  size_t slot = (address - arena_base) >> kSlotBits;
  return slot < kSlots && arena_base ? &regions[slot] : nullptr;
}

// Null when the host has no room.
Region* map_region(Space space, size_t bytes);
void unmap_region(Region& region);

// For messages: "offset 400 of a device allocation of 400 bytes".
std::string describe_address(uintptr_t address);

}  // namespace emulator
