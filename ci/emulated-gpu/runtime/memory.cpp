#include "runtime/memory.h"

#include <cstring>

#include "runtime/report.h"
#include "runtime/settings.h"

namespace emulator {
namespace {

// Fails as the settings ask. Pinned memory is the host's and has no limit.
void require_room(const Context& context, size_t bytes) {
  long limit = std::min(settings().memory, settings().oom_above);
  bool due = ++counter("allocations") == settings().oom_at;
  if (due || bytes > static_cast<size_t>(limit - context.used_bytes)) throw Failure{CUDA_ERROR_OUT_OF_MEMORY};
}

bool holds(const Region& region, Address address, size_t bytes) {
  return bytes <= region.size && offset_in_slot(address) <= region.size - bytes;
}

}  // namespace

Allocation::Allocation(Space space, size_t bytes) {
  context = &current_context();
  if (space == Space::kDevice) require_room(*context, bytes);
  region_ = map_region(space, bytes);
  if (!region_) throw Failure{CUDA_ERROR_OUT_OF_MEMORY};
  if (space == Space::kDevice) {
    region_->context = context;
    context->used_bytes += bytes;
    counter("peak_bytes") = std::max(counter("peak_bytes"), context->used_bytes);
  }
}

Allocation::~Allocation() {
  if (space() == Space::kDevice) context->used_bytes -= region_->size;
  unmap_region(*region_);
}

std::string Allocation::describe() const {
  return format("%zu bytes of %s memory", region_->size, space() == Space::kDevice ? "device" : "pinned");
}

void Allocation::poison() { memset(region_->base(), kPoison, region_->size); }

void require_device_range(const Context& context, Address address, size_t bytes, size_t alignment, const char* role) {
  const Region* region = region_at(address);
  const char* problem = !region || region->space != Space::kDevice ? "is not device memory"
                        : region->context != &context              ? "is on another device"
                        : !holds(*region, address, bytes)          ? "is out of bounds"
                        : address % alignment != 0                 ? "is misaligned"
                                                                   : nullptr;
  if (problem) {
    throw Violation{CUDA_ERROR_INVALID_VALUE,
                    format("%s %s: %zu bytes at %s", role, problem, bytes, describe_address(address).c_str())};
  }
}

bool is_pinned(const void* pointer, size_t bytes) {
  require(pointer, "the host pointer is null");
  Address address = reinterpret_cast<Address>(pointer);
  const Region* region = region_at(address);
  if (region && (region->space != Space::kPinned || !holds(*region, address, bytes))) {
    throw Violation{CUDA_ERROR_INVALID_VALUE,
                    format("the host range is not valid: %zu bytes at %s", bytes, describe_address(address).c_str())};
  }
  return region != nullptr;
}

void* touch(Address address, size_t bytes, Access access) {
  if (Region* region = region_at(address)) {
    (access == Access::kRead ? region->read : region->written).add(offset_in_slot(address), bytes);
  }
  return reinterpret_cast<void*>(address);
}

void corrupt(void* data, size_t bytes) {
  for (size_t at = 2; at < bytes; at += sizeof(float)) static_cast<char*>(data)[at] ^= 0x40;
}

}  // namespace emulator
