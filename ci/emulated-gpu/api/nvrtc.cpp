// NVRTC. It needs no device and no context.
#include <cstring>
#include <iterator>

#include "compiler/toolchain.h"
#include "runtime/call.h"

namespace emulator {
namespace {

enum NvrtcResult {
  NVRTC_SUCCESS = 0,
  NVRTC_ERROR_INVALID_INPUT = 3,
  NVRTC_ERROR_INVALID_PROGRAM = 4,
  NVRTC_ERROR_INVALID_OPTION = 5,
  NVRTC_ERROR_COMPILATION = 6,
  NVRTC_ERROR_INTERNAL_ERROR = 11,
};

struct Program {
  std::vector<SourceFile> files;
  std::string image, log;
};

// Those of NVRTC 11.8.
constexpr int kArchitectures[] = {35, 37, 50, 52, 53, 60, 61, 62, 70, 72, 75, 80, 86, 87, 89, 90};

// Options that NVRTC knows and that change nothing here.
constexpr const char* kIgnoredOptions[] = {
    "std", "lineinfo", "generate-line-info", "restrict", "maxrregcount", "extra-device-vectorization", "w",
    "disable-warnings", "default-device", "device-as-default-execution-space", "prec-div", "prec-sqrt", "ftz",
    "use_fast_math", "G", "device-debug", "dopt"};

bool parse_option(const std::string& option, CompileOptions& options) {
  size_t start = option.find_first_not_of('-'), equals = option.find('=');
  if (start != 1 && start != 2) return false;
  std::string name = option.substr(start, equals - start);
  std::string value = equals == std::string::npos ? "" : option.substr(equals + 1);
  if (start == 1 && (name[0] == 'D' || name[0] == 'U') && name.size() > 1) {
    options.macros.push_back(option);
  } else if (name == "define-macro" && !value.empty()) {
    options.macros.push_back("-D" + value);
  } else if (name == "fmad") {
    options.fuse_multiply_add = value != "false";
  } else if (name == "arch" || name == "gpu-architecture") {
    for (int known : kArchitectures) {
      options.architecture = known;
      if (value == format("compute_%d", known) || value == format("sm_%d", known)) return true;
    }
    return false;
  } else {
    for (const char* ignored : kIgnoredOptions) {
      if (name == ignored) return true;
    }
    return false;
  }
  return true;
}

NvrtcResult compile(Program& program, int count, const char* const* given) {
  CompileOptions options;
  for (int i = 0; i < count; i++) {
    if (!parse_option(given[i], options)) {
      program.log = format("nvrtc: error: invalid option %s\n", given[i]);
      return NVRTC_ERROR_INVALID_OPTION;
    }
  }
  counter("compilations")++;
  // Built now, so that errors reach the log. Loading the module will find it in the cache.
  auto image = make_image(program.files, options, program.log);
  if (!image || !build_library(*image, program.log)) return NVRTC_ERROR_COMPILATION;
  program.image = *image;
  return NVRTC_SUCCESS;
}

int get_size(const Program* program, std::string Program::*text, size_t* size) {
  if (!program) return NVRTC_ERROR_INVALID_PROGRAM;
  if (!size) return NVRTC_ERROR_INVALID_INPUT;
  *size = (program->*text).size() + 1;
  return NVRTC_SUCCESS;
}

int get_text(const Program* program, std::string Program::*text, char* buffer) {
  if (!program) return NVRTC_ERROR_INVALID_PROGRAM;
  if (!buffer) return NVRTC_ERROR_INVALID_INPUT;
  strcpy(buffer, (program->*text).c_str());
  return NVRTC_SUCCESS;
}

}  // namespace

// No real NVRTC is version 0.0, so a cache keyed by version never hands an emulated module to a real device.
EMULATOR_EXPORT int nvrtcVersion(int* major, int* minor) {
  if (!major || !minor) return NVRTC_ERROR_INVALID_INPUT;
  *major = *minor = 0;
  return NVRTC_SUCCESS;
}

EMULATOR_EXPORT int nvrtcGetNumSupportedArchs(int* count) {
  if (!count) return NVRTC_ERROR_INVALID_INPUT;
  *count = std::size(kArchitectures);
  return NVRTC_SUCCESS;
}

EMULATOR_EXPORT int nvrtcGetSupportedArchs(int* architectures) {
  if (!architectures) return NVRTC_ERROR_INVALID_INPUT;
  memcpy(architectures, kArchitectures, sizeof kArchitectures);
  return NVRTC_SUCCESS;
}

EMULATOR_EXPORT int nvrtcCreateProgram(Program** program, const char* source, const char* name, int header_count,
                                       const char* const* headers, const char* const* header_names) {
  if (!program) return NVRTC_ERROR_INVALID_PROGRAM;
  if (!source || header_count < 0 || (header_count > 0 && (!headers || !header_names))) {
    return NVRTC_ERROR_INVALID_INPUT;
  }
  *program = new Program;
  (*program)->files.push_back({name && *name ? name : "default_program", source});
  for (int i = 0; i < header_count; i++) (*program)->files.push_back({header_names[i], headers[i]});
  return NVRTC_SUCCESS;
}

EMULATOR_EXPORT int nvrtcDestroyProgram(Program** program) {
  if (!program || !*program) return NVRTC_ERROR_INVALID_PROGRAM;
  delete *program;
  *program = nullptr;
  return NVRTC_SUCCESS;
}

EMULATOR_EXPORT int nvrtcCompileProgram(Program* program, int count, const char* const* options) {
  if (!program) return NVRTC_ERROR_INVALID_PROGRAM;
  if (count < 0 || (count > 0 && !options)) return NVRTC_ERROR_INVALID_INPUT;
  program->image = program->log = "";
  NvrtcResult result = NVRTC_ERROR_INTERNAL_ERROR;
  call([&] { result = compile(*program, count, options); });
  return result;
}

EMULATOR_EXPORT int nvrtcGetPTXSize(Program* program, size_t* size) { return get_size(program, &Program::image, size); }

EMULATOR_EXPORT int nvrtcGetPTX(Program* program, char* ptx) { return get_text(program, &Program::image, ptx); }

EMULATOR_EXPORT int nvrtcGetProgramLogSize(Program* program, size_t* size) {
  return get_size(program, &Program::log, size);
}

EMULATOR_EXPORT int nvrtcGetProgramLog(Program* program, char* log) { return get_text(program, &Program::log, log); }

EMULATOR_EXPORT const char* nvrtcGetErrorString(int result) {
  switch (result) {
    case NVRTC_SUCCESS: return "NVRTC_SUCCESS";
    case NVRTC_ERROR_INVALID_INPUT: return "NVRTC_ERROR_INVALID_INPUT";
    case NVRTC_ERROR_INVALID_PROGRAM: return "NVRTC_ERROR_INVALID_PROGRAM";
    case NVRTC_ERROR_INVALID_OPTION: return "NVRTC_ERROR_INVALID_OPTION";
    case NVRTC_ERROR_COMPILATION: return "NVRTC_ERROR_COMPILATION";
    case NVRTC_ERROR_INTERNAL_ERROR: return "NVRTC_ERROR_INTERNAL_ERROR";
    default: return "NVRTC_ERROR unknown";
  }
}

}  // namespace emulator
