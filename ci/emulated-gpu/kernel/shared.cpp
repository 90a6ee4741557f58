#include "kernel/shared.h"

#include <cstdio>
#include <cstdlib>

#include "kernel/sync.h"

namespace emulator {
namespace {

uint64_t launch_number;
size_t shared_bytes_in_use;

}  // namespace

SharedArray::SharedArray(const char* name, size_t bytes)
    : name_(name), region_(map_region(Space::kShared, bytes)), cells_((bytes + 3) / 4) {
  if (!region_) {
    fprintf(stderr, "emulated-gpu: no address space for shared array '%s'\n", name);
    abort();
  }
  region_->shared = this;
}

SharedArray& SharedArray::dynamic() {
  static SharedArray array("extern __shared__", kOptInSharedBytes);
  return array;
}

void SharedArray::begin_launch(size_t dynamic_bytes) {
  dynamic().region_->size = shared_bytes_in_use = dynamic_bytes;
  dynamic().counted_in_launch_ = ++launch_number;
}

// Which arrays a kernel has shows only as it runs.
void SharedArray::count_towards_limit(const void* code) {
  counted_in_launch_ = launch_number;
  shared_bytes_in_use += region_->size;
  if (shared_bytes_in_use > block.launch.shared_limit) {
    fault(CUDA_ERROR_LAUNCH_FAILED,
          format("%zu bytes of shared memory exceed the limit of %u", shared_bytes_in_use, block.launch.shared_limit),
          code);
  }
}

void SharedArray::split_words() {
  std::vector<Cell> bytes(4 * cells_.size());
  for (size_t i = 0; i < bytes.size(); i++) bytes[i] = cells_[i / 4];
  cells_.swap(bytes);
  cell_bits_ = 0;
}

void SharedArray::fail(const char* problem, size_t offset, const Use* other, const void* code) const {
  std::string place = describe_address(reinterpret_cast<uintptr_t>(base() + offset));
  fault(CUDA_ERROR_LAUNCH_FAILED,
        other ? format("missing barrier: %s thread %u at %s", problem, unsigned(other->thread), place.c_str())
              : format("missing barrier or initialization: %s at %s", problem, place.c_str()),
        code);
}

void SharedArray::record(size_t offset, size_t bytes, Access access, const void* code) {
  if (counted_in_launch_ != launch_number) count_towards_limit(code);
  if (cell_bits_ && (offset | bytes) % 4 != 0) split_words();
  const unsigned thread = block.running->id;
  const Use use = {timeline.now, thread, access == Access::kAtomic};
  auto races = [&](const Use& earlier) { return !is_ordered(earlier.thread, earlier.time, thread); };
  auto in_other_warp = [&](const Use& earlier) { return earlier.thread / kWarpSize != thread / kWarpSize; };

  for (size_t index = offset >> cell_bits_; index < (offset + bytes) >> cell_bits_; index++) {
    Cell& cell = cells_[index];
    if (access != Access::kWrite && cell.write.time < timeline.block_start) {
      fail("read of what the block has not written", offset, nullptr, code);
    }
    if (races(cell.write) && !(use.atomic && cell.write.atomic)) {
      fail(access == Access::kRead ? "read races with a write by" : "write races with a write by", offset, &cell.write,
           code);
    }
    if (access == Access::kRead) {
      bool keep_other = races(cell.other_read) && in_other_warp(cell.other_read) && !in_other_warp(cell.read);
      if (races(cell.read) && !keep_other) cell.other_read = cell.read;
      cell.read = use;
    } else {
      if (races(cell.read)) fail("write races with a read by", offset, &cell.read, code);
      if (races(cell.other_read)) fail("write races with a read by", offset, &cell.other_read, code);
      cell.write = use;
    }
  }
}

}  // namespace emulator

// Called once for each declaration. The array lasts as long as its module's code, which is never unloaded.
void* emulated_static_shared(const char* name, unsigned long bytes) {
  return (new emulator::SharedArray(name, bytes))->base();
}

void* emulated_dynamic_shared() { return emulator::SharedArray::dynamic().base(); }
