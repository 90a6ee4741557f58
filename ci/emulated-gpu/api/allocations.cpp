// The driver API: allocating and freeing.
#include "runtime/call.h"
#include "runtime/memory.h"
#include "runtime/settings.h"
#include "runtime/stream.h"

namespace emulator {
namespace {

Address allocate(Space space, size_t bytes) {
  current_context();
  require(bytes > 0, "the size is 0");
  auto allocation = std::make_shared<Allocation>(space, bytes);
  allocation->poison();
  adopt_as(allocation->address(), allocation);
  return allocation->address();
}

void deallocate(Space space, Address address) {
  Context& context = current_context();
  if (address == 0) return;
  auto allocation = std::dynamic_pointer_cast<Allocation>(find_object(address));
  if (!allocation || allocation->space() != space) {
    throw Violation{CUDA_ERROR_INVALID_VALUE, "cannot free " + describe_address(address)};
  }
  require(allocation->context == &context, "the memory belongs to another context");
  finish_all_work(context);
  current_context();
  forget(address);
}

}  // namespace

EMULATOR_EXPORT int cuMemGetInfo_v2(size_t* free, size_t* total) {
  return call([&] {
    out(free) = settings().memory - current_context().used_bytes;
    out(total) = settings().memory;
  });
}

EMULATOR_EXPORT int cuMemAlloc_v2(Address* address, size_t bytes) {
  return call([&] {
    Address& result = out(address);
    result = allocate(Space::kDevice, bytes);
  });
}

EMULATOR_EXPORT int cuMemFree_v2(Address address) {
  return call([&] { deallocate(Space::kDevice, address); });
}

EMULATOR_EXPORT int cuMemHostAlloc(Address* address, size_t bytes, unsigned flags) {
  return call([&] {
    require(flags <= 7, "unknown flags");
    Address& result = out(address);
    result = allocate(Space::kPinned, bytes);
  });
}

EMULATOR_EXPORT int cuMemAllocHost_v2(Address* address, size_t bytes) { return cuMemHostAlloc(address, bytes, 0); }

EMULATOR_EXPORT int cuMemFreeHost(Address address) {
  return call([&] { deallocate(Space::kPinned, address); });
}

}  // namespace emulator
