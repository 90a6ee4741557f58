#include "api/transform.h"

#include <cmath>
#include <cstring>
#include <map>
#include <tuple>

namespace emulator {
namespace {

// Rows pass through aligned buffers, so one FFTW plan serves every layout, in place or not.
struct RowPlan {
  fftwf_complex *input, *output;
  fftwf_plan plan;
};

const RowPlan& row_plan(FftType type, int size, int sign) {
  static std::map<std::tuple<FftType, int, int>, RowPlan> plans;
  RowPlan& row = plans[{type, size, sign}];
  if (row.plan) return row;
  row.input = fftwf_alloc_complex(size);
  row.output = fftwf_alloc_complex(size);
  // FFTW_ESTIMATE times nothing, so every run gives the same bits.
  row.plan = type == FftType::kR2C   ? fftwf_plan_dft_r2c_1d(size, *row.input, row.output, FFTW_ESTIMATE)
             : type == FftType::kC2R ? fftwf_plan_dft_c2r_1d(size, row.input, *row.output, FFTW_ESTIMATE)
                                     : fftwf_plan_dft_1d(size, row.input, row.output, sign, FFTW_ESTIMATE);
  return row;
}

// Calls action(offset in the batch, offset in a packed row, bytes) for each contiguous piece of a row.
template <typename Action>
void for_each_piece(const FftLayout& layout, size_t row, Action action) {
  size_t start = row * layout.distance * layout.element_bytes;
  if (layout.stride == 1) return action(start, 0, layout.count * layout.element_bytes);
  for (size_t i = 0; i < layout.count; i++) {
    action(start + i * layout.stride * layout.element_bytes, i * layout.element_bytes, layout.element_bytes);
  }
}

// FFTW ignores the imaginary parts at 0 and at half the rate. With cuFFT the result is undefined unless they are 0.
void require_hermitian(const fftwf_complex* bins, size_t size) {
  constexpr float kRounding = 1e-4f;
  float stray = fmaxf(fabsf(bins[0][1]), size % 2 == 0 ? fabsf(bins[size / 2][1]) : 0);
  for (size_t bin = 0; bin <= size / 2; bin++) {
    if (!(stray > kRounding * (fabsf(bins[bin][0]) + fabsf(bins[bin][1])))) return;
  }
  require(false, "the input is not Hermitian: its first or last bin is not real", CUDA_ERROR_LAUNCH_FAILED);
}

}  // namespace

void run_transform(const FftShape& shape, Address input, Address output, int sign) {
  bool destroys_input = shape.type == FftType::kC2R;
  Access input_access = destroys_input ? Access::kWrite : Access::kRead;
  char* from = static_cast<char*>(touch(input, shape.input.bytes(shape.batch), input_access));
  char* to = static_cast<char*>(touch(output, shape.output.bytes(shape.batch), Access::kWrite));
  const RowPlan& row = row_plan(shape.type, shape.size, sign);
  for (size_t index = 0; index < shape.batch; index++) {
    for_each_piece(shape.input, index, [&](size_t at, size_t packed, size_t bytes) {
      memcpy(reinterpret_cast<char*>(row.input) + packed, from + at, bytes);
      if (destroys_input) memset(from + at, kPoison, bytes);
    });
    if (destroys_input) require_hermitian(row.input, shape.size);
    fftwf_execute(row.plan);
    for_each_piece(shape.output, index, [&](size_t at, size_t packed, size_t bytes) {
      memcpy(to + at, reinterpret_cast<char*>(row.output) + packed, bytes);
    });
  }
}

}  // namespace emulator
