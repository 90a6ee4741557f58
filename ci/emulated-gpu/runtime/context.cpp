#include "runtime/context.h"

#include <deque>
#include <map>

#include "runtime/report.h"
#include "runtime/settings.h"
#include "runtime/stream.h"

namespace emulator {
namespace {

std::deque<Context> contexts;  // More may come, and streams point to them.
std::map<Handle, std::shared_ptr<Object>> objects;
Handle last_handle = 0x1000;  // above the predefined streams

// A failed context refuses to free anything, so what remains in it is no leak.
void discard_objects(const Context& context) {
  for (auto entry = objects.begin(); entry != objects.end();) {
    if (entry->second->context != &context) {
      ++entry;
      continue;
    }
    if (!context.error) report_leak(entry->second->describe());
    entry = objects.erase(entry);
  }
}

// As if the process had ended and another had begun.
void restart() {
  for (const Context& context : contexts) finish_all_work(context);
  report_unreleased_contexts();
  restart_counters();
  for (Context& context : contexts) {
    context.retains = 0;
    context.error = CUDA_SUCCESS;
  }
  context_stack().clear();
}

}  // namespace

void initialize() {
  if (take_new_settings()) restart();
  if (settings().devices == 0) throw Failure{CUDA_ERROR_NO_DEVICE};
  for (int device = contexts.size(); device < settings().devices; device++) contexts.push_back({device});
}

void require_initialized() {
  require(!contexts.empty(), "cuInit has not succeeded", CUDA_ERROR_NOT_INITIALIZED);
}

Context& primary_context(int device) {
  require_initialized();
  if (device < 0 || device >= settings().devices) throw Failure{CUDA_ERROR_INVALID_DEVICE};
  return contexts[device];
}

bool is_context(const Context* candidate) {
  for (const Context& context : contexts) {
    if (&context == candidate) return true;
  }
  return false;
}

void release_context(Context& context) {
  require(context.retains > 0, "the context is not retained", CUDA_ERROR_INVALID_CONTEXT);
  if (--context.retains > 0) return;
  finish_all_work(context);
  discard_objects(context);
}

void report_unreleased_contexts() {
  for (const Context& context : contexts) {
    if (context.retains == 0) continue;
    if (!context.error) report_leak(format("the primary context of device %d", context.device));
    discard_objects(context);
  }
}

std::vector<Context*>& context_stack() {
  thread_local std::vector<Context*> stack;
  return stack;
}

Context& current_context() {
  require_initialized();
  require(!context_stack().empty(), "no context is current on this thread", CUDA_ERROR_INVALID_CONTEXT);
  Context& context = *context_stack().back();
  require(context.retains > 0, "the current context has been released", CUDA_ERROR_CONTEXT_IS_DESTROYED);
  if (context.error) throw Failure{context.error};
  return context;
}

Handle adopt(std::shared_ptr<Object> object) {
  adopt_as(++last_handle, object);
  return last_handle;
}

void adopt_as(Handle handle, std::shared_ptr<Object> object) {
  object->context = &current_context();
  objects[handle] = object;
}

std::shared_ptr<Object> find_object(Handle handle) {
  auto entry = objects.find(handle);
  return entry == objects.end() ? nullptr : entry->second;
}

void forget(Handle handle) { objects.erase(handle); }

}  // namespace emulator
