#include "lacuna/krylov/block/polynomial_determinant.h"

#include "lacuna/field/dense/dense_product.h"
#include "lacuna/field/kernels/vector_arithmetic.h"

namespace lacuna::internal {
namespace {

// Their matrices fit the second-level cache together.
constexpr size_t kPointsAtOnce = 64;

// The polynomial with these values at 0, 1, 2, ..., by Newton's differences.
std::vector<uint64_t> Interpolate(const PrimeField& field,
                                  std::vector<uint32_t> values) {
  const VectorArithmetic<uint32_t> arithmetic(field);
  const size_t count = values.size();
  std::vector<uint64_t> newton(count);
  for (size_t k = 0; k < count; ++k) {
    newton[k] = values[0];
    arithmetic.AddMultiple(field.Negate(1), values.data() + 1, count - k - 1,
                           values.data());
  }
  uint64_t scale = 1;  // (-1)^k / k!, as the differences were taken backwards.
  for (size_t k = 1; k < count; ++k)
    scale = field.Multiply(scale, field.Negate(k));
  scale = field.Inverse(scale);
  // Horner's rule: multiplying by x moves the polynomial's start down by one.
  for (size_t k = count; k-- > 0;) {
    values[k] = field.Multiply(newton[k], scale);
    scale = field.Multiply(scale, field.Negate(k));
    arithmetic.AddMultiple(field.Negate(k), values.data() + k + 1,
                           count - k - 1, values.data() + k);
  }
  return {values.begin(), values.end()};
}

// Negated inverses of residues that are not zero, by halves with one division.
// Requires: a count that is a power of two.
void NegatedInverses(const PrimeField& field,
                     const VectorArithmetic<uint32_t>& arithmetic,
                     const uint32_t* x, size_t count, uint32_t* out) {
  if (count == 1) {
    *out = field.Negate(field.Inverse(*x));
    return;
  }
  const size_t half = count / 2;
  uint32_t products[kPointsAtOnce / 2], inverses[kPointsAtOnce / 2];
  arithmetic.Pointwise(x, x + half, half, Update::kAssign, products);
  NegatedInverses(field, arithmetic, products, half, inverses);
  arithmetic.Pointwise(inverses, x + half, half, Update::kAssign, out);
  arithmetic.Pointwise(inverses, x, half, Update::kAssign, out + half);
}

// Eliminates a matrix in each vector lane, on the same pivots: row i * side + j
// of `a` has their entries (i, j). A lane in which one vanishes gets zero.
void LaneDeterminants(const PrimeField& field, size_t side, Matrix<uint32_t> a,
                      uint32_t* determinants) {
  constexpr size_t kLanes = kPointsAtOnce;
  const VectorArithmetic<uint32_t> arithmetic(field);
  const auto at = [&](size_t i, size_t j) { return a.row(i * side + j); };
  const auto zeros = [&](size_t i, size_t j) -> size_t {
    return std::count(at(i, j), at(i, j) + kLanes, 0);
  };
  std::fill_n(determinants, kLanes, 1);
  uint32_t scales[kLanes];
  for (size_t k = 0; k < side; ++k) {
    // Crout's order: an entry takes all its updates at once, and one reduction.
    const auto update = [&](size_t i, size_t j) {
      arithmetic.AddPointwiseSums({at(i, 0), k, kLanes, kLanes},
                                  {at(0, j), k, kLanes, side * kLanes},
                                  at(i, j));
    };
    for (size_t i = k; i < side; ++i) update(i, k);
    size_t pivot = k;
    while (pivot + 1 < side && zeros(pivot, k) > kLanes / 2) ++pivot;
    if (pivot != k) {
      std::swap_ranges(at(k, 0), at(k, side), at(pivot, 0));
      for (size_t l = 0; l < kLanes; ++l)
        determinants[l] = field.Negate(determinants[l]);
    }
    arithmetic.Pointwise(at(k, k), determinants, kLanes, Update::kAssign,
                         determinants);
    std::replace(at(k, k), at(k, k) + kLanes, 0, 1);
    NegatedInverses(field, arithmetic, at(k, k), kLanes, scales);
    for (size_t i = k + 1; i < side; ++i) {
      arithmetic.Pointwise(scales, at(i, k), kLanes, Update::kAssign, at(i, k));
      update(k, i);
    }
  }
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
  const Matrix<uint32_t> coefficients =
      Matrix<uint32_t>({a.data(), a.length(), area, area}).Transposed();
  const VectorArithmetic<uint32_t> arithmetic(field);
  const size_t groups = degree / kPointsAtOnce + 1;
  std::vector<uint32_t> values(groups * kPointsAtOnce);
  pool.ForEach(
      groups, PolynomialDeterminantNanoseconds(side, a.length(), degree),
      [&](size_t group, int) {
        const size_t first = group * kPointsAtOnce;
        uint32_t points[kPointsAtOnce];
        for (size_t l = 0; l < kPointsAtOnce; ++l)
          points[l] = field.Reduce(first + l);
        Matrix<uint32_t> powers(a.length(), kPointsAtOnce),
            evaluated(area, kPointsAtOnce), one(side, side);
        std::fill_n(powers.row(0), kPointsAtOnce, 1);
        for (size_t k = 1; k < a.length(); ++k)
          arithmetic.Pointwise(powers.row(k - 1), points, kPointsAtOnce,
                               Update::kAssign, powers.row(k));
        MultiplyInto(field, coefficients.view(), powers.view(), Update::kAssign,
                     evaluated.view(), pool);
        LaneDeterminants(field, side, evaluated, &values[first]);
        for (size_t l = 0; l < kPointsAtOnce; ++l) {
          if (values[first + l] != 0) continue;
          for (size_t k = 0; k < area; ++k) one.row(0)[k] = evaluated(k, l);
          values[first + l] = DestructiveDeterminant(field, one.view());
        }
      });
  values.resize(degree + 1);
  return Interpolate(field, std::move(values));
}

double PolynomialDeterminantNanoseconds(double side, double length,
                                        double degree) {
  // Of a multiply-add: in a matrix product, and entry by entry.
  constexpr double kProduct = 0.06, kPointwise = 0.35;
  return (degree + kPointsAtOnce) *
         (kProduct * side * side * length +
          kPointwise *
              (side * side * (side / 9 + 2) + 20 * side + 2 * length + degree));
}

double PolynomialDeterminantBytes(double side, double length) {
  return sizeof(uint32_t) * side * side * (3 * length + 2 * kPointsAtOnce);
}

}  // namespace lacuna::internal
