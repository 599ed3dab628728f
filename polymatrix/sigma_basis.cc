#include "lacuna/polymatrix/sigma_basis.h"

#include "lacuna/field/packed/word_field.h"
#include "lacuna/polymatrix/checks.h"
#include "lacuna/polymatrix/multiplier.h"
#include "lacuna/polymatrix/pm_basis.h"
#include "lacuna/polymatrix/word_product.h"
#include "lacuna/runtime/call.h"

namespace lacuna {
namespace {

constexpr int64_t kMaxShift = int64_t{1} << 60;

template <typename Word>
SigmaBasis<Word> Published(internal::LeftBasis<Word> basis) {
  return {std::move(basis.matrix), std::move(basis.shifted_degrees)};
}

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
  SigmaBasis<Word> basis = Published(internal::IterativeBasis(
      internal::WordField<Word>(field), top, order, shift, pool));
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
absl::StatusOr<SigmaBasis<Word>> OnTheLeft(const PrimeField& field,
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
  const internal::WordField<Word> packed(field);
  if (options.method == BasisMethod::kMBasis) {
    return Published(
        internal::IterativeBasis(packed, series, order, shift, pool));
  }
  if (options.method == BasisMethod::kPmBasis) {
    return Published(internal::RecursiveBasis<Word>(
        packed, series, order, shift,
        [&](ProductShape shape) {
          return internal::WordProduct<Word>(field, shape);
        },
        pool));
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
          return OnTheLeft(field, series, order, context, options);
        auto basis =
            OnTheLeft(field, series.Transposed(), order, context, options);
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
