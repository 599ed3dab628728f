#ifndef LACUNA_BLACKBOX_STORED_INTEGER_RESIDUES_H_
#define LACUNA_BLACKBOX_STORED_INTEGER_RESIDUES_H_

// Between stored integers and the entries of a packed field.

#include <gmpxx.h>

#include <memory>

#include "lacuna/blackbox/rational_matrix.h"
#include "lacuna/blackbox/stored/integer_matrix.h"
#include "lacuna/field/packed/packed_field.h"

namespace lacuna::internal {

// Integers that stand for residues. None but 0 is a multiple of the modulus.
using SharedResidues = std::shared_ptr<const IntegerMatrix>;

// The numerators of `a` themselves where they will do: it then borrows `a`.
// Requires: denominators that are units.
SharedResidues ResiduesOf(const RationalMatrix& a, const mpz_class& modulus);

// [a | b].
SharedResidues Augmented(const PackedField& field, const IntegerMatrix& a,
                         ConstPackedView b);

// Sets an entry to a word of `table`, or with no table, to that word.
inline void SetEntry(const PackedField& field, PackedView to, size_t i,
                     size_t j, int64_t word, const IntegerArray* table) {
  if (table == nullptr || IntegerArray::IsSmall(word))
    return field.Set(to, i, j, word);
  field.SetLarge(to, i, j, table->ValueOf(word));
}

PackedMatrix Packed(const PackedField& field, const RationalMatrix& a);

// Pushes the nonzeros of row i on the open row of `to`, in [0, modulus). Column
// j becomes names[j].
void AppendNonzeros(const PackedField& field, ConstPackedView a, size_t i,
                    IndexSpan names, IntegerMatrix& to);

IntegerMatrix Unpacked(const PackedField& field, ConstPackedView a);

}  // namespace lacuna::internal

#endif  // LACUNA_BLACKBOX_STORED_INTEGER_RESIDUES_H_
