// The driver API: copies and fills. Each waits no longer than "API synchronization behavior" in NVIDIA's driver
// manual promises, and those with no stream use the default one.
#include <cstring>

#include "runtime/call.h"
#include "runtime/memory.h"
#include "runtime/settings.h"
#include "runtime/stream.h"

namespace emulator {
namespace {

constexpr Handle kDefaultStream = 0;

Address address_of(const void* pointer) { return reinterpret_cast<Address>(pointer); }

void copy_now(Address to, Address from, size_t bytes) {
  memcpy(touch(to, bytes, Access::kWrite), touch(from, bytes, Access::kRead), bytes);
}

// A driver accepts pageable memory, but a Java array can move before the copy runs.
void require_pinned(const void* host, size_t bytes) {
  require(bytes == 0 || is_pinned(host, bytes), "an asynchronous copy needs pinned host memory");
}

void upload(Address to, const void* from, size_t bytes, Stream& stream) {
  if (bytes == 0) return;
  require_device_range(current_context(), to, bytes, 1, "the destination");
  if (is_pinned(from, bytes)) {
    stream.enqueue("an upload", [=] { copy_now(to, address_of(from), bytes); },
                   {.upload = {static_cast<const char*>(from), bytes}});
  } else {
    // The call returns once the data is staged, which may be before it reaches the device.
    wait_until(stream.mark());
    auto staged = std::make_shared<std::string>(static_cast<const char*>(from), bytes);
    auto copy = [to, staged] { copy_now(to, address_of(staged->data()), staged->size()); };
    stream.enqueue("an upload from pageable memory", copy, {.upload = *staged});
  }
  counter("bytes_up") += bytes;
}

void download(void* to, Address from, size_t bytes, Stream& stream) {
  if (bytes == 0) return;
  require_device_range(current_context(), from, bytes, 1, "the source");
  is_pinned(to, bytes);
  auto copy = [=] {
    copy_now(address_of(to), from, bytes);
    if (settings().wrong_results) corrupt(to, bytes);
  };
  stream.enqueue("a download", copy, {.download = {static_cast<const char*>(to), bytes}});
  counter("bytes_down") += bytes;
}

void copy_on_device(Address to, Address from, size_t bytes, Stream& stream) {
  if (bytes == 0) return;
  require_device_range(current_context(), to, bytes, 1, "the destination");
  require_device_range(current_context(), from, bytes, 1, "the source");
  require(to + bytes <= from || from + bytes <= to, "the source and the destination overlap");
  stream.enqueue("a copy on the device", [=] { copy_now(to, from, bytes); });
}

template <typename T>
void fill(Address to, T value, size_t count, Stream& stream) {
  if (count == 0) return;
  require(count < kSlotBytes, "the count is out of bounds");
  require_device_range(current_context(), to, count * sizeof(T), sizeof(T), "the destination");
  stream.enqueue("a memset", [=] {
    // Doubles the filled part at each step, which is quick even unoptimized.
    char* data = static_cast<char*>(touch(to, count * sizeof(T), Access::kWrite));
    memcpy(data, &value, sizeof(T));
    for (size_t done = 1; done < count; done *= 2) {
      memcpy(data + done * sizeof(T), data, std::min(done, count - done) * sizeof(T));
    }
  });
}

}  // namespace

EMULATOR_EXPORT int cuMemcpyHtoD_v2(Address to, const void* from, size_t bytes) {
  return call([&] {
    Stream& stream = Stream::of(kDefaultStream);
    upload(to, from, bytes, stream);
    if (bytes > 0 && is_pinned(from, bytes)) wait_until(stream.mark());
  });
}

EMULATOR_EXPORT int cuMemcpyHtoDAsync_v2(Address to, const void* from, size_t bytes, Handle stream) {
  return call([&] {
    require_pinned(from, bytes);
    upload(to, from, bytes, Stream::of(stream));
  });
}

EMULATOR_EXPORT int cuMemcpyDtoH_v2(void* to, Address from, size_t bytes) {
  return call([&] {
    Stream& stream = Stream::of(kDefaultStream);
    download(to, from, bytes, stream);
    wait_until(stream.mark());
  });
}

EMULATOR_EXPORT int cuMemcpyDtoHAsync_v2(void* to, Address from, size_t bytes, Handle stream) {
  return call([&] {
    require_pinned(to, bytes);
    download(to, from, bytes, Stream::of(stream));
  });
}

EMULATOR_EXPORT int cuMemcpyDtoD_v2(Address to, Address from, size_t bytes) {
  return call([&] { copy_on_device(to, from, bytes, Stream::of(kDefaultStream)); });
}

EMULATOR_EXPORT int cuMemcpyDtoDAsync_v2(Address to, Address from, size_t bytes, Handle stream) {
  return call([&] { copy_on_device(to, from, bytes, Stream::of(stream)); });
}

EMULATOR_EXPORT int cuMemsetD8_v2(Address to, unsigned char value, size_t count) {
  return call([&] { fill(to, value, count, Stream::of(kDefaultStream)); });
}

EMULATOR_EXPORT int cuMemsetD8Async(Address to, unsigned char value, size_t count, Handle stream) {
  return call([&] { fill(to, value, count, Stream::of(stream)); });
}

EMULATOR_EXPORT int cuMemsetD32_v2(Address to, unsigned value, size_t count) {
  return call([&] { fill(to, value, count, Stream::of(kDefaultStream)); });
}

EMULATOR_EXPORT int cuMemsetD32Async(Address to, unsigned value, size_t count, Handle stream) {
  return call([&] { fill(to, value, count, Stream::of(stream)); });
}

}  // namespace emulator
