// The driver's status codes, and how a call fails.
#pragma once

#include <string>

namespace emulator {

// Name, value in cuda.h, description.
#define EMULATOR_STATUSES(X)                                                      \
  X(CUDA_SUCCESS, 0, "no error")                                                  \
  X(CUDA_ERROR_INVALID_VALUE, 1, "invalid argument")                              \
  X(CUDA_ERROR_OUT_OF_MEMORY, 2, "out of memory")                                 \
  X(CUDA_ERROR_NOT_INITIALIZED, 3, "initialization error")                        \
  X(CUDA_ERROR_NO_DEVICE, 100, "no CUDA-capable device is detected")              \
  X(CUDA_ERROR_INVALID_DEVICE, 101, "invalid device ordinal")                     \
  X(CUDA_ERROR_INVALID_IMAGE, 200, "device kernel image is invalid")              \
  X(CUDA_ERROR_INVALID_CONTEXT, 201, "invalid device context")                    \
  X(CUDA_ERROR_INVALID_PTX, 218, "a PTX JIT compilation failed")                  \
  X(CUDA_ERROR_JIT_COMPILER_NOT_FOUND, 221, "PTX JIT compiler library not found") \
  X(CUDA_ERROR_UNSUPPORTED_PTX_VERSION, 222, "the PTX is too new for the driver") \
  X(CUDA_ERROR_JIT_COMPILATION_DISABLED, 223, "PTX JIT compilation was disabled") \
  X(CUDA_ERROR_INVALID_HANDLE, 400, "invalid resource handle")                    \
  X(CUDA_ERROR_NOT_FOUND, 500, "named symbol not found")                          \
  X(CUDA_ERROR_NOT_READY, 600, "device not ready")                                \
  X(CUDA_ERROR_ILLEGAL_ADDRESS, 700, "an illegal memory access was encountered")  \
  X(CUDA_ERROR_CONTEXT_IS_DESTROYED, 709, "context is destroyed")                 \
  X(CUDA_ERROR_MISALIGNED_ADDRESS, 716, "misaligned address")                     \
  X(CUDA_ERROR_LAUNCH_FAILED, 719, "unspecified launch failure")                  \
  X(CUDA_ERROR_NOT_SUPPORTED, 801, "operation not supported")

enum Status : int {
#define EMULATOR_ENUMERATOR(name, value, description) name = value,
  EMULATOR_STATUSES(EMULATOR_ENUMERATOR)
};

// Thrown for a failure that is no fault of the caller's. It ends at the API boundary.
struct Failure {
  Status status;
};

// Thrown for a broken rule. It is reported, so a caller that ignores the status is still caught.
struct Violation {
  Status status;
  std::string message;
};

std::string format(const char* pattern, ...) __attribute__((format(printf, 1, 2)));

inline void require(bool condition, const char* message, Status status = CUDA_ERROR_INVALID_VALUE) {
  if (!condition) throw Violation{status, message};
}

}  // namespace emulator
