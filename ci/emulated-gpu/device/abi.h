// What a compiled module and the emulator know of each other. Includes nothing, so that modules compile quickly.
#pragma once

#define EMULATOR_EXPORT extern "C" __attribute__((visibility("default")))

struct uint3 {
  unsigned x, y, z;
};

namespace emulator {

// Stands beside each __global__ function, under the name emulated_kernel_<name>.
struct KernelEntry {
  void (*invoke)(void* const* arguments);
  const unsigned* argument_sizes;  // ends with 0
  unsigned max_threads;
  const char* module_begin;
  const char* module_end;
};

enum class Collective { kSyncWarp, kShuffle, kBallot };

struct BarrierVotes {
  unsigned yes, all;
};

}  // namespace emulator

EMULATOR_EXPORT void* emulated_static_shared(const char* name, unsigned long bytes);
EMULATOR_EXPORT void* emulated_dynamic_shared();
EMULATOR_EXPORT void emulated_atomic(void* address, unsigned long bytes);
EMULATOR_EXPORT emulator::BarrierVotes emulated_barrier(int line, bool vote);
EMULATOR_EXPORT unsigned long emulated_collective(emulator::Collective kind, unsigned mask, unsigned long value,
                                                  unsigned source_lane);
EMULATOR_EXPORT [[noreturn]] void emulated_trap(const char* reason);
