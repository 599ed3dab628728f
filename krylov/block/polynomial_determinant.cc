#include "lacuna/krylov/block/polynomial_determinant.h"

#include "lacuna/field/dense/prepared_matrix.h"
#include "lacuna/field/kernels/vector_arithmetic.h"

namespace lacuna::internal {
namespace {

// Their matrices fit the second-level cache together.
constexpr size_t kPointsAtOnce = 48;

// The polynomial with these values at 0, 1, 2, ..., by Newton's differences.
std::vector<uint64_t> Interpolate(const PrimeField& field,
                                  std::vector<uint32_t> values) {
  const VectorArithmetic<uint32_t> arithmetic(field);
  const size_t count = values.size();
  std::vector<uint64_t> newton(count);
  uint64_t scale = 1;  // (-1)^k / k!, as the differences are taken backwards.
  for (size_t k = 0; k < count; ++k) {
    if (k > 0) scale = field.Multiply(scale, field.Negate(field.Inverse(k)));
    newton[k] = field.Multiply(values[0], scale);
    arithmetic.AddMultiple(field.Negate(1), values.data() + 1, count - k - 1,
                           values.data());
  }
  // Horner's rule: multiplying by x moves the polynomial's start down by one.
  for (size_t k = count; k-- > 0;) {
    values[k] = newton[k];
    arithmetic.AddMultiple(field.Negate(k), values.data() + k + 1,
                           count - k - 1, values.data() + k);
  }
  return {values.begin(), values.end()};
}

}  // namespace

uint64_t DestructiveDeterminant(const PrimeField& field,
                                MatrixView<uint32_t> a) {
  const VectorArithmetic<uint32_t> arithmetic(field);
  uint64_t determinant = 1;
  for (size_t k = 0; k < a.rows; ++k) {
    size_t pivot = k;
    while (pivot < a.rows && a(pivot, k) == 0) ++pivot;
    if (pivot == a.rows) return 0;
    if (pivot != k) {
      std::swap_ranges(a.row(k), a.row(k) + a.cols, a.row(pivot));
      determinant = field.Negate(determinant);
    }
    determinant = field.Multiply(determinant, a(k, k));
    const uint64_t scale = field.Negate(field.Inverse(a(k, k)));
    const size_t left =
        k / 16 * 16;  // Whole vectors are quicker than fewer words.
    for (size_t i = k + 1; i < a.rows; ++i) {
      arithmetic.AddMultiple(field.Multiply(scale, a(i, k)), a.row(k) + left,
                             a.cols - left, a.row(i) + left);
    }
  }
  return determinant;
}

std::vector<uint64_t> PolynomialDeterminant(const PrimeField& field,
                                            const PolyMatrix<uint32_t>& a,
                                            size_t degree, ThreadPool& pool) {
  const size_t side = a.rows(), area = side * side;
  const PreparedMatrix<uint32_t> coefficients(
      field, {a.data(), a.length(), area, area},
      PreparedMatrix<uint32_t>::Orientation::kAsGiven, pool);
  std::vector<uint32_t> values(degree + 1);
  pool.ForRanges(
      values.size(), 5.0 * values.size() * area, [&](size_t first, size_t end) {
        Matrix<uint32_t> powers(kPointsAtOnce, a.length()),
            evaluated(kPointsAtOnce, area);
        for (; first < end; first += kPointsAtOnce) {
          const size_t count = std::min(kPointsAtOnce, end - first);
          for (size_t k = 0; k < a.length(); ++k) {
            for (size_t i = 0; i < count; ++i)
              powers(i, k) =
                  k == 0 ? 1 : field.Multiply(powers(i, k - 1), first + i);
          }
          coefficients.MultiplyLeft(powers.view(), Update::kAssign,
                                    evaluated.view(), pool);
          for (size_t i = 0; i < count; ++i) {
            values[first + i] = DestructiveDeterminant(
                field, {evaluated.row(i), side, side, side});
          }
        }
      });
  return Interpolate(field, std::move(values));
}

}  // namespace lacuna::internal
