#ifndef LACUNA_FIELD_RATIONAL_FUNCTION_H_
#define LACUNA_FIELD_RATIONAL_FUNCTION_H_

#include <gmpxx.h>

#include <memory>
#include <string>
#include <string_view>
#include <utility>
#include <vector>

namespace lacuna {

class RationalFunction;

namespace internal {
using SharedPolynomial = std::shared_ptr<const std::vector<mpz_class>>;
// A result that leaves the library must have the form described below.
RationalFunction AdoptFunction(SharedPolynomial numerator,
                               SharedPolynomial denominator);
RationalFunction WithNumerator(RationalFunction f, SharedPolynomial numerator);
}  // namespace internal

// A quotient of polynomials in one variable, in lowest terms. Over the
// rationals, all coefficients are integers with no common factor, and the
// denominator's leading one is positive. Modulo p they are in [0, p), and that
// one is 1. Copies share their coefficients. RationalFunctionField makes them,
// and does their arithmetic.
class RationalFunction {
 public:
  // Constant first, with no zero at the top, so zero is empty.
  using Polynomial = std::vector<mpz_class>;

  // Zero.
  RationalFunction() = default;

  const Polynomial& numerator() const;
  const Polynomial& denominator() const;
  bool is_zero() const { return numerator().empty(); }

  // Without blanks, as in "(d-4)/(d^2-7*d+10)".
  std::string ToString(std::string_view variable) const;

  bool operator==(const RationalFunction& other) const {
    return numerator() == other.numerator() &&
           denominator() == other.denominator();
  }

 private:
  friend RationalFunction internal::AdoptFunction(internal::SharedPolynomial,
                                                  internal::SharedPolynomial);
  friend RationalFunction internal::WithNumerator(RationalFunction,
                                                  internal::SharedPolynomial);

  internal::SharedPolynomial numerator_;    // May be null for 0,
  internal::SharedPolynomial denominator_;  // and this for 1.
};

namespace internal {

inline SharedPolynomial Shared(std::vector<mpz_class> f) {
  return std::make_shared<const std::vector<mpz_class>>(std::move(f));
}

// ToString in two parts, so that a shared denominator is converted once. The
// second is empty or starts with a slash.
void AppendNumerator(const RationalFunction& f, std::string_view variable,
                     std::string& text);
std::string DenominatorText(const RationalFunction& f,
                            std::string_view variable);

}  // namespace internal

}  // namespace lacuna

#endif  // LACUNA_FIELD_RATIONAL_FUNCTION_H_
