#include "lacuna/ratrecon/lattice_shape.h"

#include <algorithm>
#include <cmath>
#include <optional>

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

// A vector is left as it is while no coefficient passes this. Measured:
// reducing them all after each exchange took half the time.
constexpr double kLargestCoefficient = 16;

using Quad = double __attribute__((vector_size(32), may_alias));

// Square matrices are padded to whole vectors. Operations go entry by entry, so
// every instruction set rounds alike.
template <int kSize>
struct alignas(sizeof(Quad)) Row : std::array<double, kSize> {
  static constexpr int kQuads = kSize / 4;

  Quad& quad(int k) { return reinterpret_cast<Quad*>(this)[k]; }
  const Quad& quad(int k) const {
    return reinterpret_cast<const Quad*>(this)[k];
  }

  [[gnu::always_inline]] void Subtract(double factor, const Row& other) {
#pragma GCC unroll 6
    for (int k = 0; k < kQuads; ++k) quad(k) -= factor * other.quad(k);
  }
  // Raises `peaks` to the squares of the entries.
  [[gnu::always_inline]] void Raise(Quad& peaks) const {
#pragma GCC unroll 6
    for (int k = 0; k < kQuads; ++k) {
      const Quad square = quad(k) * quad(k);
      peaks = square > peaks ? square : peaks;
    }
  }
  [[gnu::always_inline]] double Dot(const Row& other) const {
    Quad sum = {};
#pragma GCC unroll 6
    for (int k = 0; k < kQuads; ++k) sum += quad(k) * other.quad(k);
    return (sum[0] + sum[1]) + (sum[2] + sum[3]);
  }
};

template <int kSize>
using Rows = std::array<Row<kSize>, kSize>;

[[gnu::always_inline]] inline double Largest(const Quad& x) {
  return std::max(std::max(x[0], x[1]), std::max(x[2], x[3]));
}

// The row operations of one pass, in doubles.
template <int kSize>
class FastRows {
 public:
  FastRows() {
    for (int i = 0; i < kSize; ++i) {
      storage_[i][i] = 1;
      rows_[i] = &storage_[i];
    }
  }

  [[gnu::always_inline]] void Subtract(int i, double factor, int j) {
    rows_[i]->Subtract(factor, *rows_[j]);
    Quad peaks = {};
    rows_[i]->Raise(peaks);
    peaks_ = peaks > peaks_ ? peaks : peaks_;
  }
  void Swap(int i, int j) { std::swap(rows_[i], rows_[j]); }

  // Whether every operation was exact.
  bool IsExact() const { return Largest(peaks_) < 0x1p104; }

  Transform ToTransform(int size) const {
    Transform transform(size);
    for (int i = 0; i < size; ++i) {
      for (int j = 0; j < size; ++j)
        transform.SetWord(i, j, static_cast<int64_t>((*rows_[i])[j]));
    }
    return transform;
  }

 private:
  Rows<kSize> storage_{};
  std::array<Row<kSize>*, kSize> rows_;
  Quad peaks_ = {};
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

// The vectors (basis * mu, extra), where coordinate j of the first part has the
// squared length squares[j].
struct Vectors {
  const GramSchmidt& form;
  const double* basis;  // Row after row, or null for the identity.
  const Reals& extra;
};

// One pass of LLL, on the form alone.
template <int kSize>
class Pass {
 public:
  // Modified Gram-Schmidt.
  [[gnu::always_inline]] Pass(int size, const Vectors& vectors) : size_(size) {
    Rows<kSize> old{}, rows{};
    Row<kSize> weights{};
    Reals extra = vectors.extra;
    for (int i = 0; i < size; ++i) {
      std::copy_n(&vectors.form.mu[i * size], size, old[i].begin());
      weights[i] = vectors.form.squares[i];
      mu_[i] = &storage_[i];
    }
    for (int i = 0; i < size; ++i) {
      if (vectors.basis == nullptr) rows[i] = old[i];
      for (int j = 0; vectors.basis != nullptr && j < size; ++j)
        rows[i].Subtract(-vectors.basis[i * size + j], old[j]);
    }
    for (int j = 0; j < size; ++j) {
      Row<kSize> weighted;
      for (int k = 0; k < Row<kSize>::kQuads; ++k)
        weighted.quad(k) = rows[j].quad(k) * weights.quad(k);
      squares_[j] = extra[j] * extra[j] + rows[j].Dot(weighted);
      storage_[j][j] = 1;
      for (int i = j + 1; i < size; ++i) {
        const double mu = storage_[i][j] =
            (extra[i] * extra[j] + rows[i].Dot(weighted)) / squares_[j];
        rows[i].Subtract(mu, rows[j]);
        extra[i] -= mu * extra[j];
      }
    }
  }

