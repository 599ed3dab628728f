#ifndef LACUNA_PARAMETRIC_FUNCTIONS_DENOMINATORS_H_
#define LACUNA_PARAMETRIC_FUNCTIONS_DENOMINATORS_H_

#include <cstdint>
#include <map>
#include <unordered_map>
#include <utility>
#include <vector>

#include "lacuna/polymatrix/polynomial_ring.h"

namespace lacuna::internal {

// Numbers distinct denominators. Many functions share a few long ones, so their
// common multiples are remembered.
class DenominatorTable {
 public:
  static constexpr uint32_t kOne = 0;

  // It borrows the ring, and the functions that it is shown.
  explicit DenominatorTable(const PolynomialRing& ring) : ring_(ring) {
    Number({1});
  }

  uint32_t Of(const RationalFunction& f);
  uint32_t Lcm(uint32_t a, uint32_t b);
  // Requires: that the second divides the first.
  const IntegerPolynomial& Cofactor(uint32_t multiple, uint32_t divisor);

 private:
  uint32_t Number(const IntegerPolynomial& f);

  const PolynomialRing& ring_;
  std::map<IntegerPolynomial, uint32_t> numbers_;
  std::vector<const IntegerPolynomial*> polynomials_;
  std::unordered_map<const IntegerPolynomial*, uint32_t> by_address_;
  std::map<std::pair<uint32_t, uint32_t>, uint32_t> multiples_;
  std::map<std::pair<uint32_t, uint32_t>, IntegerPolynomial> cofactors_;
};

}  // namespace lacuna::internal

#endif  // LACUNA_PARAMETRIC_FUNCTIONS_DENOMINATORS_H_
