// The methods for a characteristic polynomial, and the choice among them.

#ifndef LACUNA_INVARIANTS_CHARACTERISTIC_METHODS_H_
#define LACUNA_INVARIANTS_CHARACTERISTIC_METHODS_H_

#include <gmpxx.h>

#include <cstddef>
#include <optional>
#include <vector>

#include "lacuna/blackbox/rational_matrix.h"
#include "lacuna/elimination/structure/fronts.h"
#include "lacuna/field/random_primes.h"
#include "lacuna/krylov/characteristic/dense_krylov.h"
#include "lacuna/krylov/characteristic/torn_pencil.h"
#include "lacuna/polymatrix/integer_polynomial.h"

namespace lacuna::internal {

// For an integer matrix that is best taken whole, which it borrows.
class CharacteristicMethods {
 public:
  // For a result of that many bits, from many primes.
  CharacteristicMethods(const RationalMatrix& a, double bits, Context& context);
  // For one prime.
  CharacteristicMethods(const RationalMatrix& a, const mpz_class& modulus,
                        Context& context);

  // The whole result, if that is quicker than remaindering.
  std::optional<IntegerPolynomial> TryExactly(Context& context) const;

  // Call it once, before the first of many primes.
  void Prepare(Context& context);

  // Of the primes that suit the quickest method, and its cost for each.
  PrimeWidth width() const { return offers_[0].width; }
  double nanoseconds() const { return offers_[0].nanoseconds; }
  double bytes() const { return offers_[0].bytes; }

  // Always proved. Threads may share the object.
  IntegerPolynomial Modulo(const mpz_class& prime, Context& context) const;

 private:
  enum class Kind { kFronts, kTorn, kDense, kWiedemann, kHessenberg };
  struct Offer {
    Kind kind;
    PrimeWidth width;
    double nanoseconds;
    double bytes;
  };

  // `narrow` says whether the methods on the vector kernels can serve.
  void CollectOffers(bool narrow, Context& context);
  // What offers are compared by.
  double Price(const Offer& offer) const;
  std::optional<IntegerPolynomial> Try(Kind kind, const mpz_class& prime,
                                       Context& context) const;

  const RationalMatrix& a_;
  const double bits_ = 0;      // 0 for one prime.
  std::vector<Offer> offers_;  // The quickest first. The last never fails.
  std::optional<Fronts> fronts_;
  std::optional<TornPencil> torn_;
  std::optional<DenseKrylov> dense_;
};

}  // namespace lacuna::internal

#endif  // LACUNA_INVARIANTS_CHARACTERISTIC_METHODS_H_
