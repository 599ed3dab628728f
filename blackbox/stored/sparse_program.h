#ifndef LACUNA_BLACKBOX_STORED_SPARSE_PROGRAM_H_
#define LACUNA_BLACKBOX_STORED_SPARSE_PROGRAM_H_

#include <cstddef>
#include <cstdint>
#include <memory>

#include "absl/functional/function_ref.h"
#include "lacuna/blackbox/stored/integer_array.h"
#include "lacuna/blackbox/stored/row_program.h"
#include "lacuna/field/packed/packed_field.h"

namespace lacuna::internal {

// One assignment:  slot target = (sum of values[k] * slot sources[k]) /
// divisor, or its negative. The values and the divisor are words of an
// IntegerArray, and need not be reduced. The divisor is a unit.
struct SlotSum {
  uint32_t target;
  IndexSpan sources;
  const int64_t* values;
  int64_t divisor = 1;
  bool negated = false;
};

// Assignments in the order in which they are made. Each slot is written at most
// once, and others read it only after that.
struct SlotSums {
  using Sink = absl::FunctionRef<void(const SlotSum&)>;

  uint64_t Residue(const PrimeField& field, int64_t word) const {
    if (word == 1) return 1;
    return table == nullptr || IntegerArray::IsSmall(word)
               ? field.ReduceSigned(word)
               : mpz_fdiv_ui(table->ValueOf(word), field.modulus());
  }
  // With the sum's sign.
  uint64_t Divisor(const PrimeField& field, const SlotSum& sum) const {
    const uint64_t residue = Residue(field, sum.divisor);
    return sum.negated ? field.Negate(residue) : residue;
  }

  size_t slots;
  size_t terms;  // About.
  // Holds the large values. If it is null, every word is a value.
  const IntegerArray* table;
  absl::FunctionRef<void(Sink)> for_each;
};

// Those assignments compiled for a field, to run on several vectors at once: a
// sparse product, or a triangular solve. Threads may share it.
class SparseProgram {
 public:
  // It borrows the field.
  static std::unique_ptr<const SparseProgram> Compile(const PackedField& field,
                                                      const SlotSums& sums);

  virtual ~SparseProgram() = default;

  // `slots` is a whole PackedMatrix, with a row for each slot and a column for
  // each vector. Requires: a width that LanesFor gives.
  virtual void Run(PackedView slots) const = 0;
};

// The vectors that a program takes at once, if that many are waiting.
size_t LanesFor(const PackedField& field, size_t count = SIZE_MAX);

// The rough time of a program, for each vector of a full run.
double PassNanoseconds(const PackedField& field, double terms, double rows);

// The same assignments in residues.
RowList ResidueRows(const PrimeField& field, const SlotSums& sums);

}  // namespace lacuna::internal

#endif  // LACUNA_BLACKBOX_STORED_SPARSE_PROGRAM_H_
