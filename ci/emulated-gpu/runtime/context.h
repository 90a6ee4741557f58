// Primary contexts, and the objects that live in them.
#pragma once

#include <cstdint>
#include <memory>
#include <string>
#include <vector>

#include "runtime/status.h"

namespace emulator {

using Handle = uintptr_t;

struct Context {
  int device = 0;
  int retains = 0;
  Status error = CUDA_SUCCESS;  // sticky: as on a device, it lasts until the process ends
  long used_bytes = 0;
};

// Whatever must be destroyed by the code that created it.
struct Object {
  Context* context = nullptr;
  virtual ~Object() = default;
  virtual std::string describe() const = 0;
};

void initialize();
void require_initialized();
Context& primary_context(int device);
bool is_context(const Context* candidate);
void release_context(Context& context);
void report_unreleased_contexts();

// The calling thread's contexts; the last is current.
std::vector<Context*>& context_stack();

// Fails unless this thread has a live, healthy context.
Context& current_context();

// Gives an object to the current context. Handles are never reused, so a stale one is always noticed.
Handle adopt(std::shared_ptr<Object> object);
void adopt_as(Handle handle, std::shared_ptr<Object> object);
std::shared_ptr<Object> find_object(Handle handle);
void forget(Handle handle);

template <typename T>
std::shared_ptr<T> find(Handle handle) {
  Context& context = current_context();
  auto object = std::dynamic_pointer_cast<T>(find_object(handle));
  require(object != nullptr, "the handle is destroyed, unknown or of another kind", CUDA_ERROR_INVALID_HANDLE);
  require(object->context == &context, "the handle belongs to another context", CUDA_ERROR_INVALID_HANDLE);
  return object;
}

}  // namespace emulator
