#ifndef LACUNA_INTEGER_LOCAL_SMITH_H_
#define LACUNA_INTEGER_LOCAL_SMITH_H_

#include <gmpxx.h>

#include <cmath>
#include <cstddef>
#include <vector>

#include "lacuna/elimination/integer/operations.h"
#include "lacuna/runtime/context.h"

namespace lacuna::internal {

struct LocalForm {
  // counts[v] invariant factors are base^v times a number coprime to it.
  std::vector<size_t> counts;
  // If not 0, a proper divisor of the base that got in the way.
  mpz_class divisor;
  // The terms that elimination touched.
  double work = 0;
};

// The Smith form modulo base^exponent, as far as its first `rank` factors, by
// sparse elimination that takes the base for a prime until it shows otherwise.
// It stops short once its work passes `most_work`.
LocalForm LocalSmithForm(IntegerRows a, size_t cols, size_t rank,
                         const mpz_class& base, size_t exponent,
                         Context& context, double most_work = INFINITY);

}  // namespace lacuna::internal

#endif  // LACUNA_INTEGER_LOCAL_SMITH_H_
