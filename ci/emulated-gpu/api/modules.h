// Loaded modules and their kernels.
#pragma once

#include <string>

#include "device/abi.h"
#include "runtime/context.h"

namespace emulator {

struct Function {
  std::string name;
  const KernelEntry* entry;
  Handle module;
  unsigned max_dynamic_shared_bytes;
};

// Fails unless the function's module is loaded in the current context.
Function& find_function(Handle handle);

}  // namespace emulator
