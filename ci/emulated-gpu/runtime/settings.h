// The device's shape and the faults to inject, from SONANT_EMULATOR_* variables.
#pragma once

#include <string>

namespace emulator {

constexpr unsigned kWarpSize = 32;
constexpr unsigned kMaxThreads = 1024;
constexpr unsigned kMaxBlockDepth = 64;
constexpr unsigned kMaxGridWidth = 0x7fffffff;
constexpr unsigned kMaxGridHeight = 65535;
constexpr unsigned kSharedBytes = 48 * 1024;
constexpr unsigned kMaxParameterBytes = 4096;
constexpr int kCudaVersion = 11080;

std::string text_setting(const char* name);
long setting(const char* name, long otherwise);

struct Settings {
  long memory = setting("MEMORY", 1L << 30);
  long devices = setting("DEVICES", 1);
  long multiprocessors = setting("MULTIPROCESSORS", 4);
  long compute_capability = setting("COMPUTE", 75);
  long driver_version = setting("DRIVER_VERSION", kCudaVersion);
  long oom_above = setting("OOM_ABOVE", memory);
  long oom_at = setting("OOM_AT", 0);
  long lost_at = setting("LOST_AT", 0);
  long load_status = setting("LOAD_STATUS", 0);
  long failed_plans = setting("FAILED_PLANS", 0);
  long failed_transforms = setting("FAILED_TRANSFORMS", 0);
  long failed_transform_at = setting("FAILED_TRANSFORM_AT", 0);
  long failed_solvers = setting("FAILED_SOLVERS", 0);
  long failed_solves = setting("FAILED_SOLVES", 0);
  long singular_at = setting("SINGULAR_AT", -1);
  long seed = setting("SEED", 1);
  std::string wrong_kernel = text_setting("WRONG_KERNEL");
  bool wrong_results = setting("WRONG_RESULTS", 0);
  bool wrong_transforms = setting("WRONG_TRANSFORMS", 0);
  bool allow_leaks = setting("ALLOW_LEAKS", 0);
  bool replay = setting("REPLAY", 0);
  bool profile = setting("PROFILE", 0);

  // What a block may have once its function asks for more than kSharedBytes.
  unsigned opt_in_shared_bytes() const;
};

const Settings& settings();

// If the file that SONANT_EMULATOR_RESTART names exists, takes its lines of NAME=value as the settings, and removes it.
bool take_new_settings();

}  // namespace emulator
