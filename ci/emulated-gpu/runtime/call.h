// The boundary of every exported function: one call at a time, and exceptions become statuses.
#pragma once

#include <mutex>

#include "runtime/report.h"
#include "runtime/status.h"

#define EMULATOR_EXPORT extern "C" __attribute__((visibility("default")))

namespace emulator {

inline std::mutex emulator_mutex;

template <typename Body>
Status call(Body body, const char* function = __builtin_FUNCTION()) {
  std::lock_guard<std::mutex> lock(emulator_mutex);
  report_at_exit();
  try {
    body();
    return CUDA_SUCCESS;
  } catch (const Failure& failure) {
    return failure.status;
  } catch (const Violation& violation) {
    report_violation(format("%s: %s", function, violation.message.c_str()));
    return violation.status;
  }
}

// Where a call puts a result.
template <typename T>
T& out(T* pointer) {
  require(pointer, "the pointer for the result is null");
  return *pointer;
}

}  // namespace emulator
