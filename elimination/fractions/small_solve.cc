#include "lacuna/elimination/fractions/small_solve.h"

#include <cmath>

#include "lacuna/blackbox/stored/numerators.h"
#include "lacuna/field/garner.h"
#include "lacuna/field/matrix.h"
#include "lacuna/field/montgomery.h"

namespace lacuna::internal {
namespace {

constexpr size_t kMaxSize = 16;
constexpr size_t kMaxColumns = 32;
constexpr size_t kMaxPrimes = 32;
constexpr double kPrimeBits = 61.99;

// The largest primes below 2^62, each with the product of those before it.
struct Channel {
  GarnerStep step;
  mpz_class before;
};

const std::vector<Channel>& Channels() {
  static const auto& channels = *new std::vector<Channel>([] {
    std::vector<Channel> found;
    mpz_class product = 1;
    for (uint64_t p = (uint64_t{1} << 62) - 1; found.size() < kMaxPrimes;
         p -= 2) {
      if (!IsPrime(p)) continue;
      found.push_back({{*PrimeField::Create(p), product}, product});
      product *= p;
    }
    return found;
  }());
  return channels;
}

// On the stack, as allocating would take a tenth of a solve.
template <typename T>
struct SmallMatrix : MatrixView<T> {
  SmallMatrix(size_t height, size_t width)
      : MatrixView<T>{entries, height, width, width} {}
  SmallMatrix(const SmallMatrix&) = delete;

  T entries[kMaxSize * kMaxColumns];
};

// [a | b], with each row's denominators multiplied away.
struct Augmented {
  Augmented(const RationalMatrix& a, const RationalMatrix& b)
      : above(a.rows(), a.cols() + b.cols()), below(above.rows, above.cols) {
    std::fill_n(above.data, above.rows * above.cols, 0);
    std::fill_n(below.data, below.rows * below.cols, 1);
    fits = Load(a, 0) && Load(b, a.cols());
  }

  bool Load(const RationalMatrix& part, size_t left) {
    const IntegerMatrix& entries = Numerators(part);
    if (!entries.value.all_small() || !Denominators(part).all_small())
      return false;
    integer &= part.is_integer();
    for (size_t i = 0; i < part.rows(); ++i) {
      entries.ForEachInRow(i, [&](uint32_t j, size_t entry) {
        above(i, left + j) = entries.value.word(entry);
        if (!part.is_integer())
          below(i, left + j) = Denominators(part).word(entry);
      });
    }
    return true;
  }

  // Sets the cofactors, and bounds every minor of full height.
  double ScaleRows() {
    double bits = 2;
    for (size_t i = 0; i < above.rows; ++i) {
      double squares = 0;
      for (size_t j = 0; j < above.cols; ++j) {
        const double entry =
            integer ? above(i, j) : 1.0 * above(i, j) / below(i, j);
        squares += entry * entry;
      }
      if (!integer) {
        mpz_class scale = 1;
        for (size_t j = 0; j < above.cols; ++j)
          mpz_lcm_ui(scale.get_mpz_t(), scale.get_mpz_t(), below(i, j));
        bits += mpz_sizeinbase(scale.get_mpz_t(), 2);
        for (size_t j = 0; j < above.cols; ++j)
          cofactors.push_back(scale / below(i, j));
      }
      if (squares > 0) bits += std::log2(squares) / 2 + 1e-6;
    }
    return bits;
  }

  void Reduce(const PrimeField& field, MatrixView<uint64_t> residues) const {
    for (size_t k = 0; k < above.rows * above.cols; ++k) {
      const uint64_t residue = field.ReduceSigned(above.row(0)[k]);
      residues.row(0)[k] =
          integer
              ? residue
              : field.Multiply(residue, mpz_fdiv_ui(cofactors[k].get_mpz_t(),
                                                    field.modulus()));
    }
  }

