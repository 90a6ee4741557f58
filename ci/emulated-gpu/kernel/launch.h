// Runs a kernel over its grid, one block at a time.
#pragma once

#include <string>

#include "device/abi.h"
#include "runtime/status.h"

namespace emulator {

struct Context;

struct Launch {
  const KernelEntry* kernel;
  const Context* context;
  uint3 grid, block;
  unsigned dynamic_shared_bytes;
  unsigned shared_limit;  // on static and dynamic together
  void* const* arguments;
};

// Throws a Violation if a thread breaks a rule.
void run_launch(const Launch& launch);

}  // namespace emulator
