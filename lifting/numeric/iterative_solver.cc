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
  r_ = z_ = p_ = q_ = shadow_ = t_ = matrix.NewVector();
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
  weak_in_.assign(count, 0);
  weak_out_.assign(count, 0);
  FloatVector column(count);
  for (size_t j = 0; j < count; ++j) {
    weak_in_[j] = 1;
    lu.Solve(weak_in_, 0, column, pool);
    weak_in_[j] = 0;
    inverse_diagonal_[weak_[j]] = 0;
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

void IterativeSolver::GatherWeak(const FloatVector& v) {
  for (size_t k = 0; k < weak_.size(); ++k) weak_in_[k] = v[weak_[k]];
}

double IterativeSolver::Precondition(const FloatVector& v, FloatVector& z,
                                     const Rows& rows) {
  kernels_.float_scale(&inverse_diagonal_[rows.begin], &v[rows.begin],
                       &z[rows.begin], rows.size());
  double product = 0;
  for (size_t k = weak_.size() * rows.part / rows.parts;
       k < weak_.size() * (rows.part + 1) / rows.parts; ++k) {
    weak_out_[k] =
        kernels_.float_dot(weak_inverse_.row(k), weak_in_.data(), weak_.size());
    product += weak_out_[k] * weak_in_[k];
  }
  return product;
}

void IterativeSolver::ScatterWeak(FloatVector& z) const {
  for (size_t k = 0; k < weak_.size(); ++k) z[weak_[k]] = weak_out_[k];
}

void IterativeSolver::Solve(const FloatVector& r, int bits, FloatVector& y,
                            ThreadPool& pool) {
  GatherWeak(r);
  const Totals start = matrix_.ForRows(pool, [&](const Rows& rows) {
    std::copy_n(&r[rows.begin], rows.size(), &r_[rows.begin]);
    std::fill_n(&y[rows.begin], rows.size(), 0);
    std::fill_n(&p_[rows.begin], rows.size(), 0);
    const double weak = Precondition(r_, z_, rows);
    return Totals{{weak + Dot(r_, z_, rows)}};
  });
  ScatterWeak(z_);
  iterations_ = 0;
  const double reduction = std::ldexp(1, -2 * bits);  // Of squared norms.
  converged_ = positive_symmetric_
                   ? ConjugateGradients(reduction, start.sums[0], y, pool)
                   : Bicgstab(reduction, y, pool);
}

bool IterativeSolver::ConjugateGradients(double reduction, double size,
                                         FloatVector& y, ThreadPool& pool) {
  const double goal = reduction * std::abs(size);
  for (double kept = 0; std::abs(size) > goal;) {
    if (iterations_++ == limit_) return false;
    matrix_.ForRows(pool, [&](const Rows& rows) {
      Combine(1, z_, kept, p_, rows);
      matrix_.Load(p_, rows);
      return Totals();
    });
    const Totals product = matrix_.ForRows(pool, [&](const Rows& rows) {
      matrix_.Multiply(q_, rows);
      return Totals{{Dot(p_, q_, rows)}};
    });
    const double step = size / product.sums[0];
    for (size_t k = 0; k < weak_.size(); ++k)
      weak_in_[k] -= step * q_[weak_[k]];
    const Totals next = matrix_.ForRows(pool, [&](const Rows& rows) {
      Combine(step, p_, 1, y, rows);
      Combine(-step, q_, 1, r_, rows);
      const double weak = Precondition(r_, z_, rows);
      return Totals{{weak + Dot(r_, z_, rows)}};
    });
    ScatterWeak(z_);
    kept = next.sums[0] / size;
    size = next.sums[0];
    // Where iterations gain much, the preconditioner alone gains nearly as
    // much, and needs no product.
    if (std::abs(kept) < kFastRate && std::abs(size * kept) <= goal) {
      matrix_.ForRows(pool, [&](const Rows& rows) {
        Combine(1, z_, 1, y, rows);
        return Totals();
      });
      return true;
    }
  }
  return std::isfinite(size);
}

void IterativeSolver::Apply(FloatVector& out, ThreadPool& pool) {
  matrix_.ForRows(pool, [&](const Rows& rows) {
    matrix_.Multiply(z_, rows);
    if (weak_.empty()) Precondition(z_, out, rows);
    return Totals();
  });
  if (weak_.empty()) return;
  GatherWeak(z_);
  matrix_.ForRows(pool, [&](const Rows& rows) {
    Precondition(z_, out, rows);
    return Totals();
  });
  ScatterWeak(out);
}

// Preconditioned from the left, so that norms weigh all rows alike.
bool IterativeSolver::Bicgstab(double reduction, FloatVector& y,
                               ThreadPool& pool) {
  const auto sum = [&](auto pass) {
    return matrix_
        .ForRows(pool, [&](const Rows& rows) { return Totals{{pass(rows)}}; })
        .sums[0];
  };
  double size = sum([&](const Rows& rows) {
    std::copy_n(&z_[rows.begin], rows.size(), &r_[rows.begin]);
    return Dot(r_, r_, rows);
  });
  const double goal = reduction * size;
  // A dense shadow avoids the breakdown that a sparse r would cause.
  const double spread = std::sqrt(size / matrix_.size());
  double overlap = sum([&](const Rows& rows) {
    for (size_t i = rows.begin; i < rows.end; ++i)
      shadow_[i] = r_[i] + spread * ((i * 40503 % 251) / 502.0);
    return Dot(shadow_, r_, rows);
  });
  for (double kept = 0, smoothing = 0; size > goal;) {
    if (iterations_++ == limit_) return false;
    matrix_.ForRows(pool, [&](const Rows& rows) {
      if (iterations_ > 1) Combine(-smoothing, q_, 1, p_, rows);
      Combine(1, r_, kept, p_, rows);
      matrix_.Load(p_, rows);
      return Totals();
    });
    Apply(q_, pool);
    const double step =
        overlap / sum([&](const Rows& rows) { return Dot(shadow_, q_, rows); });
    const double halfway = sum([&](const Rows& rows) {
      Combine(step, p_, 1, y, rows);
      Combine(-step, q_, 1, r_, rows);
      matrix_.Load(r_, rows);
      return Dot(r_, r_, rows);
    });
    if (halfway <= goal) return true;
    Apply(t_, pool);
    const Totals along = matrix_.ForRows(pool, [&](const Rows& rows) {
      return Totals{{Dot(t_, r_, rows), Dot(t_, t_, rows)}};
    });
    smoothing = along.sums[0] / along.sums[1];
    const Totals next = matrix_.ForRows(pool, [&](const Rows& rows) {
      Combine(smoothing, r_, 1, y, rows);
      Combine(-smoothing, t_, 1, r_, rows);
      return Totals{{Dot(shadow_, r_, rows), Dot(r_, r_, rows)}};
    });
    kept = next.sums[0] / overlap * step / smoothing;
    overlap = next.sums[0];
    size = next.sums[1];
  }
  return std::isfinite(size);
}

}  // namespace lacuna::internal
