// Counters, findings, and the verdict when the process ends.
#pragma once

#include <string>

namespace emulator {

long& counter(const std::string& name);

// Prints one line and adds one to the counter "violations".
void report_violation(const std::string& message);

// Prints one line and adds one to the counter "live_objects".
void report_leak(const std::string& what);

// Writes the counters as at exit, and sets them to zero.
void restart_counters();

// Arranges that, at exit, leaks are reported, counters are written, and any finding turns status 0 into 70.
void report_at_exit();

}  // namespace emulator
