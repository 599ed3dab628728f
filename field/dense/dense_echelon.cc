#include "lacuna/field/dense/dense_echelon.h"

#include <algorithm>
#include <numeric>

#include "lacuna/field/kernels/costs.h"

namespace lacuna::internal {
namespace {

void Gather(ConstPackedView from, IndexSpan columns, PackedView to,
            ThreadPool& pool) {
  const double work = kCopyNanoseconds / 4 * to.rows * to.row_bytes();
  pool.ForRanges(to.rows, work, [&](size_t top, size_t end) {
    GatherColumns(from.Rows(top, end - top), columns, to.Rows(top, end - top));
  });
}

}  // namespace

DenseEchelon::DenseEchelon(const PackedField& field, size_t cols)
    : field_(&field),
      free_(cols),
      tails_(field.Zeros(0, cols)),
      determinant_(field.Zeros(1, std::max<size_t>(1, 64 / field.bits()))) {
  std::iota(free_.begin(), free_.end(), 0);
  field.Set(determinant_.view(), 0, 0, 1);
}

mpz_class DenseEchelon::determinant() const {
  mpz_class value;
  field_->Get(determinant_.view(), 0, 0, value);
  return value;
}

void DenseEchelon::Reduce(ConstPackedView rows, PackedView out,
                          ThreadPool& pool) const {
  Gather(rows, free_, out, pool);
  PackedMatrix leading = field_->Zeros(rows.rows, rank());
  Gather(rows, pivots_, leading.view(), pool);
  field_->Multiply(leading.view(), tails(), Update::kSubtract, out, pool);
}

std::vector<uint32_t> DenseEchelon::Add(ConstPackedView rows,
                                        ThreadPool& pool) {
  if (free_.empty()) return {};
  if (rank() == 0) return Start(rows, pool);
  DenseEchelon more(*field_, free_.size());
  std::vector<uint32_t> independent;
  {
    PackedMatrix reduced = field_->Zeros(rows.rows, free_.size());
    Reduce(rows, reduced.view(), pool);
    independent = more.Start(reduced.view(), pool);
  }
  if (more.rank() > 0) Absorb(more, 0, more.rank(), pool);
  return independent;
}

std::vector<uint32_t> DenseEchelon::Start(ConstPackedView rows,
                                          ThreadPool& pool) {
  size_t zero = 0;
  while (zero < rows.rows && IsZero(rows.Rows(zero))) ++zero;
  const size_t count = rows.rows - zero;
  if (count == 0) return {};
  const size_t half = count <= field_->few_rows() ? count : count / 2;
  const ConstPackedView top = rows.Rows(zero, half);
  std::vector<uint32_t> independent =
      half == count ? StartSmall(PackedMatrix(top), pool) : Start(top, pool);
  if (half < count) {
    for (const uint32_t i : Add(rows.Rows(zero + half, count - half), pool))
      independent.push_back(half + i);
  }
  for (uint32_t& i : independent) i += zero;
  return independent;
}

std::vector<uint32_t> DenseEchelon::StartSmall(PackedMatrix rows,
                                               ThreadPool& pool) {
  const PackedView form = rows.view();
  std::vector<uint32_t> independent;
  for (size_t i = 0; i < form.rows; ++i) {
    // The pivot rows move to the top.
    const PackedView row = form.Rows(rank());
    if (i != rank()) Copy(form.Rows(i), row);
    field_->Cancel(row, form.Rows(0, rank()), pivots_);
    const uint32_t j =
        field_->Normalize(row, determinant_.view().Block(0, 0, 1, 1));
    if (j == form.cols) continue;
    field_->Cancel(form.Rows(0, rank()), row, {j});
    pivots_.push_back(j);
    independent.push_back(i);
  }
  std::vector<uint32_t> sorted = pivots_;
  std::sort(sorted.begin(), sorted.end());
  // Half the pivots over GF(2) come out of turn, and bits are gathered by runs.
  for (size_t k = 0; k < rank() && field_->bits() == 1; ++k) {
    const size_t other =
        std::find(&pivots_[k], &pivots_.back(), sorted[k]) - pivots_.data();
    if (other == k) continue;
    SwapRows(form, k, other);
    std::swap(pivots_[k], pivots_[other]);
  }
  sorted.push_back(form.cols);
  free_.resize(form.cols - rank());
  for (uint32_t k = 0, first = 0; k < sorted.size(); first = sorted[k++] + 1)
    std::iota(free_.begin() + (first - k), free_.begin() + (sorted[k] - k),
              first);
  tails_ = field_->Zeros(rank(), free_.size());
  Gather(form, free_, tails_.view(), pool);
  return independent;
}

void DenseEchelon::Absorb(const DenseEchelon& more, size_t begin, size_t end,
                          ThreadPool& pool) {
  const size_t width = more.free_.size();
  PackedMatrix tails = field_->Zeros(rank() + end - begin, width);
  more.Reduce(tails_.view(), tails.view().Rows(0, rank()), pool);
  Copy(more.tails().Rows(begin, end - begin),
       tails.view().Rows(rank(), end - begin));
  tails_ = std::move(tails);
  for (size_t k = begin; k < end; ++k)
    pivots_.push_back(free_[more.pivots_[k]]);
  for (size_t j = 0; j < width; ++j) free_[j] = free_[more.free_[j]];
  free_.resize(width);
  const mpz_class product = determinant() * more.determinant();
  field_->SetLarge(determinant_.view(), 0, 0, product.get_mpz_t());
}

}  // namespace lacuna::internal
