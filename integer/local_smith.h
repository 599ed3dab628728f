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
  // If asked for, the row of each pivot past counts[0], in order, divided by
  // its power of the base. Modulo the rows and base^exponent, they generate
  // cyclic groups of those orders, whose sum is direct.
  IntegerRows generators;
  // The terms that elimination touched.
  double work = 0;
};

struct LocalOptions {
  // It stops short once its work passes this.
  double most_work = INFINITY;
  bool keep_generators = false;
};

// The Smith form modulo base^exponent, as far as its first `rank` factors, by
// sparse elimination that takes the base for a prime until it shows otherwise.
LocalForm LocalSmithForm(IntegerRows a, size_t cols, size_t rank,
                         const mpz_class& base, size_t exponent,
                         Context& context, const LocalOptions& options = {});

}  // namespace lacuna::internal

#endif  // LACUNA_INTEGER_LOCAL_SMITH_H_
