#include "lacuna/field/rational_function.h"

#include <algorithm>
#include <cstring>

namespace lacuna {
namespace {

using Polynomial = RationalFunction::Polynomial;

bool IsOne(const Polynomial& f) { return f.size() == 1 && f[0] == 1; }

bool HasOneTerm(const Polynomial& f) {
  return std::count(f.begin(), f.end(), 0) + size_t{1} >= f.size();
}

void Append(const Polynomial& f, std::string_view variable, bool in_brackets,
            std::string& text) {
  if (f.empty()) text += '0';
  if (in_brackets) text += '(';
  for (size_t k = f.size(); k-- > 0;) {
    if (f[k] == 0) continue;
    if (f[k] > 0 && k + 1 < f.size()) text += '+';
    if (k == 0 || mpz_cmpabs_ui(f[k].get_mpz_t(), 1) != 0) {
      const size_t start = text.size();
      text.resize(start + mpz_sizeinbase(f[k].get_mpz_t(), 10) + 2);
      text.resize(start +
                  std::strlen(mpz_get_str(&text[start], 10, f[k].get_mpz_t())));
      if (k > 0) text += '*';
    } else if (f[k] < 0) {
      text += '-';
    }
    if (k > 0) text += variable;
    if (k > 1) text.append("^").append(std::to_string(k));
  }
  if (in_brackets) text += ')';
}

}  // namespace

const Polynomial& RationalFunction::numerator() const {
  static const Polynomial& zero = *new Polynomial;
  return numerator_ != nullptr ? *numerator_ : zero;
}

const Polynomial& RationalFunction::denominator() const {
  static const Polynomial& one = *new Polynomial(1, 1);
  return denominator_ != nullptr ? *denominator_ : one;
}

std::string RationalFunction::ToString(std::string_view variable) const {
  std::string text;
  internal::AppendNumerator(*this, variable, text);
  return text + internal::DenominatorText(*this, variable);
}

namespace internal {

RationalFunction AdoptFunction(SharedPolynomial numerator,
                               SharedPolynomial denominator) {
  RationalFunction f;
  f.numerator_ = std::move(numerator);
  f.denominator_ = std::move(denominator);
  return f;
}

RationalFunction WithNumerator(RationalFunction f, SharedPolynomial numerator) {
  f.numerator_ = std::move(numerator);
  return f;
}

void AppendNumerator(const RationalFunction& f, std::string_view variable,
                     std::string& text) {
  Append(f.numerator(), variable,
         !IsOne(f.denominator()) && !HasOneTerm(f.numerator()), text);
}

std::string DenominatorText(const RationalFunction& f,
                            std::string_view variable) {
  const Polynomial& below = f.denominator();
  if (IsOne(below)) return "";
  std::string text = "/";
  Append(below, variable,
         below.size() > 1 && (below.back() != 1 || !HasOneTerm(below)), text);
  return text;
}

}  // namespace internal

}  // namespace lacuna
