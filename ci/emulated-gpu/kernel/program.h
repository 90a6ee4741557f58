// A kernel, translated for the host: stretches of steps, each of which works on all 32 lanes of a warp.
#pragma once

#include <cstdint>
#include <map>
#include <string>
#include <vector>

namespace emulator {

using Mask = uint32_t;  // one bit a lane

// A register has 4 or 8 bytes in each lane; a predicate has 4, all ones or all zeros. It is a number while the kernel
// is translated, and then an offset among the warp's registers.
using Register = uint32_t;

struct Step;
struct Warp;

// May write anything to the outputs of inactive lanes, which the caller puts back.
using Handler = void (*)(const Step&, Warp&);

struct Operation {
  Handler run;
  unsigned out_bytes = 0;
  std::vector<unsigned> in_bytes = {};
};

// Null if there is none. The names are those of PTX where it has one, such as "add.f32".
const Operation* find_operation(const std::string& name);

enum class StateSpace : uint8_t { kGeneric, kGlobal, kConstant, kShared, kLocal, kParameter, kNone };

// What a step does to memory. kReadOnly promises that the launch does not write there.
enum class Use : uint8_t { kRead, kReadOnly, kVolatileRead, kWrite, kVolatileWrite, kAtomic };

// Bits of the host's MXCSR, which rounds and flushes as PTX's modifiers do.
enum FloatMode : uint16_t { kRoundDown = 0x2000, kRoundUp = 0x4000, kRoundToZero = 0x6000, kFlushToZero = 0x8040 };

struct Step {
  Handler run = nullptr;
  Register out[4] = {}, in[5] = {};  // an address comes first
  int32_t offset = 0;                // added to the address
  const Operation* operation = nullptr;
  uint32_t site = 0;
  uint16_t float_mode = 0;
  uint8_t outs = 0, ins = 0;
  StateSpace space = StateSpace::kNone;
  Use use = Use::kRead;
};

// Runs the step's operation under its float_mode.
void run_in_float_mode(const Step& step, Warp& warp);

// What lanes must wait for before they enter a stretch.
enum class Gate { kNone, kWarp, kBarrier };

constexpr uint32_t kExit = UINT32_MAX;

// A basic block, by another name because CUDA has blocks of threads.
struct Stretch {
  Gate gate = Gate::kNone;
  Register gate_input = 0;  // the mask of a warp's collective, or a thread's vote at a barrier
  uint32_t site = 0;        // of its first instruction
  std::vector<Step> steps;
  bool branches = false;
  Register condition = 0;
  uint32_t taken = kExit, next = kExit;
  unsigned instructions = 0, double_instructions = 0;
};

// An array in shared, local or parameter memory. Its address lies in a window of its own, so that bounds are exact.
struct Variable {
  static constexpr uint64_t kWindows = uint64_t{0x7e57} << 48;  // no address of the host
  static constexpr unsigned kWindowBits = 20;
  static constexpr size_t kMost = (1 << (32 - kWindowBits)) - 1;

  std::string name;
  StateSpace space;
  size_t bytes, alignment;
  size_t start = 0;         // in the block's shared memory, the thread's local memory or the kernel's parameters
  bool is_dynamic = false;  // `extern __shared__`: the launch gives its size
  bool of_thread = false;   // local, or a parameter of a call

  static uint64_t address(size_t index) { return kWindows + ((index + 1) << kWindowBits); }
};

// A register that is set before the kernel starts.
struct Preset {
  // kThread to kGridSize have three axes, in `value`.
  enum Kind { kConstant, kUndefined, kThread, kBlock, kBlockSize, kGridSize, kLane, kWarp, kLanesBelow, kDynamicBytes };
  Kind kind;
  Register where;
  unsigned bytes;
  uint64_t value;
};

// Where an instruction stands.
struct Site {
  int ptx_line, source_file, source_line;
};

struct Program {
  std::vector<Stretch> stretches;  // The first is the entry. Lanes that part meet again soonest in this order.
  std::vector<Variable> variables;  // The kernel's parameters come first.
  std::vector<Preset> presets;
  std::vector<Site> sites;
  std::map<int, std::string> files;
  size_t parameters = 0, parameter_bytes = 0, shared_bytes = 0, local_bytes = 0, register_bytes = 0;
  unsigned max_threads = 0;
  bool has_fence = false;

  std::string describe(uint32_t site) const {
    const Site& at = sites[site];
    return files.count(at.source_file) ? files.at(at.source_file) + ":" + std::to_string(at.source_line)
                                       : "line " + std::to_string(at.ptx_line) + " of the PTX";
  }
};

}  // namespace emulator
