// A vector clock over streams: how many pieces of each stream's work are certain to have finished.
#pragma once

#include <algorithm>
#include <vector>

namespace emulator {

class Clock {
 public:
  size_t streams() const { return counts_.size(); }
  long operator[](size_t stream) const { return stream < counts_.size() ? counts_[stream] : 0; }

  bool covers(const Clock& other) const {
    for (size_t stream = 0; stream < other.streams(); stream++) {
      if ((*this)[stream] < other[stream]) return false;
    }
    return true;
  }

  void raise(size_t stream, long count) {
    if (stream >= counts_.size()) counts_.resize(stream + 1);
    counts_[stream] = std::max(counts_[stream], count);
  }

  void join(const Clock& other) {
    for (size_t stream = 0; stream < other.streams(); stream++) raise(stream, other[stream]);
  }

 private:
  std::vector<long> counts_;
};

}  // namespace emulator
