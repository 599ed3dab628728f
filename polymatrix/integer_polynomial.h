// Polynomials over the integers, constant first, with no zero at the top. Long
// ones are packed into one integer each (Kronecker substitution), so that all
// of this takes time about linear in the size of the result.

#ifndef LACUNA_POLYMATRIX_INTEGER_POLYNOMIAL_H_
#define LACUNA_POLYMATRIX_INTEGER_POLYNOMIAL_H_

#include <gmpxx.h>

#include <cstddef>
#include <map>
#include <optional>
#include <vector>

#include "lacuna/runtime/progress_meter.h"

namespace lacuna::internal {

using IntegerPolynomial = std::vector<mpz_class>;
// Each polynomial with its exponent.
using PolynomialPowers = std::map<IntegerPolynomial, size_t>;

IntegerPolynomial Product(const IntegerPolynomial& f,
                          const IntegerPolynomial& g);

// With coefficients in [0, modulus), unless that is 0. Requires: no zero.
IntegerPolynomial Product(const PolynomialPowers& factors,
                          const mpz_class& modulus, ProgressMeter& progress);

// Nothing unless g divides f. Requires: g is not zero.
std::optional<IntegerPolynomial> ExactQuotient(const IntegerPolynomial& f,
                                               const IntegerPolynomial& g);

// Divided by the gcd of its coefficients, and positive at the top.
IntegerPolynomial Primitive(IntegerPolynomial f);

// Primitive. Requires: neither is zero.
IntegerPolynomial GreatestCommonDivisor(const IntegerPolynomial& f,
                                        const IntegerPolynomial& g);

// With each root once. Requires: f is primitive, and no constant.
IntegerPolynomial SquarefreePart(const IntegerPolynomial& f);

// The rough time of a product of two integers of that many bits.
double IntegerProductNanoseconds(double bits);

}  // namespace lacuna::internal

#endif  // LACUNA_POLYMATRIX_INTEGER_POLYNOMIAL_H_
