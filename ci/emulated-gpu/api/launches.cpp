// The driver API: launching a kernel.
#include <cstring>

#include "api/modules.h"
#include "kernel/launch.h"
#include "runtime/call.h"
#include "runtime/settings.h"
#include "runtime/stream.h"

namespace emulator {
namespace {

// The caller may reuse its arguments as soon as the launch call returns.
std::vector<char> copy_arguments(const Program& program, void* const* given) {
  std::vector<char> bytes(program.parameter_bytes);
  for (size_t i = 0; i < program.parameters; i++) {
    require(given && given[i], "a kernel argument is missing");
    memcpy(&bytes[program.variables[i].start], given[i], program.variables[i].bytes);
  }
  return bytes;
}

bool fits(Shape shape, Shape limit) {
  return shape.x && shape.y && shape.z && shape.x <= limit.x && shape.y <= limit.y && shape.z <= limit.z;
}

void require_limits(const Function& function, Shape grid, Shape block, unsigned shared_bytes) {
  unsigned max_threads = std::min(kMaxThreads, function.program.max_threads);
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
    Shape grid = {grid_x, grid_y, grid_z}, block = {block_x, block_y, block_z};
    require_limits(function, grid, block, shared_bytes);

    std::vector<char> arguments = copy_arguments(function.program, given);
    Launch launch{++counter("launches"), function.name, &function.program, &current_context(), grid, block,
                  shared_bytes, arguments, function.name == settings().wrong_kernel};
    counter("launches." + function.name)++;
    auto run = [launch] {
      if (launch.number == settings().lost_at) throw Failure{CUDA_ERROR_LAUNCH_FAILED};
      run_launch(launch);
    };
    stream.enqueue("kernel " + function.name, run, {mix_arguments(mix(grid.count(), block.count()), arguments)});
  });
}

}  // namespace emulator