  // Reports its row operations to `rows`.
  template <typename Operations>
  [[gnu::always_inline]] void Reduce(Operations& rows) {
    for (int k = 1, swaps = 0; k < size_ && swaps < kMaxSwaps;) {
      Shorten(k, k - 1, rows);
      const double old_mu = (*mu_[k])[k - 1];
      const double square = squares_[k] + old_mu * old_mu * squares_[k - 1];
      if (square < kDelta * squares_[k - 1]) {
        Exchange(k, old_mu, square);
        rows.Swap(k, k - 1);
        ++swaps;
        k = std::max(k - 1, 1);
        continue;
      }
      Quad peaks = {};
      mu_[k]->Raise(peaks);
      if (Largest(peaks) > kLargestCoefficient * kLargestCoefficient) {
        for (int j = k - 2; j >= 0; --j) Shorten(k, j, rows);
      }
      ++k;
    }
    for (int j = size_ - 2; j >= 0; --j) {
      for (int k = j + 1; k < size_; ++k) Shorten(k, j, rows);
    }
  }

  void Get(GramSchmidt& form) const {
    for (int i = 0; i < size_; ++i)
      std::copy_n(mu_[i]->begin(), size_, &form.mu[i * size_]);
    form.squares = squares_;
  }

 private:
  template <typename Operations>
  [[gnu::always_inline]] void Shorten(int i, int j, Operations& rows) {
    const double factor = std::rint((*mu_[i])[j]);
    if (!std::isfinite(factor)) return;
    mu_[i]->Subtract(factor, *mu_[j]);
    rows.Subtract(i, factor, j);
  }

  [[gnu::always_inline]] void Exchange(int k, double old_mu, double square) {
    const double ratio = squares_[k - 1] / square;
    const double new_mu = old_mu * ratio;
    squares_[k] *= ratio;
    squares_[k - 1] = square;
    std::swap(mu_[k], mu_[k - 1]);
    (*mu_[k - 1])[k - 1] = (*mu_[k])[k] = 1;
    (*mu_[k - 1])[k] = 0;
    (*mu_[k])[k - 1] = new_mu;
    for (int i = k + 1; i < size_; ++i) {
      Row<kSize>& row = *mu_[i];
      const double along = row[k], across = row[k - 1] - old_mu * along;
      row[k] = across;
      row[k - 1] = along + new_mu * across;
    }
  }

  const int size_;
  Rows<kSize> storage_{};
  std::array<Row<kSize>*, kSize> mu_{};
  Reals squares_{};
};

// Nothing if doubles cannot hold the change.
template <int kSize>
[[gnu::always_inline]] inline std::optional<Transform> ReduceInDoubles(
    int size, const Vectors& vectors, GramSchmidt& form) {
  Pass<kSize> pass(size, vectors);
  FastRows<kSize> rows;
  pass.Reduce(rows);
  if (!rows.IsExact()) return std::nullopt;
  pass.Get(form);
  return rows.ToTransform(size);
}

#if defined(__x86_64__)
template <int kSize>
[[gnu::target("avx2")]] std::optional<Transform> ReduceByAvx2(
    int size, const Vectors& vectors, GramSchmidt& form) {
  return ReduceInDoubles<kSize>(size, vectors, form);
}
#endif

template <int kSize = 4>
std::optional<Transform> TryInDoubles(int size, const Vectors& vectors,
                                      GramSchmidt& form) {
  if constexpr (kSize < kMaxDimension) {
    if (size > kSize) return TryInDoubles<kSize + 4>(size, vectors, form);
  }
#if defined(__x86_64__)
  if (__builtin_cpu_supports("avx2"))
    return ReduceByAvx2<kSize>(size, vectors, form);
#endif
  return ReduceInDoubles<kSize>(size, vectors, form);
}

// Reduces those vectors. Returns the change, and their new form in `form`.
Transform ReduceVectors(int size, const Vectors& vectors, GramSchmidt& form) {
  form.mu.resize(size * size);
  if (auto transform = TryInDoubles(size, vectors, form))
    return *std::move(transform);
  Pass<kMaxDimension> pass(size, vectors);
  ExactRows exact(size);
  pass.Reduce(exact);
  pass.Get(form);
  return std::move(exact).ToTransform();
}

}  // namespace

LatticeShape::LatticeShape(int dimension) : dimension_(dimension) {
  form_.mu.resize(dimension * dimension);
  for (int i = 0; i < dimension; ++i)
    form_.mu[i * dimension + i] = form_.squares[i] = 1;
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
    double basis[kMaxDimension * kMaxDimension];
    for (int i = 0; i < dimension_; ++i) {
      for (int j = 0; j < dimension_; ++j)
        basis[i * dimension_ + j] =
            transform.Approximate(i, j) * (j == pivot ? shrink : 1);
    }
    transform = ReduceVectors(dimension_, {form_, basis, {}}, form) * transform;
    if (hidden == 0) break;
  }
  Commit(form);
  return transform;
}

Transform LatticeShape::AddCoordinate(const Reals& column) {
  GramSchmidt form;
  Transform transform =
      ReduceVectors(dimension_, {form_, nullptr, column}, form);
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
