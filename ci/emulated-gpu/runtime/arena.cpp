#include "runtime/arena.h"

#include <sys/mman.h>

#include <cstdio>

#include "runtime/status.h"

namespace emulator {
namespace {

constexpr int kPrivateMemory = MAP_PRIVATE | MAP_ANONYMOUS | MAP_NORESERVE;

long last_serial;

bool reserve_arena() {
  void* start = mmap(nullptr, (kSlots + 1) * kSlotBytes, PROT_NONE, kPrivateMemory, -1, 0);
  if (start == MAP_FAILED) {
    fprintf(stderr, "emulated-gpu: cannot reserve 32 TiB of address space: %m; lift `ulimit -v`\n");
    return false;
  }
  arena_base = (reinterpret_cast<uintptr_t>(start) + kSlotBytes - 1) & -kSlotBytes;
  return true;
}

// Slots are taken in turn, so that a freed address stays invalid for as long as possible.
Region* vacant_region() {
  static size_t slot = 0;
  for (size_t tried = 0; tried < kSlots; tried++) {
    slot = slot % (kSlots - 1) + 1;  // Slot 0 stays empty, to catch negative offsets from slot 1.
    if (slot >= slots_used) slots_used = slot + 1;
    if (regions[slot].space == Space::kUnused || regions[slot].space == Space::kFreed) return &regions[slot];
  }
  return nullptr;
}

}  // namespace

Region* map_region(Space space, size_t bytes) {
  if (bytes > kSlotBytes / 2 || (!arena_base && !reserve_arena())) return nullptr;
  Region* region = vacant_region();
  if (!region || mprotect(region->base(), bytes, PROT_READ | PROT_WRITE) != 0) return nullptr;
  madvise(region->base(), bytes, MADV_HUGEPAGE);  // Poisoning is otherwise mostly page faults.
  *region = Region();
  region->space = space;
  region->size = bytes;
  region->serial = ++last_serial;
  return region;
}

void unmap_region(Region& region) {
  mmap(region.base(), region.size, PROT_NONE, kPrivateMemory | MAP_FIXED, -1, 0);
  region = Region();
  region.space = Space::kFreed;
}

std::string describe_address(uintptr_t address) {
  const Region* region = region_at(address + kSlotBytes / 4);
  if (!region) return format(address < 4096 ? "null pointer + %#lx" : "host address %#lx", address);
  long offset = address - reinterpret_cast<uintptr_t>(region->base());
  switch (region->space) {
    case Space::kDevice:
      return format("offset %ld of a %s of %zu bytes", offset, region->is_constant ? "constant" : "device allocation",
                    region->size);
    case Space::kPinned:
      return format("offset %ld of a pinned host allocation of %zu bytes", offset, region->size);
    case Space::kFreed:
      return format("offset %ld of a freed allocation", offset);
    default:
      return format("unallocated address %#lx", address);
  }
}

}  // namespace emulator
