// The driver API: launching a kernel.
#include <cstring>
#include <deque>

#include "api/modules.h"
#include "kernel/launch.h"
#include "runtime/call.h"
#include "runtime/settings.h"
#include "runtime/stream.h"

namespace emulator {
namespace {

// The caller may reuse its arguments as soon as the launch call returns.
class Arguments {
 public:
  Arguments(const unsigned* sizes, void* const* given) {
    for (size_t i = 0; sizes[i] != 0; i++) {
      require(given && given[i], "a kernel argument is missing");
      values_.emplace_back(sizes[i] / sizeof(max_align_t) + 1);
      pointers_.push_back(memcpy(values_.back().data(), given[i], sizes[i]));
    }
  }

  void* const* pointers() const { return pointers_.data(); }

 private:
  std::deque<std::vector<max_align_t>> values_;
  std::vector<void*> pointers_;
};

bool fits(uint3 shape, uint3 limit) {
  return shape.x && shape.y && shape.z && shape.x <= limit.x && shape.y <= limit.y && shape.z <= limit.z;
}

void require_limits(const Function& function, uint3 grid, uint3 block, unsigned shared_bytes) {
  unsigned max_threads = std::min(kMaxThreads, function.entry->max_threads);
  std::string problem;
  if (!fits(grid, {kMaxGridWidth, kMaxGridHeight, kMaxGridHeight})) {
    problem = format("a grid of %u x %u x %u blocks", grid.x, grid.y, grid.z);
  } else if (!fits(block, {kMaxThreads, kMaxThreads, kMaxBlockDepth}) || block.x * block.y * block.z > max_threads) {
    problem = format("a block of %u x %u x %u threads; its bound is %u", block.x, block.y, block.z, max_threads);
  } else if (shared_bytes > function.max_dynamic_shared_bytes) {
    problem = format("%u bytes of shared memory; its bound is %u", shared_bytes, function.max_dynamic_shared_bytes);
  }
  if (!problem.empty()) throw Violation{CUDA_ERROR_INVALID_VALUE, function.name + " cannot take " + problem};
}

}  // namespace

EMULATOR_EXPORT int cuLaunchKernel(Handle handle, unsigned grid_x, unsigned grid_y, unsigned grid_z, unsigned block_x,
                                   unsigned block_y, unsigned block_z, unsigned shared_bytes, Handle stream_handle,
                                   void** given, void** extra) {
  return call([&] {
    Stream& stream = Stream::of(stream_handle);
    const Function& function = find_function(handle);
    require(!extra, "arguments in `extra` are not emulated", CUDA_ERROR_NOT_SUPPORTED);
    uint3 grid = {grid_x, grid_y, grid_z}, block = {block_x, block_y, block_z};
    require_limits(function, grid, block, shared_bytes);

    auto arguments = std::make_shared<Arguments>(function.entry->argument_sizes, given);
    unsigned shared_limit = function.max_dynamic_shared_bytes > kSharedBytes ? kOptInSharedBytes : kSharedBytes;
    Context* context = &current_context();
    Launch launch = {function.entry, context, grid, block, shared_bytes, shared_limit, arguments->pointers()};
    counter("launches." + function.name)++;
    bool lost = ++counter("launches") == settings().lost_at;
    stream.enqueue("kernel " + function.name, [launch, arguments, lost] {
      if (lost) throw Failure{CUDA_ERROR_LAUNCH_FAILED};
      run_launch(launch);
    });
  });
}

}  // namespace emulator