  SmallMatrix<int64_t> above, below;
  bool integer = true, fits = false;
  std::vector<mpz_class> cofactors;
};

// Returns the determinant, and unless it is 0 leaves the solution in the last
// columns. Rows are combined without division, so that one inverse serves.
uint64_t Eliminate(const PrimeField field, MatrixView<uint64_t> m) {
  const size_t n = m.rows, width = m.cols;
  uint64_t leading[kMaxSize + 1] = {1};  // Products of the first pivots.
  // A combination scales its row by the pivot over 2^64.
  const Montgomery montgomery(field);
  uint64_t scaled = 1;  // The product of those so far.
  uint64_t growth = 1;  // Of the determinant.
  for (size_t k = 0; k < n; ++k) {
    size_t i = k;
    while (i < n && m(i, k) == 0) ++i;
    if (i == n) return 0;
    if (i != k) {
      std::swap_ranges(m.row(i), m.row(i) + width, m.row(k));
      growth = field.Negate(growth);
    }
    const uint64_t* top = m.row(k);
    for (i = k + 1; i < n; ++i) {
      uint64_t* row = m.row(i);
      const uint64_t factor = field.Negate(row[k]);
      for (size_t j = k + 1; j < width; ++j)
        row[j] = montgomery.Reduce(__uint128_t{row[j]} * top[k] +
                                   __uint128_t{factor} * top[j]);
    }
    growth = field.Multiply(growth, scaled);
    scaled = montgomery.Reduce(__uint128_t{scaled} * top[k]);
    leading[k + 1] = field.Multiply(leading[k], top[k]);
  }
  const uint64_t both = field.Inverse(field.Multiply(leading[n], growth));
  uint64_t inverse = field.Multiply(both, growth);  // Of leading[k + 1].
  for (size_t k = n; k-- > 0;) {
    const uint64_t scale = field.Multiply(inverse, leading[k]);
    inverse = field.Multiply(inverse, m(k, k));
    for (size_t c = n; c < width; ++c) {
      __uint128_t sum = 0;
      for (size_t j = k + 1; j < n; ++j) sum += __uint128_t{m(k, j)} * m(j, c);
      m(k, c) =
          field.Multiply(field.Subtract(m(k, c), field.ReduceWide(sum)), scale);
    }
  }
  return field.Multiply(leading[n], field.Multiply(both, leading[n]));
}

// Garner's step, to the value of least magnitude.
void Combine(const Channel& channel, uint64_t residue, mpz_class& value) {
  const int64_t digit =
      channel.step.field().Balanced(channel.step.Digit(value, residue));
  mpz_addmul(value.get_mpz_t(), channel.before.get_mpz_t(), IntegerView(digit));
}

}  // namespace

std::optional<std::vector<FractionVector>> SolveSmall(const RationalMatrix& a,
                                                      const RationalMatrix& b) {
  const size_t n = a.rows();
  if (n == 0 || n > kMaxSize || n + b.cols() > kMaxColumns) return std::nullopt;
  Augmented system(a, b);
  if (!system.fits) return std::nullopt;
  const size_t primes = system.ScaleRows() / kPrimeBits + 1;
  if (primes > kMaxPrimes) return std::nullopt;
  std::vector<FractionVector> x(b.cols());
  for (FractionVector& column : x) column = FractionVector(n);
  mpz_class denominator;
  SmallMatrix<uint64_t> residues(n, n + b.cols());
  for (size_t k = 0; k < primes; ++k) {
    const Channel& channel = Channels()[k];
    const PrimeField& field = channel.step.field();
    system.Reduce(field, residues);
    const uint64_t determinant = Eliminate(field, residues);
    if (determinant == 0) return std::nullopt;
    Combine(channel, determinant, denominator);
    for (size_t c = 0; c < x.size(); ++c) {
      for (size_t i = 0; i < n; ++i)
        Combine(channel, field.Multiply(residues(i, n + c), determinant),
                x[c].numerator(i));
    }
  }
  const bool negative = denominator < 0;
  denominator = abs(denominator);
  for (FractionVector& column : x) {
    const FractionVector::Id id =
        column.AddReducedDenominator(denominator.get_mpz_t());
    for (size_t i = 0; i < n; ++i) {
      if (negative) column.numerator(i) = -column.numerator(i);
      column.set_id(i, id);
    }
  }
  return x;
}

}  // namespace lacuna::internal
