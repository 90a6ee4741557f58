// Device and pinned allocations, and the checks on ranges that calls name.
#pragma once

#include "runtime/arena.h"
#include "runtime/context.h"

namespace emulator {

using Address = uintptr_t;

class Allocation : public Object {
 public:
  // Throws CUDA_ERROR_OUT_OF_MEMORY when the device is full or a fault is due.
  Allocation(Space space, size_t bytes);
  Allocation(const Allocation&) = delete;
  ~Allocation() override;

  std::string describe() const override;
  Address address() const { return reinterpret_cast<Address>(region_->base()); }
  Space space() const { return region_->space; }
  void poison();

 private:
  Region* region_;
};

// Fails unless the range is aligned and lies within one allocation on the context's device.
void require_device_range(const Context& context, Address address, size_t bytes, size_t alignment, const char* role);

// Whether a host range is pinned. Fails if it is device memory or overruns its allocation.
bool is_pinned(const void* pointer, size_t bytes);

// Notes that the running stream work uses a checked range, and returns it.
void* touch(Address address, size_t bytes, Access access);

// Flips the first bit of each float's fraction.
void corrupt(void* data, size_t bytes);

}  // namespace emulator
