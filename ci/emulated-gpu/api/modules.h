// Loaded modules and their kernels.
#pragma once

#include <string>

#include "kernel/program.h"
#include "runtime/context.h"

namespace emulator {

struct Function {
  std::string name;
  Program program;
  unsigned max_dynamic_shared_bytes;
  Handle handle = 0;
};

// Fails unless the function's module is loaded in the current context.
Function& find_function(Handle handle);

}  // namespace emulator
