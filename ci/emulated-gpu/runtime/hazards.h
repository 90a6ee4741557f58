// Finds work on two streams that uses the same memory with nothing to order it, whichever ran first.
#pragma once

#include <string>

#include "runtime/clock.h"

namespace emulator {

// Takes the ranges that the work just run has touched. `after` is what that work was certain to follow.
// Throws a Violation if earlier work outside `after` conflicts with it.
void check_hazards(size_t stream, const Clock& after, const std::string& name);

// Drops the record of a stream's first `count` pieces of work, which all work to come is certain to follow.
void forget_hazards(size_t stream, long count);

}  // namespace emulator
