#include "compiler/toolchain.h"

#include <dlfcn.h>
#include <unistd.h>

#include <cstdio>
#include <cstdlib>
#include <cstring>

#include "compiler/process.h"
#include "compiler/translate.h"
#include "runtime/status.h"

namespace emulator {
namespace {

constexpr char kImageStart[] = "// Sonant emulated module, not PTX: compute_%d fmad=%d\n";
constexpr char kImageEnd[] = "\n// end of module\n";

// The folder of this library, which also holds the device headers and the cache of modules.
std::string home() {
  Dl_info library;
  dladdr(kImageStart, &library);
  char* resolved = realpath(library.dli_fname, nullptr);
  require(resolved, "the emulator's folder has been removed", CUDA_ERROR_NOT_SUPPORTED);
  std::string path = resolved;
  free(resolved);
  return path.substr(0, path.rfind('/'));
}

std::vector<std::string> compile_command(bool fuse_multiply_add) {
  std::vector<std::string> command = {
      "g++", "-std=c++17", "-O2", "-g1", "-fPIC", "-fno-plt", "-fvisibility=hidden", "-nostdinc", "-fno-exceptions",
      "-fno-threadsafe-statics", "-fno-math-errno", "-fno-strict-aliasing", "-fno-builtin", "-fcf-protection=none",
      "-Werror=return-type", "-Werror=vla",
      // A loop turned into memset would escape the checks, and a tail call would hide the line at fault.
      "-fno-tree-loop-distribute-patterns", "-fno-optimize-sibling-calls",
      "-fsanitize=thread,alignment,bounds,integer-divide-by-zero,signed-integer-overflow", "-fno-sanitize-recover=all",
      "--param=tsan-instrument-func-entry-exit=0", fuse_multiply_add ? "-ffp-contract=fast" : "-ffp-contract=off",
      "-include", home() + "/device/prelude.h", "-c", "module.cpp"};
  if (__builtin_cpu_supports("fma")) command.push_back("-mfma");
  return command;
}

}  // namespace

std::optional<std::string> make_image(const std::vector<SourceFile>& files, const CompileOptions& options,
                                      std::string& log) {
  ScratchFolder folder(home() + "/modules");
  for (const SourceFile& file : files) folder.write(file.name, file.text);
  std::vector<std::string> command = {"g++", "-x", "c++", "-std=c++17", "-E", "-nostdinc", "-undef", "-I.",
                                      "-D__CUDACC__", "-D__CUDACC_RTC__",
                                      format("-D__CUDA_ARCH__=%d0", options.architecture)};
  command.insert(command.end(), options.macros.begin(), options.macros.end());
  command.insert(command.end(), {"./" + files[0].name, "-o", "preprocessed.ii"});
  if (!run_command(command, folder.path(), log)) return std::nullopt;
  return format(kImageStart, options.architecture, options.fuse_multiply_add) +
         translate(folder.read("preprocessed.ii")) + kImageEnd;
}

std::optional<CompileOptions> image_options(const std::string& image) {
  CompileOptions options;
  int fuse;
  if (sscanf(image.c_str(), kImageStart, &options.architecture, &fuse) != 2) return std::nullopt;
  if (image.rfind(kImageEnd) != image.size() - strlen(kImageEnd)) return std::nullopt;
  options.fuse_multiply_add = fuse;
  return options;
}

std::optional<std::string> build_library(const std::string& image, std::string& log) {
  std::vector<std::string> compile = compile_command(image_options(image)->fuse_multiply_add);
  std::string key = image;
  for (const std::string& argument : compile) key += argument;
  std::string library = home() + format("/modules/%016zx.so", std::hash<std::string>()(key));
  if (access(library.c_str(), R_OK) == 0) return library;

  ScratchFolder folder(home() + "/modules");
  folder.write("module.cpp", image);
  // Linked apart, or g++ would add the sanitizers' own libraries.
  std::vector<std::string> link = {"g++", "-shared", "module.o", home() + "/libcuda.so.1",
                                   "-Wl,-z,defs,-z,now,-Bsymbolic", "-o", "module.so"};
  if (!run_command(compile, folder.path(), log) || !run_command(link, folder.path(), log)) return std::nullopt;
  // Renaming is atomic, so processes that build the same module at once do no harm.
  if (rename((folder.path() + "/module.so").c_str(), library.c_str()) != 0) {
    log += format("cannot store %s: %s\n", library.c_str(), strerror(errno));
    return std::nullopt;
  }
  return library;
}

std::string source_position(const void* code) {
  Dl_info module;
  if (!dladdr(code, &module)) return "";
  size_t call = static_cast<const char*>(code) - static_cast<const char*>(module.dli_fbase) - 1;
  std::string frames;
  if (!run_command({"addr2line", "-i", "-e", module.dli_fname, format("%#zx", call)}, "/", frames)) return "";
  // Inlined frames come innermost first, one a line. Those in the emulator's own headers help nobody.
  for (size_t at = 0, end; (end = frames.find('\n', at)) != std::string::npos; at = end + 1) {
    std::string frame = frames.substr(at, end - at);
    if (frame.find(home() + "/device/") == 0 || frame[0] == '?') continue;
    frame = frame.substr(frame.rfind('/') + 1);
    return " at " + frame.substr(0, frame.find(' '));
  }
  return "";
}

}  // namespace emulator
