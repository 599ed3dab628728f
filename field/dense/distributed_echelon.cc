#include "lacuna/field/dense/distributed_echelon.h"

#include "lacuna/field/dense/dense_product.h"
#include "lacuna/field/dense/team_sum.h"
#include "lacuna/runtime/team_messages.h"

namespace lacuna::internal {

template <typename Word>
std::vector<uint32_t> DistributedEchelon<Word>::Add(Matrix<Word> share,
                                                    size_t count,
                                                    ThreadPool& pool) {
  if (team_.size() == 1) return own_.Add(share.view(), pool);
  const size_t cols = share.cols(), nullity = free_columns().size();
  if (nullity == 0) return {};
  Matrix<Word> rows(count, cols), reduced(count, nullity);
  for (size_t k = 0; k < team_.size(); ++k) {
    const size_t begin = team_.ShareStart(count, k),
                 end = team_.ShareStart(count, k + 1);
    const bool own = k == team_.rank();
    if (own) std::copy_n(share.row(0), share.rows() * cols, rows.row(begin));
    BroadcastItems(team_, k, rows.row(begin), (end - begin) * cols);
    // The sum must count a row's own entries once.
    for (size_t i = begin; !own && i < end; ++i) {
      for (const uint32_t j : free_columns()) rows(i, j) = 0;
    }
  }
  own_.Reduce(rows.view(), reduced.view(), pool);
  SumOverTeam(field_, reduced.view(), team_);

  DenseEchelon<Word> more(field_, nullity);
  std::vector<uint32_t> independent = more.Add(reduced.view(), pool);
  if (independent.empty()) return {};
  for (const uint32_t j : more.pivots()) pivots_.push_back(free_columns()[j]);
  // Turns change, so that the odd rows do not all go to one member.
  const size_t turn = (team_.rank() + rank()) % team_.size();
  own_.Absorb(more, team_.ShareStart(more.rank(), turn),
              team_.ShareStart(more.rank(), turn + 1), pool);
  return independent;
}

template <typename Word>
Matrix<Word> DistributedEchelon<Word>::KernelVectors(
    size_t first, MatrixView<const Word> weights, ThreadPool& pool) const {
  const size_t width = weights.cols;
  Matrix<Word> x(rank() + free_columns().size(), width),
      own(own_.rank(), width);
  MultiplyInto(field_,
               own_.tails().view().Block(0, first, own.rows(), weights.rows),
               weights, Update::kSubtract, own.view(), pool);
  for (size_t k = 0; k < own.rows(); ++k)
    std::copy_n(own.row(k), width, x.row(own_.pivots()[k]));
  if (team_.size() > 1) SumOverTeam(field_, x.view(), team_);
  for (size_t k = 0; k < weights.rows; ++k)
    std::copy_n(weights.row(k), width, x.row(free_columns()[first + k]));
  return x;
}

template class DistributedEchelon<uint32_t>;
template class DistributedEchelon<uint64_t>;

}  // namespace lacuna::internal
