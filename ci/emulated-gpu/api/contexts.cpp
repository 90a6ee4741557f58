// The driver API: primary contexts, and each thread's stack of current ones.
#include "runtime/call.h"
#include "runtime/stream.h"

namespace emulator {
namespace {

void require_retained(const Context* context) {
  require_initialized();
  require(is_context(context), "this is not a context", CUDA_ERROR_INVALID_CONTEXT);
  require(context->retains > 0, "the context has been released", CUDA_ERROR_CONTEXT_IS_DESTROYED);
}

}  // namespace

// Does not make the context current.
EMULATOR_EXPORT int cuDevicePrimaryCtxRetain(Context** result, int device) {
  return call([&] {
    Context& context = primary_context(device);
    if (context.error) throw Failure{context.error};
    out(result) = &context;
    context.retains++;
  });
}

EMULATOR_EXPORT int cuDevicePrimaryCtxRelease_v2(int device) {
  return call([&] { release_context(primary_context(device)); });
}

// The flags choose how the host waits, which changes nothing here.
EMULATOR_EXPORT int cuDevicePrimaryCtxSetFlags_v2(int device, unsigned flags) {
  return call([&] {
    primary_context(device);
    require(flags <= 0x1f, "unknown flags");
  });
}

// Replaces the top of the stack; null pops it.
EMULATOR_EXPORT int cuCtxSetCurrent(Context* context) {
  return call([&] {
    context ? require_retained(context) : require_initialized();
    if (!context_stack().empty()) context_stack().pop_back();
    if (context) context_stack().push_back(context);
  });
}

EMULATOR_EXPORT int cuCtxGetCurrent(Context** context) {
  return call([&] {
    require_initialized();
    out(context) = context_stack().empty() ? nullptr : context_stack().back();
  });
}

EMULATOR_EXPORT int cuCtxPushCurrent_v2(Context* context) {
  return call([&] {
    require_retained(context);
    context_stack().push_back(context);
  });
}

EMULATOR_EXPORT int cuCtxPopCurrent_v2(Context** context) {
  return call([&] {
    require_initialized();
    require(!context_stack().empty(), "no context is current on this thread", CUDA_ERROR_INVALID_CONTEXT);
    if (context) *context = context_stack().back();
    context_stack().pop_back();
  });
}

EMULATOR_EXPORT int cuCtxGetDevice(int* device) {
  return call([&] { out(device) = current_context().device; });
}

EMULATOR_EXPORT int cuCtxSynchronize() {
  return call([&] { wait_until(all_work(current_context())); });
}

}  // namespace emulator
