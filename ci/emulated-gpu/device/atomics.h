// Atomics. A thread is never interrupted between two barriers, so these need only declare the access as atomic.
#pragma once

#define EMULATOR_ATOMIC(name, T, result)                  \
  EMULATOR_UNCHECKED inline T name(T* address, T value) { \
    emulated_atomic(address, sizeof(T));                  \
    T old = *address;                                     \
    *address = (result);                                  \
    return old;                                           \
  }

#define EMULATOR_ORDERED_ATOMICS(T)                        \
  EMULATOR_ATOMIC(atomicMin, T, value < old ? value : old) \
  EMULATOR_ATOMIC(atomicMax, T, value > old ? value : old)

#define EMULATOR_INTEGER_ATOMICS(T)                                        \
  EMULATOR_ORDERED_ATOMICS(T)                                              \
  EMULATOR_ATOMIC(atomicAdd, T, 0ull + old + value)                        \
  EMULATOR_ATOMIC(atomicExch, T, value)                                    \
  EMULATOR_ATOMIC(atomicAnd, T, (old & value))                             \
  EMULATOR_ATOMIC(atomicOr, T, old | value)                                \
  EMULATOR_ATOMIC(atomicXor, T, old ^ value)                               \
  EMULATOR_UNCHECKED inline T atomicCAS(T* address, T expected, T value) { \
    emulated_atomic(address, sizeof(T));                                   \
    T old = *address;                                                      \
    if (old == expected) *address = value;                                 \
    return old;                                                            \
  }

EMULATOR_INTEGER_ATOMICS(int)
EMULATOR_INTEGER_ATOMICS(unsigned)
EMULATOR_INTEGER_ATOMICS(unsigned long long)
EMULATOR_ORDERED_ATOMICS(long long)
EMULATOR_ATOMIC(atomicSub, int, 0ull + old - value)
EMULATOR_ATOMIC(atomicSub, unsigned, old - value)
EMULATOR_ATOMIC(atomicInc, unsigned, old >= value ? 0 : old + 1)
EMULATOR_ATOMIC(atomicDec, unsigned, old == 0 || old > value ? value : old - 1)
EMULATOR_ATOMIC(atomicAdd, float, old + value)
EMULATOR_ATOMIC(atomicAdd, double, old + value)
EMULATOR_ATOMIC(atomicExch, float, value)
