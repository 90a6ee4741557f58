// Builds a Program: resolves names, fits operands to the types of instructions, and strings stretches together. Calls
// are replaced by the bodies of their functions.
#pragma once

#include <optional>

#include "ptx/translate.h"

namespace emulator::ptx {

constexpr Type kPredicate = {'p', 4}, kWord = {'u', 4}, kLong = {'u', 8};

class Builder {
 public:
  Builder(const Module& module, const Addresses& addresses) : module_(module), addresses_(addresses) {}

  Program build(const Function& kernel);

  [[noreturn]] void refuse(const std::string& problem) const { throw Error{line_, problem}; }

  Register temporary(unsigned bytes);
  Register constant(uint64_t bits, unsigned bytes) { return preset(Preset::kConstant, bits, bytes); }
  Register carry_flag();

  // The operand's value as the type. Only the low bits of an 8-bit or 16-bit value mean anything.
  Register source(const Operand& operand, Type type);
  // The same with such a value extended to 32 bits.
  Register extended_source(const Operand& operand, Type type);
  // Sets the step's first input and its offset.
  void address(const Operand& operand, Step& step);

  // Where a step puts a result of the type. If the operand is wider, finish_results extends it, as `ld` and `cvt` do.
  Register result(const Operand& operand, Type type);
  void finish_results();

  const Operation& operation(const std::string& name) const;
  void add(const Operation& operation, Step step);
  // Adds a step with one output, which is a new register unless one is given.
  Register compute(const std::string& name, std::vector<Register> inputs, std::optional<Register> output = {},
                   uint16_t float_mode = 0);

  void jump(const Operand& label, std::optional<Register> condition);
  void leave_function() { end_stretch(return_to_); }
  void leave_kernel() { end_stretch(kExit); }
  void call(const std::vector<Operand>& operands);
  void open_gate(Gate gate, Register input);
  void note_fence() { program_.has_fence = true; }
  void count_instruction(bool in_double_precision);

 private:
  struct Symbol {
    enum Kind { kRegister, kVariable, kLabel } kind;
    uint32_t index;  // of the register or the stretch
    const Declaration* declaration;
  };
  using Symbols = std::map<std::string, Symbol>;

  struct Widening {
    Register from, to;
    Type type;
  };

  Stretch& stretch() { return program_.stretches[current_]; }
  uint32_t new_stretch();
  void end_stretch(uint32_t next);
  void continue_in(uint32_t next);
  void branch(Register condition, uint32_t taken);
  void add_scope(const Scope& scope);
  void add_instruction(const Instruction& instruction);
  const Symbol* find(const std::string& name);
  const Symbol& find(const Operand& operand, Symbol::Kind kind);
  Register preset(Preset::Kind kind, uint64_t value, unsigned bytes);
  Register named_value(const Operand& operand);
  uint64_t variable_address(const Declaration& declaration, bool is_kernel_parameter = false);

  const Module& module_;
  const Addresses& addresses_;
  Program program_;
  std::vector<unsigned> register_bytes_;
  std::map<std::pair<unsigned, uint64_t>, Register> presets_;
  std::map<const Declaration*, uint64_t> variables_;
  std::optional<uint64_t> dynamic_shared_;
  std::optional<Register> carry_;
  std::vector<Symbols> scopes_;  // of the present function
  std::vector<const Function*> callers_;
  std::vector<Widening> widenings_;
  uint32_t current_ = 0, return_to_ = kExit;
  int line_ = 0;
};

// Adds the steps of one instruction, whose guard the builder has dealt with.
void decode(const Instruction& instruction, Builder& builder);

}  // namespace emulator::ptx
