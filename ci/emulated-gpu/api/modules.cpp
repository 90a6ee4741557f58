// The driver API: modules and functions.
#include "api/modules.h"

#include <dlfcn.h>

#include <deque>

#include "compiler/toolchain.h"
#include "runtime/call.h"
#include "runtime/settings.h"
#include "runtime/stream.h"

namespace emulator {
namespace {

// From CUfunction_attribute.
enum FunctionAttribute {
  kMaxThreadsPerBlock = 0,
  kNumRegisters = 4,
  kPtxVersion = 5,
  kBinaryVersion = 6,
  kMaxDynamicSharedBytes = 8,
  kSharedCarveout = 9,
};

struct Module : Object {
  void* library = nullptr;
  std::string describe() const override { return "a module"; }
};

std::deque<Function> functions;  // a handle is the index plus one

Handle load_module(const char* image) {
  current_context();
  require(image, "the image is null");
  // A stale or damaged cache is the caller's to recover from, so these are failures and not violations.
  auto options = image_options(image);
  if (!options) throw Failure{CUDA_ERROR_INVALID_IMAGE};
  if (settings().driver_version < kCudaVersion) throw Failure{CUDA_ERROR_UNSUPPORTED_PTX_VERSION};
  std::string log;
  auto path = options->architecture <= settings().compute_capability ? build_library(image, log) : std::nullopt;
  if (!path) throw Failure{CUDA_ERROR_INVALID_PTX};

  auto module = std::make_shared<Module>();
  module->library = dlopen(path->c_str(), RTLD_NOW | RTLD_LOCAL);
  if (!module->library) throw Violation{CUDA_ERROR_INVALID_IMAGE, dlerror()};
  return adopt(module);
}

Handle get_function(Handle module, const std::string& name) {
  void* library = find<Module>(module)->library;
  for (size_t index = 0; index < functions.size(); index++) {
    if (functions[index].module == module && functions[index].name == name) return index + 1;
  }
  // Without extern "C" the function's own symbol is mangled, as on a device.
  void* entry = dlsym(library, ("emulated_kernel_" + name).c_str());
  if (!entry || !dlsym(library, name.c_str())) throw Failure{CUDA_ERROR_NOT_FOUND};
  functions.push_back({name, static_cast<const KernelEntry*>(entry), module, kSharedBytes});
  return functions.size();
}

int function_attribute(const Function& function, int attribute) {
  switch (attribute) {
    case kMaxThreadsPerBlock: return function.entry->max_threads;
    case kPtxVersion:
    case kBinaryVersion: return settings().compute_capability;
    case kMaxDynamicSharedBytes: return function.max_dynamic_shared_bytes;
    default:
      require(attribute > 0 && attribute <= kNumRegisters, "the attribute is not emulated");
      return 0;  // Registers and static sizes: only ptxas knows them.
  }
}

}  // namespace

Function& find_function(Handle handle) {
  require(handle >= 1 && handle <= functions.size(), "this is not a function", CUDA_ERROR_INVALID_HANDLE);
  find<Module>(functions[handle - 1].module);
  return functions[handle - 1];
}

EMULATOR_EXPORT int cuModuleLoadData(Handle* module, const char* image) {
  return call([&] { out(module) = load_module(image); });
}

// The options tune a compiler that does not run here.
EMULATOR_EXPORT int cuModuleLoadDataEx(Handle* module, const char* image, unsigned, int*, void**) {
  return call([&] { out(module) = load_module(image); });
}

EMULATOR_EXPORT int cuModuleUnload(Handle module) {
  return call([&] {
    finish_all_work(*find<Module>(module)->context);
    forget(module);
  });
}

EMULATOR_EXPORT int cuModuleGetFunction(Handle* function, Handle module, const char* name) {
  return call([&] {
    require(name, "the name is null");
    out(function) = get_function(module, name);
  });
}

EMULATOR_EXPORT int cuFuncGetAttribute(int* value, int attribute, Handle function) {
  return call([&] { out(value) = function_attribute(find_function(function), attribute); });
}

EMULATOR_EXPORT int cuFuncSetAttribute(Handle handle, int attribute, int value) {
  return call([&] {
    Function& function = find_function(handle);
    if (attribute == kMaxDynamicSharedBytes) {
      require(value >= 0 && value <= int{kOptInSharedBytes}, "the device has not that much shared memory");
      function.max_dynamic_shared_bytes = value;
    } else {
      require(attribute == kSharedCarveout && value >= -1 && value <= 100, "the attribute cannot take this value");
    }
  });
}

}  // namespace emulator
