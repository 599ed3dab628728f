#include "lacuna/field/dense/distributed_echelon.h"

#include "lacuna/field/dense/team_sum.h"
#include "lacuna/runtime/team_messages.h"

namespace lacuna::internal {

void DistributedEchelon::Sum(PackedView residues) const {
  const PrimeField& field = field_.words();
  if (residues.bits == 8)
    return SumOverTeam(field, residues.As<uint8_t>(), team_);
  if (residues.bits == 32)
    return SumOverTeam(field, residues.As<uint32_t>(), team_);
  SumOverTeam(field, residues.As<uint64_t>(), team_);
}

std::vector<uint32_t> DistributedEchelon::Add(PackedMatrix share, size_t count,
                                              ThreadPool& pool) {
  if (team_.size() == 1) return own_.Add(share.view(), pool);
  const size_t cols = share.cols(), nullity = free_columns().size();
  if (nullity == 0) return {};
  PackedMatrix rows = field_.Zeros(count, cols),
               reduced = field_.Zeros(count, nullity);
  for (size_t k = 0; k < team_.size(); ++k) {
    const size_t begin = team_.ShareStart(count, k),
                 end = team_.ShareStart(count, k + 1);
    const bool own = k == team_.rank();
    const PackedView part = rows.view().Rows(begin, end - begin);
    if (own) Copy(share.view(), part);
    BroadcastItems(team_, k, part.data, part.rows * part.stride);
    // The sum must count a row's own entries once.
    for (size_t i = begin; !own && i < end; ++i) {
      for (const uint32_t j : free_columns()) field_.Set(rows.view(), i, j, 0);
    }
  }
  own_.Reduce(rows.view(), reduced.view(), pool);
  Sum(reduced.view());

  DenseEchelon more(field_, nullity);
  std::vector<uint32_t> independent = more.Add(reduced.view(), pool);
  if (independent.empty()) return {};
  for (const uint32_t j : more.pivots()) pivots_.push_back(free_columns()[j]);
  // Turns change, so that the odd rows do not all go to one member.
  const size_t turn = (team_.rank() + rank()) % team_.size();
  own_.Absorb(more, team_.ShareStart(more.rank(), turn),
              team_.ShareStart(more.rank(), turn + 1), pool);
  return independent;
}

PackedMatrix DistributedEchelon::KernelVectors(size_t first,
                                               ConstPackedView weights,
                                               ThreadPool& pool) const {
  PackedMatrix x = field_.Zeros(rank() + free_columns().size(), weights.cols),
               own = field_.Zeros(own_.rank(), weights.cols);
  field_.Multiply(own_.tails().Block(0, first, own.rows(), weights.rows),
                  weights, Update::kSubtract, own.view(), pool);
  ScatterRows(own.view(), own_.pivots(), x.view());
  if (team_.size() > 1) Sum(x.view());
  ScatterRows(weights, IndexSpan(free_columns()).subspan(first, weights.rows),
              x.view());
  return x;
}

}  // namespace lacuna::internal
