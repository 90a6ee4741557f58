#include "kernel/fiber.h"

#include <sys/mman.h>

#include "runtime/settings.h"
#include "runtime/status.h"

asm(R"(
  .pushsection .text
  .globl emulator_switch
  .hidden emulator_switch
  .type emulator_switch, @function
emulator_switch:
  push %rbp; push %rbx; push %r12; push %r13; push %r14; push %r15
  mov %rsp, (%rdi)
  mov %rsi, %rsp
  pop %r15; pop %r14; pop %r13; pop %r12; pop %rbx; pop %rbp
  ret
  .popsection
)");

namespace emulator {
namespace {

constexpr size_t kSavedRegisters = 6;
constexpr size_t kPageBytes = 4096;
constexpr size_t kStackStride = kStackBytes + kPageBytes;  // with a guard page below each

char* map_stacks() {
  void* memory = mmap(nullptr, kMaxThreads * kStackStride, PROT_READ | PROT_WRITE,
                      MAP_PRIVATE | MAP_ANONYMOUS | MAP_NORESERVE | MAP_STACK, -1, 0);
  if (memory == MAP_FAILED) throw Failure{CUDA_ERROR_OUT_OF_MEMORY};
  char* stacks = static_cast<char*>(memory);
  for (unsigned index = 0; index < kMaxThreads; index++) mprotect(stacks + index * kStackStride, kPageBytes, PROT_NONE);
  return stacks;
}

}  // namespace

char* fiber_stack(unsigned index) {
  static char* const stacks = map_stacks();
  return stacks + index * kStackStride + kPageBytes;
}

void* start_fiber(unsigned index, void (*entry)()) {
  // Staggered, or the tops of all stacks would compete for the same cache sets.
  size_t stagger = index * 5 % 56 * 64;
  void** top = reinterpret_cast<void**>(fiber_stack(index) + kStackBytes - stagger);
  top[-1] = nullptr;  // where the return address of `entry` would be
  top[-2] = reinterpret_cast<void*>(entry);
  return top - 2 - kSavedRegisters;
}

}  // namespace emulator
