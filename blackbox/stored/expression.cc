#include "lacuna/blackbox/stored/expression.h"

#include <gmpxx.h>

#include <algorithm>
#include <cstdlib>

#include "absl/strings/ascii.h"
#include "absl/strings/escaping.h"
#include "absl/strings/str_cat.h"

namespace lacuna::internal {
namespace {

// The bytes of a letter at the start, or 0. Those of UTF-8 from accented Latin
// to Cyrillic count, for the likes of an epsilon, but not the signs for times
// and over.
size_t LetterLength(std::string_view text) {
  if (text.empty()) return 0;
  if (absl::ascii_isalpha(text[0]) || text[0] == '_') return 1;
  const auto lead = static_cast<uint8_t>(text[0]);
  return lead >= 0xc3 && lead <= 0xd3 && text.size() > 1 &&
                 (text[1] & 0xc0) == 0x80 && !text.starts_with("\u00d7") &&
                 !text.starts_with("\u00f7")
             ? 2
             : 0;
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
      if (!Raise((inverse ? -1 : 1) * Exponent(exponent))) return false;
    }
    return !negative || Apply(&ExpressionVisitor::Negate);
  }

  // Of any that is far past the limit, only that.
  static int64_t Exponent(std::string_view digits) {
    int64_t exponent = 0;
    for (const char digit : digits)
      exponent = std::min<int64_t>(10 * exponent + (digit - '0'), INT32_MAX);
    return exponent;
  }

  bool Raise(int64_t exponent) {
    if (std::abs(exponent) > kMaxExpressionExponent)
      return Refuse(absl::StrCat("has an exponent past the limit of ",
                                 kMaxExpressionExponent));
    visitor_.Power(std::abs(exponent));
    return Good() && (exponent >= 0 || Apply(&ExpressionVisitor::Invert));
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
    int64_t exponent = 0;
    if (end + 1 < rest_.size() && absl::ascii_tolower(rest_[end]) == 'e') {
      const char sign = rest_[end + 1];
      const size_t start = end + 1 + (sign == '+' || sign == '-');
      if (const size_t digits = DigitsAt(rest_, start); digits > 0) {
        exponent =
            (sign == '-' ? -1 : 1) * Exponent(rest_.substr(start, digits));
        end = start + digits;
      }
    }
    const std::string_view text = rest_;
    Advance(end);
    if (places == 0 && exponent == 0) {
      visitor_.Integer(text.substr(0, whole));
      return Good();
    }
    // In lowest terms, so that 0.5 has a value modulo 5.
    mpz_class mantissa(std::string(text.substr(0, whole))
                           .append(text.substr(whole + has_point, places)),
                       10);
    exponent -= static_cast<int64_t>(places);
    if (mantissa == 0) exponent = 0;
    int64_t powers[] = {exponent, exponent};
    for (const int k : {0, 1}) {
      if (exponent < 0)
        powers[k] += mpz_remove(mantissa.get_mpz_t(), mantissa.get_mpz_t(),
                                mpz_class(k == 0 ? 2 : 5).get_mpz_t());
    }
    visitor_.Integer(mantissa.get_str());
    return TimesPower("2", powers[0]) && TimesPower("5", powers[1]);
  }

  bool TimesPower(std::string_view base, int64_t exponent) {
    if (exponent == 0) return Good();
    visitor_.Integer(base);
    return Raise(exponent) && Apply(&ExpressionVisitor::Multiply);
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
  size_t end = 0;
  while (const size_t more = std::max<size_t>(
             LetterLength(text.substr(end)),
             end > 0 && end < text.size() && absl::ascii_isdigit(text[end])))
    end += more;
  return end;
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
    if (!absl::ascii_isalnum(c) &&
        std::string_view(", -_{}").find(c) == std::string_view::npos)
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
