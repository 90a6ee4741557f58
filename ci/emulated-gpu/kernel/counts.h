// What a kernel costs. The README says what each count means.
#pragma once

#include <array>

#include "kernel/history.h"

namespace emulator {

#define EMULATOR_COUNTS(X)                         \
  X(kInstructions, "instructions")                 \
  X(kThreadInstructions, "thread_instructions")    \
  X(kDoubleInstructions, "double_instructions")    \
  X(kBarriers, "barriers")                         \
  X(kGlobalBytes, "global_bytes")                  \
  X(kGlobalAccesses, "global_accesses")            \
  X(kGlobalSectors, "global_sectors")              \
  X(kUncoalescedAccesses, "uncoalesced_accesses")  \
  X(kSharedAccesses, "shared_accesses")            \
  X(kBankConflicts, "bank_conflicts")              \
  X(kConstantConflicts, "constant_conflicts")      \
  X(kLocalBytes, "local_bytes")

#define EMULATOR_KIND(kind, name) kind,
#define EMULATOR_NAME(kind, name) name,
enum CountKind { EMULATOR_COUNTS(EMULATOR_KIND) kCountKinds };
constexpr const char* kCountNames[] = {EMULATOR_COUNTS(EMULATOR_NAME)};

using Counts = std::array<long, kCountKinds>;

void count_global(const Touch& touch, Counts& counts);
void count_constant(const Touch& touch, Counts& counts);
void count_shared(const Touch& touch, Counts& counts);

}  // namespace emulator
