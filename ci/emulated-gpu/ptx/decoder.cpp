// What each PTX instruction means, as steps. Every modifier must be taken by some rule, or the instruction is refused.
#include <algorithm>
#include <utility>

#include "ptx/builder.h"

namespace emulator::ptx {
namespace {

using Words = std::initializer_list<const char*>;

bool is_among(const std::string& word, Words words) {
  return std::find(words.begin(), words.end(), word) != words.end();
}

class Decoder {
 public:
  Decoder(const Instruction& instruction, Builder& builder) : instruction_(instruction), to_(builder) {
    const std::string& opcode = instruction.opcode;
    for (size_t start = 0, end; start < opcode.size(); start = end + 1) {
      end = std::min(opcode.find('.', start), opcode.size());
      std::string word = opcode.substr(start, end - start);
      if (start == 0) {
        name_ = word;
      } else if (Type type = type_named(word); type.kind) {
        types_.push_back(type);
      } else {
        modifiers_.push_back(word);
      }
    }
  }

  void decode() {
    if (is_among(name_, {"bar", "barrier", "shfl", "vote"})) {
      synchronize();
    } else {
      bool moves = is_among(name_, {"mov", "selp", "ld", "ldu", "st"});
      auto is_double = [](Type type) { return type.kind == 'f' && type.bytes == 8; };
      to_.count_instruction(!moves && std::any_of(types_.begin(), types_.end(), is_double));
      decode_ungated();
    }
    to_.finish_results();
    if (!modifiers_.empty()) refuse();
  }

 private:
  void decode_ungated() {
    if (is_among(name_, {"bra", "ret", "exit", "call", "trap"})) return control();
    if (is_among(name_, {"ld", "ldu", "st"})) return transfer();
    if (is_among(name_, {"atom", "red"})) return atomic();
    if (is_among(name_, {"setp", "set"})) return compare();
    if (is_among(name_, {"addc", "subc", "madc"}) || std::count(modifiers_.begin(), modifiers_.end(), "cc")) {
      return carry();
    }
    if (name_ == "cvt") return convert();
    if (name_ == "mov") return move();
    if (name_ == "activemask") return void(to_.compute("activemask.b32", {}, result(kWord)));
    if (name_ == "membar" || name_ == "fence") {
      take({"sc", "acq_rel"});
      take({"cta", "gl", "gpu", "sys"});
      return to_.note_fence();
    }
    // Each variable has one address, which serves in its own space and as a generic one.
    if (name_ == "cvta") {
      take({"to"});
      take_space();
      return move();
    }
    arithmetic();
  }

  [[noreturn]] void refuse() const { to_.refuse("the instruction " + instruction_.opcode + " is not emulated"); }

  // Removes and returns the first modifier that is one of these, or returns nothing.
  std::string take(Words choices) {
    for (auto at = modifiers_.begin(); at != modifiers_.end(); ++at) {
      if (!is_among(*at, choices)) continue;
      std::string taken = *at;
      modifiers_.erase(at);
      return taken;
    }
    return "";
  }

  bool has(const char* modifier) { return !take({modifier}).empty(); }

  uint16_t take_float_mode() {
    std::string rounding = take({"rn", "rz", "rm", "rp"});
    return (has("ftz") ? kFlushToZero : 0) |
           (rounding == "rz" ? kRoundToZero : rounding == "rm" ? kRoundDown : rounding == "rp" ? kRoundUp : 0);
  }

  StateSpace take_space() {
    std::string space = take({"global", "const", "shared", "local", "param"});
    return space == "global"   ? StateSpace::kGlobal
           : space == "const"  ? StateSpace::kConstant
           : space == "shared" ? StateSpace::kShared
           : space == "local"  ? StateSpace::kLocal
           : space == "param"  ? StateSpace::kParameter
                               : StateSpace::kGeneric;
  }

  Type type(size_t index = 0) const {
    if (index >= types_.size()) refuse();
    return types_[index];
  }

  const Operand& operand(size_t index) const {
    if (index >= instruction_.operands.size()) to_.refuse(instruction_.opcode + " lacks an operand");
    return instruction_.operands[index];
  }

