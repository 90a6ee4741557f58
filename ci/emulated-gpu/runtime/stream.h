// Streams. Work runs as late as CUDA allows: only when the host waits for it or for something that follows it.
#pragma once

#include <deque>
#include <functional>
#include <map>
#include <string>

#include "runtime/clock.h"
#include "runtime/context.h"
#include "runtime/replay.h"

namespace emulator {

// Outlives its handle, because destroying a stream does not cancel its work.
class Stream {
 public:
  // A blocking stream takes turns with the context's default stream.
  static Stream& create(Context& context, bool blocking);
  // Handles 0 and CU_STREAM_LEGACY name the current context's default stream.
  static Stream& of(Handle handle);

  // `work` may throw Failure or Violation; either one fails the context.
  void enqueue(std::string name, std::function<void()> work, Trace trace = {});
  // The moment at which all that is in the stream now will have finished.
  Clock mark();
  void follow(const Clock& moment) { tail_.join(moment); }

 private:
  struct Work {
    std::string name;
    std::function<void()> run;
    Clock after;
    Trace trace;
  };

  Stream(Context& context, size_t id, bool blocking) : context_(context), id_(id), blocking_(blocking) {}
  void run_next();
  void run_or_replay(long count, bool awaited);

  friend bool run_until(const Clock& moment, bool awaited);
  friend void wait_until(const Clock& moment);
  friend Clock all_work(const Context& context);

  Context& context_;
  size_t id_;
  bool blocking_;
  bool is_default_ = false;
  std::deque<Work> pending_;
  long finished_ = 0;
  Clock tail_;
  uint64_t hash_ = 0;
  bool was_awaited_ = true;
  std::map<uint64_t, std::vector<std::string>> downloads_by_hash_;
};

struct StreamObject : Object {
  Stream* stream = nullptr;
  std::string describe() const override { return "a stream"; }
};

Clock all_work(const Context& context);

// Runs the work up to a moment, but promises the host nothing. Tells whether there was any.
bool run_until(const Clock& moment, bool awaited = false);

// The host waits, so all later work follows the moment. Throws the context's error, if the work left one.
void wait_until(const Clock& moment);

// For calls that free something. A driver lets work finish first, but documents no order that a caller may rely on.
inline void finish_all_work(const Context& context) { run_until(all_work(context)); }

}  // namespace emulator
