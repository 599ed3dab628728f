#include "lacuna/io/text/expression_words.h"

#include <algorithm>

#include "absl/strings/ascii.h"
#include "lacuna/blackbox/stored/expression.h"
#include "lacuna/io/text/has.h"

namespace lacuna::internal {
namespace {

bool StartsWithOperator(std::string_view text) {
  if (text.starts_with("//") || text.starts_with("/*")) return false;
  return Has("*/^", text[0]) || (Has("+-", text[0]) && text.size() > 1 &&
                                 absl::ascii_isspace(text[1]));
}

}  // namespace

ExpressionExtent FindExpression(std::string_view text, std::string_view gaps,
                                std::string_view stops) {
  size_t end = 0, depth = 0;
  for (size_t at = 0; at < text.size();) {
    const char c = text[at];
    if (c >= '0' && c <= '9') {
      end = ++at;
    } else if (c == '\\' && at + 1 < text.size() && Has("\r\n", text[at + 1])) {
      // A broken line goes on.
      at = std::min(text.find_first_not_of(gaps, at + 1), text.size());
      if (at < text.size() && text[at] == '\\') break;
    } else if (Has(gaps, c)) {
      at = text.find_first_not_of(gaps, at);
      if (at == std::string_view::npos || end == 0 ||
          (depth == 0 && !Has("+-*/^", text[end - 1]) &&
           !StartsWithOperator(text.substr(at))))
        break;
    } else if (Has(stops, c) || (c == ')' && depth == 0)) {
      break;
    } else {
      depth += (c == '(') - (c == ')');
      end = ++at;
    }
  }
  return {end, depth == 0};
}

bool IsSum(std::string_view expression) {
  size_t depth = 0;
  char before = '*';
  for (const char c : expression) {
    depth += Has("([", c) - Has(")]", c);
    if (depth == 0 && Has("+-", c) && !Has("+-*/^", before)) return true;
    if (c != ' ') before = c;
  }
  return false;
}

bool LooksLikeExpression(std::string_view word,
                         const std::vector<std::string>& parameters) {
  return word.find_first_of("+-*/^") != std::string_view::npos ||
         std::any_of(parameters.begin(), parameters.end(),
                     [&](const std::string& name) {
                       const size_t start = word.find_first_not_of('(');
                       return start != std::string_view::npos &&
                              word.substr(
                                  start, PlainNameLength(word.substr(start))) ==
                                  name;
                     });
}

}  // namespace lacuna::internal
