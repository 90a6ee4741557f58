#include <algorithm>
#include <bit>
#include <cstring>
#include <string_view>

#include "ptx/syntax.h"

namespace emulator::ptx {
namespace {

// Words, numbers, strings in quotes, and single marks. A word keeps its dots, as in `ld.global.f32` and `%tid.x`.
class Tokens {
 public:
  explicit Tokens(const char* text) : rest_(text) { advance(); }

  int line() const { return line_; }
  std::string_view peek() const { return token_; }

  std::string take() {
    if (token_.empty()) throw Error{line_, "the text ends too early"};
    std::string taken(token_);
    advance();
    return taken;
  }

  bool accept(std::string_view wanted) {
    if (token_ != wanted) return false;
    advance();
    return true;
  }

  void expect(std::string_view wanted) {
    if (!accept(wanted)) refuse();
  }

  void skip_line() {
    for (int line = line_; line_ == line && !token_.empty();) advance();
  }

  [[noreturn]] void refuse() { throw Error{line_, "'" + take() + "' is not understood here"}; }

 private:
  static bool in_word(unsigned char c) { return isalnum(c) || (c && strchr("_$%.", c)); }

  void skip_blanks() {
    for (const char* end;; rest_ = end) {
      if (isspace(static_cast<unsigned char>(*rest_))) {
        end = rest_ + 1;
      } else if (!strncmp(rest_, "//", 2)) {
        end = strchrnul(rest_, '\n');
      } else if (!strncmp(rest_, "/*", 2) && (end = strstr(rest_, "*/"))) {
        end += 2;
      } else {
        return;
      }
      line_ += std::count(rest_, end, '\n');
    }
  }

  void advance() {
    skip_blanks();
    const char* start = rest_;
    if (*rest_ == '"') rest_ = strchrnul(rest_ + 1, '"');
    while (in_word(*rest_)) rest_++;
    if (*rest_ && !in_word(*start)) rest_++;
    token_ = {start, size_t(rest_ - start)};
  }

  const char* rest_;
  std::string_view token_;
  int line_ = 1;
};

class Parser {
 public:
  explicit Parser(const char* text) : in_(text) {}

  Module module() {
    Module result;
    in_.expect(".version");
    result.version = literal().real * 10 + 0.5;
    in_.expect(".target");
    if (sscanf(std::string(in_.peek()).c_str(), "sm_%d", &result.target) != 1) in_.refuse();
    in_.skip_line();
    in_.expect(".address_size");
    in_.expect("64");
    while (!in_.peek().empty()) {
      if (in_.accept(".file")) {
        int number = literal().integer;
        std::string_view quoted = in_.peek();
        if (quoted.size() < 2) in_.refuse();
        result.files[number] = quoted.substr(1, quoted.size() - 2);
        in_.skip_line();
      } else if (in_.accept(".section")) {
        while (in_.take() != "}") continue;
      } else if (!in_.accept(".visible") && !in_.accept(".weak")) {
        bool is_extern = in_.accept(".extern");
        if (in_.peek() == ".entry" || in_.peek() == ".func") {
          function(result);
        } else {
          declarations(result.variables, is_extern);
        }
      }
    }
    return result;
  }

 private:
  bool at_number() const { return in_.peek() == "-" || (!in_.peek().empty() && isdigit(in_.peek()[0])); }

  Operand literal() {
    if (!at_number()) in_.refuse();
    bool minus = in_.accept("-");
    std::string text(in_.peek());
    Operand result;
    char* end;
    if (text.starts_with("0f") || text.starts_with("0F")) {
      result.integer = strtoull(&text[2], &end, 16);  // As bits, which keeps a NaN's payload.
    } else if (text.starts_with("0d") || text.starts_with("0D")) {
      result.kind = Operand::kReal;
      result.real = std::bit_cast<double>(strtoull(&text[2], &end, 16));
    } else if (text.find('.') != text.npos) {
      result.kind = Operand::kReal;
      result.real = strtod(text.c_str(), &end);
    } else {
      result.integer = strtoull(text.c_str(), &end, 0);
    }
    if (*end && strcmp(end, "U") != 0) in_.refuse();
    in_.take();
    if (minus) {
      result.integer = -uint64_t(result.integer);
      result.real = -result.real;
    }
    return result;
  }

  Operand list(std::string_view closing) {
    Operand result;
    result.kind = Operand::kList;
    while (!in_.accept(closing)) {
      if (!result.items.empty()) in_.expect(",");
      result.items.push_back(operand());
    }
    return result;
  }

