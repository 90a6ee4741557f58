#include "compiler/translate.h"

#include <cctype>
#include <vector>

namespace emulator {
namespace {

struct Token {
  std::string space;  // what precedes it: white space and line markers
  std::string text;
};
using Tokens = std::vector<Token>;

bool is_word_character(char c) { return isalnum(static_cast<unsigned char>(c)) || c == '_'; }

size_t token_end(const std::string& source, size_t at) {
  char first = source[at++];
  if (is_word_character(first)) {
    bool number = isdigit(static_cast<unsigned char>(first));
    while (is_word_character(source[at]) || (number && source[at] == '\'')) at++;
  } else if (first == '"' || first == '\'') {
    while (at < source.size() && source[at] != first) at += source[at] == '\\' ? 2 : 1;
    at++;
  }
  return std::min(at, source.size());
}

Tokens tokenize(const std::string& source) {
  Tokens tokens;
  for (size_t at = 0; at < source.size();) {
    size_t start = at;
    while (at < source.size() && (isspace(static_cast<unsigned char>(source[at])) || source[at] == '#')) {
      at = source[at] == '#' ? std::min(source.find('\n', at), source.size()) : at + 1;
    }
    size_t end = at < source.size() ? token_end(source, at) : at;
    tokens.push_back({source.substr(start, at - start), source.substr(at, end - at)});
    at = end;
  }
  return tokens;
}

// The index of the bracket that closes the one at `open`; the last token if none does, and g++ will say so.
size_t closing(const Tokens& tokens, size_t open, const char* close) {
  int depth = 0;
  for (size_t at = open; at < tokens.size(); at++) {
    depth += (tokens[at].text == tokens[open].text) - (tokens[at].text == close);
    if (depth == 0) return at;
  }
  return tokens.size() - 1;
}

bool is_attribute(const std::string& word) { return word == "__attribute__" || word == "__align__"; }

// The declaration becomes a typedef, which leaves its types and sizes for g++ to understand.
void rewrite_shared(Tokens& tokens, size_t keyword) {
  size_t start = keyword;
  while (start > 0 && is_word_character(tokens[start - 1].text[0])) start--;
  bool dynamic = false;
  std::string references;
  Token* name = nullptr;
  for (size_t at = start; at < tokens.size(); at++) {
    std::string& text = tokens[at].text;
    if (text == "extern" || text == "static") {
      dynamic |= text == "extern";
      text.clear();
    } else if (text == "(" || text == "[" || text == "<") {
      at = closing(tokens, at, text == "(" ? ")" : text == "[" ? "]" : ">");
    } else if (name && (text == "," || text == ";")) {
      std::string type = "emulated_shared_" + name->text;
      std::string address = dynamic ? "emulated_dynamic_shared()"
                                    : "emulated_static_shared(\"" + name->text + "\", sizeof(" + type + "))";
      references += " static " + type + "& " + name->text + " = *(" + type + "*)" + address + ";";
      name->text = type;
      if (text == ";") {
        text += references;
        break;
      }
    } else if (at != keyword && is_word_character(text[0]) && !is_attribute(text)) {
      name = &tokens[at];
    }
  }
  tokens[keyword].text = "typedef";
}

// Removes `__launch_bounds__(...)` and returns its arguments, in their brackets.
std::string take_launch_bounds(Tokens& tokens, size_t keyword) {
  std::string arguments;
  tokens[keyword].text.clear();
  for (size_t at = keyword + 1, end = closing(tokens, at, ")"); at <= end; at++) {
    arguments += (tokens[at].space.empty() ? "" : " ") + tokens[at].text;
    tokens[at].text.clear();
  }
  return arguments;
}

void rewrite_kernel(Tokens& tokens, size_t keyword) {
  size_t at = keyword;
  while (at > 0 && tokens[at - 1].text[0] != ';' && tokens[at - 1].text[0] != '}' && tokens[at - 1].text != "{") at--;
  tokens[keyword].text = "__attribute__((visibility(\"default\")))";
  std::string bounds = "()", name;
  for (; at + 1 < tokens.size() && tokens[at].text != "{"; at++) {
    const std::string& text = tokens[at].text;
    if (text == "__launch_bounds__") {
      bounds = take_launch_bounds(tokens, at);
    } else if (text == ";" || text == "template") {
      return;  // Neither a declaration nor a template can be found by name.
    } else if (tokens[at + 1].text == "(") {
      if (!is_attribute(text)) name = text;
      at = closing(tokens, at + 1, ")");
    }
  }
  std::string entry = "emulated_kernel_" + name;
  tokens[closing(tokens, at, "}")].text += " EMULATOR_EXPORT const emulator::KernelEntry " + entry +
                                           " = emulator::EntryOf<" + name + ">::bounded" + bounds + ";";
}

}  // namespace

std::string translate(const std::string& preprocessed) {
  Tokens tokens = tokenize(preprocessed);
  for (size_t at = 0; at < tokens.size(); at++) {
    if (tokens[at].text == "__shared__") rewrite_shared(tokens, at);
    if (tokens[at].text == "__global__") rewrite_kernel(tokens, at);
  }
  std::string translated;
  for (const Token& token : tokens) translated += token.space + token.text;
  return translated;
}

}  // namespace emulator
