#ifndef LACUNA_BLACKBOX_STORED_ROW_RESIDUES_H_
#define LACUNA_BLACKBOX_STORED_ROW_RESIDUES_H_

#include <cstddef>
#include <cstdint>
#include <vector>

#include "lacuna/blackbox/stored/integer_matrix.h"

namespace lacuna::internal {

// Replaces each value by its inverse, for one inversion and three products
// each. Returns false, and changes nothing, if one is zero.
bool InvertAll(const PrimeField& field, std::vector<uint64_t>& values);

// Reduces a matrix mod p, row by row. One object serves one thread.
class RowResidues {
 public:
  // `denominators` is null, or has one for each entry of `a`.
  RowResidues(const PrimeField& field, const IntegerMatrix& a,
              const IntegerArray* denominators)
      : field_(field), a_(a), denominators_(denominators) {}

  // The residues of the row's entries, until the next call. Null if p divides a
  // denominator.
  const uint64_t* Row(size_t row);
  // Likewise the inverses of the row's denominators.
  const uint64_t* Inverses(size_t row);

 private:
  const PrimeField field_;
  const IntegerMatrix& a_;
  const IntegerArray* denominators_;
  std::vector<uint64_t> values_;
  std::vector<uint64_t> small_inverses_;  // Of 1, 2, 3, ...
};

}  // namespace lacuna::internal

#endif  // LACUNA_BLACKBOX_STORED_ROW_RESIDUES_H_