  // The instruction knows which operand is an address, so its brackets say nothing.
  Operand operand() {
    if (in_.accept("{")) return list("}");
    if (in_.accept("(")) return list(")");
    if (at_number()) return literal();
    Operand result;
    if (in_.accept("[")) {
      result = operand();
      in_.expect("]");
      return result;
    }
    result.kind = Operand::kName;
    result.negated = in_.accept("!");
    result.name = in_.take();
    if (result.name == "generic" && in_.accept("(")) {
      result.name = in_.take();
      in_.expect(")");
    }
    if (in_.accept("+")) result.integer = literal().integer;
    if (!in_.accept("|")) return result;
    Operand pair;
    pair.kind = Operand::kList;
    pair.items = {result, operand()};
    return pair;
  }

  bool at_declaration() const {
    for (const char* space : {".reg", ".param", ".local", ".shared", ".const", ".global"}) {
      if (in_.peek() == space) return true;
    }
    return false;
  }

  // All that comes before the name.
  Declaration declared_type() {
    if (!at_declaration()) in_.refuse();
    Declaration result;
    result.line = in_.line();
    result.space = in_.take().substr(1);
    if (in_.accept(".align")) result.alignment = literal().integer;
    if (in_.peek().starts_with('.')) result.type = type_named(std::string(in_.peek().substr(1)));
    if (!result.type.kind) in_.refuse();
    in_.take();
    result.bytes = result.type.bytes;
    result.alignment = std::max(result.alignment, result.bytes);
    return result;
  }

  Declaration declared_name(Declaration result) {
    result.name = in_.take();
    if (in_.accept("<")) {
      result.numbered = literal().integer;
      in_.expect(">");
    } else if (in_.accept("[")) {
      result.bytes *= at_number() ? literal().integer : 0;
      in_.expect("]");
    }
    if (in_.accept("=")) result.values = in_.accept("{") ? list("}").items : std::vector{operand()};
    return result;
  }

  void declarations(std::vector<Declaration>& all, bool is_extern) {
    Declaration common = declared_type();
    common.is_extern = is_extern;
    do all.push_back(declared_name(common));
    while (in_.accept(","));
    in_.expect(";");
  }

  std::vector<Declaration> parameters() {
    std::vector<Declaration> all;
    if (!in_.accept("(")) return all;
    while (!in_.accept(")")) {
      if (!all.empty()) in_.expect(",");
      all.push_back(declared_name(declared_type()));
    }
    return all;
  }

  void function(Module& module) {
    Function result;
    result.is_kernel = in_.take() == ".entry";
    result.results = parameters();
    std::string name = in_.take();
    result.parameters = parameters();
    while (!in_.accept("{")) {
      if (in_.accept(";")) return;  // only a prototype
      if (in_.accept(".maxntid")) {
        result.max_threads = literal().integer;
        while (in_.accept(",")) result.max_threads *= literal().integer;
      } else if (in_.accept(".minnctapersm") || in_.accept(".maxnreg")) {
        literal();
      } else {
        in_.expect(".noreturn");
      }
    }
    result.body = scope();
    module.functions[name] = std::move(result);
  }

  Scope scope() {
    Scope result;
    while (!in_.accept("}")) {
      if (in_.accept(".loc")) {
        source_file_ = literal().integer;
        source_line_ = literal().integer;
        in_.skip_line();
      } else if (in_.accept(".pragma")) {
        while (in_.take() != ";") continue;
      } else if (in_.peek().starts_with('.')) {
        declarations(result.declarations, false);
      } else if (in_.accept("{")) {
        result.statements.push_back({Statement::kScope, {}, {}, scope()});
      } else {
        result.statements.push_back(label_or_instruction());
      }
    }
    return result;
  }

  Statement label_or_instruction() {
    Instruction result{in_.line(), source_file_, source_line_, {}, {}, {}};
    if (in_.accept("@")) result.guard = operand();
    result.opcode = in_.take();
    if (in_.accept(":")) return {Statement::kLabel, {}, result.opcode, {}};
    result.operands = list(";").items;
    return {Statement::kInstruction, std::move(result), {}, {}};
  }

  Tokens in_;
  int source_file_ = 0, source_line_ = 0;
};

}  // namespace

Type type_named(const std::string& word) {
  if (word == "pred") return {'p', 4};
  if (word.empty() || !strchr("busf", word[0])) return {};
  for (unsigned bytes = word[0] == 'f' ? 4 : 1; bytes <= 8; bytes *= 2) {
    if (word.compare(1, word.npos, std::to_string(8 * bytes)) == 0) return {word[0], bytes};
  }
  return {};
}

uint64_t Operand::bits(Type type) const {
  if (type.kind == 'p') return integer ? ~0u : 0;
  if (kind == kInteger) return integer;
  return type.bytes == 8 ? std::bit_cast<uint64_t>(real) : std::bit_cast<uint32_t>(float(real));
}

Module parse(const char* text) { return Parser(text).module(); }

}  // namespace emulator::ptx
