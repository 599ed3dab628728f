#include "lacuna/polymatrix/sigma_basis.h"

#include "lacuna/polymatrix/checks.h"
#include "lacuna/polymatrix/m_basis.h"
#include "lacuna/polymatrix/multiplier.h"
#include "lacuna/runtime/call.h"

namespace lacuna {
namespace {

// PM-Basis hands orders up to this to M-Basis. See README.md.
constexpr size_t kMaxIterativeOrder = 16;
constexpr int64_t kMaxShift = int64_t{1} << 60;

// The first series.rows() columns of the basis, of F = series or, with a longer
// shift, of F = [series; -I].
template <typename Word>
SigmaBasis<Word> Iterate(const PrimeField& field,
                         const PolyMatrix<Word>& series, size_t order,
                         const std::vector<int64_t>& shift, ThreadPool& pool) {
  const size_t width = series.rows();
  const MatrixView<const Word> stack{series.data(), series.length() * width,
                                     series.cols(), series.cols()};
  MBasis<Word> basis(field, stack, width, shift, order);
  for (size_t k = 0; k < order; ++k) basis.Advance(pool);

  size_t length = 0;
  for (const auto& row : basis.rows()) length = std::max(length, row.length);
  SigmaBasis<Word> result{{shift.size(), width, length}, shift};
  for (size_t i = 0; i < shift.size(); ++i) {
    const auto& row = basis.rows()[i];
    result.shifted_degrees[row.index] = row.shifted_degree;
    for (size_t k = 0; k < row.length; ++k) {
      std::copy_n(basis.coefficient(k).row(i), width,
                  result.matrix[k].row(row.index));
    }
  }
  result.matrix.Trim();
  return result;
}

template <typename Word>
class PmBasis {
 public:
  PmBasis(const PrimeField& field, size_t rows, size_t cols, ThreadPool& pool)
      : field_(field),
        pool_(pool),
        by_series_(field, {rows, rows, cols}),
        by_basis_(field, {rows, rows, rows}) {}

  SigmaBasis<Word> Compute(const PolyMatrix<Word>& series, size_t order,
                           const std::vector<int64_t>& shift) {
    if (order <= kMaxIterativeOrder) {
      return Iterate(field_, series, order, shift, pool_);
    }
    const size_t half = order / 2;
    const SigmaBasis<Word> low = Compute(series, half, shift);
    SigmaBasis<Word> high = Compute(
        by_series_.Multiply(low.matrix, series, half, order - half, pool_),
        order - half, low.shifted_degrees);
    const size_t length = high.matrix.length() + low.matrix.length() - 1;
    high.matrix = by_basis_.Multiply(high.matrix, low.matrix, 0, length, pool_);
    high.matrix.Trim();
    return high;
  }

