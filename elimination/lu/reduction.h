#ifndef LACUNA_ELIMINATION_LU_REDUCTION_H_
#define LACUNA_ELIMINATION_LU_REDUCTION_H_

#include <cstddef>
#include <cstdint>
#include <memory>
#include <vector>

#include "lacuna/blackbox/stored/residue_matrix.h"
#include "lacuna/elimination/lu/markowitz.h"
#include "lacuna/elimination/structure/tearing.h"

namespace lacuna::internal {

// The sizes that decide what a Reduction costs.
struct ReductionShape {
  size_t size = 0;
  size_t markowitz_pivots = 0;
  size_t markowitz_terms = 0;
  size_t markowitz_work = 0;
  size_t torn_terms = 0;
  size_t core_size = 0;
};

// The sparse part of an LU factorisation mod p: Markowitz pivots while they
// pay, then a tearing of the rest, which leaves the core.
struct Reduction {
  ReductionShape shape;
  // Null if it gave no pivots. Only the first shape.markowitz_pivots count.
  std::shared_ptr<const Markowitz<PrimeField>> markowitz;
  // What those pivots leave, and its rows and columns in the whole matrix.
  ResidueMatrix rest;
  std::vector<uint32_t> rest_rows;
  std::vector<uint32_t> rest_columns;
  Tearing tearing;  // Of `rest`.
};

// Yields the reductions of one matrix with more and more Markowitz pivots.
class Reducer {
 public:
  Reducer(const PrimeField& field, const IntegerMatrix& a, ThreadPool& pool);

  // Takes one more pivot, if there is one.
  bool Step();
  size_t pivots() const { return markowitz_ ? markowitz_->pivots().size() : 0; }
  size_t work() const { return markowitz_ ? markowitz_->work() : 0; }
  size_t entries_left() const {
    return markowitz_ ? markowitz_->entries_left() : residues_.entries();
  }

  // `tearing` is one of `a`, used if it still applies.
  Reduction Current(const Tearing& tearing) const;

 private:
  const PrimeField field_;
  ThreadPool& pool_;
  ResidueMatrix residues_;
  bool same_pattern_;
  std::shared_ptr<Markowitz<PrimeField>> markowitz_;
};

}  // namespace lacuna::internal

#endif  // LACUNA_ELIMINATION_LU_REDUCTION_H_
