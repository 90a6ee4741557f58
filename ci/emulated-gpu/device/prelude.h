// The part of CUDA C++ that NVRTC gives a kernel without any #include, for g++.
#pragma once

#include "abi.h"

#define __device__
#define __host__
#define __constant__
#define __forceinline__ inline
#define __noinline__ __attribute__((noinline))
#define __align__(bytes) __attribute__((aligned(bytes)))
#define EMULATOR_UNCHECKED __attribute__((no_sanitize("thread")))

using size_t = unsigned long;
using ptrdiff_t = long;

// With no constructor, or g++ would take blockDim for a variable and check each read of it.
using dim3 = uint3;

// Constant as far as one thread can tell: the scheduler puts threadIdx back before it resumes a thread.
extern "C" const uint3 threadIdx, blockIdx;
extern "C" const dim3 blockDim, gridDim;
constexpr int warpSize = 32;

#include "atomics.h"
#include "entry.h"
#include "intrinsics.h"
#include "math.h"
#include "sync.h"
#include "vectors.h"

extern "C" int printf(const char* format, ...);

[[noreturn]] inline void __trap() { emulated_trap("__trap() was called"); }
#define assert(condition) ((condition) ? void() : emulated_trap("assertion failed: " #condition))

// Loops, because the C library's versions would escape the access checks.
inline void* memcpy(void* to, const void* from, size_t bytes) {
  for (size_t i = 0; i < bytes; i++) static_cast<char*>(to)[i] = static_cast<const char*>(from)[i];
  return to;
}

inline void* memset(void* to, int value, size_t bytes) {
  for (size_t i = 0; i < bytes; i++) static_cast<char*>(to)[i] = static_cast<char>(value);
  return to;
}
