#include <algorithm>
#include <utility>

#include "ptx/translate.h"
#include "runtime/settings.h"

namespace emulator::ptx {
namespace {

using Indices = std::vector<uint32_t>;

Indices successors(const Stretch& stretch) {
  Indices result;
  if (stretch.branches && stretch.taken != kExit) result.push_back(stretch.taken);
  if (stretch.next != kExit) result.push_back(stretch.next);
  return result;
}

// Tarjan's strongly connected components, applied again within each.
class LoopOrder {
 public:
  explicit LoopOrder(const std::vector<Stretch>& stretches) : stretches_(stretches), number_(stretches.size()) {}

  // The stretches whose number is 0 are those to arrange.
  void arrange(uint32_t head) {
    order.push_back(head);
    number_[head] = kDone;
    std::vector<Indices> components;
    for (uint32_t next : successors(stretches_[head])) visit(next, components);
    for (; !components.empty(); components.pop_back()) {
      for (uint32_t member : components.back()) number_[member] = 0;
      arrange(components.back().front());
    }
  }

  Indices order;

 private:
  static constexpr uint32_t kDone = UINT32_MAX;

  uint32_t visit(uint32_t at, std::vector<Indices>& components) {
    if (number_[at]) return number_[at];
    stack_.push_back(at);
    uint32_t own = number_[at] = stack_.size(), lowest = own;
    for (uint32_t next : successors(stretches_[at])) lowest = std::min(lowest, visit(next, components));
    if (lowest < own) return lowest;
    components.emplace_back(stack_.begin() + own - 1, stack_.end());
    stack_.resize(own - 1);
    for (uint32_t member : components.back()) number_[member] = kDone;
    return kDone;
  }

  const std::vector<Stretch>& stretches_;
  Indices number_, stack_;
};

// Calls visit(register, is_written) for all that a stretch names, in the order of use.
template <typename Visit>
void for_each_register(Stretch& stretch, Visit visit) {
  if (stretch.gate != Gate::kNone) visit(stretch.gate_input, false);
  for (Step& step : stretch.steps) {
    for (unsigned at = 0; at < step.ins; at++) visit(step.in[at], false);
    for (unsigned at = 0; at < step.outs; at++) visit(step.out[at], true);
  }
  if (stretch.branches) visit(stretch.condition, false);
}

// From a register's first to its last live moment, where each mention of any register is a moment.
struct Life {
  uint32_t begin = UINT32_MAX, end = 0;
  Indices writers, readers;  // stretches; a reader uses the value that it is entered with

  void include(uint32_t moment) {
    begin = std::min(begin, moment);
    end = std::max(end, moment);
  }
};

std::vector<Life> find_lives(Program& program, size_t registers) {
  std::vector<Life> lives(registers);
  const size_t count = program.stretches.size();
  std::vector<Indices> predecessors(count);
  Indices starts(count + 1);
  uint32_t moment = 0;
  for (uint32_t at = 0; at < count; at++) {
    for (uint32_t next : successors(program.stretches[at])) predecessors[next].push_back(at);
    for_each_register(program.stretches[at], [&](Register used, bool is_written) {
      Life& life = lives[used];
      life.include(++moment);
      if (life.writers.empty() || life.writers.back() != at) (is_written ? life.writers : life.readers).push_back(at);
    });
    starts[at + 1] = moment += 2;
  }

  for (const Preset& preset : program.presets) {
    lives[preset.where] = {0, moment, {}, {}};
  }
  Indices live_in(count, UINT32_MAX), written_in(count, UINT32_MAX);
  for (Register which = 0; which < registers; which++) {
    Life& life = lives[which];
    for (uint32_t at : life.writers) written_in[at] = which;
    while (!life.readers.empty()) {
      uint32_t at = life.readers.back();
      life.readers.pop_back();
      if (std::exchange(live_in[at], which) == which) continue;
      life.include(starts[at]);
      for (uint32_t before : predecessors[at]) {
        life.include(starts[before + 1] - 1);
        if (written_in[before] != which) life.readers.push_back(before);
      }
    }
    if (live_in[0] == which) program.presets.push_back({Preset::kUndefined, which, 0, 0});
  }
  return lives;
}

}  // namespace

void order_stretches(Program& program) {
  LoopOrder loops(program.stretches);
  loops.arrange(0);
  Indices place(program.stretches.size());
  std::vector<Stretch> ordered;
  for (uint32_t old : loops.order) {
    place[old] = ordered.size();
    ordered.push_back(std::move(program.stretches[old]));
  }
  for (Stretch& stretch : ordered) {
    if (stretch.taken != kExit) stretch.taken = place[stretch.taken];
    if (stretch.next != kExit) stretch.next = place[stretch.next];
  }
  program.stretches = std::move(ordered);
}

// A mask, a shift to the right or a remainder's subtraction may undo an overflow, so the search stops there.
void check_index_arithmetic(Program& program, size_t registers) {
  std::map<const Operation*, const Operation*> checked;
  for (std::string name : {"add", "mul.lo", "mad.lo", "shl"}) {
    checked[find_operation(name + ".b32")] = find_operation("index." + name);
    checked[find_operation(name + ".b64")] = nullptr;
  }
  for (const char* name : {"mov.b32", "mov.b64", "widen.s32", "widen.u32", "mul.wide.s32", "mul.wide.u32"}) {
    checked[find_operation(name)] = nullptr;
  }
  std::vector<std::vector<Step*>> writers(registers);
  Indices pending;
  for (Stretch& stretch : program.stretches) {
    for (Step& step : stretch.steps) {
      if (step.space <= StateSpace::kGlobal) pending.push_back(step.in[0]);
      if (checked.count(step.operation)) writers[step.out[0]].push_back(&step);
    }
  }
  while (!pending.empty()) {
    Register used = pending.back();
    pending.pop_back();
    for (Step* step : std::exchange(writers[used], {})) {
      if (const Operation* check = checked[step->operation]) step->run = check->run;
      pending.insert(pending.end(), step->in, step->in + step->ins);
    }
  }
}

void place_registers(Program& program, const std::vector<unsigned>& register_bytes) {
  std::vector<Life> lives = find_lives(program, register_bytes.size());
  std::vector<uint64_t> by_birth;
  for (Register which = 0; which < lives.size(); which++) {
    if (lives[which].begin != UINT32_MAX) by_birth.push_back(uint64_t{lives[which].begin} << 32 | which);
  }
  std::sort(by_birth.begin(), by_birth.end());

  // Registers of the two widths keep apart, because their lanes would not line up.
  std::multimap<uint32_t, Register> places_by_end[2];
  Indices place(lives.size());
  for (Register which : by_birth) {
    auto& places = places_by_end[register_bytes[which] == 8];
    auto vacant = places.lower_bound(lives[which].begin);
    if (vacant == places.begin()) {
      place[which] = program.register_bytes;
      program.register_bytes += register_bytes[which] * kWarpSize;
    } else {
      place[which] = (--vacant)->second;
      places.erase(vacant);
    }
    places.insert({lives[which].end, place[which]});
  }

  for (Stretch& stretch : program.stretches) {
    for_each_register(stretch, [&](Register& used, bool) { used = place[used]; });
  }
  for (Preset& preset : program.presets) {
    preset.bytes = register_bytes[preset.where];
    preset.where = place[preset.where];
  }
}

}  // namespace emulator::ptx
