#include "lacuna/blackbox/io/number.h"

#include <algorithm>
#include <string>

#include "absl/strings/str_cat.h"
#include "lacuna/blackbox/io/line_reader.h"
#include "lacuna/field/status_macros.h"

namespace lacuna::internal {
namespace {

// Every number of this many digits fits an int64_t.
constexpr size_t kWordDigits = 18;

bool IsDigit(char c) { return c >= '0' && c <= '9'; }

std::string_view TakeDigits(std::string_view& text) {
  size_t count = 0;
  while (count < text.size() && IsDigit(text[count])) ++count;
  const std::string_view digits = text.substr(0, count);
  text.remove_prefix(count);
  return digits;
}

bool Take(std::string_view& text, std::string_view any_of) {
  if (text.empty() ||
      std::find(any_of.begin(), any_of.end(), text[0]) == any_of.end()) {
    return false;
  }
  text.remove_prefix(1);
  return true;
}

// Returns whether the sign was a minus.
bool TakeSign(std::string_view& text) {
  return !Take(text, "+") && Take(text, "-");
}

int64_t ToWord(std::string_view digits, int64_t leading = 0) {
  for (const char digit : digits) leading = leading * 10 + (digit - '0');
  return leading;
}

absl::Status Refuse(std::string_view text, const std::string& cause) {
  return absl::InvalidArgumentError(absl::StrCat(Quote(text), " ", cause));
}

absl::Status NotANumber(std::string_view text) {
  return Refuse(text, "is not an integer, a decimal or a fraction p/q");
}

}  // namespace

absl::Status Number::Parse(std::string_view text) {
  std::string_view rest = text;
  const bool negative = TakeSign(rest);
  const std::string_view magnitude = rest;
  const std::string_view digits = TakeDigits(rest);
  if (rest.empty() && !digits.empty() && digits.size() <= kWordDigits) {
    small_ = true;
    numerator_ = ToWord(digits);
    denominator_ = 1;
  } else if (Take(rest, "/")) {
    LACUNA_RETURN_IF_ERROR(ParseFraction(text, digits, rest));
  } else {
    LACUNA_RETURN_IF_ERROR(ParseDecimal(text, magnitude));
  }
  if (negative) Negate();
  return absl::OkStatus();
}

absl::Status Number::ParseFraction(std::string_view text,
                                   std::string_view above,
                                   std::string_view below) {
  const bool negative = TakeSign(below);
  if (above.empty() || below.empty() ||
      !std::all_of(below.begin(), below.end(), IsDigit)) {
    return NotANumber(text);
  }
  if (below.find_first_not_of('0') == std::string_view::npos) {
    return Refuse(text, "has a zero denominator");
  }
  small_ = std::max(above.size(), below.size()) <= kWordDigits;
  if (small_) {
    numerator_ = ToWord(above);
    denominator_ = ToWord(below);
  } else {
    large_.get_num().set_str(std::string(above), 10);
    large_.get_den().set_str(std::string(below), 10);
    large_.canonicalize();
  }
  if (negative) Negate();
  return absl::OkStatus();
}

absl::Status Number::ParseDecimal(std::string_view text,
                                  std::string_view magnitude) {
  const std::string_view whole = TakeDigits(magnitude);
  const std::string_view fraction =
      Take(magnitude, ".") ? TakeDigits(magnitude) : "";
  if (whole.empty() && fraction.empty()) return NotANumber(text);
  int64_t exponent = 0;
  if (Take(magnitude, "eEdD")) {
    const bool negative = TakeSign(magnitude);
    const std::string_view digits = TakeDigits(magnitude);
    if (digits.empty()) return NotANumber(text);
    for (const char digit : digits) {
      exponent = exponent * 10 + (digit - '0');
      if (exponent > kMaxExponent) {
        return Refuse(text, absl::StrCat("has an exponent past the limit of ",
                                         kMaxExponent));
      }
    }
    if (negative) exponent = -exponent;
  }
  if (!magnitude.empty()) return NotANumber(text);

  exponent -= static_cast<int64_t>(fraction.size());
  const size_t up = std::max<int64_t>(exponent, 0);
  const size_t down = std::max<int64_t>(-exponent, 0);
  small_ =
      whole.size() + fraction.size() + up <= kWordDigits && down <= kWordDigits;
  if (small_) {
    numerator_ = ToWord(fraction, ToWord(whole));
    denominator_ = 1;
    for (size_t i = 0; i < up; ++i) numerator_ *= 10;
    for (size_t i = 0; i < down; ++i) denominator_ *= 10;
    return absl::OkStatus();
  }
  large_.get_num().set_str(std::string(whole).append(fraction), 10);
  mpz_ui_pow_ui(large_.get_den_mpz_t(), 10, up + down);
  if (up > 0) {
    large_.get_num() *= large_.get_den();
    large_.get_den() = 1;
  }
  if (down > 0) large_.canonicalize();
  return absl::OkStatus();
}

void Number::Negate() {
  if (small_) {
    numerator_ = -numerator_;
  } else {
    large_ = -large_;
  }
}

void Number::AddTo(RationalMatrix::Builder& builder, size_t row,
                   size_t column) const {
  if (is_zero()) return;
  if (small_) {
    builder.Add(row, column, numerator_, denominator_);
  } else {
    builder.Add(row, column, large_);
  }
}

mpq_class Number::value() const {
  return small_ ? mpq_class(numerator_) / denominator_ : large_;
}

}  // namespace lacuna::internal
