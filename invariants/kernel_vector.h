#ifndef LACUNA_INVARIANTS_KERNEL_VECTOR_H_
#define LACUNA_INVARIANTS_KERNEL_VECTOR_H_

#include <gmpxx.h>

#include <cstdint>
#include <vector>

#include "lacuna/blackbox/stored/rearrange.h"
#include "lacuna/elimination/echelon/active_rows.h"

namespace lacuna::internal {

// The kernel vector that is zero in every free column but one. Its entries
// are coprime integers.
struct KernelVector {
  // Column k becomes names[k].
  void Rename(const Indices& names) {
    free_column = names[free_column];
    for (auto& term : terms) term.column = names[term.column];
  }

  uint32_t free_column = 0;
  mpz_class free_value = 1;    // Positive.
  SparseRow<mpz_class> terms;  // In pivot columns, in any order.
};

// A reduced echelon form, held by its free columns: entry (k, j) is -term /
// free_value, for the term of vector j in columns[k].
struct Kernel {
  Indices rows;     // Independent.
  Indices columns;  // The pivots, in the order of elimination.
  std::vector<KernelVector> vectors;  // Likewise.
};

}  // namespace lacuna::internal

#endif  // LACUNA_INVARIANTS_KERNEL_VECTOR_H_
