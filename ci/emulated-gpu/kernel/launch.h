// Runs a kernel over its grid, one block at a time.
#pragma once

#include <string>
#include <vector>

#include "kernel/program.h"

namespace emulator {

struct Context;

struct Shape {
  unsigned x, y, z;

  uint64_t count() const { return uint64_t{x} * y * z; }
  unsigned along(unsigned axis) const { return axis == 0 ? x : axis == 1 ? y : z; }
  Shape position(uint64_t index) const {
    return {unsigned(index % x), unsigned(index / x % y), unsigned(index / x / y)};
  }
};

struct Launch {
  long number;  // from 1
  std::string name;
  const Program* program;
  const Context* context;
  Shape grid, block;
  unsigned dynamic_shared_bytes;
  std::vector<char> parameters;
  bool is_wrong;  // a planted fault: every third lane stores floats that are a tenth too large
};

// Adds to the counters. Throws a Violation if a thread breaks a rule.
void run_launch(const Launch& launch);

// SplitMix64: the order must be the same for the same seed with any standard library.
uint64_t random_below(uint64_t bound);

}  // namespace emulator
