#ifndef LACUNA_ELIMINATION_INTEGER_PEELED_H_
#define LACUNA_ELIMINATION_INTEGER_PEELED_H_

#include <gmpxx.h>

#include <cstdint>
#include <vector>

#include "lacuna/blackbox/stored/rearrange.h"
#include "lacuna/elimination/integer/operations.h"

namespace lacuna::internal {

// U A V for unimodular U and V: pivots that are alone in their rows and
// columns, and a core on other rows and columns. All else is zero.
struct Peeled {
  struct Pivot {
    uint32_t row;
    uint32_t column;
    mpz_class value;
  };

  Indices PivotRows() const {
    Indices indices;
    for (const Pivot& pivot : pivots) indices.push_back(pivot.row);
    return indices;
  }
  Indices PivotColumns() const {
    Indices indices;
    for (const Pivot& pivot : pivots) indices.push_back(pivot.column);
    return indices;
  }

  Operations rows;     // U.
  Operations columns;  // The transpose of V.
  std::vector<Pivot> pivots = {};
  // It has no zero row or column.
  IntegerRows core = {};
  Indices core_rows = {};
  Indices core_columns = {};
};

// A form with no core yet, and all rows of U A V without its pivots.
struct PartlyPeeled {
  Peeled form;
  IntegerRows rows = {};
};

}  // namespace lacuna::internal

#endif  // LACUNA_ELIMINATION_INTEGER_PEELED_H_
