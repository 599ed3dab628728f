#include "lacuna/field/dense/dense_lu.h"

#include <cmath>
#include <numeric>

#include "lacuna/field/dense/gauss_jordan.h"
#include "lacuna/runtime/checkpoint/snapshots.h"

namespace lacuna {
namespace {

// Each panel costs a solve two thread barriers, and each halving of their
// number adds to the set-up: 8 panels cost 1.2 times a plain LU.

constexpr size_t kMaxPanels = 8;

std::vector<uint32_t> Identity(size_t n) {
  std::vector<uint32_t> order(n);
  std::iota(order.begin(), order.end(), 0);
  return order;
}

size_t PanelWidth(size_t n) {
  const size_t panels = DenseLuPanels(n);
  constexpr size_t kGrain = 2 * kMaxPanelWidth;
  return ((n + panels - 1) / panels + kGrain - 1) / kGrain * kGrain;
}

}  // namespace

size_t DenseLuPanels(size_t size, const internal::MachineProfile& machine) {
  // Slower products make barriers cheaper by comparison.
  const size_t least =
      machine.instruction_set == InstructionSet::kAvx512 ? 384 : 256;
  return std::clamp<size_t>(size / least, 1, kMaxPanels);
}

template <typename Word>
std::variant<DenseLu<Word>, ColumnDependency> DenseLu<Word>::Factor(
    const PrimeField& field, Matrix<Word> matrix, internal::Context& context,
    internal::SavedSetUp* saved) {
  const size_t n = matrix.rows();
  const size_t width = PanelWidth(n);
  std::vector<uint32_t> order = Identity(n);
  GaussJordan<Word> elimination(field, matrix.view(), order, context.pool);
  internal::Stage stage(context.progress, "factoring", 0.9);
  internal::Checkpoint* const checkpoint =
      n > width ? context.checkpoint : nullptr;
  internal::Snapshots snapshots(
      checkpoint, KeyOf(checkpoint, "dense-lu", field.modulus(), width,
                        internal::BytesOf(matrix.row(0), n * n)));
  size_t begin = 0;
  const auto state = [&](internal::Archive& archive) {
    archive(begin);
    archive.Array(order.data(), n);
    archive.Array(matrix.row(0), n * n);
  };
  snapshots.Restore(state);
  for (; begin < n; begin += width) {
    const size_t end = std::min(n, begin + width);
    stage.Report(1 - std::pow(1 - 1.0 * begin / n, 3), 1);
    if (begin > 0) snapshots.SaveIfDue(state);
    const size_t reached = elimination.Eliminate(begin, begin, end);
    if (reached < end) {
      order.resize(reached);
      return ColumnDependency{std::move(order), Identity(reached),
                              static_cast<uint32_t>(reached)};
    }
    elimination.Transform(begin, begin, end, end, n - end);
  }
  if (saved != nullptr) {
    saved->Save<Word>("factors", matrix.view());
    saved->Save<uint32_t>("order", {order.data(), 1, n, n});
  }
  return DenseLu(field, matrix, std::move(order), context.pool);
}

template <typename Word>
std::optional<DenseLu<Word>> DenseLu<Word>::Restore(const PrimeField& field,
                                                    size_t size,
                                                    internal::SavedSetUp& saved,
                                                    ThreadPool& pool) {
  const auto order = saved.Load<uint32_t>("order", 1, size);
  if (!order || std::any_of(order->row(0), order->row(1),
                            [&](uint32_t i) { return i >= size; }))
    return std::nullopt;
  const auto factors = saved.Load<Word>("factors", size, size);
  if (!factors) return std::nullopt;
  return DenseLu(field, *factors, {order->row(0), order->row(1)}, pool);
}

template <typename Word>
DenseLu<Word>::DenseLu(const PrimeField& field, const Matrix<Word>& factors,
                       std::vector<uint32_t> order, ThreadPool& pool)
    : order_(std::move(order)) {
  const size_t n = factors.rows();
  const size_t width = PanelWidth(n);
  const auto prepare = [&](size_t top, size_t left, size_t rows, size_t cols) {
    return PreparedMatrix<Word>(
        field, factors.view().Block(top, left, rows, cols),
        PreparedMatrix<Word>::Orientation::kTransposed, pool);
  };
  for (size_t begin = 0; begin < n; begin += width) {
    const size_t end = std::min(n, begin + width);
    panels_.push_back({begin, prepare(begin, begin, n - begin, end - begin),
                       prepare(0, begin, begin, end - begin)});
  }
}

template <typename Word>
void DenseLu<Word>::Solve(MatrixView<const Word> b, MatrixView<Word> x,
                          ThreadPool& pool, bool backwards) const {
  const size_t n = size();
  const size_t count = b.rows;
  for (size_t r = 0; r < count; ++r) {
    for (size_t i = 0; i < n; ++i) x(r, i) = b(r, order_[i]);
  }
  for (const Panel& panel : panels_) {
    const auto own = x.Block(0, panel.begin, count, panel.lower.rows());
    const Matrix<Word> copy(own);
    for (size_t r = 0; r < count; ++r) std::fill_n(own.row(r), own.cols, 0);
    panel.lower.MultiplyLeft(copy.view(), Update::kAdd,
                             x.Block(0, panel.begin, count, n - panel.begin),
                             pool, backwards);
  }
  for (auto panel = panels_.rbegin(); panel != panels_.rend(); ++panel) {
    if (panel->begin == 0) break;
    panel->upper.MultiplyLeft(
        x.Block(0, panel->begin, count, panel->upper.rows()), Update::kSubtract,
        x.Block(0, 0, count, panel->begin), pool, backwards);
  }
}

template <typename Word>
bool InvertInPlace(const PrimeField& field, MatrixView<Word> matrix,
                   ThreadPool& pool) {
  const size_t n = matrix.rows;
  std::vector<uint32_t> order = Identity(n);
  if (GaussJordan<Word>(field, matrix, order, pool).Eliminate(0, 0, n) < n) {
    return false;
  }
  // That inverted the matrix with its rows permuted: undo it on the columns.
  std::vector<Word> row(n);
  for (size_t i = 0; i < n; ++i) {
    std::copy_n(matrix.row(i), n, row.begin());
    for (size_t j = 0; j < n; ++j) matrix(i, order[j]) = row[j];
  }
  return true;
}

template class DenseLu<uint32_t>;
template class DenseLu<uint64_t>;
template bool InvertInPlace(const PrimeField&, MatrixView<uint32_t>,
                            ThreadPool&);
template bool InvertInPlace(const PrimeField&, MatrixView<uint64_t>,
                            ThreadPool&);

}  // namespace lacuna
