// The table behind find_operation, which each family of operations fills.
#pragma once

#include <type_traits>
#include <utility>

#include "kernel/warp.h"

namespace emulator {

void define(const char* name, const char* suffix, Handler run, unsigned out_bytes, std::initializer_list<unsigned> in);

void define_integer_operations();
void define_float_operations();
void define_memory_operations();
void define_collective_operations();

// How a register holds a value.
template <typename T>
using Held = std::conditional_t<std::is_same_v<T, bool>, int32_t, T>;

template <typename Function, typename Out, typename... In>
struct Lanewise {
  template <size_t... Index>
  static void apply(const Step& step, Warp& warp, std::index_sequence<Index...>) {
    Held<Out>* out = warp.lanes<Held<Out>>(step.out[0]);
    const char* in[] = {warp.registers + step.in[Index]...};
    EACH_LANE(lane) {
      Out value = Function{}(reinterpret_cast<const In*>(in[Index])[lane]...);
      if constexpr (std::is_same_v<Out, bool>) {
        out[lane] = value ? -1 : 0;
      } else {
        out[lane] = value;
      }
    }
  }

  [[gnu::flatten]] static void run(const Step& step, Warp& warp) {
    apply(step, warp, std::index_sequence_for<In...>());
  }
};

template <typename Function, typename Out, typename... In>
void define_lanewise(const char* name, const char* suffix, Out (Function::*)(In...) const) {
  define(name, suffix, Lanewise<Function, Out, In...>::run, sizeof(Held<Out>), {sizeof(In)...});
}

// Defines an operation by what it does in one lane, which must be harmless on any bits.
template <typename Function>
void lanewise(const char* name, const char* suffix, Function) {
  define_lanewise(name, suffix, &Function::operator());
}

}  // namespace emulator
