// A batch of one-dimensional single-precision transforms, computed by FFTW as cuFFT defines them.
#pragma once

#include <fftw3.h>

#include "runtime/memory.h"

namespace emulator {

// The values of cufftType.
enum class FftType { kR2C = 0x2a, kC2R = 0x2c, kC2C = 0x29 };

// One side of a transform. Element i of row b is at b * distance + i * stride.
struct FftLayout {
  size_t element_bytes, count, stride, distance;

  size_t bytes(size_t rows) const { return ((rows - 1) * distance + (count - 1) * stride + 1) * element_bytes; }
};

struct FftShape {
  FftType type;
  size_t size, batch;
  FftLayout input, output;
  bool packed;  // no layout was given, so real rows are padded when the transform is in place

  // cuFFT's need depends on the size and the card. A copy of the spectra is enough to make callers budget for it.
  size_t work_bytes() const { return batch * (type == FftType::kC2C ? size : size / 2 + 1) * sizeof(fftwf_complex); }
};

// Unnormalized. A complex-to-real transform leaves poison in its input.
void run_transform(const FftShape& shape, Address input, Address output, int sign);

}  // namespace emulator
