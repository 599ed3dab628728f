// The proof that a system has solutions only in fractions: a y with y a
// integral, for which y b has their least denominator.

#ifndef LACUNA_INTEGER_INTEGER_CERTIFICATE_H_
#define LACUNA_INTEGER_INTEGER_CERTIFICATE_H_

#include <gmpxx.h>

#include <cstddef>
#include <map>
#include <vector>

#include "lacuna/blackbox/rational_matrix.h"
#include "lacuna/blackbox/stored/fraction_vector.h"
#include "lacuna/runtime/context.h"

namespace lacuna::internal {

struct CommonDenominator {
  mpz_class value;  // The least common multiple.
  // For any fractions in lowest terms with those denominators, the sum with
  // these weights needs all of it. The others have weight 0.
  std::map<size_t, mpz_class> weights;
};

CommonDenominator WeighDenominators(const std::vector<mpz_class>& denominators,
                                    ProgressMeter& progress);

// Ends the call with FailedPrecondition, for that one of `columns` right-hand
// sides.
[[noreturn]] void FailForDenominator(const mpz_class& least_denominator,
                                     size_t column, size_t columns,
                                     Context& context);

// The same, once it has multiplied y out and put it in the statistics.
[[noreturn]] void FailForFractions(const RationalMatrix& a,
                                   const RationalMatrix& b, size_t column,
                                   FractionVector y,
                                   const mpz_class& least_denominator,
                                   Context& context);

}  // namespace lacuna::internal

#endif  // LACUNA_INTEGER_INTEGER_CERTIFICATE_H_
