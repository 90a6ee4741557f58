// The scheduler of one block. Threads run one after another on one stack, as plain calls; only a thread that has to
// wait keeps that stack, and the next ones start on another.
#pragma once

#include <cstdint>

#include "kernel/launch.h"
#include "runtime/settings.h"

extern "C" {
__attribute__((visibility("default"))) extern uint3 threadIdx, blockIdx, blockDim, gridDim;
}

namespace emulator {

struct Thread {
  unsigned id;
  uint3 index;
  char* stack;
  void* resume_at;
};

struct Block {
  Launch launch;
  unsigned size;
  Thread threads[kMaxThreads];
  Thread* order[kMaxThreads];  // shuffled
  Thread* running;             // null outside a kernel
  unsigned live;               // threads that have not returned, started or not
};

inline Block block;

// Starts the threads from order[first] on. Throws the Violation that stopped the block, if one did.
void run_block(unsigned first);

// The running thread waits until another wakes it.
void suspend();
void wake(Thread& thread);

// Abandons the block. `code` is the kernel's instruction to blame, or null.
[[noreturn]] void fault(Status status, const std::string& message, const void* code = nullptr);

}  // namespace emulator
