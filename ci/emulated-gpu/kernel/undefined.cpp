// What g++ calls when one of its inline checks for undefined behaviour fails in a kernel.
#include "kernel/block.h"
#include "runtime/arena.h"

using namespace emulator;

// Sees the alignment of a float2 or float4 even where the compiler loads its members one by one.
EMULATOR_EXPORT void __ubsan_handle_type_mismatch_v1_abort(void*, void* address) {
  fault(CUDA_ERROR_MISALIGNED_ADDRESS, "misaligned access at " + describe_address(reinterpret_cast<uintptr_t>(address)),
        __builtin_return_address(0));
}

EMULATOR_EXPORT void __ubsan_handle_out_of_bounds_abort(void*, void*) {
  fault(CUDA_ERROR_ILLEGAL_ADDRESS, "illegal index into a local or shared array", __builtin_return_address(0));
}

EMULATOR_EXPORT void __ubsan_handle_divrem_overflow_abort(void*, void*, void*) {
  fault(CUDA_ERROR_LAUNCH_FAILED, "integer division by zero, or overflow", __builtin_return_address(0));
}

#define EMULATOR_OVERFLOW(operation, ...)                                                    \
  EMULATOR_EXPORT void __ubsan_handle_##operation##_overflow_abort(__VA_ARGS__) {            \
    fault(CUDA_ERROR_LAUNCH_FAILED, "signed integer overflow", __builtin_return_address(0)); \
  }

EMULATOR_OVERFLOW(add, void*, void*, void*)
EMULATOR_OVERFLOW(sub, void*, void*, void*)
EMULATOR_OVERFLOW(mul, void*, void*, void*)
EMULATOR_OVERFLOW(negate, void*, void*)
