// Barriers, shuffles and votes.
#pragma once

inline void __syncthreads(int line = __builtin_LINE()) { emulated_barrier(line, false); }
inline int __syncthreads_count(int vote, int line = __builtin_LINE()) { return emulated_barrier(line, vote).yes; }
inline int __syncthreads_or(int vote, int line = __builtin_LINE()) { return emulated_barrier(line, vote).yes != 0; }
inline int __syncthreads_and(int vote, int line = __builtin_LINE()) { return emulated_barrier(line, !vote).yes == 0; }

inline void __syncwarp(unsigned mask = ~0u) { emulated_collective(emulator::Collective::kSyncWarp, mask, 0, 0); }

// One thread runs at a time, so a fence has only the compiler to hold back.
inline void __threadfence() { asm volatile("" ::: "memory"); }
inline void __threadfence_block() { __threadfence(); }

inline unsigned __ballot_sync(unsigned mask, int vote) {
  return emulated_collective(emulator::Collective::kBallot, mask, vote != 0, 0);
}
inline int __any_sync(unsigned mask, int vote) { return __ballot_sync(mask, vote) != 0; }
inline int __all_sync(unsigned mask, int vote) { return __ballot_sync(mask, !vote) == 0; }

namespace emulator {

inline unsigned lane() { return (threadIdx.x + blockDim.x * (threadIdx.y + blockDim.y * threadIdx.z)) % 32; }

// The first lane of the caller's group of `width` lanes.
inline unsigned group(int width) {
  if (width < 1 || width > 32 || (width & (width - 1))) emulated_trap("shuffle width is not a power of two up to 32");
  return lane() & -width;
}

template <typename T>
inline T shuffle(unsigned mask, T value, unsigned source) {
  union {
    unsigned long bits;
    T value;
  } word = {0};
  word.value = value;
  word.bits = emulated_collective(Collective::kShuffle, mask, word.bits, source);
  return word.value;
}

}  // namespace emulator

// Overloads and not a template: CUDA shuffles these types only.
#define EMULATOR_SHUFFLES(T)                                                                          \
  inline T __shfl_sync(unsigned mask, T value, int source, int width = 32) {                          \
    return emulator::shuffle(mask, value, emulator::group(width) + (source & (width - 1)));           \
  }                                                                                                   \
  inline T __shfl_up_sync(unsigned mask, T value, unsigned delta, int width = 32) {                   \
    unsigned lane = emulator::lane(), step = delta % 32;                                              \
    return emulator::shuffle(mask, value, lane < emulator::group(width) + step ? lane : lane - step); \
  }                                                                                                   \
  inline T __shfl_down_sync(unsigned mask, T value, unsigned delta, int width = 32) {                 \
    unsigned lane = emulator::lane(), source = lane + delta % 32;                                     \
    return emulator::shuffle(mask, value, source < emulator::group(width) + width ? source : lane);   \
  }                                                                                                   \
  inline T __shfl_xor_sync(unsigned mask, T value, int bits, int width = 32) {                        \
    unsigned lane = emulator::lane(), source = lane ^ (bits & 31);                                    \
    return emulator::shuffle(mask, value, source < emulator::group(width) + width ? source : lane);   \
  }

EMULATOR_SHUFFLES(int)
EMULATOR_SHUFFLES(unsigned)
EMULATOR_SHUFFLES(long)
EMULATOR_SHUFFLES(unsigned long)
EMULATOR_SHUFFLES(long long)
EMULATOR_SHUFFLES(unsigned long long)
EMULATOR_SHUFFLES(float)
EMULATOR_SHUFFLES(double)
