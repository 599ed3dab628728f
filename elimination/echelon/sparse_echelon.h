#ifndef LACUNA_ELIMINATION_ECHELON_SPARSE_ECHELON_H_
#define LACUNA_ELIMINATION_ECHELON_SPARSE_ECHELON_H_

#include <memory>
#include <optional>
#include <string_view>
#include <vector>

#include "lacuna/blackbox/stored/integer_residues.h"
#include "lacuna/blackbox/stored/rearrange.h"
#include "lacuna/elimination/echelon/active_rows.h"
#include "lacuna/elimination/echelon/dense_finish.h"
#include "lacuna/elimination/echelon/minor.h"
#include "lacuna/runtime/context.h"

namespace lacuna::internal {

// Echelonises a matrix of any shape: by the pivots that its pattern offers
// without fill, then the same on their Schur complement while that stays
// sparse, and then by a dense finish. This is SpaSM's outline, with tearing as
// the search for pivots. The sparse rounds are what sieve codes call filtering:
// tearing takes the singletons, and merges along light columns without writing
// the merged rows out. Over a ring, all pivots are units.
//
// Rows and columns are named as in the matrix given.
class SparseEchelon {
 public:
  enum class Pivots {
    kForMinor,  // Any, and it may work on the transpose: there is no kernel.
    kAny,
    kLeftmost,
    // Likewise, after SpreadStarts. The minor's rows then mean nothing.
    kLeftmostWithoutRows,
  };
  struct Options {
    Pivots pivots = Pivots::kForMinor;
    // With kAny: that many last columns are pivots only if no other can be.
    size_t sides = 0;
    Team* team = nullptr;  // With kForMinor, as in FinishDensely.
  };

  // Takes the first round's pivots. It borrows the field.
  SparseEchelon(const PackedField& field, SharedResidues a,
                const Options& options, Context& context);

  // Takes further rounds while they pay, within the limits.
  void Filter(const MinorLimits& limits);
  // Returns false, with nothing changed, if it would pass the limits.
  bool Finish(const MinorLimits& limits);
  // For a square core whose determinant is known, and not 0.
  void FinishAsRegular(const mpz_class& determinant);

  const PackedField& field() const { return field_; }
  size_t cols() const { return cols_; }
  // What the pivots so far leave, or null if that is nothing.
  SchurComplement* core() { return finished_ ? nullptr : &*schur_; }
  // Whether this round found the matrix too dense to look for pivots.
  bool IsFull() const;
  const Indices& core_columns() const { return column_names_; }
  Digest CoreKey() const;
  // Of the pivots so far.
  Minor minor() const;
  double nanoseconds() const { return minor_.nanoseconds; }

  // The rest is not for kForMinor.

  // Rising. Before the end, only those that are zero in the core.
  Indices FreeColumns() const;
  // Sets the sparse pivots' rows of x, a vector a column, from its others.
  void Substitute(PackedView x);
  // For each vector.
  double SubstitutionNanoseconds() const { return substitution_nanoseconds_; }
  // After the end: as columns, the vectors that are 1 in one of these free
  // columns and 0 in all others, and that the pivots' rows annihilate.
  PackedMatrix KernelVectors(IndexSpan free);
  // Over a ring, after the end: calls visit(row, terms) for what else a kernel
  // vector must satisfy, in terms of free columns and sides.
  void ForEachCongruence(
      absl::FunctionRef<void(uint32_t, const SparseRow<mpz_class>&)> visit);

 private:
  void StartRound();
  void DropEmptyLines();
  Tearing FindPivots() const;
  bool TrySparseRound(const MinorLimits& limits);
  void KeepSubstitution();
  void Append(const Minor& core);

  const PackedField& field_;
  const Options options_;
  const size_t cols_;
  Context& context_;
  // All of these are in the present orientation. Once a round has started, the
  // names are those of its core.
  SharedResidues a_;
  Indices row_names_;
  Indices column_names_;
  Minor minor_;
  bool transposed_ = false;

  Tearing tearing_;
  std::optional<SchurComplement> schur_;
  Indices all_column_names_;  // Of a_, until its substitution is made.
  std::vector<std::unique_ptr<const SparseProgram>> substitutions_;
  double substitution_nanoseconds_ = 0;
  std::optional<DenseCore> dense_;
  bool finished_ = false;
};

// ResiduesOf, for a SparseEchelon alone. It seeks no pivots in a matrix that is
// full, so multiples of the modulus can stay there.
SharedResidues EchelonInput(const RationalMatrix& a, const mpz_class& modulus);

// Returns find(), unless the checkpoint has the result of that job on `a`.
std::optional<Minor> SavedMinor(std::string_view job, const PackedField& field,
                                const IntegerMatrix& a, Proof proof, Team& team,
                                Context& context,
                                absl::FunctionRef<std::optional<Minor>()> find);

// All of that, for a minor. Nothing if it would pass the limits.
std::optional<Minor> FindMinor(const PackedField& field, SharedResidues a,
                               const MinorLimits& limits, Context& context,
                               Team* team = nullptr);

}  // namespace lacuna::internal

#endif  // LACUNA_ELIMINATION_ECHELON_SPARSE_ECHELON_H_
