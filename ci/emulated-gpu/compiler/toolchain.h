// From CUDA source to the image that stands in for PTX, and from that image to a host library.
#pragma once

#include <optional>
#include <string>
#include <vector>

namespace emulator {

struct SourceFile {
  std::string name, text;
};

struct CompileOptions {
  int architecture = 52;
  bool fuse_multiply_add = true;
  std::vector<std::string> macros;  // -D and -U
};

// The image is the preprocessed, translated source between two marks. The first file is the program.
std::optional<std::string> make_image(const std::vector<SourceFile>& files, const CompileOptions& options,
                                      std::string& log);

// What the image was compiled for; nothing if it is not a whole image.
std::optional<CompileOptions> image_options(const std::string& image);

// The path of the image's library, which is compiled unless it is in the cache.
std::optional<std::string> build_library(const std::string& image, std::string& log);

// " at file.cu:12" for a return address in a module, or nothing.
std::string source_position(const void* code);

}  // namespace emulator
