#include "lacuna/blackbox/stored/expression.h"

#include <algorithm>

#include "absl/strings/ascii.h"
#include "absl/strings/escaping.h"
#include "absl/strings/str_cat.h"

namespace lacuna::internal {
namespace {

bool IsLetter(char c) {
  // The bytes of other alphabets count, for the likes of an epsilon.
  return absl::ascii_isalpha(c) || c == '_' || static_cast<uint8_t>(c) >= 0x80;
}

size_t DigitsAt(std::string_view text, size_t start) {
  size_t end = start;
  while (end < text.size() && text[end] >= '0' && text[end] <= '9') ++end;
  return end - start;
}

// Recursive descent. Each step returns false once there is a complaint.
class Parser {
 public:
  Parser(std::string_view text, ExpressionVisitor& visitor)
      : rest_(text), visitor_(visitor) {
    Advance(0);
  }

  bool Whole() {
    if (rest_.size() > kMaxExpressionBytes)
      return Refuse(absl::StrCat("is longer than the limit of ",
                                 kMaxExpressionBytes, " bytes"));
    return Sum(0) && (rest_.empty() || Expected("an operator"));
  }

 private:
  bool Good() const { return visitor_.complaint.empty(); }
  bool Refuse(std::string cause) {
    visitor_.complaint = std::move(cause);
    return false;
  }
  bool Expected(const char* what) {
    return Refuse(absl::StrCat(
        "needs ", what,
        rest_.empty() ? " at its end" : " before " + Quote(rest_)));
  }

  void Advance(size_t count) {
    rest_.remove_prefix(count);
    while (!rest_.empty() && absl::ascii_isspace(rest_[0]))
      rest_.remove_prefix(1);
  }
  bool Take(std::string_view mark) {
    if (!rest_.starts_with(mark)) return false;
    Advance(mark.size());
    return true;
  }
  bool Apply(void (ExpressionVisitor::*operation)()) {
    (visitor_.*operation)();
    return Good();
  }

  bool Sum(int depth) {
    if (!Product(depth)) return false;
    while (rest_.starts_with('+') || rest_.starts_with('-')) {
      if (!Product(depth) || !Apply(&ExpressionVisitor::Add)) return false;
    }
    return true;
  }

  bool Product(int depth) {
    if (!Factor(depth)) return false;
    for (bool divides = false; (divides = Take("/")) || Take("*");) {
      if (!Factor(depth) || (divides && !Apply(&ExpressionVisitor::Invert)) ||
          !Apply(&ExpressionVisitor::Multiply))
        return false;
    }
    return true;
  }

  // Returns whether they make a minus.
  bool TakeSigns() {
    bool negative = false;
    for (bool minus = false; (minus = Take("-")) || Take("+");)
      negative ^= minus;
    return negative;
  }

  bool Factor(int depth) {
    const bool negative = TakeSigns();
    if (!Atom(depth)) return false;
    if (Take("^") || Take("**")) {
      const bool bracket = Take("(");
      const bool inverse = TakeSigns();
      const size_t digits = DigitsAt(rest_, 0);
      const std::string_view exponent = rest_.substr(0, digits);
      if (digits > 0) Advance(digits);
      if (digits == 0 || rest_.starts_with('.') || (bracket && !Take(")")))
        return Refuse("has an exponent that is not an integer");
      if (!Raise(exponent, inverse)) return false;
    }
    return !negative || Apply(&ExpressionVisitor::Negate);
  }

  bool Raise(std::string_view digits, bool inverse) {
    uint32_t exponent = 0;
    for (const char digit : digits) {
      exponent = 10 * exponent + (digit - '0');
      if (exponent > kMaxExpressionExponent)
        return Refuse(absl::StrCat("has an exponent past the limit of ",
                                   kMaxExpressionExponent));
    }
    visitor_.Power(exponent);
    return Good() && (!inverse || Apply(&ExpressionVisitor::Invert));
  }

  bool Atom(int depth) {
    if (Take("(")) {
      if (depth == kMaxExpressionNesting)
        return Refuse(absl::StrCat("nests brackets past the limit of ",
                                   kMaxExpressionNesting));
      return Sum(depth + 1) && (Take(")") || Expected("an operator or ')'"));
    }
    if (const size_t length = NameLength(rest_); length > 0) {
      visitor_.Name(rest_.substr(0, length));
      Advance(length);
      return Good();
    }
    return Decimal();
  }

  bool Decimal() {
    const size_t whole = DigitsAt(rest_, 0);
    const bool has_point = rest_.substr(whole).starts_with('.');
    const size_t places = has_point ? DigitsAt(rest_, whole + 1) : 0;
    if (whole + places == 0) return Expected("a number, a name or '('");
    size_t end = whole + has_point + places;
    if (places == 0) {
      visitor_.Integer(rest_.substr(0, whole));
    } else {
      visitor_.Integer(std::string(rest_.substr(0, whole))
                           .append(rest_.substr(whole + 1, places)));
      if (!TimesPowerOfTen(std::to_string(places), /*inverse=*/true))
        return false;
    }
    if (end + 1 < rest_.size() && absl::ascii_tolower(rest_[end]) == 'e') {
      const char sign = rest_[end + 1];
      const size_t start = end + 1 + (sign == '+' || sign == '-');
      if (const size_t digits = DigitsAt(rest_, start); digits > 0) {
        if (!TimesPowerOfTen(rest_.substr(start, digits), sign == '-'))
          return false;
        end = start + digits;
      }
    }
    Advance(end);
    return Good();
  }

  bool TimesPowerOfTen(std::string_view exponent, bool inverse) {
    visitor_.Integer("10");
    return Raise(exponent, inverse) && Apply(&ExpressionVisitor::Multiply);
  }

  std::string_view rest_;
  ExpressionVisitor& visitor_;
};

}  // namespace

absl::Status ParseExpression(std::string_view text,
                             ExpressionVisitor& visitor) {
  if (Parser(text, visitor).Whole()) return absl::OkStatus();
  return absl::InvalidArgumentError(
      absl::StrCat(Quote(text), " ", visitor.complaint));
}

size_t PlainNameLength(std::string_view text) {
  if (text.empty() || !IsLetter(text[0])) return 0;
  return std::find_if_not(
             text.begin(), text.end(),
             [](char c) { return IsLetter(c) || absl::ascii_isdigit(c); }) -
         text.begin();
}

size_t NameLength(std::string_view text) {
  const size_t plain = PlainNameLength(text);
  if (plain == 0 || plain == text.size()) return plain;
  if (text[plain] == '#') {
    const size_t digits = DigitsAt(text, plain + 1);
    return digits > 0 ? plain + 1 + digits : plain;
  }
  if (text[plain] != '[') return plain;
  for (size_t end = plain + 1; end < text.size(); ++end) {
    const char c = text[end];
    if (c == ']') return end + 1;
    if (!IsLetter(c) && !absl::ascii_isdigit(c) &&
        std::string_view(", -{}").find(c) == std::string_view::npos)
      break;
  }
  return plain;
}

std::string Quote(std::string_view text) {
  constexpr size_t kMaxQuoted = 40;
  return absl::StrCat("'",
                      absl::CHexEscape(std::string(text.substr(0, kMaxQuoted))),
                      text.size() > kMaxQuoted ? "...'" : "'");
}

}  // namespace lacuna::internal
