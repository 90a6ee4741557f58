// The driver API: streams and events.
#include "runtime/call.h"
#include "runtime/stream.h"

namespace emulator {
namespace {

constexpr unsigned kNonBlocking = 1;

struct Event : Object {
  Clock moment;  // empty until recorded, and waiting for it then waits for nothing
  std::string describe() const override { return "an event"; }
};

// Unfinished work is never ready at the first asking, but a loop that polls does end.
void query(const Clock& moment) {
  if (run_until(moment)) throw Failure{CUDA_ERROR_NOT_READY};
  wait_until(moment);
}

}  // namespace

EMULATOR_EXPORT int cuStreamCreate(Handle* handle, unsigned flags) {
  return call([&] {
    require(flags <= kNonBlocking, "unknown flags");
    auto object = std::make_shared<StreamObject>();
    object->stream = &Stream::create(current_context(), flags != kNonBlocking);
    out(handle) = adopt(object);
  });
}

EMULATOR_EXPORT int cuStreamDestroy_v2(Handle stream) {
  return call([&] {
    find<StreamObject>(stream);
    forget(stream);
  });
}

EMULATOR_EXPORT int cuStreamSynchronize(Handle stream) {
  return call([&] { wait_until(Stream::of(stream).mark()); });
}

EMULATOR_EXPORT int cuStreamQuery(Handle stream) {
  return call([&] { query(Stream::of(stream).mark()); });
}

// Waits for what the event holds now. Recording it again later makes no difference.
EMULATOR_EXPORT int cuStreamWaitEvent(Handle stream, Handle event, unsigned flags) {
  return call([&] {
    require(flags == 0, "flags must be 0");
    Stream::of(stream).follow(find<Event>(event)->moment);
  });
}

EMULATOR_EXPORT int cuEventCreate(Handle* handle, unsigned flags) {
  return call([&] {
    require(flags <= 3, "only BLOCKING_SYNC and DISABLE_TIMING are emulated");
    out(handle) = adopt(std::make_shared<Event>());
  });
}

EMULATOR_EXPORT int cuEventDestroy_v2(Handle event) {
  return call([&] {
    find<Event>(event);
    forget(event);
  });
}

EMULATOR_EXPORT int cuEventRecord(Handle event, Handle stream) {
  return call([&] { find<Event>(event)->moment = Stream::of(stream).mark(); });
}

EMULATOR_EXPORT int cuEventSynchronize(Handle event) {
  return call([&] { wait_until(find<Event>(event)->moment); });
}

EMULATOR_EXPORT int cuEventQuery(Handle event) {
  return call([&] { query(find<Event>(event)->moment); });
}

EMULATOR_EXPORT int cuEventElapsedTime(float*, Handle, Handle) {
  return call([] { require(false, "an emulated device has no times to give", CUDA_ERROR_NOT_SUPPORTED); });
}

}  // namespace emulator
