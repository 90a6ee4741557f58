#include "ptx/builder.h"

#include <cxxabi.h>

#include <algorithm>
#include <utility>

#include "runtime/settings.h"

namespace emulator::ptx {
namespace {

constexpr size_t kMostLocalBytes = 512 * 1024;
constexpr size_t kDynamicAlignment = 16;

const std::map<std::string, Preset::Kind> kSpecialRegisters = {
    {"%tid", Preset::kThread},  {"%ctaid", Preset::kBlock},   {"%ntid", Preset::kBlockSize},
    {"%nctaid", Preset::kGridSize}, {"%laneid", Preset::kLane}, {"%warpid", Preset::kWarp},
    {"%lanemask_lt", Preset::kLanesBelow}, {"%dynamic_smem_size", Preset::kDynamicBytes}};

size_t round_up(size_t bytes, size_t alignment) { return (bytes + alignment - 1) / alignment * alignment; }

// "tile" for the symbol of a function's `__shared__ float tile[64]`.
std::string source_name(const std::string& symbol) {
  char* plain = symbol.starts_with("_Z") ? abi::__cxa_demangle(symbol.c_str(), nullptr, nullptr, nullptr) : nullptr;
  std::string name = plain ? plain : symbol;
  free(plain);
  return name.substr(name.rfind(':') + 1);
}

std::string suffix(Type type) { return (type.kind == 's' ? ".s" : ".u") + std::to_string(8 * type.bytes); }

}  // namespace

Program translate(const Module& module, const Function& kernel, const Addresses& addresses) {
  return Builder(module, addresses).build(kernel);
}

Program Builder::build(const Function& kernel) {
  program_.files = module_.files;
  program_.max_threads = kernel.max_threads;
  program_.parameters = kernel.parameters.size();
  program_.sites.push_back({});
  scopes_.emplace_back();
  for (const Declaration& parameter : kernel.parameters) {
    variable_address(parameter, true);
    scopes_.back()[parameter.name] = {Symbol::kVariable, 0, &parameter};
  }
  new_stretch();
  add_scope(kernel.body);
  program_.shared_bytes = round_up(program_.shared_bytes, dynamic_shared_ ? kDynamicAlignment : 1);
  program_.local_bytes = round_up(program_.local_bytes, kDynamicAlignment);

  order_stretches(program_);
  check_index_arithmetic(program_, register_bytes_.size());
  place_registers(program_, register_bytes_);
  return std::move(program_);
}

void Builder::add_scope(const Scope& scope) {
  Symbols symbols;
  for (const Declaration& declared : scope.declarations) {
    // A numbered register is made at its first use.
    symbols[declared.name + (declared.numbered ? "<>" : "")] =
        declared.space == "reg" ? Symbol{Symbol::kRegister, temporary(declared.bytes), &declared}
                                : Symbol{Symbol::kVariable, 0, &declared};
  }
  for (const Statement& statement : scope.statements) {
    if (statement.kind == Statement::kLabel) symbols[statement.label] = {Symbol::kLabel, new_stretch(), nullptr};
  }
  scopes_.push_back(std::move(symbols));
  for (const Statement& statement : scope.statements) {
    switch (statement.kind) {
      case Statement::kScope: add_scope(statement.scope); break;
      case Statement::kLabel: continue_in(find(statement.label)->index); break;
      case Statement::kInstruction: add_instruction(statement.instruction); break;
    }
  }
  scopes_.pop_back();
}

// A guard on anything but a branch becomes a branch around the instruction.
void Builder::add_instruction(const Instruction& instruction) {
  line_ = instruction.line;
  program_.sites.push_back({instruction.line, instruction.source_file, instruction.source_line});
  if (instruction.guard.kind != Operand::kName || instruction.opcode.starts_with("bra")) {
    decode(instruction, *this);
    return;
  }
  uint32_t after = new_stretch();
  branch(compute("not.b32", {source(instruction.guard, kPredicate)}), after);
  decode(instruction, *this);
  continue_in(after);
}

void Builder::count_instruction(bool in_double_precision) {
  if (stretch().instructions++ == 0) stretch().site = program_.sites.size() - 1;
  stretch().double_instructions += in_double_precision;
}

uint32_t Builder::new_stretch() {
  program_.stretches.emplace_back();
  return program_.stretches.size() - 1;
}

// What follows is reached only through a label.
void Builder::end_stretch(uint32_t next) {
  stretch().next = next;
  current_ = new_stretch();
}

void Builder::continue_in(uint32_t next) {
  stretch().next = next;
  current_ = next;
}

void Builder::branch(Register condition, uint32_t taken) {
  stretch().branches = true;
  stretch().condition = condition;
  stretch().taken = taken;
  continue_in(new_stretch());
}

void Builder::jump(const Operand& label, std::optional<Register> condition) {
  uint32_t target = find(label, Symbol::kLabel).index;
  condition ? branch(*condition, target) : end_stretch(target);
}

void Builder::open_gate(Gate gate, Register input) {
  continue_in(new_stretch());
  stretch().gate = gate;
  stretch().gate_input = input;
}

// The function's parameters and results are other names for the caller's.
void Builder::call(const std::vector<Operand>& operands) {
  size_t at = !operands.empty() && operands[0].kind == Operand::kList;
  if (at == operands.size()) refuse("the call names no function");
  const std::string& name = operands[at].name;
  if (name == "__assertfail") return add(operation("trap"), {});
  auto found = module_.functions.find(name);
  if (found == module_.functions.end()) {
    refuse("a call of " + name + ", which the module does not define, is not emulated");
  }
  const Function& function = found->second;
  if (std::count(callers_.begin(), callers_.end(), &function)) refuse("the recursion of " + name + " is not emulated");

  Symbols aliases;
  auto bind = [&](const std::vector<Declaration>& formal, const std::vector<Operand>& actual) {
    if (formal.size() != actual.size()) refuse("the call does not fit " + name);
    for (size_t i = 0; i < formal.size(); i++) aliases[formal[i].name] = find(actual[i], Symbol::kVariable);
  };
  bind(function.results, at ? operands[0].items : std::vector<Operand>());
  bind(function.parameters, at + 1 < operands.size() ? operands[at + 1].items : std::vector<Operand>());

  std::vector<Symbols> scopes = std::exchange(scopes_, {aliases});
  uint32_t return_to = std::exchange(return_to_, new_stretch());
  callers_.push_back(&function);
  add_scope(function.body);
  callers_.pop_back();
  continue_in(std::exchange(return_to_, return_to));
  scopes_ = std::move(scopes);
}

const Builder::Symbol* Builder::find(const std::string& name) {
  for (size_t depth = scopes_.size(); depth-- > 0;) {
    Symbols& symbols = scopes_[depth];
    if (auto found = symbols.find(name); found != symbols.end()) return &found->second;
    size_t digits = name.find_last_not_of("0123456789") + 1;
    auto family = digits < name.size() ? symbols.find(name.substr(0, digits) + "<>") : symbols.end();
    if (family != symbols.end() && atoi(&name[digits]) < family->second.declaration->numbered) {
      const Declaration* declared = family->second.declaration;
      return &(symbols[name] = {Symbol::kRegister, temporary(declared->bytes), declared});
    }
  }
  return nullptr;
}

const Builder::Symbol& Builder::find(const Operand& operand, Symbol::Kind kind) {
  const Symbol* symbol = find(operand.name);
  const char* kinds[] = {"register", "variable", "label"};
  if (!symbol || symbol->kind != kind) refuse("'" + operand.name + "' is no " + kinds[kind]);
  return *symbol;
}

// An array gets its place when the kernel first names it. With no recursion, one place serves all calls.
uint64_t Builder::variable_address(const Declaration& declared, bool is_kernel_parameter) {
  if (declared.is_extern && dynamic_shared_) return *dynamic_shared_;
  if (variables_.count(&declared)) return variables_[&declared];
  Variable variable{source_name(declared.name), StateSpace::kShared, declared.bytes, declared.alignment};
  size_t *used = &program_.shared_bytes, limit = kSharedBytes;
  if (declared.space == "param" || declared.space == "local") {
    variable.space = declared.space == "param" ? StateSpace::kParameter : StateSpace::kLocal;
    variable.of_thread = !is_kernel_parameter;
    used = is_kernel_parameter ? &program_.parameter_bytes : &program_.local_bytes;
    limit = is_kernel_parameter ? kMaxParameterBytes : kMostLocalBytes;
  } else if (declared.space != "shared") {
    refuse(declared.name + " must be declared outside the function");
  }
  variable.start = round_up(*used, declared.alignment);
  *used = variable.start + variable.bytes;
  if (*used > limit) {
    throw Error{declared.line, std::to_string(*used) + " bytes of " + declared.space + " memory exceed the limit of " +
                                   std::to_string(limit)};
  }
  if (program_.variables.size() == Variable::kMost) refuse("the kernel has too many variables");
  uint64_t address = variables_[&declared] = Variable::address(program_.variables.size());
  if (declared.is_extern) {
    variable.is_dynamic = true;
    variable.alignment = kDynamicAlignment;
    dynamic_shared_ = address;
  }
  program_.variables.push_back(variable);
  return address;
}

Register Builder::temporary(unsigned bytes) {
  register_bytes_.push_back(bytes == 8 ? 8 : 4);
  return register_bytes_.size() - 1;
}

Register Builder::carry_flag() {
  if (!carry_) carry_ = temporary(4);
  return *carry_;
}

Register Builder::preset(Preset::Kind kind, uint64_t value, unsigned bytes) {
  auto [entry, is_new] = presets_.insert({{2 * kind + (bytes == 8), value}, 0});
  if (is_new) program_.presets.push_back({kind, entry->second = temporary(bytes), bytes, value});
  return entry->second;
}

// A register, the address of a variable, or one of the device's own registers.
Register Builder::named_value(const Operand& operand) {
  const std::string& name = operand.name;
  if (const Symbol* symbol = find(name)) {
    if (symbol->kind != Symbol::kVariable) return find(operand, Symbol::kRegister).index;
    return constant(variable_address(*symbol->declaration), 8);
  }
  if (addresses_.count(name)) return constant(addresses_.at(name), 8);
  for (const Declaration& declared : module_.variables) {
    if (declared.name == name) return constant(variable_address(declared), 8);
  }
  if (name == "WARP_SZ") return constant(kWarpSize, 4);
  size_t dot = name.find('.');
  auto special = kSpecialRegisters.find(name.substr(0, dot));
  unsigned axis = dot == name.npos ? 0 : name.back() - 'x';
  if (special == kSpecialRegisters.end() || axis > 2) refuse("'" + name + "' is not declared, or not emulated");
  return preset(special->second, axis, 4);
}

Register Builder::source(const Operand& operand, Type type) {
  if (operand.kind == Operand::kList) refuse("a list stands where one value should");
  if (operand.kind != Operand::kName) return constant(operand.bits(type), type.bytes);
  Register value = named_value(operand);
  if (operand.integer) value = compute("add.b64", {value, constant(operand.integer, 8)});
  if (operand.negated) value = compute("not.b32", {value});
  return register_bytes_[value] == 8 && type.bytes < 8 ? compute("low", {value}) : value;
}

Register Builder::extended_source(const Operand& operand, Type type) {
  Register value = source(operand, type);
  return type.bytes < 4 ? compute("extend" + suffix(type), {value}) : value;
}

void Builder::address(const Operand& operand, Step& step) {
  bool is_named = operand.kind == Operand::kName, fits = is_named && operand.integer == int32_t(operand.integer);
  Register base = fits ? named_value(operand) : source(operand, kLong);
  // An address of 32 bits is one within the windows of the variables.
  step.in[0] = register_bytes_[base] == 8 ? base : compute("join", {base, constant(Variable::kWindows >> 32, 4)});
  step.offset = fits ? operand.integer : 0;
  step.ins = 1;
}

Register Builder::result(const Operand& operand, Type type) {
  if (operand.name == "_") return temporary(type.bytes);
  const Symbol& symbol = find(operand, Symbol::kRegister);
  if (symbol.declaration->bytes <= type.bytes) return symbol.index;
  widenings_.push_back({temporary(type.bytes), symbol.index, type});
  return widenings_.back().from;
}

void Builder::finish_results() {
  for (auto [from, to, type] : std::exchange(widenings_, {})) {
    bool to_long = register_bytes_[to] == 8;
    if (type.bytes < 4) from = compute("extend" + suffix(type), {from}, to_long ? temporary(4) : to);
    if (to_long) compute("widen" + suffix({type.kind, 4}), {from}, to);
  }
}

const Operation& Builder::operation(const std::string& name) const {
  const Operation* found = find_operation(name);
  if (!found) refuse("the operation " + name + " is not emulated");
  return *found;
}

void Builder::add(const Operation& operation, Step step) {
  bool fits = operation.in_bytes.empty() || operation.in_bytes.size() == step.ins;
  for (unsigned at = 0; fits && at < operation.in_bytes.size(); at++) {
    fits = register_bytes_[step.in[at]] == operation.in_bytes[at];
  }
  for (unsigned at = 0; fits && at < step.outs; at++) fits = register_bytes_[step.out[at]] == operation.out_bytes;
  if (!fits) refuse("the operands do not fit the instruction");
  step.operation = &operation;
  step.run = step.float_mode ? run_in_float_mode : operation.run;
  step.site = program_.sites.size() - 1;
  stretch().steps.push_back(step);
}

Register Builder::compute(const std::string& name, std::vector<Register> inputs, std::optional<Register> output,
                          uint16_t float_mode) {
  const Operation& chosen = operation(name);
  if (inputs.size() != chosen.in_bytes.size()) refuse("the operands do not fit the instruction");
  Step step;
  for (Register input : inputs) step.in[step.ins++] = input;
  step.out[step.outs++] = output ? *output : temporary(chosen.out_bytes);
  step.float_mode = float_mode;
  add(chosen, step);
  return step.out[0];
}

}  // namespace emulator::ptx
