#include "runtime/hazards.h"

#include <deque>

#include "runtime/arena.h"
#include "runtime/status.h"

namespace emulator {
namespace {

struct Footprint {
  long work;
  std::string name;
  long region_serial;
  Span read, written;

  bool conflicts_with(const Footprint& other) const {
    return region_serial == other.region_serial &&
           (written.overlaps(other.written) || written.overlaps(other.read) || read.overlaps(other.written));
  }
};

std::vector<std::deque<Footprint>> footprints;  // by stream, oldest first

const Footprint* find_conflict(const Footprint& latest, const Clock& after) {
  for (size_t stream = 0; stream < footprints.size(); stream++) {
    const auto& history = footprints[stream];
    for (auto earlier = history.rbegin(); earlier != history.rend() && earlier->work > after[stream]; ++earlier) {
      if (earlier->conflicts_with(latest)) return &*earlier;
    }
  }
  return nullptr;
}

}  // namespace

void check_hazards(size_t stream, const Clock& after, const std::string& name) {
  if (stream >= footprints.size()) footprints.resize(stream + 1);
  std::string hazard;
  for (Region* region = regions; region < regions + slots_used; region++) {
    if (region->read.end == 0 && region->written.end == 0) continue;
    Footprint latest{after[stream] + 1, name, region->serial, region->read, region->written};
    region->read = region->written = Span();
    if (const Footprint* earlier = find_conflict(latest, after)) {
      hazard = format("missing stream wait: it %s an allocation of %zu bytes that %s %s on another stream",
                      latest.written.end ? "writes" : "reads", region->size, earlier->name.c_str(),
                      earlier->written.end ? "writes" : "reads");
    }
    footprints[stream].push_back(latest);
  }
  if (!hazard.empty()) throw Violation{CUDA_ERROR_LAUNCH_FAILED, hazard};
}

void forget_hazards(size_t stream, long count) {
  if (stream >= footprints.size()) return;
  auto& history = footprints[stream];
  while (!history.empty() && history.front().work <= count) history.pop_front();
}

}  // namespace emulator
