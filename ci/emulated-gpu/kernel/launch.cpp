#include "kernel/launch.h"

#include <numeric>

#include "kernel/block.h"
#include "runtime/report.h"

namespace emulator {
namespace {

uint64_t random_state;

void add_to_counters(const Launch& launch, const std::vector<Counts>& by_site) {
  for (unsigned kind = 0; kind < kCountKinds; kind++) {
    const std::string name = kCountNames[kind];
    long total = 0;
    for (size_t site = 0; site < by_site.size(); site++) {
      long count = by_site[site][kind];
      total += count;
      if (count && settings().profile) {
        counter(name + "." + launch.name + "@" + launch.program->describe(site)) += count;
      }
    }
    counter(name) += total;
    counter(name + "." + launch.name) += total;
    if (name == "instructions") {
      counter("narrow_instructions") += long(launch.grid.count()) < settings().multiprocessors ? total : 0;
    }
  }
}

}  // namespace

uint64_t random_below(uint64_t bound) {
  uint64_t bits = random_state += 0x9e3779b97f4a7c15;
  bits = (bits ^ bits >> 30) * 0xbf58476d1ce4e5b9;
  bits = (bits ^ bits >> 27) * 0x94d049bb133111eb;
  return (bits ^ bits >> 31) % bound;
}

void run_launch(const Launch& launch) {
  random_state = settings().seed << 32 ^ launch.number;
  timeline.begin_launch();
  Block block(launch);
  // A stride with no factor in common with the count visits every block once, with no table.
  uint64_t blocks = launch.grid.count(), stride = random_below(blocks) + 1;
  while (std::gcd(stride, blocks) != 1 || (blocks > 2 && stride % blocks == 1)) stride++;
  uint64_t index = random_below(blocks);
  for (uint64_t done = 0; done < blocks; done++, index = (index + stride) % blocks) {
    block.run(launch.grid.position(index));
  }
  add_to_counters(launch, block.counts);
}

}  // namespace emulator
