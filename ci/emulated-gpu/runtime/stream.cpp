#include "runtime/stream.h"

#include "runtime/hazards.h"
#include "runtime/report.h"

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

void Stream::enqueue(std::string name, std::function<void()> work) {
  pending_.push_back({std::move(name), std::move(work), mark()});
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
    check_hazards(id_, work.after, work.name);
  } catch (const Failure& failure) {
    context_.error = failure.status;
  } catch (const Violation& violation) {
    report_violation(work.name + ": " + violation.message);
    context_.error = violation.status;
  }
}

Clock all_work(const Context& context) {
  Clock moment;
  for (const Stream* stream : streams) {
    if (&stream->context_ == &context) moment.join(stream->tail_);
  }
  return moment;
}

bool run_until(const Clock& moment) {
  bool ran = false;
  for (size_t id = moment.streams(); id-- > 0;) {
    for (; streams[id]->finished_ < moment[id]; ran = true) streams[id]->run_next();
  }
  return ran;
}

void wait_until(const Clock& moment) {
  run_until(moment);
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
