#include "kernel/block.h"

#include "compiler/toolchain.h"
#include "kernel/fiber.h"
#include "kernel/sync.h"

uint3 threadIdx, blockIdx, blockDim, gridDim;

namespace emulator {
namespace {

void* host_stack;
unsigned next_to_start, unstarted, fibers_used;
// A stack, so that each barrier reverses the order of the threads.
Thread* ready[kMaxThreads];
unsigned ready_count;

Violation violation;
const void* faulty_code;

void enter(Thread* thread) {
  block.running = thread;
  threadIdx = thread->index;
}

[[noreturn]] void start_threads();

// Gives the processor to a woken thread, else to those not yet started, else back to the host.
void switch_away(void** save) {
  if (ready_count > 0) {
    enter(ready[--ready_count]);
    emulator_switch(save, block.running->resume_at);
  } else {
    emulator_switch(save, unstarted > 0 ? start_fiber(fibers_used++, start_threads) : host_stack);
  }
}

void start_threads() {
  char* stack = fiber_stack(fibers_used - 1);
  while (unstarted > 0) {
    Thread* thread = block.order[next_to_start];
    if (++next_to_start == block.size) next_to_start = 0;
    unstarted--;
    thread->stack = stack;
    enter(thread);
    block.launch.kernel->invoke(block.launch.arguments);
    block.live--;
    leave_synchronization(*thread);
  }
  void* finished;
  switch_away(&finished);
  __builtin_unreachable();
}

}  // namespace

void run_block(unsigned first) {
  next_to_start = first;
  unstarted = block.live = block.size;
  fibers_used = ready_count = 0;
  violation.status = CUDA_SUCCESS;
  begin_synchronization();
  switch_away(&host_stack);
  block.running = nullptr;

  if (violation.status) {
    throw Violation{violation.status,
                    format("%s, in thread (%u,%u,%u) of block (%u,%u,%u)%s", violation.message.c_str(), threadIdx.x,
                           threadIdx.y, threadIdx.z, blockIdx.x, blockIdx.y, blockIdx.z,
                           faulty_code ? source_position(faulty_code).c_str() : "")};
  }
  if (block.live > 0) {
    throw Violation{CUDA_ERROR_LAUNCH_FAILED,
                    format("deadlock: %u threads of block (%u,%u,%u) wait at barriers or shuffles that do not match",
                           block.live, blockIdx.x, blockIdx.y, blockIdx.z)};
  }
}

void suspend() { switch_away(&block.running->resume_at); }

void wake(Thread& thread) { ready[ready_count++] = &thread; }

void fault(Status status, const std::string& message, const void* code) {
  violation = {status, message};
  faulty_code = code;
  void* abandoned;
  emulator_switch(&abandoned, host_stack);
  __builtin_unreachable();
}

}  // namespace emulator

void emulated_trap(const char* reason) {
  emulator::fault(emulator::CUDA_ERROR_LAUNCH_FAILED, reason, __builtin_return_address(0));
}
