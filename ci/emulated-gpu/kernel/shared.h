// A __shared__ array, with a record of who last used each word. The record finds a race whichever thread ran first.
#pragma once

#include <vector>

#include "runtime/arena.h"

namespace emulator {

class SharedArray {
 public:
  SharedArray(const char* name, size_t bytes);

  // All `extern __shared__` declarations name this one.
  static SharedArray& dynamic();
  static void begin_launch(size_t dynamic_bytes);

  const char* name() const { return name_; }
  char* base() const { return region_->base(); }

  // Faults on a race, or on reading what the block has not written.
  void record(size_t offset, size_t bytes, Access access, const void* code);

 private:
  struct Use {
    uint64_t time : 48;
    uint64_t thread : 15;
    uint64_t atomic : 1;
  };
  // Two reads stand for all: the last, and the one least likely to be ordered together with it.
  struct Cell {
    Use write, read, other_read;
  };

  void count_towards_limit(const void* code);
  void split_words();
  [[noreturn]] void fail(const char* problem, size_t offset, const Use* other, const void* code) const;

  const char* name_;
  Region* region_;
  std::vector<Cell> cells_;
  unsigned cell_bits_ = 2;  // a cell covers a word until something smaller is accessed
  uint64_t counted_in_launch_ = 0;
};

}  // namespace emulator