  static std::vector<Operand> items(const Operand& operand) {
    return operand.kind == Operand::kList ? operand.items : std::vector{operand};
  }

  Register source(size_t index, Type as) { return to_.source(operand(index), as); }
  Register result(Type as) { return to_.result(operand(0), as); }

  static std::string suffix(char kind, unsigned bytes) { return std::string(".") + kind + (bytes == 8 ? "64" : "32"); }

  // The operation for a type: its own, or the one for its bits. Narrow integers are worked on in 32 bits.
  std::string typed(const std::string& name, Type of) const {
    if (find_operation(name + suffix(of.kind, of.bytes))) return name + suffix(of.kind, of.bytes);
    bool only_bits = of.kind != 'f' || name == "mov" || name == "selp";
    if (!only_bits || !find_operation(name + suffix('b', of.bytes))) refuse();
    return name + suffix('b', of.bytes);
  }

  void control() {
    has("uni");
    if (name_ == "bra") {
      bool is_guarded = instruction_.guard.kind == Operand::kName;
      to_.jump(operand(0), is_guarded ? std::optional(to_.source(instruction_.guard, kPredicate)) : std::nullopt);
    } else if (name_ == "call") {
      to_.call(instruction_.operands);
    } else if (name_ == "trap") {
      to_.add(to_.operation("trap"), {});
    } else {
      name_ == "ret" ? to_.leave_function() : to_.leave_kernel();
    }
  }

  // All instructions that compute one value in each lane. Their other modifiers are part of the operation's name.
  void arithmetic() {
    const Type of = type();
    const bool is_float = of.kind == 'f', is_narrow = of.bytes < 4, saturates = is_float && has("sat");
    const uint16_t mode = is_float ? take_float_mode() : 0;
    std::string name = is_float && name_ == "mad" ? "fma" : name_;
    for (const std::string& modifier : std::exchange(modifiers_, {})) name += "." + modifier;
    const bool is_wide = name.ends_with(".wide"), is_narrow_high = is_narrow && name == "mul.hi";
    if (is_narrow && name == "mad.hi") refuse();
    if (is_narrow && (is_wide || is_narrow_high)) name = name_ + ".lo";

    const Operation& operation = to_.operation(name = typed(name, of));
    if (instruction_.operands.size() != operation.in_bytes.size() + 1) {
      to_.refuse("the operands do not fit " + instruction_.opcode);
    }
    std::vector<Register> inputs;
    for (unsigned bytes : operation.in_bytes) {
      const Operand& given = operand(inputs.size() + 1);
      bool has_own_type = inputs.empty() || (inputs.size() == 1 && !name_.starts_with("sh"));
      inputs.push_back(is_narrow && has_own_type ? to_.extended_source(given, of)
                                                 : to_.source(given, {of.kind, bytes}));
    }
    Register output = result({of.kind, operation.out_bytes});
    to_.compute(name, inputs, output, mode);
    if (is_narrow_high) to_.compute("shr.b32", {output, to_.constant(8 * of.bytes, 4)}, output);
    if (saturates) to_.compute(typed("sat", of), {output}, output);
    if (mode & kFlushToZero && is_among(name_, {"abs", "neg", "min", "max"})) {
      to_.compute(typed("flush", of), {output}, output);
    }
  }

  void carry() {
    const Type of = type();
    const bool carries_out = has("cc"), multiplies = name_.starts_with("mad");
    Register a = source(1, of), b = source(multiplies ? 3 : 2, of);
    if (multiplies) a = to_.compute(typed("mul." + take({"lo", "hi"}), of), {a, source(2, of)});
    Register carried = name_.ends_with('c') ? to_.carry_flag() : to_.constant(0, 4);
    std::string name = name_.starts_with("sub") ? "subc" : "addc";
    Register sum = to_.compute(typed(name, of), {a, b, carried});
    if (carries_out) to_.compute(typed(name + ".carry", of), {a, b, carried}, to_.carry_flag());
    to_.compute(typed("mov", of), {sum}, result(of));
  }

