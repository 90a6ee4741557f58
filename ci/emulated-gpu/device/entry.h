// Derives a kernel's KernelEntry from its signature.
#pragma once

// The linker defines both.
extern "C" __attribute__((visibility("hidden"))) const char __ehdr_start[], _end[];

namespace emulator {

template <unsigned... Index>
struct Indices {};

template <auto Kernel>
struct EntryOf;

template <typename... Argument, void (*Kernel)(Argument...)>
struct EntryOf<Kernel> {
  static_assert((sizeof(Argument) + ... + 0) <= 4096, "a kernel takes at most 4096 bytes of arguments");
  static constexpr unsigned kSizes[] = {sizeof(Argument)..., 0};

  template <unsigned... Index>
  EMULATOR_UNCHECKED static void unpack([[maybe_unused]] void* const* arguments, Indices<Index...>) {
    Kernel(*static_cast<Argument*>(arguments[Index])...);
  }

  EMULATOR_UNCHECKED static void invoke(void* const* arguments) {
    unpack(arguments, Indices<__integer_pack(sizeof...(Argument))...>());
  }

  // Takes the arguments of __launch_bounds__.
  static constexpr KernelEntry bounded(unsigned max_threads = 1024, unsigned /* blocks */ = 0) {
    return {invoke, kSizes, max_threads, __ehdr_start, _end};
  }
};

}  // namespace emulator