 private:
  const PrimeField& field_;
  ThreadPool& pool_;
  Multiplier<Word> by_series_;
  Multiplier<Word> by_basis_;
};

template <typename Word>
bool EndsInMinusIdentity(const PrimeField& field,
                         const PolyMatrix<Word>& series) {
  const size_t n = series.cols();
  if (series.rows() < n || (n > 0 && series.length() == 0)) return false;
  for (size_t k = 0; k < series.length(); ++k) {
    for (size_t i = 0; i < n; ++i) {
      for (size_t j = 0; j < n; ++j) {
        const Word expected = field.Negate(k == 0 && i == j ? 1 : 0);
        if (series[k](series.rows() - n + i, j) != expected) return false;
      }
    }
  }
  return true;
}

// The basis is [W | R] with R = W G mod x^order, apart from a row of -I that
// was a pivot at every step, which ends as x^order on the diagonal.
template <typename Word>
SigmaBasis<Word> ByHalfColumns(const PrimeField& field,
                               const PolyMatrix<Word>& series, size_t order,
                               const std::vector<int64_t>& shift,
                               ThreadPool& pool) {
  const size_t m = series.rows();
  const size_t n = series.cols();
  const size_t width = m - n;
  PolyMatrix<Word> top(width, n, std::min(order, series.length()));
  for (size_t k = 0; k < top.length(); ++k) {
    std::copy_n(series[k].data, width * n, top[k].data);
  }
  SigmaBasis<Word> basis = Iterate(field, top, order, shift, pool);
  const PolyMatrix<Word> left = std::move(basis.matrix);
  const PolyMatrix<Word> right = Multiplier<Word>(field, {m, width, n})
                                     .Multiply(left, top, 0, order, pool);

  basis.matrix = PolyMatrix<Word>(m, m, order + 1);
  for (size_t i = 0; i < m; ++i) {
    for (size_t k = 0; k < left.length(); ++k) {
      std::copy_n(left[k].row(i), width, basis.matrix[k].row(i));
    }
    for (size_t k = 0; k < order; ++k) {
      std::copy_n(right[k].row(i), n, basis.matrix[k].row(i) + width);
    }
    if (basis.shifted_degrees[i] - shift[i] == static_cast<int64_t>(order)) {
      basis.matrix[order](i, i) = 1;
    }
  }
  basis.matrix.Trim();
  return basis;
}

template <typename Word>
absl::StatusOr<SigmaBasis<Word>> LeftBasis(const PrimeField& field,
                                           const PolyMatrix<Word>& series,
                                           size_t order,
                                           internal::Context& context,
                                           const SigmaBasisOptions& options) {
  ThreadPool& pool = context.pool;
  const size_t m = series.rows();
  LACUNA_RETURN_IF_ERROR(CheckResultSize(m, std::max(m, series.cols()), order));
  std::vector<int64_t> shift = options.shift;
  if (shift.empty()) shift.resize(m);
  if (shift.size() != m) {
    return absl::InvalidArgumentError(
        absl::StrCat("the shift has ", shift.size(), " entries, not ", m));
  }
  for (const int64_t entry : shift) {
    if (entry < -kMaxShift || entry > kMaxShift) {
      return absl::InvalidArgumentError("a shift is not within +-2^60");
    }
  }
  if (m == 0) return SigmaBasis<Word>{};
  // A generic basis has degree order * cols / rows, and the last product holds
  // it four times.
  context.memory.Require(
      4.0 * sizeof(Word) * m * std::min(m, series.cols()) * order, "the basis");
  if (options.method == BasisMethod::kMBasis) {
    return Iterate(field, series, order, shift, pool);
  }
  if (options.method == BasisMethod::kPmBasis) {
    return PmBasis<Word>(field, m, series.cols(), pool)
        .Compute(series, order, shift);
  }
  if (!EndsInMinusIdentity(field, series)) {
    return absl::InvalidArgumentError(
        "the half-column method needs a series that ends in -I");
  }
  return ByHalfColumns(field, series, order, shift, pool);
}

}  // namespace

template <typename Word>
absl::StatusOr<SigmaBasis<Word>> ComputeSigmaBasis(
    const PrimeField& field, const PolyMatrix<Word>& series, size_t order,
    ThreadPool& pool, const SigmaBasisOptions& options) {
  LACUNA_RETURN_IF_ERROR(CheckEntries(field, series));
  internal::CallSettings settings = internal::SettingsOf(options);
  settings.pool = &pool;
  return internal::Call<SigmaBasis<Word>>(
      settings, [&](internal::Context& context) {
        if (options.side == BasisSide::kLeft)
          return LeftBasis(field, series, order, context, options);
        auto basis =
            LeftBasis(field, series.Transposed(), order, context, options);
        if (basis.ok()) basis->matrix = basis->matrix.Transposed();
        return basis;
      });
}

template absl::StatusOr<SigmaBasis<uint32_t>> ComputeSigmaBasis(
    const PrimeField&, const PolyMatrix<uint32_t>&, size_t, ThreadPool&,
    const SigmaBasisOptions&);
template absl::StatusOr<SigmaBasis<uint64_t>> ComputeSigmaBasis(
    const PrimeField&, const PolyMatrix<uint64_t>&, size_t, ThreadPool&,
    const SigmaBasisOptions&);

}  // namespace lacuna
