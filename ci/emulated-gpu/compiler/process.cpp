#include "compiler/process.h"

#include <fcntl.h>
#include <ftw.h>
#include <spawn.h>
#include <sys/stat.h>
#include <sys/wait.h>
#include <unistd.h>

#include <cerrno>
#include <cstdio>
#include <cstring>

#include "runtime/status.h"

namespace emulator {
namespace {

void require_system(bool succeeded, const std::string& action) {
  if (!succeeded) throw Violation{CUDA_ERROR_NOT_SUPPORTED, "cannot " + action + ": " + strerror(errno)};
}

std::string read_and_close(int descriptor) {
  std::string text;
  char buffer[4096];
  for (ssize_t count; (count = read(descriptor, buffer, sizeof buffer)) != 0;) {
    if (count > 0) text.append(buffer, count);
    if (count < 0 && errno != EINTR) break;
  }
  close(descriptor);
  return text;
}

}  // namespace

bool run_command(const std::vector<std::string>& command, const std::string& folder, std::string& log) {
  std::vector<char*> arguments;
  for (const std::string& argument : command) arguments.push_back(const_cast<char*>(argument.c_str()));
  arguments.push_back(nullptr);

  int output[2];
  require_system(pipe2(output, O_CLOEXEC) == 0, "open a pipe");
  posix_spawn_file_actions_t actions;
  posix_spawn_file_actions_init(&actions);
  posix_spawn_file_actions_addchdir_np(&actions, folder.c_str());
  posix_spawn_file_actions_adddup2(&actions, output[1], STDOUT_FILENO);
  posix_spawn_file_actions_adddup2(&actions, output[1], STDERR_FILENO);
  pid_t child;
  int error = posix_spawnp(&child, arguments[0], &actions, nullptr, arguments.data(), environ);
  posix_spawn_file_actions_destroy(&actions);
  close(output[1]);
  log += read_and_close(output[0]);
  if (error) {
    log += "cannot run " + command[0] + ": " + strerror(error) + "\n";
    return false;
  }
  int status = -1;
  while (waitpid(child, &status, 0) < 0 && errno == EINTR) continue;
  return status == 0;
}

ScratchFolder::ScratchFolder(const std::string& parent) : path_(parent + "/scratch-XXXXXX") {
  require_system(mkdtemp(path_.data()), "create a folder in " + parent);
}

ScratchFolder::~ScratchFolder() {
  auto remove_entry = [](const char* path, const struct stat*, int, FTW*) { return remove(path); };
  nftw(path_.c_str(), remove_entry, 8, FTW_DEPTH | FTW_PHYS);
}

void ScratchFolder::write(const std::string& name, const std::string& text) const {
  require(name.find("..") == std::string::npos, "a source name may not contain '..'");
  std::string path = path_ + "/" + name;
  for (size_t slash = path_.size(); (slash = path.find('/', slash + 1)) != std::string::npos;) {
    mkdir(path.substr(0, slash).c_str(), 0700);
  }
  FILE* file = fopen(path.c_str(), "we");
  require_system(file, "create " + path);
  bool complete = fwrite(text.data(), 1, text.size(), file) == text.size();
  require_system(fclose(file) == 0 && complete, "write " + path);
}

std::string ScratchFolder::read(const std::string& name) const {
  int descriptor = open((path_ + "/" + name).c_str(), O_RDONLY | O_CLOEXEC);
  require_system(descriptor >= 0, "read " + name);
  return read_and_close(descriptor);
}

}  // namespace emulator
