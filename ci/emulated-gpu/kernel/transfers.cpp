// Loads, stores and atomic operations.
#include <bit>
#include <cmath>

#include "kernel/addresses.h"
#include "kernel/block.h"
#include "kernel/operations.h"

namespace emulator {
namespace {

template <typename T>
using Lane = std::conditional_t<sizeof(T) == 8, uint64_t, uint32_t>;

// Moves kCount values between each lane's registers and its place.
template <typename T, unsigned kCount, bool kStore>
void transfer(const Step& step, Warp& warp) {
  Places places;
  locate(step, warp, kCount * sizeof(T), places);
  Lane<T>* registers[kCount];
  for (unsigned at = 0; at < kCount; at++) registers[at] = warp.lanes<Lane<T>>(kStore ? step.in[1 + at] : step.out[at]);
  const bool spoils = kStore && step.space == StateSpace::kGlobal && warp.block->launch.is_wrong;
  auto move = [&](size_t lane, T* place) {
#pragma GCC unroll 4
    for (unsigned at = 0; at < kCount; at++) {
      if constexpr (kStore) {
        place[at] = registers[at][lane];
        if constexpr (sizeof(T) == sizeof(float)) {
          if (spoils && lane % 3 == 0) place[at] = std::bit_cast<T>(1.1f * std::bit_cast<float>(place[at]));
        }
      } else {
        registers[at][lane] = place[at];
      }
    }
  };
  if (places.consecutive) {
    T* first = reinterpret_cast<T*>(places.of[0]);
    EACH_LANE(lane) move(lane, first + size_t{lane} * kCount);
  } else {
#pragma GCC unroll 4
    for (unsigned lane = 0; lane < kWarpSize; lane++) move(lane, reinterpret_cast<T*>(places.of[lane]));
  }
}

template <typename T, unsigned kCount>
void define_transfer() {
  std::string shape = format(".%ux%zu", kCount, sizeof(T));
  define("ld", shape.c_str(), transfer<T, kCount, false>, sizeof(Lane<T>), {});
  define("st", shape.c_str(), transfer<T, kCount, true>, 0, {});
}

template <typename... T>
void define_transfers() {
  (define_transfer<T, 1>(), ...);
  (define_transfer<T, 2>(), ...);
}

template <typename T, typename Update>
void atomic(const Step& step, Warp& warp) {
  Places places;
  locate(step, warp, sizeof(T), places);
  for (unsigned lane : warp.block->lane_order) {
    if (!has_lane(warp.active, lane)) continue;
    T& place = places.consecutive ? reinterpret_cast<T*>(places.of[0])[lane] : *reinterpret_cast<T*>(places.of[lane]);
    T old = place;
    place = Update{}(old, warp.lanes<T>(step.in[1])[lane], warp.lanes<T>(step.in[step.ins - 1])[lane]);
    warp.lanes<T>(step.out[0])[lane] = old;
  }
}

template <typename T, typename Update>
void define_atomic(const char* name, const char* type, Update) {
  define(name, type, atomic<T, Update>, sizeof(T), {});
}

template <typename T>
void define_bit_atomics(const char* type) {
  define_atomic<T>("atom.add", type, [](T old, T b, T) { return old + b; });
  define_atomic<T>("atom.and", type, [](T old, T b, T) { return old & b; });
  define_atomic<T>("atom.or", type, [](T old, T b, T) { return old | b; });
  define_atomic<T>("atom.xor", type, [](T old, T b, T) { return old ^ b; });
  define_atomic<T>("atom.exch", type, [](T, T b, T) { return b; });
  define_atomic<T>("atom.cas", type, [](T old, T expected, T b) { return old == expected ? b : old; });
}

template <typename T>
void define_ordered_atomics(const char* type) {
  define_atomic<T>("atom.min", type, [](T old, T b, T) { return old < b ? old : b; });
  define_atomic<T>("atom.max", type, [](T old, T b, T) { return old < b ? b : old; });
}

}  // namespace

void define_memory_operations() {
  define_transfers<uint8_t, uint16_t, uint32_t, uint64_t>();
  define_transfer<uint8_t, 4>();
  define_transfer<uint16_t, 4>();
  define_transfer<uint32_t, 4>();

  using Word = uint32_t;
  define_bit_atomics<uint32_t>(".b32");
  define_bit_atomics<uint64_t>(".b64");
  define_ordered_atomics<int32_t>(".s32");
  define_ordered_atomics<uint32_t>(".u32");
  define_ordered_atomics<int64_t>(".s64");
  define_ordered_atomics<uint64_t>(".u64");
  define_atomic<Word>("atom.inc", ".u32", [](Word old, Word last, Word) { return old >= last ? 0 : old + 1; });
  define_atomic<Word>("atom.dec", ".u32", [](Word old, Word last, Word) { return old - 1 >= last ? last : old - 1; });
  define_atomic<float>("atom.add", ".f32", [](float old, float b, float) { return old + b; });
  define_atomic<double>("atom.add", ".f64", [](double old, double b, double) { return old + b; });
}

}  // namespace emulator