  void compare() {
    static const std::map<std::string, std::pair<const char*, bool>> kSwappedAliases = {
        {"gt", {"lt", true}},  {"ge", {"le", true}},  {"gtu", {"ltu", true}}, {"geu", {"leu", true}},
        {"lo", {"lt", false}}, {"ls", {"le", false}}, {"hi", {"lt", true}},   {"hs", {"le", true}}};
    const Type of = type(name_ == "set");
    const uint16_t mode = take_float_mode();
    const std::string logic = take({"and", "or", "xor"});
    if (modifiers_.size() != 1 || operand(0).kind == Operand::kList) refuse();
    std::string relation = std::exchange(modifiers_, {})[0];
    Register a = to_.extended_source(operand(1), of), b = to_.extended_source(operand(2), of);
    if (auto alias = kSwappedAliases.find(relation); alias != kSwappedAliases.end()) {
      relation = alias->second.first;
      if (alias->second.second) std::swap(a, b);
    }
    Register output = result(kWord), truth = logic.empty() ? output : to_.temporary(4);
    to_.compute(typed("setp." + relation, of), {a, b}, truth, mode);
    if (!logic.empty()) to_.compute(logic + ".b32", {truth, source(3, kPredicate)}, output);
    if (name_ == "set" && type().kind == 'f') to_.compute("and.b32", {output, to_.constant(0x3f800000, 4)}, output);
  }

  void convert() {
    const Type to = type(0), from = type(1);
    const bool of_floats = to.kind == 'f' || from.kind == 'f', saturates = of_floats && has("sat");
    const uint16_t mode = take_float_mode();
    const std::string whole = take({"rni", "rzi", "rmi", "rpi"});
    Register value = to_.extended_source(operand(1), from), output = result(to);
    if (!whole.empty()) value = to_.compute(typed(whole, from), {value}, {}, mode);

    std::string name = typed("mov", to);
    if (of_floats && (to.kind != from.kind || to.bytes != from.bytes)) {
      name = typed("cvt" + suffix(to.kind, to.bytes), from);
    } else if (of_floats && mode & kFlushToZero) {
      name = typed("flush", to);
    } else if ((to.bytes == 8) != (from.bytes == 8)) {
      name = to.bytes == 8 ? typed("widen", from) : "low";
    }
    to_.compute(name, {value}, output, mode);
    if (saturates && to.kind == 'f') to_.compute(typed("sat", to), {output}, output);
    if (from.kind == 'f' && to.bytes < 4) {
      uint32_t most = (1u << (8 * to.bytes - (to.kind == 's'))) - 1;
      to_.compute(typed("min", to), {output, to_.constant(most, 4)}, output);
      if (to.kind == 's') to_.compute("max.s32", {output, to_.constant(~most, 4)}, output);
    }
  }

  // Either side may be a list of the value's parts, lowest first.
  void move() {
    const Type of = type();
    const std::vector<Operand> targets = items(operand(0)), sources = items(operand(1));
    const size_t parts = targets.size() * sources.size();
    if (parts == 1) {
      return void(to_.compute(typed("mov", of), {to_.source(sources[0], of)}, to_.result(targets[0], of)));
    }
    if (parts == 0 || of.bytes % parts != 0) refuse();
    const Type part = {'u', unsigned(of.bytes / parts)};
    if (sources.size() == 1) {
      Register whole = source(1, of);
      for (unsigned at = 0; at < parts; at++) {
        Register word = of.bytes == 8 ? to_.compute(at * part.bytes < 4 ? "low" : "high", {whole}) : whole;
        to_.compute("shr.b32", {word, to_.constant(at * part.bytes % 4 * 8, 4)}, to_.result(targets[at], part));
      }
      return;
    }
    Register words[2] = {};
    for (unsigned at = 0; at < parts; at++) {
      Register piece = to_.extended_source(sources[at], part), &word = words[at * part.bytes / 4];
      unsigned shift = at * part.bytes % 4 * 8;
      word = shift ? to_.compute("or.b32", {word, to_.compute("shl.b32", {piece, to_.constant(shift, 4)})}) : piece;
    }
    of.bytes == 8 ? to_.compute("join", {words[0], words[1]}, result(of))
                  : to_.compute("mov.b32", {words[0]}, result(of));
  }

