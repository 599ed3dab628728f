#ifndef LACUNA_INTEGER_COPRIME_BASE_H_
#define LACUNA_INTEGER_COPRIME_BASE_H_

#include <gmpxx.h>

#include <cstddef>
#include <map>
#include <vector>

#include "lacuna/runtime/progress_meter.h"

namespace lacuna::internal {

// Divides `value` by `factor` as often as it can, and returns how often. GMP
// 6.2.1's mpz_remove is wrong on the likes of (2^128 - 1)(2^129 - 1), from
// which it takes 2^128 - 1 twice. Requires: value is not 0, and factor is
// above 1.
size_t RemovePowers(mpz_class& value, const mpz_class& factor);

// Pairwise coprime numbers above 1, such that each of `numbers` is a product of
// their powers.
std::vector<mpz_class> CoprimeBase(std::vector<mpz_class> numbers,
                                   ProgressMeter& progress);

mpz_class Power(const mpz_class& base, size_t exponent);

// One factor of a coprime base, and the numbers that have it: those with most
// of it first, and else in their order.
struct BaseFactor {
  struct Occurrence {
    size_t number;
    size_t exponent;
  };

  mpz_class base;
  std::vector<Occurrence> powers;
};
using FactoredNumbers = std::vector<BaseFactor>;

// Of positive numbers. Its time is about linear, unless many of them share
// large factors.
FactoredNumbers FactorOverCoprimeBase(const std::vector<mpz_class>& numbers,
                                      ProgressMeter& progress);

// How many times each positive order occurs in a sum of cyclic groups.
using CyclicOrders = std::map<mpz_class, size_t>;

// The same group as `count` summands, each of whose orders divides the next. It
// needs no factoring. Requires: that many are enough.
CyclicOrders InvariantOrders(const CyclicOrders& orders, size_t count,
                             ProgressMeter& progress);

}  // namespace lacuna::internal

#endif  // LACUNA_INTEGER_COPRIME_BASE_H_
