// The driver API: initialization, devices and error names.
#include <cstdio>

#include "runtime/call.h"
#include "runtime/context.h"
#include "runtime/replay.h"
#include "runtime/settings.h"

namespace emulator {
namespace {

// By the numbers of CUdevice_attribute. The limits are those of compute capability 7.5.
int device_attribute(int attribute, int device) {
  switch (attribute) {
    case 1:   // MAX_THREADS_PER_BLOCK
    case 2:   // MAX_BLOCK_DIM_X
    case 3:   // MAX_BLOCK_DIM_Y
    case 39:  // MAX_THREADS_PER_MULTIPROCESSOR
      return kMaxThreads;
    case 4: return kMaxBlockDepth;  // MAX_BLOCK_DIM_Z
    case 5: return kMaxGridWidth;   // MAX_GRID_DIM_X
    case 6:                         // MAX_GRID_DIM_Y
    case 7: return kMaxGridHeight;  // MAX_GRID_DIM_Z
    case 8: return kSharedBytes;    // MAX_SHARED_MEMORY_PER_BLOCK
    case 9:                         // TOTAL_CONSTANT_MEMORY
    case 12: return 65536;          // MAX_REGISTERS_PER_BLOCK
    case 10: return kWarpSize;      // WARP_SIZE
    case 16: return settings().multiprocessors;
    case 17:                        // KERNEL_EXEC_TIMEOUT
    case 18:                        // INTEGRATED
    case 20: return 0;              // COMPUTE_MODE
    case 31:                        // CONCURRENT_KERNELS
    case 41: return 1;              // UNIFIED_ADDRESSING
    case 33: return device;         // PCI_BUS_ID
    case 40: return 2;              // ASYNC_ENGINE_COUNT
    case 75: return settings().compute_capability / 10;
    case 76: return settings().compute_capability % 10;
    case 81:                                           // MAX_SHARED_MEMORY_PER_MULTIPROCESSOR
    case 97: return settings().opt_in_shared_bytes();  // MAX_SHARED_MEMORY_PER_BLOCK_OPTIN
    default: throw Violation{CUDA_ERROR_INVALID_VALUE, format("attribute %d is not emulated", attribute)};
  }
}

// A program may remember that a library has failed on a device, which must not hold for a run with other faults.
std::string fault_label() {
  const Settings& s = settings();
  uint64_t hash = 0;
  for (long fault : {s.failed_plans, s.failed_transforms, long{s.wrong_transforms}, s.failed_solvers, s.failed_solves,
                     s.failed_transform_at, s.singular_at + 1, s.lost_at, long{s.wrong_results}}) {
    hash = mix(hash, fault);
  }
  for (char letter : s.wrong_kernel) hash = mix(hash, letter);
  return hash ? format(" with fault %04x", unsigned(hash >> 48)) : "";
}

int look_up_status(int status, bool describe, const char** text) {
  if (!text) return CUDA_ERROR_INVALID_VALUE;
  switch (status) {
#define EMULATOR_CASE(name, value, description) \
  case value: *text = describe ? description : #name; return CUDA_SUCCESS;
    EMULATOR_STATUSES(EMULATOR_CASE)
  }
  *text = nullptr;
  return CUDA_ERROR_INVALID_VALUE;
}

}  // namespace

EMULATOR_EXPORT int cuInit(unsigned flags) {
  return call([&] {
    require(flags == 0, "flags must be 0");
    initialize();
  });
}

EMULATOR_EXPORT int cuDriverGetVersion(int* version) {
  return call([&] { out(version) = settings().driver_version; });
}

EMULATOR_EXPORT int cuGetErrorName(int status, const char** name) { return look_up_status(status, false, name); }

EMULATOR_EXPORT int cuGetErrorString(int status, const char** text) { return look_up_status(status, true, text); }

EMULATOR_EXPORT int cuDeviceGetCount(int* count) {
  return call([&] {
    require_initialized();
    out(count) = settings().devices;
  });
}

EMULATOR_EXPORT int cuDeviceGet(int* device, int ordinal) {
  return call([&] { out(device) = primary_context(ordinal).device; });
}

EMULATOR_EXPORT int cuDeviceGetName(char* name, int capacity, int device) {
  return call([&] {
    primary_context(device);
    require(name && capacity > 0, "there is no room for the name");
    snprintf(name, capacity, "Sonant Emulated GPU%s", fault_label().c_str());
  });
}

EMULATOR_EXPORT int cuDeviceGetAttribute(int* value, int attribute, int device) {
  return call([&] { out(value) = device_attribute(attribute, primary_context(device).device); });
}

EMULATOR_EXPORT int cuDeviceTotalMem_v2(size_t* bytes, int device) {
  return call([&] {
    primary_context(device);
    out(bytes) = settings().memory;
  });
}

}  // namespace emulator
