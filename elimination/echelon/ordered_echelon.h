// The reduced row echelon form mod p, whose pivots are the leftmost possible.
//
// The first nonzero of any vector in the row space is in a pivot column. So the
// rows may be used in any order, and the shortest goes first.

#ifndef LACUNA_ELIMINATION_ECHELON_ORDERED_ECHELON_H_
#define LACUNA_ELIMINATION_ECHELON_ORDERED_ECHELON_H_

#include <cstdint>
#include <optional>
#include <vector>

#include "absl/types/span.h"
#include "lacuna/blackbox/rational_matrix.h"
#include "lacuna/elimination/echelon/active_rows.h"
#include "lacuna/elimination/echelon/minor.h"
#include "lacuna/field/big_prime_field.h"
#include "lacuna/runtime/context.h"

namespace lacuna::internal {

template <typename F>
struct OrderedEchelon {
  Minor minor;  // Without its determinant.
  // By column: the rest of the row whose pivot, 1, is there.
  std::vector<SparseRow<typename F::Element>> tails;
};

// F is PrimeField or BigPrimeField. Column k is column order[k] of `a`; only
// the `rows` named take part.
// Nothing if it would pass the limits. Requires: p divides no denominator.
template <typename F>
std::optional<OrderedEchelon<F>> EchelonInOrder(
    const F& field, const RationalMatrix& a, absl::Span<const uint32_t> rows,
    absl::Span<const uint32_t> order, const MinorLimits& limits,
    Context& context);

}  // namespace lacuna::internal

#endif  // LACUNA_ELIMINATION_ECHELON_ORDERED_ECHELON_H_
