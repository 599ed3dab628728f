// Where an expression ends, in a text whose values blanks may also part.

#ifndef LACUNA_IO_TEXT_EXPRESSION_WORDS_H_
#define LACUNA_IO_TEXT_EXPRESSION_WORDS_H_

#include <cstddef>
#include <string>
#include <string_view>
#include <vector>

namespace lacuna::internal {

struct ExpressionExtent {
  size_t length = 0;
  bool balanced = true;  // If not, a stop came between round brackets.
};

// Of the expression that `text` starts with. It ends at any of the `stops`, and
// at a closing bracket that it did not open. It goes on over `gaps` between
// brackets and around operators, so "d - 4" is one value and "d -4" is two.
ExpressionExtent FindExpression(std::string_view text, std::string_view gaps,
                                std::string_view stops);

// Whether it has a + or a - between two terms, outside all brackets.
bool IsSum(std::string_view expression);

// Whether a word has one of the parameters in it, or an operator.
bool LooksLikeExpression(std::string_view word,
                         const std::vector<std::string>& parameters);

}  // namespace lacuna::internal

#endif  // LACUNA_IO_TEXT_EXPRESSION_WORDS_H_
