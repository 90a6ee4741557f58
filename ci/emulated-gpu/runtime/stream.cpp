#include "runtime/stream.h"

#include <utility>

#include "runtime/hazards.h"
#include "runtime/report.h"
#include "runtime/settings.h"

namespace emulator {
namespace {

constexpr Handle kLegacyStream = 1;

std::vector<Stream*> streams;  // by id
Clock host_clock;

}  // namespace

Stream& Stream::create(Context& context, bool blocking) {
  streams.push_back(new Stream(context, streams.size(), blocking));
  return *streams.back();
}

Stream& Stream::of(Handle handle) {
  if (handle > kLegacyStream) return *find<StreamObject>(handle)->stream;
  Context& context = current_context();
  for (Stream* stream : streams) {
    if (stream->is_default_ && &stream->context_ == &context) return *stream;
  }
  Stream& stream = create(context, true);
  stream.is_default_ = true;
  return stream;
}

Clock Stream::mark() {
  tail_.join(host_clock);
  for (const Stream* other : streams) {
    bool take_turns = blocking_ && other->blocking_ && (is_default_ || other->is_default_);
    if (take_turns && &other->context_ == &context_) tail_.join(other->tail_);
  }
  return tail_;
}

void Stream::enqueue(std::string name, std::function<void()> work, Trace trace) {
  pending_.push_back({std::move(name), std::move(work), mark(), trace});
  tail_.raise(id_, tail_[id_] + 1);
}

void Stream::run_next() {
  run_until(pending_.front().after);
  Work work = std::move(pending_.front());
  pending_.pop_front();
  finished_++;
  if (context_.error) return;
  try {
    work.run();
    if (!settings().replay) check_hazards(id_, work.after, work.name);
  } catch (const Failure& failure) {
    context_.error = failure.status;
  } catch (const Violation& violation) {
    report_violation(work.name + ": " + violation.message);
    context_.error = violation.status;
  }
}

// Work goes on from what earlier work left on the device, unless the host has waited for that and uploads afresh. Only
// work that the host waits for is skipped, since more may follow any other. Uploads always run: they may be for later.
void Stream::run_or_replay(long count, bool awaited) {
  if (std::exchange(was_awaited_, awaited) && !pending_.front().trace.upload.empty()) hash_ = 0;
  for (long at = 0; at < count; at++) {
    const Trace& trace = pending_[at].trace;
    hash_ = mix(mix(mix(mix(hash_, pending_[at].name), trace.details), trace.upload), trace.download.size());
  }
  auto known = awaited ? downloads_by_hash_.find(hash_) : downloads_by_hash_.end();
  const bool is_known = known != downloads_by_hash_.end() && long(known->second.size()) >= count;
  counter(is_known ? "replays" : "recordings")++;
  std::vector<std::string> downloads;
  for (; count > 0; count--) {
    const Trace trace = pending_.front().trace;
    if (is_known && trace.upload.empty()) {
      known->second.end()[-count].copy(const_cast<char*>(trace.download.data()), trace.download.size());
      pending_.pop_front();
      finished_++;
    } else {
      run_next();
      downloads.emplace_back(trace.download);
    }
  }
  if (!is_known) downloads_by_hash_[hash_] = std::move(downloads);
}

Clock all_work(const Context& context) {
  Clock moment;
  for (const Stream* stream : streams) {
    if (&stream->context_ == &context) moment.join(stream->tail_);
  }
  return moment;
}

bool run_until(const Clock& moment, bool awaited) {
  bool ran = false;
  for (size_t id = moment.streams(); id-- > 0;) {
    for (Stream& stream = *streams[id]; stream.finished_ < moment[id]; ran = true) {
      if (settings().replay) {
        on_device_thread([&] { stream.run_or_replay(moment[id] - stream.finished_, awaited); });
      } else {
        stream.run_next();
      }
    }
  }
  return ran;
}

void wait_until(const Clock& moment) {
  run_until(moment, true);
  host_clock.join(moment);
  std::vector<const Clock*> waiting;
  for (const Stream* stream : streams) {
    if (!stream->pending_.empty()) waiting.push_back(&stream->pending_.front().after);
  }
  for (size_t id = 0; id < streams.size(); id++) {
    long followed_by_all = host_clock[id];
    for (const Clock* after : waiting) followed_by_all = std::min(followed_by_all, (*after)[id]);
    forget_hazards(id, followed_by_all);
  }
  current_context();
}

}  // namespace emulator
