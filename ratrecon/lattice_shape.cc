#include "lacuna/ratrecon/lattice_shape.h"

#include <algorithm>
#include <cmath>
#include <type_traits>

#include "lacuna/ratrecon/words.h"

namespace lacuna::ratrecon_internal {
namespace {

// Lovasz's constant. Lowering it to 0.5 saves no measurable time.
constexpr double kDelta = 0.75;

// The squared lengths may be this far apart, which leaves room in a double's
// exponent for one more word.
constexpr double kMaxSpread = 0x1p800;

// Far above what a pass needs; it ends one that rounding has sent in circles.
constexpr int kMaxSwaps = 100000;

using Rows = std::array<Reals, kMaxDimension>;

// Calls body(dimension) with a compile-time constant, so that loops unroll.
template <int kDimension = 3, typename Body>
auto WithConstant(int dimension, Body body) {
  if constexpr (kDimension < kMaxDimension) {
    if (dimension != kDimension) {
      return WithConstant<kDimension + 1>(dimension, body);
    }
  }
  return body(std::integral_constant<int, kDimension>());
}

// The row operations of one pass, in doubles.
template <int kSize>
class FastRows {
 public:
  FastRows() {
    for (int i = 0; i < kSize; ++i) rows_[i][i] = 1;
  }

  void Subtract(int i, double factor, int j) {
#pragma GCC unroll 12
    for (int k = 0; k < kSize; ++k) {
      rows_[i][k] -= factor * rows_[j][k];
      peaks_[k] = std::max(peaks_[k], std::abs(rows_[i][k]));
    }
  }

  void Swap(int i, int j) { std::swap(rows_[i], rows_[j]); }

  // Whether every operation was exact.
  bool IsExact() const { return std::ranges::max(peaks_) < 0x1p52; }

  Transform ToTransform() const {
    Transform transform(kSize);
    for (int i = 0; i < kSize; ++i) {
      for (int j = 0; j < kSize; ++j) {
        transform.SetWord(i, j, static_cast<int64_t>(rows_[i][j]));
      }
    }
    return transform;
  }

 private:
  std::array<std::array<double, kSize>, kSize> rows_{};
  std::array<double, kSize> peaks_{};
};

// The same with integers of any size, for vectors of very unequal lengths.
class ExactRows {
 public:
  explicit ExactRows(int size) : size_(size), entries_(size * size) {
    for (int i = 0; i < size; ++i) entries_[i * size + i] = 1;
  }

  void Subtract(int i, double factor, int j) {
    if (factor == 0) return;
    const mpz_class exact(factor);
    for (int k = 0; k < size_; ++k) {
      SubtractProduct(entries_[i * size_ + k], exact, entries_[j * size_ + k]);
    }
  }

  void Swap(int i, int j) {
    for (int k = 0; k < size_; ++k) {
      entries_[i * size_ + k].swap(entries_[j * size_ + k]);
    }
  }

  Transform ToTransform() && { return {size_, std::move(entries_)}; }

