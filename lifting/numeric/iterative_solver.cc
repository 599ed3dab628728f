#include "lacuna/lifting/numeric/iterative_solver.h"

#include <cmath>
#include <numeric>

#include "lacuna/lifting/numeric/dense_float_lu.h"

namespace lacuna::internal {
namespace {

constexpr double kVectorNanoseconds =
    0.2;  // Per element of a vector operation.
// The dense block may take this share of a product's time.
constexpr double kBlockShare = 0.3;
constexpr double kBlockTermNanoseconds = 0.1;
constexpr size_t kMaxBlock = 400;
// Rows of whole vectors are aligned, and their products have no scalar tail.
constexpr size_t kBlockGrain = 32;
// The block is used only if the other rows are this much more dominant.
constexpr double kMinContrast = 4;
// What a fast iteration leaves of the squared norm.
constexpr double kFastRate = 1.0 / 64;

}  // namespace

IterativeSolver::IterativeSolver(const IntegerMatrix& a, const RowSizes& rows,
                                 FloatMatrix& matrix, bool symmetric,
                                 ThreadPool& pool)
    : matrix_(matrix),
      positive_symmetric_(symmetric),
      inverse_diagonal_(a.rows()) {
  for (size_t i = 0; i < a.rows(); ++i) {
    inverse_diagonal_[i] = 1.0 / rows.diagonal[i];
    positive_symmetric_ &= rows.diagonal[i] > 0;
  }
  r_ = z_ = p_ = q_ = shadow_ = t_ = FloatVector(a.rows(), 0);
  InvertWeakRows(a, rows, pool);
}

void IterativeSolver::InvertWeakRows(const IntegerMatrix& a,
                                     const RowSizes& rows, ThreadPool& pool) {
  const size_t n = a.rows();
  size_t count = std::min<size_t>(
      kMaxBlock,
      std::sqrt(kBlockShare * iteration_nanoseconds() / kBlockTermNanoseconds));
  if (count > kBlockGrain) count -= count % kBlockGrain;
  if (count >= n) return;
  const auto weakness = [&](uint32_t i) {
    return std::abs(rows.others[i] * inverse_diagonal_[i]);
  };
  std::vector<uint32_t> order(n);
  std::iota(order.begin(), order.end(), 0);
  std::partial_sort(
      order.begin(), order.begin() + count + 1, order.end(),
      [&](uint32_t i, uint32_t j) { return weakness(i) > weakness(j); });
  if (weakness(order[0]) <= kMinContrast * weakness(order[count])) return;

  weak_.assign(order.begin(), order.begin() + count);
  DenseFloatLu lu(a.Submatrix(weak_, weak_), pool);
  weak_inverse_ = Matrix<double>(count, count);
  weak_part_.assign(count, 0);
  FloatVector column(count);
  for (size_t j = 0; j < count; ++j) {
    weak_part_[j] = 1;
    lu.Solve(weak_part_, 0, column, pool);
    weak_part_[j] = 0;
    for (size_t i = 0; i < count; ++i) {
      // Entries that decay to subnormal numbers would slow every product.
      weak_inverse_(i, j) = std::abs(column[i]) < 1e-100 ? 0 : column[i];
    }
  }
}

double IterativeSolver::iteration_nanoseconds() const {
  const double product =
      matrix_.nanoseconds() + 6 * kVectorNanoseconds * r_.size() +
      kBlockTermNanoseconds * weak_.size() * weak_.size() + 100;
  return positive_symmetric_ ? product : 2 * product;
}

void IterativeSolver::Precondition(const FloatVector& r, FloatVector& z) {
  kernels_.float_scale(inverse_diagonal_.data(), r.data(), z.data(), r.size());
  for (size_t k = 0; k < weak_.size(); ++k) weak_part_[k] = r[weak_[k]];
  for (size_t k = 0; k < weak_.size(); ++k) {
    z[weak_[k]] = kernels_.float_dot(weak_inverse_.row(k), weak_part_.data(),
                                     weak_.size());
  }
}

void IterativeSolver::Solve(const FloatVector& r, int bits, FloatVector& y,
                            ThreadPool& pool) {
  std::copy(r.begin(), r.end(), r_.begin());
  std::fill(y.begin(), y.end(), 0);
  iterations_ = 0;
  const double reduction = std::ldexp(1, -2 * bits);  // Of squared norms.
  converged_ = positive_symmetric_ ? ConjugateGradients(reduction, y, pool)
                                   : Bicgstab(reduction, y, pool);
}

bool IterativeSolver::ConjugateGradients(double reduction, FloatVector& y,
                                         ThreadPool& pool) {
  Precondition(r_, p_);
  double size = Dot(r_, p_);
  const double goal = reduction * std::abs(size);
  while (std::abs(size) > goal) {
    if (iterations_++ == limit_) return false;
    matrix_.Multiply(p_, q_, pool);
    const double step = size / Dot(p_, q_);
    Combine(step, p_, 1, y);
    Combine(-step, q_, 1, r_);
    Precondition(r_, z_);
    const double next_size = Dot(r_, z_);
    // Where iterations gain much, the preconditioner alone gains nearly as
    // much, and needs no product.
    const double rate = std::abs(next_size / size);
    if (rate < kFastRate && std::abs(next_size) * rate <= goal) {
      Combine(1, z_, 1, y);
      return true;
    }
    Combine(1, z_, next_size / size, p_);
    size = next_size;
  }
  return std::isfinite(size);
}

// Preconditioned from the left, so that norms weigh all rows alike.
bool IterativeSolver::Bicgstab(double reduction, FloatVector& y,
                               ThreadPool& pool) {
  const auto apply = [&](const FloatVector& x, FloatVector& out) {
    matrix_.Multiply(x, z_, pool);
    Precondition(z_, out);
  };
  Precondition(r_, p_);
  std::copy(p_.begin(), p_.end(), r_.begin());
  double size = Dot(r_, r_);
  const double goal = reduction * size;
  // A dense shadow avoids the breakdown that a sparse r would cause.
  const double spread = std::sqrt(size / r_.size());
  for (size_t i = 0; i < r_.size(); ++i)
    shadow_[i] = r_[i] + spread * ((i * 40503 % 251) / 502.0);
  double overlap = Dot(shadow_, r_);
  while (size > goal) {
    if (iterations_++ == limit_) return false;
    apply(p_, q_);
    const double step = overlap / Dot(shadow_, q_);
    Combine(step, p_, 1, y);
    Combine(-step, q_, 1, r_);
    if (Dot(r_, r_) <= goal) return true;
    apply(r_, t_);
    const double smoothing = Dot(t_, r_) / Dot(t_, t_);
    Combine(smoothing, r_, 1, y);
    Combine(-smoothing, t_, 1, r_);
    const double next_overlap = Dot(shadow_, r_);
    Combine(-smoothing, q_, 1, p_);
    Combine(1, r_, next_overlap / overlap * step / smoothing, p_);
    overlap = next_overlap;
    size = Dot(r_, r_);
  }
  return std::isfinite(size);
}

}  // namespace lacuna::internal
