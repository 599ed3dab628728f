#include "lacuna/lifting/bounds.h"

#include <bit>
#include <cmath>
#include <mutex>

namespace lacuna::internal {
namespace {

// Covers the rounding in one logarithm of a sum of up to 2^27 terms.
constexpr double kSlackBits = 1e-6;

// A sum of squares that may pass the range of a double.
class SquareSum {
 public:
  void AddSmall(double value) { small_ += value * value; }
  void Add(mpz_srcptr value) {
    if (mpz_sgn(value) == 0) return;
    long exponent = 0;
    const double mantissa = mpz_get_d_2exp(&exponent, value);
    AddScaled(mantissa * mantissa, 2 * exponent);
  }
  void Add(const SquareSum& other) {
    small_ += other.small_;
    if (other.large_ > 0) AddScaled(other.large_, other.exponent_);
  }

  // The logarithm of the root, and 0 if the sum is empty.
  double NormBits() const {
    const double sum =
        large_ == 0 ? small_ : large_ + Shifted(small_, -exponent_);
    return sum == 0 ? 0 : (std::log2(sum) + exponent_) / 2 + kSlackBits;
  }

 private:
  static double Shifted(double value, long down) {
    return std::ldexp(value, static_cast<int>(std::max(down, -2000L)));
  }
  void AddScaled(double mantissa, long exponent) {
    const long top = std::max(exponent, exponent_);
    large_ =
        Shifted(large_, exponent_ - top) + Shifted(mantissa, exponent - top);
    exponent_ = top;
  }

  double small_ = 0;
  double large_ = 0;  // Times 2^exponent_.
  long exponent_ = 0;
};

}  // namespace

SystemBounds AgreedBounds(Team& team, SystemBounds bounds) {
  for (double* bits : {&bounds.determinant_bits, &bounds.numerator_bits,
                       &bounds.row_sum_bits, &bounds.rhs_bits})
    *bits = AgreedReal(team, *bits);
  return bounds;
}

double SpareBytes(const SystemBounds& bounds, double unknowns,
                  MemoryBudget& memory) {
  return memory.Allows(unknowns *
                       (bounds.numerator_bits + bounds.determinant_bits) / 4)
             ? INFINITY
             : memory.left();
}

double MagnitudeBits(mpz_srcptr value) {
  SquareSum sum;
  sum.Add(value);
  return sum.NormBits();
}

double CoefficientBits(const IntegerMatrix& a) {
  double bits = 1;  // Covers the rounding of the long sum.
  for (size_t i = 0; i < a.rows(); ++i) {
    SquareSum row;
    a.ForEachInRow(i, [&](uint32_t, size_t entry) {
      if (a.value.is_small(entry)) {
        row.AddSmall(a.value.word(entry));
      } else {
        row.Add(a.value[entry]);
      }
    });
    const double norm_bits = row.NormBits();
    bits += norm_bits + std::log2(1 + std::exp2(-norm_bits));
  }
  return bits;
}

SystemBounds BoundSystem(const IntegerMatrix& a, const IntegerColumns& b,
                         ThreadPool& pool) {
  const size_t n = a.rows();
  std::vector<double> row_bits(n);
  std::vector<SquareSum> columns;
  std::mutex mutex;
  // Each thread has its own column sums, which only long rows repay.
  pool.ForRanges(n, std::max(0.0, 3 * (1.0 * a.entries() - 50.0 * n)),
                 [&](size_t begin, size_t end) {
                   std::vector<SquareSum> partial(n);
                   for (size_t i = begin; i < end; ++i) {
                     SquareSum row;
                     a.ForEachInRow(i, [&](uint32_t j, size_t entry) {
                       if (a.value.is_small(entry)) {
                         row.AddSmall(a.value.word(entry));
                         partial[j].AddSmall(a.value.word(entry));
                       } else {
                         row.Add(a.value[entry]);
                         partial[j].Add(a.value[entry]);
                       }
                     });
                     row_bits[i] = row.NormBits();
                   }
                   const std::lock_guard lock(mutex);
                   for (size_t j = 0; j < columns.size(); ++j)
                     partial[j].Add(columns[j]);
                   columns.swap(partial);
                 });

  double by_rows = 0, by_columns = 0, least_column = INFINITY, largest_row = 0;
  size_t longest_row = 1;
  for (size_t i = 0; i < n; ++i) {
    const double column_bits = columns[i].NormBits();
    by_rows += row_bits[i];
    by_columns += column_bits;
    least_column = std::min(least_column, column_bits);
    largest_row = std::max(largest_row, row_bits[i]);
    longest_row = std::max(longest_row, a.columns(i).size());
  }
  SystemBounds bounds;
  double rhs_per_row = -INFINITY;  // The largest |b_i| / |row i|.
  for (const auto& column : b) {
    for (size_t i = 0; i < n; ++i) {
      if (column[i] == 0) continue;
      const double bits = mpz_sizeinbase(column[i].get_mpz_t(), 2);
      bounds.rhs_bits = std::max(bounds.rhs_bits, bits);
      rhs_per_row = std::max(rhs_per_row, bits - row_bits[i]);
    }
  }
  // Expand along the column that b replaces, or bound that matrix by columns.
  // The extra bit covers the rounding of the long sums.
  const double log_n = std::log2(n + 1);
  bounds.determinant_bits = std::min(by_rows, by_columns) + 1;
  bounds.numerator_bits =
      1 + std::max(0.0, std::min(by_rows + rhs_per_row + log_n,
                                 by_columns - least_column + bounds.rhs_bits +
                                     log_n / 2));
  bounds.row_sum_bits = largest_row + std::log2(longest_row) / 2;
  return bounds;
}

}  // namespace lacuna::internal
