#ifndef LACUNA_FIELD_DENSE_DISTRIBUTED_ECHELON_H_
#define LACUNA_FIELD_DENSE_DISTRIBUTED_ECHELON_H_

#include <cstddef>
#include <cstdint>
#include <vector>

#include "lacuna/field/dense/dense_echelon.h"
#include "lacuna/runtime/team.h"

namespace lacuna::internal {

// A DenseEchelon whose rows are dealt to the members of a team, who all make
// the same calls. Each clears new rows with its own, and keeps a share of them.
class DistributedEchelon {
 public:
  // Requires: a team of one, for bits and limbs.
  DistributedEchelon(const PackedField& field, size_t cols, Team& team)
      : field_(field), team_(team), own_(field, cols) {}

  // As DenseEchelon::Add of `count` rows, of which each member brings its
  // share. Cost: all repeat the elimination of these rows among themselves.
  std::vector<uint32_t> Add(PackedMatrix share, size_t count, ThreadPool& pool);

  size_t rank() const { return pivots().size(); }
  const std::vector<uint32_t>& pivots() const {
    return team_.size() > 1 ? pivots_ : own_.pivots();
  }
  const std::vector<uint32_t>& free_columns() const {
    return own_.free_columns();
  }
  mpz_class determinant() const { return own_.determinant(); }

  // The kernel vectors, as columns, that have `weights` in the free columns
  // from `first` on and zeros in the others. Every member gets them whole.
  PackedMatrix KernelVectors(size_t first, ConstPackedView weights,
                             ThreadPool& pool) const;

  // For a team of one, all of it.
  DenseEchelon TakeOwn() { return std::move(own_); }

  // For a team of one, the state is that of a DenseEchelon.
  void Visit(Archive& archive) {
    archive(own_);
    if (team_.size() > 1) archive(pivots_);
  }

 private:
  void Sum(PackedView residues) const;

  const PackedField& field_;
  Team& team_;
  DenseEchelon own_;
  std::vector<uint32_t> pivots_;  // Of all members.
};

}  // namespace lacuna::internal

#endif  // LACUNA_FIELD_DENSE_DISTRIBUTED_ECHELON_H_
