#ifndef LACUNA_ELIMINATION_INTEGER_PEELING_H_
#define LACUNA_ELIMINATION_INTEGER_PEELING_H_

#include "lacuna/elimination/integer/peeled.h"
#include "lacuna/runtime/context.h"

namespace lacuna::internal {

struct PeelingOptions {
  bool keep_operations = false;
  // Take every unit pivot, and not only those that add no entries.
  bool allow_fill = false;
  // First try the ways of unit_pivots.h, which may leave long entries in V.
  bool try_units = false;
};

// Sparse elimination over the integers, on pivots that divide their row and
// column, with Euclid's algorithm where that adds next to nothing.
Peeled Peel(const IntegerMatrix& a, const PeelingOptions& options,
            Context& context);

}  // namespace lacuna::internal

#endif  // LACUNA_ELIMINATION_INTEGER_PEELING_H_
