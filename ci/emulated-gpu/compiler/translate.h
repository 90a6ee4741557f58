// Rewrites the two constructs of preprocessed CUDA that no macro can express. Lines keep their numbers.
//
//   __shared__ float tile[32];            a reference to an array that the emulator owns and watches
//   __global__ void name(...) {...}       the same function, followed by its KernelEntry
#pragma once

#include <string>

namespace emulator {

std::string translate(const std::string& preprocessed);

}  // namespace emulator
