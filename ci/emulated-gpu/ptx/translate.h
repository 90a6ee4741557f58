// From a kernel's PTX to a Program.
#pragma once

#include "kernel/program.h"
#include "ptx/syntax.h"

namespace emulator::ptx {

// Of a module's variables in global and constant memory.
using Addresses = std::map<std::string, uint64_t>;

// Throws an Error for whatever the emulator cannot run.
Program translate(const Module& module, const Function& kernel, const Addresses& addresses);

// The passes that follow, in their order.

// Drops unreachable stretches, and puts each before its successors, and each loop before all that follows it.
void order_stretches(Program& program);

// PTX does not say which arithmetic is signed, so overflow is refused only on the way to an address.
void check_index_arithmetic(Program& program, size_t registers);

// Lets registers that are never live together share a place, so that a block's warps fit in the processor's cache.
void place_registers(Program& program, const std::vector<unsigned>& register_bytes);

}  // namespace emulator::ptx