 private:
  int size_;
  std::vector<mpz_class> entries_;
};

// LLL on the form alone, reporting its row operations to `rows`.
template <typename Size, typename Operations>
void Lll(Size size, GramSchmidt& form, Operations& rows) {
  auto& mu = form.mu;
  auto& squares = form.squares;
  const auto shorten = [&](int i, int j) {
    const double factor = std::rint(mu[i][j]);
    if (!std::isfinite(factor)) return;
    const int last = size - 1;
#pragma GCC unroll 12
    for (int k = 0; k < last; ++k) mu[i][k] -= factor * mu[j][k];
    rows.Subtract(i, factor, j);
  };
  for (int k = 1, swaps = 0; k < size && swaps < kMaxSwaps;) {
    shorten(k, k - 1);
    const double old_mu = mu[k][k - 1];
    const double square = squares[k] + old_mu * old_mu * squares[k - 1];
    if (!(square < kDelta * squares[k - 1])) {
      for (int j = k - 2; j >= 0; --j) shorten(k, j);
      ++k;
      continue;
    }
    const double ratio = squares[k - 1] / square;
    const double new_mu = old_mu * ratio;
    squares[k] *= ratio;
    squares[k - 1] = square;
    for (int j = 0; j < k - 1; ++j) std::swap(mu[k][j], mu[k - 1][j]);
    mu[k][k - 1] = new_mu;
    for (int i = k + 1; i < size; ++i) {
      const double along = mu[i][k];
      mu[i][k] = mu[i][k - 1] - old_mu * along;
      mu[i][k - 1] = along + new_mu * mu[i][k];
    }
    rows.Swap(k, k - 1);
    ++swaps;
    k = std::max(k - 1, 1);
  }
}

// The form of the vectors (rows[i], extra[i]), where coordinate j of a row has
// the squared length weights[j]. Modified Gram-Schmidt.
template <int kSize>
GramSchmidt Orthogonalize(Rows rows, const Reals& weights, Reals extra) {
  GramSchmidt form;
  for (int j = 0; j < kSize; ++j) {
    Reals weighted;
    for (int k = 0; k < kSize; ++k) weighted[k] = rows[j][k] * weights[k];
    const auto dot = [&](int i) {
      double sum = extra[i] * extra[j];
      for (int k = 0; k < kSize; ++k) sum += rows[i][k] * weighted[k];
      return sum;
    };
    form.squares[j] = dot(j);
    form.mu[j][j] = 1;
    for (int i = j + 1; i < kSize; ++i) {
      const double mu = form.mu[i][j] = dot(i) / form.squares[j];
      for (int k = 0; k < kSize; ++k) rows[i][k] -= mu * rows[j][k];
      extra[i] -= mu * extra[j];
    }
  }
  return form;
}

// Reduces those vectors. Returns the change, and their new form in `form`.
Transform ReduceRows(int dimension, const Rows& rows, const Reals& weights,
                     const Reals& extra, GramSchmidt& form) {
  return WithConstant(dimension, [&](auto size) {
    form = Orthogonalize<size>(rows, weights, extra);
    FastRows<size> fast;
    Lll(size, form, fast);
    if (fast.IsExact()) return fast.ToTransform();
    form = Orthogonalize<size>(rows, weights, extra);
    ExactRows exact(dimension);
    Lll(dimension, form, exact);
    return std::move(exact).ToTransform();
  });
}

}  // namespace

LatticeShape::LatticeShape(int dimension) : dimension_(dimension) {
  for (int i = 0; i < dimension; ++i) form_.mu[i][i] = form_.squares[i] = 1;
}

Transform LatticeShape::Restrict(
    const std::array<uint64_t, kMaxDimension>& residues, int pivot,
    uint64_t modulus) {
  Transform transform(dimension_);
  const uint64_t inverse = InverseMod(residues[pivot], modulus);
  for (int i = 0; i < dimension_; ++i) {
    const uint64_t ratio = MultiplyMod(residues[i], inverse, modulus);
    transform.SetWord(i, pivot, -static_cast<int64_t>(ratio));
  }
  transform.SetWord(pivot, pivot, static_cast<int64_t>(modulus));

  // A wide modulus takes two passes, the first with the pivot's column shrunk.
  const int bits = static_cast<int>(std::bit_width(modulus));
  GramSchmidt form;
  for (int hidden = bits > kPassBits ? bits / 2 : 0;; hidden = 0) {
    const double shrink = 1 / static_cast<double>(uint64_t{1} << hidden);
    Rows rows{};
    for (int i = 0; i < dimension_; ++i) {
      for (int j = 0; j < dimension_; ++j) {
        const double t =
            transform.Approximate(i, j) * (j == pivot ? shrink : 1);
        for (int k = 0; k <= j; ++k) rows[i][k] += t * form_.mu[j][k];
      }
    }
    transform =
        ReduceRows(dimension_, rows, form_.squares, {}, form) * transform;
    if (hidden == 0) break;
  }
  Commit(form);
  return transform;
}

Transform LatticeShape::AddCoordinate(const Reals& column) {
  GramSchmidt form;
  Transform transform =
      ReduceRows(dimension_, form_.mu, form_.squares, column, form);
  Commit(form);
  return transform;
}

int64_t LatticeShape::LengthBits(int i) const {
  const double* squares = form_.squares.data();
  return scale_ + std::ilogb(*std::max_element(squares, squares + i + 1)) / 2;
}

void LatticeShape::Commit(const GramSchmidt& form) {
  for (int i = 0; i < dimension_; ++i) {
    if (!std::isnormal(form.squares[i] / form.squares[0])) {
      saturated_ = true;
      return;
    }
  }
  form_ = form;
  const int shift = std::ilogb(form.squares[0]) / 2;
  const double factor = std::ldexp(1, -2 * shift);
  scale_ += shift;
  for (int i = 0; i < dimension_; ++i) {
    form_.squares[i] *= factor;
    if (form_.squares[i] > kMaxSpread) saturated_ = true;
  }
}

}  // namespace lacuna::ratrecon_internal
