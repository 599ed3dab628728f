#include "lacuna/krylov/characteristic/dense_krylov.h"

#include <algorithm>
#include <cmath>
#include <optional>
#include <utility>

#include "lacuna/blackbox/stored/rearrange.h"
#include "lacuna/field/dense/dense_echelon.h"
#include "lacuna/field/dense/dense_product.h"
#include "lacuna/field/dense/gauss_jordan.h"
#include "lacuna/field/dense/prepared_matrix.h"
#include "lacuna/field/dense/zero_matrix.h"
#include "lacuna/field/kernels/vector_arithmetic.h"
#include "lacuna/field/packed/word_field.h"
#include "lacuna/field/polynomials.h"
#include "lacuna/field/random_primes.h"
#include "lacuna/krylov/block/polynomial_determinant.h"

namespace lacuna::internal {
namespace {

using Residues = Matrix<uint32_t>;
using Coefficients = std::vector<uint64_t>;

constexpr int kStartBits = 8;
// A multiply-add in a matrix product.
constexpr double kProductNanoseconds = 0.06;

// More vectors are shorter, but leave a larger determinant.
size_t Width(size_t size) {
  return std::min<size_t>(size, size < 128 ? 8 : size < 640 ? 16 : 32);
}

// A^degree times one of the starting vectors.
struct Power {
  uint32_t vector;
  uint32_t degree;
};

Residues Reduced(const PrimeField& field, const IntegerMatrix& a) {
  Residues dense(a.rows(), a.cols);
  for (size_t i = 0; i < a.rows(); ++i) {
    a.ForEachInRow(i, [&](uint32_t j, size_t entry) {
      dense(i, j) = a.value.Residue(entry, field);
    });
  }
  return dense;
}

// A bound on log2 of the sum of magnitudes along any row.
double RowSumBits(const IntegerMatrix& a) {
  mpz_class largest = 1;
  for (size_t i = 0; i < a.rows(); ++i) {
    mpz_class sum;
    a.ForEachInRow(i, [&](uint32_t, size_t entry) {
      const IntegerView value = a.value[entry];
      (mpz_sgn(value.get()) < 0 ? mpz_sub : mpz_add)(sum.get_mpz_t(),
                                                     sum.get_mpz_t(), value);
    });
    if (sum > largest) largest.swap(sum);
  }
  return mpz_sizeinbase(largest.get_mpz_t(), 2);
}

// Turns [K | B] into [? | K^-1 B]. Returns false if K is singular.
bool SolveInPlace(const PrimeField& field, MatrixView<uint32_t> system,
                  Context& context) {
  const size_t n = system.rows, sides = system.cols - n;
  const size_t panel = n < 512 ? 32 : 128;
  Indices order = AllIndices(n);
  GaussJordan<uint32_t> elimination(field, system, order, context.pool);
  for (size_t begin = 0; begin < n; begin += panel) {
    context.progress.Poll();
    const size_t end = std::min(n, begin + panel);
    if (elimination.Eliminate(begin, begin, end) < end) return false;
    elimination.Transform(begin, begin, end, end, system.cols - end);
  }
  for (size_t begin = (n - 1) / panel * panel; begin > 0; begin -= panel) {
    const size_t width = std::min(panel, n - begin);
    MultiplyInto(field, system.Block(0, begin, begin, width),
                 system.Block(begin, n, width, sides), Update::kSubtract,
                 system.Block(0, n, begin, sides), context.pool);
  }
  return true;
}

// Of A on the space that a basis spans. The columns of `system` are those
// `powers`: first the basis, and then the next power of each starting vector.
std::optional<Coefficients> FromRelations(const PrimeField& field,
                                          Residues system,
                                          const std::vector<Power>& powers,
                                          Context& context) {
  if (!SolveInPlace(field, system.view(), context)) return std::nullopt;
  const size_t rank = system.rows(), width = system.cols() - rank;
  PolyMatrix<uint32_t> relations(width, width, powers.back().degree + 1);
  for (size_t c = 0; c < width; ++c) {
    for (size_t k = 0; k < rank; ++k)
      relations[powers[k].degree](c, powers[k].vector) = system(k, rank + c);
    const Power& next = powers[rank + c];
    relations[next.degree](c, next.vector) = field.Negate(1);
  }
  const Coefficients f =
      PolynomialDeterminant(field, relations, rank, context.pool);
  return Times(field, field.Inverse(f.back()), f);
}

Residues RowsAt(const Residues& a, const Indices& rows) {
  Residues some(rows.size(), a.cols());
  for (size_t k = 0; k < rows.size(); ++k)
    std::copy_n(a.row(rows[k]), a.cols(), some.row(k));
  return some;
}

// Returns the polynomial of `a` on the space that some random rows generate,
// and replaces `a` by its action on the quotient.
Coefficients SplitOffSubspace(const PrimeField& field, Residues& a,
                              Context& context) {
  const size_t n = a.rows(), width = Width(n);
  const WordField<uint32_t> packed(field);
  const PreparedMatrix<uint32_t> prepared(
      field, a.view(), PreparedMatrix<uint32_t>::Orientation::kAsGiven,
      context.pool, BestKernels(), width);
  DenseEchelon echelon(packed, n);
  Residues block(width, n), vectors(n + width, n);
  packed.Randomize(AsPacked(block.view()), context.random);
  // The basis fills both from the top, and the relations from row n on.
  std::vector<Power> powers(n + width);
  size_t rank = 0, relations = 0;
  Indices growing = AllIndices(width);
  for (uint32_t degree = 0; !growing.empty(); ++degree) {
    context.progress.Poll();
    const Indices fresh =
        echelon.Add(AsPacked(std::as_const(block).view()), context.pool);
    for (uint32_t k = 0; k < growing.size(); ++k) {
      const size_t place =
          std::ranges::binary_search(fresh, k) ? rank++ : n + relations++;
      powers[place] = {growing[k], degree};
      std::copy_n(block.row(k), n, vectors.row(place));
    }
    growing = Picked(growing, fresh);
    block = RowsAt(block, fresh);
    if (!fresh.empty())
      prepared.MultiplyLeft(block.view(), Update::kAssign, block.view(),
                            context.pool);
  }
  if (rank == 0) return {1};
  Residues system(rank, rank + width);
  for (size_t k = 0; k < system.cols(); ++k) {
    const uint32_t* vector = vectors.row(k < rank ? k : n + k - rank);
    for (size_t i = 0; i < rank; ++i)
      system(i, k) = vector[echelon.pivots()[i]];
  }
  powers.erase(powers.begin() + rank, powers.begin() + n);
  const Residues others = RowsAt(a, echelon.free_columns());
  a = Residues(n - rank, n - rank);
  if (rank < n)
    echelon.Reduce(AsPacked(others.view()), AsPacked(a.view()), context.pool);
  return FromRelations(field, std::move(system), powers, context).value();
}

}  // namespace

double DenseKrylov::Nanoseconds(double size) {
  const double width = Width(size);
  return size * size * (kProductNanoseconds * size / 2 + 4) +
         PolynomialDeterminantNanoseconds(width, size / width + 1, size);
}

double DenseKrylov::Bytes(double size) {
  const double width = Width(size);
  return 6 * sizeof(uint32_t) * size * (size + width) +
         PolynomialDeterminantBytes(width, size / width + 1);
}

DenseKrylov::DenseKrylov(const IntegerMatrix& a, size_t primes,
                         Context& context)
    : a_(a), width_(Width(a.cols)), start_(width_, a.cols) {
  const size_t n = a.cols;
  Random random(context.seed);
  std::generate_n(start_.row(0), width_ * n,
                  [&] { return random.Below(1 << kStartBits); });
  if (primes == 1) return;
  // A^j v is at most the j-th power of A's largest row sum, times v.
  const size_t degree = (n + width_ - 1) / width_;
  const double bits = kStartBits + 4 + degree * RowSumBits(a);
  const size_t count = std::ceil(bits / (kNarrowPrimeBits - 0.2));
  if (2 * count > primes || 8 * count > n ||
      !context.memory.Allows(2.0 * count * sizeof(uint32_t) * n * n +
                             context.pool.threads() * Bytes(n)))
    return;
  for (uint64_t p = uint64_t{1} << kNarrowPrimeBits; radices_.size() < count;) {
    if (IsPrime(--p)) radices_.push_back(*PrimeField::Create(p));
  }
  digits_ = Residues(count, n * (n + width_));
  for (size_t k = 0; k < count; ++k) {  // Garner's algorithm.
    context.progress.Poll();
    const PrimeField& field = radices_[k];
    const VectorArithmetic<uint32_t> arithmetic(field);
    uint64_t place = 1;
    for (size_t l = 0; l < k; ++l)
      place = field.Multiply(place, field.Reduce(radices_[l].modulus()));
    const uint64_t scale = field.Inverse(place);
    arithmetic.AddMultiple(scale, Vectors(field, context.pool).row(0),
                           digits_.cols(), digits_.row(k));
    arithmetic.AddMultiple(field.Negate(scale), FromDigits(field, k).row(0),
                           digits_.cols(), digits_.row(k));
  }
}

Residues DenseKrylov::Vectors(const PrimeField& field, ThreadPool& pool) const {
  const size_t n = a_.cols;
  const PreparedMatrix<uint32_t> transposed(
      field, Reduced(field, a_).view(),
      PreparedMatrix<uint32_t>::Orientation::kTransposed, pool, BestKernels(),
      width_);
  Residues vectors(n + width_, n);
  std::transform(start_.row(0), start_.row(width_), vectors.row(0),
                 [&](uint32_t entry) { return field.Reduce(entry); });
  for (size_t done = 0; done < n; done += width_) {
    pool.Poll();
    const size_t count = std::min(width_, n - done);
    transposed.MultiplyLeft(
        vectors.view().Block(done, 0, count, n), Update::kAssign,
        vectors.view().Block(done + width_, 0, count, n), pool);
  }
  return vectors.Transposed();
}

Residues DenseKrylov::FromDigits(const PrimeField& field, size_t count) const {
  std::vector<uint64_t> places = {1};
  for (const PrimeField& radix : radices_)
    places.push_back(
        field.Multiply(places.back(), field.Reduce(radix.modulus())));
  const uint64_t offset = field.Multiply(
      places[radices_.size() - 1], field.Reduce(radices_.back().modulus() / 2));
  const VectorArithmetic<uint32_t> arithmetic(field);
  const size_t cols = a_.cols + width_;
  Residues sum = MatrixAccess::Unset<uint32_t>(a_.cols, cols),
           weights(count, cols);
  for (size_t l = 0; l < count; ++l)
    std::fill_n(weights.row(l), cols, places[l]);
  for (size_t i = 0; i < sum.rows(); ++i) {
    std::fill_n(sum.row(i), cols, field.Negate(offset));
    arithmetic.AddPointwiseSums(digits_.view().Block(0, i * cols, count, cols),
                                weights.view(), sum.row(i));
  }
  return sum;
}

Coefficients DenseKrylov::Characteristic(const PrimeField& field,
                                         Context& context) const {
  std::vector<Power> powers(a_.cols + width_);
  for (size_t k = 0; k < powers.size(); ++k)
    powers[k] = {static_cast<uint32_t>(k % width_),
                 static_cast<uint32_t>(k / width_)};
  if (std::optional<Coefficients> f =
          FromRelations(field,
                        !radices_.empty() ? FromDigits(field, radices_.size())
                                          : Vectors(field, context.pool),
                        powers, context))
    return *std::move(f);
  // Eigenvalues repeat more often than there are starting vectors.
  Coefficients f = {1};
  for (Residues rest = Reduced(field, a_); rest.rows() > 0;)
    f = PolynomialProduct(field, f, SplitOffSubspace(field, rest, context));
  return f;
}

}  // namespace lacuna::internal
