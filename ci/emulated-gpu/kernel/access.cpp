// Checks every load and store of a kernel. g++ -fsanitize=thread puts a call before each one; the functions that it
// calls are these, not the sanitizer's.
#include "kernel/block.h"
#include "kernel/fiber.h"
#include "kernel/shared.h"

namespace emulator {
namespace {

[[noreturn]] __attribute__((noinline, cold)) void refuse(Status status, uintptr_t address, size_t bytes, Access access,
                                                         const void* code) {
  const Region* region = region_at(address);
  bool foreign = region && region->space == Space::kDevice && region->context != block.launch.context;
  fault(status,
        format("%s %s of %zu bytes at %s%s", status == CUDA_ERROR_MISALIGNED_ADDRESS ? "misaligned" : "illegal",
               access == Access::kRead ? "read" : "write", bytes, describe_address(address).c_str(),
               foreign ? " on another device" : ""),
        code);
}

bool lies_within(uintptr_t address, size_t bytes, const char* begin, const char* end) {
  return address >= reinterpret_cast<uintptr_t>(begin) && address <= reinterpret_cast<uintptr_t>(end) - bytes;
}

// Outside the arena a thread may use its own stack and its module's variables.
bool is_local(uintptr_t address, size_t bytes) {
  if (!block.running) return true;  // a module's initializers, as it loads
  const KernelEntry& kernel = *block.launch.kernel;
  return lies_within(address, bytes, block.running->stack, block.running->stack + kStackBytes) ||
         lies_within(address, bytes, kernel.module_begin, kernel.module_end);
}

__attribute__((always_inline)) inline void check(void* pointer, size_t bytes, size_t alignment, Access access,
                                                 const void* code) {
  uintptr_t address = reinterpret_cast<uintptr_t>(pointer);
  Region* region = region_at(address);
  if (!region) {
    if (!is_local(address, bytes)) refuse(CUDA_ERROR_ILLEGAL_ADDRESS, address, bytes, access, code);
    return;
  }
  size_t offset = offset_in_slot(address);
  if (offset + bytes > region->size) refuse(CUDA_ERROR_ILLEGAL_ADDRESS, address, bytes, access, code);
  if (offset % alignment != 0) refuse(CUDA_ERROR_MISALIGNED_ADDRESS, address, bytes, access, code);
  if (region->context == block.launch.context) {
    (access == Access::kRead ? region->read : region->written).add(offset, bytes);
  } else if (region->shared) {
    region->shared->record(offset, bytes, access, code);
  } else {
    refuse(CUDA_ERROR_ILLEGAL_ADDRESS, address, bytes, access, code);
  }
}

}  // namespace
}  // namespace emulator

using namespace emulator;

// g++ also uses the 16-byte form for a pair of doubles, which need only be aligned to 8.
#define EMULATOR_SIZED_CHECKS(bytes, alignment)                                    \
  EMULATOR_EXPORT void __tsan_read##bytes(void* address) {                         \
    check(address, bytes, alignment, Access::kRead, __builtin_return_address(0));  \
  }                                                                                \
  EMULATOR_EXPORT void __tsan_write##bytes(void* address) {                        \
    check(address, bytes, alignment, Access::kWrite, __builtin_return_address(0)); \
  }

EMULATOR_SIZED_CHECKS(1, 1)
EMULATOR_SIZED_CHECKS(2, 2)
EMULATOR_SIZED_CHECKS(4, 4)
EMULATOR_SIZED_CHECKS(8, 8)
EMULATOR_SIZED_CHECKS(16, 8)

EMULATOR_EXPORT void __tsan_read_range(void* address, long bytes) {
  check(address, bytes, 1, Access::kRead, __builtin_return_address(0));
}

EMULATOR_EXPORT void __tsan_write_range(void* address, long bytes) {
  check(address, bytes, 1, Access::kWrite, __builtin_return_address(0));
}

EMULATOR_EXPORT void __tsan_init() {}

void emulated_atomic(void* address, unsigned long bytes) {
  check(address, bytes, bytes, Access::kAtomic, __builtin_return_address(0));
}
