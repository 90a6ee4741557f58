// A PTX module as it is written.
#pragma once

#include <cstdint>
#include <map>
#include <string>
#include <vector>

namespace emulator::ptx {

// Thrown for text that is not PTX, or that the emulator cannot run.
struct Error {
  int line;
  std::string message;
};

struct Type {
  char kind = 0;  // b, u, s, f, or p for a predicate; 0 for a word that names no type
  unsigned bytes = 0;
};

Type type_named(const std::string& word);

struct Operand {
  enum Kind { kName, kInteger, kReal, kList };
  Kind kind = kInteger;
  std::string name;
  int64_t integer = 0;  // or the offset after a name
  double real = 0;
  bool negated = false;        // !%p
  std::vector<Operand> items;  // {a, b}, (a, b) or a|b

  // A literal, as a value of the type.
  uint64_t bits(Type type) const;
};

struct Declaration {
  int line = 0;
  std::string space, name;
  Type type;
  size_t bytes = 0, alignment = 0;
  int numbered = 0;  // %r<3> declares %r0, %r1 and %r2
  bool is_extern = false;
  std::vector<Operand> values;
};

struct Instruction {
  int line = 0;
  int source_file = 0, source_line = 0;  // 0 without line information
  std::string opcode;                    // with its modifiers
  Operand guard;                         // a name, if there is one
  std::vector<Operand> operands;
};

struct Statement;

struct Scope {
  std::vector<Declaration> declarations;
  std::vector<Statement> statements;
};

struct Statement {
  enum Kind { kInstruction, kLabel, kScope };
  Kind kind;
  Instruction instruction;
  std::string label;
  Scope scope;
};

struct Function {
  bool is_kernel = false;
  std::vector<Declaration> results, parameters;
  unsigned max_threads = 1024;
  Scope body;
};

struct Module {
  int version = 0, target = 0;  // 78 for 7.8, and 52 for sm_52
  std::vector<Declaration> variables;
  std::map<std::string, Function> functions;
  std::map<int, std::string> files;
};

Module parse(const char* text);

}  // namespace emulator::ptx
