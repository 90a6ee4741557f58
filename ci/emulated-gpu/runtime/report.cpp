#include "runtime/report.h"

#include <unistd.h>

#include <cstdarg>
#include <cstdio>
#include <cstdlib>
#include <map>

#include "runtime/call.h"
#include "runtime/context.h"
#include "runtime/settings.h"

namespace emulator {
namespace {

constexpr int kFindingsStatus = 70;
constexpr int kFirstSignalStatus = 128;

std::map<std::string, long> counters = {
    {"allocations", 0},    {"bank_conflicts", 0}, {"bytes_down", 0},           {"bytes_up", 0},  {"compilations", 0},
    {"fft_executions", 0}, {"global_bytes", 0},   {"instructions", 0},         {"launches", 0},  {"live_objects", 0},
    {"peak_bytes", 0},     {"solver_calls", 0},   {"uncoalesced_accesses", 0}, {"violations", 0}};

void write_counters() {
  const char* path = getenv("SONANT_EMULATOR_COUNTERS");
  if (!path) return;
  FILE* file = fopen(path, "w");
  if (!file) {
    fprintf(stderr, "emulated-gpu: cannot write the counters to %s: %m\n", path);
    return;
  }
  for (const auto& [name, value] : counters) fprintf(file, "%s=%ld\n", name.c_str(), value);
  fclose(file);
}

void give_verdict(int status, void*) {
  // An interrupted process had no chance to clean up, and may be in the middle of a long kernel.
  if (status >= kFirstSignalStatus) {
    fflush(nullptr);
    _exit(status);
  }
  emulator_mutex.lock();  // For good: daemon threads must not call in while static objects are destroyed.
  report_unreleased_contexts();
  write_counters();
  if (status == 0 && (counter("violations") || (counter("live_objects") && !settings().allow_leaks))) {
    fflush(nullptr);
    _exit(kFindingsStatus);
  }
}

}  // namespace

std::string format(const char* pattern, ...) {
  char text[1024];
  va_list arguments;
  va_start(arguments, pattern);
  vsnprintf(text, sizeof text, pattern, arguments);
  va_end(arguments);
  return text;
}

long& counter(const std::string& name) { return counters[name]; }

void restart_counters() {
  write_counters();
  for (auto& entry : counters) entry.second = 0;
}

void report_violation(const std::string& message) {
  counter("violations")++;
  fprintf(stderr, "emulated-gpu: %s\n", message.c_str());
}

void report_leak(const std::string& what) {
  counter("live_objects")++;
  fprintf(stderr, "emulated-gpu: leak: %s\n", what.c_str());
}

void report_at_exit() {
  [[maybe_unused]] static int registered = on_exit(give_verdict, nullptr);
}

}  // namespace emulator
