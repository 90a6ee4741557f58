#include "kernel/operations.h"

#include <map>

namespace emulator {
namespace {

std::map<std::string, Operation> operations;

}  // namespace

void define(const char* name, const char* suffix, Handler run, unsigned out_bytes, std::initializer_list<unsigned> in) {
  operations[std::string(name) + suffix] = {run, out_bytes, in};
}

const Operation* find_operation(const std::string& name) {
  if (operations.empty()) {
    define_integer_operations();
    define_float_operations();
    define_memory_operations();
    define_collective_operations();
  }
  auto found = operations.find(name);
  return found == operations.end() ? nullptr : &found->second;
}

void run_in_float_mode(const Step& step, Warp& warp) {
  unsigned usual = _mm_getcsr();
  _mm_setcsr(usual | step.float_mode);
  step.operation->run(step, warp);
  _mm_setcsr(usual);
}

void fault(Mask lanes, const std::string& message, Status status) {
  throw LaneFault{status, unsigned(std::countr_zero(lanes)), message};
}

}  // namespace emulator
