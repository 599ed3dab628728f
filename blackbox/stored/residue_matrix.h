#ifndef LACUNA_BLACKBOX_STORED_RESIDUE_MATRIX_H_
#define LACUNA_BLACKBOX_STORED_RESIDUE_MATRIX_H_

#include <cstdint>
#include <optional>
#include <vector>

#include "lacuna/blackbox/rational_matrix.h"
#include "lacuna/blackbox/stored/integer_matrix.h"

namespace lacuna::internal {

// Nonzero residues on a sparse pattern.
struct ResidueMatrix : Pattern {
  static ResidueMatrix Of(const PrimeField& field, const IntegerMatrix& a);
  // Nothing if p divides a denominator.
  static std::optional<ResidueMatrix> Of(const PrimeField& field,
                                         const RationalMatrix& a);

  // With the representatives of least magnitude.
  IntegerMatrix Balanced(const PrimeField& field) const;
  double bytes() const { return 12.0 * entries() + 8.0 * rows(); }

  std::vector<uint64_t> value;
};

}  // namespace lacuna::internal

#endif  // LACUNA_BLACKBOX_STORED_RESIDUE_MATRIX_H_
