#ifndef LACUNA_INTEGER_PEELING_H_
#define LACUNA_INTEGER_PEELING_H_

#include <gmpxx.h>

#include <cstdint>
#include <vector>

#include "lacuna/blackbox/stored/rearrange.h"
#include "lacuna/elimination/integer/operations.h"
#include "lacuna/runtime/context.h"

namespace lacuna::internal {

// U A V for unimodular U and V: pivots that are alone in their rows and
// columns, and a core on other rows and columns. All else is zero.
struct Peeled {
  struct Pivot {
    uint32_t row;
    uint32_t column;
    mpz_class value;
  };

  Indices PivotRows() const;
  Indices PivotColumns() const;

  Operations rows;     // U.
  Operations columns;  // The transpose of V.
  std::vector<Pivot> pivots = {};
  // It has no zero row or column.
  IntegerRows core = {};
  Indices core_rows = {};
  Indices core_columns = {};
};

struct PeelingOptions {
  bool keep_operations = false;
  // Take every unit pivot, and not only those that add no entries.
  bool allow_fill = false;
};

// Sparse elimination over the integers, on pivots that divide their row and
// column, with Euclid's algorithm where that adds next to nothing.
Peeled Peel(const IntegerMatrix& a, const PeelingOptions& options,
            Context& context);

}  // namespace lacuna::internal

#endif  // LACUNA_INTEGER_PEELING_H_
