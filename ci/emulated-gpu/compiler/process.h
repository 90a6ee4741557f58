// Child processes and the files that they work on.
#pragma once

#include <string>
#include <vector>

namespace emulator {

// Runs a command in a folder, and adds all that it prints to `log`. Tells whether it succeeded.
bool run_command(const std::vector<std::string>& command, const std::string& folder, std::string& log);

// A fresh folder that is removed with its contents.
class ScratchFolder {
 public:
  explicit ScratchFolder(const std::string& parent);
  ScratchFolder(const ScratchFolder&) = delete;
  ~ScratchFolder();

  const std::string& path() const { return path_; }
  void write(const std::string& name, const std::string& text) const;
  std::string read(const std::string& name) const;

 private:
  std::string path_;
};

}  // namespace emulator
