#ifndef LACUNA_PLANNER_MODULAR_MODULAR_ECHELON_H_
#define LACUNA_PLANNER_MODULAR_MODULAR_ECHELON_H_

#include <gmpxx.h>

#include "lacuna/blackbox/rational_matrix.h"
#include "lacuna/blackbox/stored/rearrange.h"
#include "lacuna/runtime/context.h"

namespace lacuna::internal {

enum class EchelonWay {
  // Sparse elimination from left to right: for answers that are sparse.
  kInOrder,
  // Rows that are in echelon form reduce the others, and the rest is dense.
  kReducers,
  // Pivots that cause the least fill. The kernel, if it is small, then shows
  // the leftmost ones.
  kAnyPivots,
};

// A reduced row echelon form modulo a prime, held as its kernel.
struct ModularEchelon {
  Indices pivots;  // Rising.
  Indices rows;    // As many independent ones, if they were asked for.
  // Column k is 1 in the k-th free column, and 0 in the others. Its entries are
  // in [0, p).
  IntegerMatrix kernel;

  EchelonWay way = EchelonWay::kInOrder;
  // As in Minor.
  size_t dense_rank = 0;
  double nanoseconds = 0;
};

// Of a matrix that is best taken whole, by the way that is cheapest. It is
// proved if the context has a modulus. If it has none, the form is to be lifted
// to the rationals, which counts in the choice, and checks it.
// Requires: a prime that divides no denominator.
ModularEchelon EchelonModulo(const mpz_class& prime, const RationalMatrix& a,
                             bool with_rows, Context& context);

// The form of those rows modulo a further prime, by one of the first two ways.
ModularEchelon EchelonAgain(const mpz_class& prime, const RationalMatrix& a,
                            const Indices& rows, EchelonWay way,
                            Context& context);

}  // namespace lacuna::internal

#endif  // LACUNA_PLANNER_MODULAR_MODULAR_ECHELON_H_
