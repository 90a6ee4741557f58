// Stacks that are switched by hand. swapcontext would make a system call at every barrier.
#pragma once

#include <cstddef>
#include <cstdint>

// Saves the callee-saved registers and the stack pointer in *from, and resumes `to`.
extern "C" void emulator_switch(void** from, void* to);

namespace emulator {

// A device gives a thread at most 512 KiB of local memory.
constexpr size_t kStackBytes = 576 * 1024;

// The lowest address of one of kMaxThreads stacks.
char* fiber_stack(unsigned index);

// A stack pointer that emulator_switch resumes by calling `entry`, which must never return.
void* start_fiber(unsigned index, void (*entry)());

}  // namespace emulator
