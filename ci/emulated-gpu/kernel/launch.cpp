#include "kernel/launch.h"

#include <numeric>

#include "kernel/block.h"
#include "kernel/shared.h"

namespace emulator {
namespace {

// SplitMix64: the order must be the same for the same seed with any standard library.
uint64_t random_below(uint64_t bound) {
  static uint64_t state = settings().seed;
  uint64_t bits = state += 0x9e3779b97f4a7c15;
  bits = (bits ^ bits >> 30) * 0xbf58476d1ce4e5b9;
  bits = (bits ^ bits >> 27) * 0x94d049bb133111eb;
  return (bits ^ bits >> 31) % bound;
}

uint3 unflatten(uint64_t index, uint3 shape) {
  return {unsigned(index % shape.x), unsigned(index / shape.x % shape.y), unsigned(index / shape.x / shape.y)};
}

void shuffle_threads(uint3 shape) {
  block.size = shape.x * shape.y * shape.z;
  for (unsigned id = 0; id < block.size; id++) {
    block.threads[id].id = id;
    block.threads[id].index = unflatten(id, shape);
    unsigned place = random_below(id + 1);
    block.order[id] = block.order[place];
    block.order[place] = &block.threads[id];
  }
}

}  // namespace

void run_launch(const Launch& launch) {
  block.launch = launch;
  blockDim = launch.block;
  gridDim = launch.grid;
  SharedArray::begin_launch(launch.dynamic_shared_bytes);
  shuffle_threads(launch.block);

  // A stride with no factor in common with the count visits every block once, with no table.
  uint64_t blocks = uint64_t{launch.grid.x} * launch.grid.y * launch.grid.z;
  uint64_t stride = random_below(blocks) + 1;
  while (std::gcd(stride, blocks) != 1) stride++;
  uint64_t index = random_below(blocks);
  for (uint64_t done = 0; done < blocks; done++, index = (index + stride) % blocks) {
    blockIdx = unflatten(index, launch.grid);
    run_block(random_below(block.size));
  }
}

}  // namespace emulator
