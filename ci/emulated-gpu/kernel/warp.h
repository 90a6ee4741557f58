// The state of a warp, and loops over its lanes that the compiler turns into vector code.
#pragma once

#include <immintrin.h>

#include <bit>
#include <cstring>

#include "kernel/program.h"
#include "runtime/settings.h"
#include "runtime/status.h"

// Lanes are independent, even where an output is also an input.
#define EACH_LANE(lane) _Pragma("GCC ivdep") for (unsigned lane = 0; lane < kWarpSize; lane++)
#define EACH_LANE_OF(lanes, lane) \
  for (Mask rest_ = (lanes), lane; rest_ && (lane = std::countr_zero(rest_), true); rest_ &= rest_ - 1)

namespace emulator {

constexpr Mask kAllLanes = ~Mask{0};

struct Block;

struct Warp {
  char* registers;
  Block* block;
  unsigned first_thread;
  Mask live;    // the lanes that have not returned
  Mask active;  // those that run the present step

  template <typename T>
  T* lanes(Register where) const {
    return reinterpret_cast<T*>(registers + where);
  }
};

// Thrown by a step. The block adds where it happened.
struct LaneFault {
  Status status;
  unsigned lane;
  std::string message;
};

[[noreturn]] void fault(Mask lanes, const std::string& message, Status status = CUDA_ERROR_LAUNCH_FAILED);

inline Mask true_lanes(const int32_t* predicate) {
  Mask lanes = 0;
#if defined(__AVX512DQ__)
  for (unsigned at = 0; at < kWarpSize; at += 16) {
    lanes |= Mask{_mm512_movepi32_mask(_mm512_loadu_si512(predicate + at))} << at;
  }
#elif defined(__AVX__)
  for (unsigned at = 0; at < kWarpSize; at += 8) {
    lanes |= Mask(_mm256_movemask_ps(_mm256_loadu_ps(reinterpret_cast<const float*>(predicate + at)))) << at;
  }
#else
  for (unsigned at = 0; at < kWarpSize; at += 4) {
    lanes |= Mask(_mm_movemask_ps(_mm_loadu_ps(reinterpret_cast<const float*>(predicate + at)))) << at;
  }
#endif
  return lanes;
}

template <typename Test>
inline Mask lanes_where(Test test) {
  alignas(64) int32_t predicate[kWarpSize];
  EACH_LANE(lane) predicate[lane] = test(lane) ? -1 : 0;
  return true_lanes(predicate);
}

// Reads a table, since not every processor can shift each lane by its own amount.
inline bool has_lane(Mask lanes, unsigned lane) {
  static constexpr struct Bits {
    alignas(64) Mask of[kWarpSize];
    constexpr Bits() {
      for (unsigned at = 0; at < kWarpSize; at++) of[at] = Mask{1} << at;
    }
  } kBits;
  return lanes & kBits.of[lane];
}

}  // namespace emulator