  void transfer() {
    const Type of = type();
    const bool stores = name_ == "st", is_volatile = has("volatile"), is_read_only = has("nc") || name_ == "ldu";
    const std::string vector = take({"v2", "v4"});
    take({"ca", "cg", "cs", "lu", "cv", "wb", "wt"});
    const std::vector<Operand> values = items(operand(stores));
    const std::string name = (stores ? "st." : "ld.") + std::to_string(values.size()) + "x" + std::to_string(of.bytes);
    if (values.size() != (vector.empty() ? 1 : vector == "v2" ? 2 : 4) || !find_operation(name)) refuse();

    Step step;
    step.space = take_space();
    step.use = stores ? is_volatile ? Use::kVolatileWrite : Use::kWrite
                      : is_volatile ? Use::kVolatileRead : is_read_only ? Use::kReadOnly : Use::kRead;
    to_.address(operand(!stores), step);
    for (const Operand& value : values) {
      if (stores) {
        step.in[step.ins++] = to_.source(value, of);
      } else {
        step.out[step.outs++] = to_.result(value, of);
      }
    }
    to_.add(to_.operation(name), step);
  }

  void atomic() {
    const Type of = type();
    const bool returns = name_ == "atom";
    take({"cta", "gpu", "sys"});
    has("relaxed");
    const std::string kind = take({"add", "and", "or", "xor", "exch", "cas", "min", "max", "inc", "dec"});
    if (of.bytes < 4) refuse();
    Step step;
    step.space = take_space();
    step.use = Use::kAtomic;
    to_.address(operand(returns), step);
    step.in[step.ins++] = source(returns + 1, of);
    if (kind == "cas") step.in[step.ins++] = source(returns + 2, of);
    step.out[step.outs++] = returns ? result(of) : to_.temporary(of.bytes);
    to_.add(to_.operation(typed("atom." + kind, of)), step);
  }

  // These open a stretch, whose gate gathers the threads.
  void synchronize() {
    if (name_.starts_with("bar") && !has("warp")) return barrier();
    if (!has("sync")) refuse();
    const std::string mode = take({"up", "down", "bfly", "idx", "ballot", "any", "all", "uni"});
    const std::string name = name_ == "bar" ? "bar.warp.sync" : name_ + ".sync." + mode;
    if (!find_operation(name)) refuse();
    const Operation& operation = to_.operation(name);
    const bool returns = operation.out_bytes != 0;
    Step step;
    for (; step.ins < operation.in_bytes.size(); step.ins++) {
      step.in[step.ins] = source(returns + step.ins, name_ == "vote" && step.ins == 0 ? kPredicate : kWord);
    }
    if (returns) {
      if (items(operand(0)).size() > 2) refuse();
      for (const Operand& target : items(operand(0))) step.out[step.outs++] = to_.result(target, kWord);
    }
    to_.open_gate(Gate::kWarp, step.in[step.ins - 1]);
    to_.count_instruction(false);
    to_.add(operation, step);
  }

  void barrier() {
    has("aligned");
    const std::string reduction = has("red") ? take({"popc", "and", "or"}) : "";
    const bool reduces = !reduction.empty();
    if (!reduces && !has("sync")) refuse();
    if (instruction_.operands.size() != (reduces ? 3 : 1)) to_.refuse("a barrier for part of a block is not emulated");
    to_.open_gate(Gate::kBarrier, reduces ? source(2, kPredicate) : to_.constant(0, 4));
    to_.count_instruction(false);
    if (reduces) to_.compute("bar.red." + reduction, {}, result(kWord));
  }

  const Instruction& instruction_;
  Builder& to_;
  std::string name_;
  std::vector<std::string> modifiers_;
  std::vector<Type> types_;
};

}  // namespace

void decode(const Instruction& instruction, Builder& builder) { Decoder(instruction, builder).decode(); }

}  // namespace emulator::ptx
