// Largest regular minors mod p of a rational matrix of any shape, by
// components.

#ifndef LACUNA_PLANNER_MINORS_H_
#define LACUNA_PLANNER_MINORS_H_

#include <gmpxx.h>

#include <optional>
#include <utility>

#include "lacuna/blackbox/rational_matrix.h"
#include "lacuna/elimination/echelon/minor.h"
#include "lacuna/field/random_primes.h"
#include "lacuna/planner/modular/core_method.h"

namespace lacuna::internal {

// With the memory that eliminating `a` may take. kIfCheap becomes kAlways if
// the context must prove.
MinorLimits LimitsFor(const RationalMatrix& a, Context& context,
                      Proof proof = Proof::kIfCheap);

// A new prime that divides no denominator of `a`.
PrimeField NextPrimeFor(const RationalMatrix& a, Context& context,
                        PrimeWidth width = PrimeWidth::k30Bits);

// Nothing if it would pass the limits. Requires: `modulus` is a prime that
// divides no denominator.
std::optional<Minor> TryMinor(const RationalMatrix& a, const mpz_class& modulus,
                              const MinorLimits& limits, Context& context,
                              Needed needed = Needed::kMinor);

// The same for the context's team, whose members bring the same random state
// and get the same result. The prime is odd. They eliminate a large component
// together, and deal out the others. The first member's limits count for each.
std::optional<Minor> TryMinorAsTeam(const RationalMatrix& a,
                                    const PrimeField& field, MinorLimits limits,
                                    Context& context);

// Modulo the context's modulus, or else modulo a new prime. With no proof, it
// is for a caller that checks what follows from it.
Minor LargestMinor(const RationalMatrix& a, Context& context,
                   Proof proof = Proof::kNever);

// The result of an elimination, unless it had no room: then the call ends.
template <typename T>
T IfItHadRoom(std::optional<T> result) {
  if (!result)
    throw OverBudget("elimination fills in past the memory that it may take");
  return *std::move(result);
}

}  // namespace lacuna::internal

#endif  // LACUNA_PLANNER_MINORS_H_
