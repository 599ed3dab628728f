#include "lacuna/field/packed/limb_field.h"

#include <algorithm>

#include "lacuna/field/dense/dense_product.h"
#include "lacuna/field/dense/zero_matrix.h"
#include "lacuna/field/kernels/costs.h"

namespace lacuna::internal {
namespace {

// The residues are taken of blocks this large, or smaller if those of the
// product would pass kMaxResidueBytes.
constexpr size_t kMaxDepth = 4096;
constexpr size_t kMaxSide = 1024;
constexpr double kMaxResidueBytes = 48e6;

// In units of kCopyNanoseconds, for one product of words in a direct sum, and
// for one prime of a small product by residues.
constexpr double kWordProduct = 1.6;
constexpr double kPrimeSetUp = 1500;

uint64_t* At(PackedView a, size_t i, size_t j) {
  return a.row<uint64_t>(i) + j * (a.bits / 64);
}
const uint64_t* At(ConstPackedView a, size_t i, size_t j) {
  return a.row<uint64_t>(i) + j * (a.bits / 64);
}

}  // namespace

LimbField::LimbField(const mpz_class& modulus, bool is_prime,
                     const Kernels& kernels)
    : PackedField(modulus, is_prime, kernels),
      limbs_(modulus),
      is_prime_(is_prime),
      one_(limbs_.Words(limbs_.radix)),
      radix_(limbs_.Words(limbs_.radix * limbs_.radix % modulus)),
      primes_(ResidueSystem::SizeFor(modulus, kMaxDepth)) {}

void LimbField::Randomize(PackedView a, Random& random) const {
  const size_t k = limbs_.size;
  for (size_t i = 0; i < a.rows; ++i) {
    for (size_t j = 0; j < a.cols; ++j) {
      uint64_t* const x = At(a, i, j);
      do {
        std::generate_n(x, k, [&] { return random.Next(); });
        x[k - 1] >>= 64 - limbs_.top_bits;
      } while (mpn_cmp(x, limbs_.p.data(), k) >= 0);
    }
  }
}

void LimbField::Set(PackedView a, size_t i, size_t j, int64_t value) const {
  uint64_t* const x = At(a, i, j);
  const uint64_t magnitude = value < 0 ? -static_cast<uint64_t>(value) : value;
  WithLimbs(limbs_, [&](const auto& limbs) {
    const size_t k = limbs.size();
    auto sum = limbs.NewSum();
    if (magnitude >> 40 == 0) {
      sum[k] = limbs.AddMultiple(sum.data(), one_.data(), magnitude);
      limbs.ReduceShort(sum.data());
      limbs.Copy(sum.data(), x);
    } else {
      sum[k] = limbs.AddMultiple(sum.data(), radix_.data(), magnitude);
      limbs.Reduce(sum.data(), x);
    }
  });
  if (value < 0) Negate(a.Block(i, j, 1, 1));
}

void LimbField::SetLarge(PackedView a, size_t i, size_t j,
                         mpz_srcptr value) const {
  if (mpz_size(value) > limbs_.size) {
    mpz_class residue;
    mpz_mod(residue.get_mpz_t(), value, modulus().get_mpz_t());
    return SetLarge(a, i, j, residue.get_mpz_t());
  }
  uint64_t* const x = At(a, i, j);
  WithLimbs(limbs_, [&](const auto& limbs) {
    auto sum = limbs.NewSum();
    std::fill(std::copy_n(mpz_limbs_read(value), mpz_size(value), x),
              x + limbs.size(), 0);
    limbs.Multiply(x, radix_.data(), sum.data(), x);
  });
  if (mpz_sgn(value) < 0) Negate(a.Block(i, j, 1, 1));
}

void LimbField::Get(ConstPackedView a, size_t i, size_t j,
                    mpz_class& value) const {
  WithLimbs(limbs_, [&](const auto& limbs) {
    auto sum = limbs.NewSum();
    limbs.Copy(At(a, i, j), sum.data());
    limbs.Reduce(sum.data(), mpz_limbs_write(value.get_mpz_t(), limbs.size()));
  });
  mpz_limbs_finish(value.get_mpz_t(), limbs_.size);
}

void LimbField::Subtract(ConstPackedView x, PackedView y) const {
  const LimbArithmetic<0> limbs(limbs_);
  for (size_t i = 0; i < y.rows; ++i) {
    for (size_t j = 0; j < y.cols; ++j)
      limbs.Put(At(x, i, j), Update::kSubtract, At(y, i, j));
  }
}

void LimbField::Negate(PackedView a) const {
  for (size_t i = 0; i < a.rows; ++i) {
    for (size_t j = 0; j < a.cols; ++j) {
      uint64_t* const x = At(a, i, j);
      if (mpn_zero_p(x, limbs_.size) == 0)
        mpn_sub_n(x, limbs_.p.data(), x, limbs_.size);
    }
  }
}

double LimbField::DirectNanoseconds(double rows, double depth,
                                    double cols) const {
  const double k = limbs_.size;
  return kCopyNanoseconds * kWordProduct * (k * k + k) * rows * cols *
         (depth + 3);
}

double LimbField::ResidueNanoseconds(double rows, double depth,
                                     double cols) const {
  const double k = limbs_.size, panels = std::ceil(cols / kMaxPanelWidth);
  const double conversions =
      (k + 4) * depth * (rows + cols) + (2 * k + 4) * rows * cols;
  return primes_ * (kCopyNanoseconds * (kPrimeSetUp + conversions) +
                    BestProductNanoseconds(/*narrow=*/true,
                                           std::min({rows, depth, cols})) *
                        rows * (depth + 8) * panels * kMaxPanelWidth);
}

double LimbField::ProductNanoseconds(double side) const {
  side = std::max(side, 1.0);
  return std::min(DirectNanoseconds(side, side, kMaxSide),
                  ResidueNanoseconds(side, side, kMaxSide)) /
         (side * side * kMaxSide);
}

void LimbField::MultiplyDirectly(ConstPackedView a, ConstPackedView b,
                                 Update update, PackedView c) const {
  // These columns of b stay in the cache for all rows.
  const size_t strip =
      std::max<size_t>(4, (1 << 14) / (limbs_.size * a.cols + 1));
  WithLimbs(limbs_, [&](const auto& limbs) {
    const size_t k = limbs.size(), step = b.stride / sizeof(uint64_t);
    auto sum = limbs.NewSum(), product = limbs.NewSum();
    for (size_t left = 0; left < c.cols; left += strip) {
      for (size_t i = 0; i < c.rows; ++i) {
        for (size_t j = left; j < std::min(c.cols, left + strip); ++j) {
          const uint64_t *x = At(a, i, 0), *y = At(b, 0, j);
          limbs.SumProducts(
              a.cols,
              [&](size_t l) { return std::pair(x + l * k, y + l * step); },
              sum.data());
          limbs.Reduce(sum.data(), product.data());
          limbs.Put(product.data(), update, At(c, i, j));
        }
      }
    }
  });
}

void LimbField::MultiplyByResidues(ConstPackedView a, ConstPackedView b,
                                   Update update, PackedView c,
                                   ThreadPool& pool) const {
  std::call_once(once_,
                 [&] { residues_.emplace(modulus(), limbs_, kMaxDepth); });
  const ResidueSystem& system = *residues_;
  auto left = MatrixAccess::Unset<uint32_t>(a.rows, a.cols),
       right = MatrixAccess::Unset<uint32_t>(b.rows, b.cols),
       products = MatrixAccess::Unset<uint32_t>(system.size() * c.rows, c.cols);
  std::vector<MatrixView<const uint32_t>> residues;
  for (size_t prime = 0; prime < system.size(); ++prime) {
    const auto product =
        products.view().Block(prime * c.rows, 0, c.rows, c.cols);
    system.Split(a, ResidueSystem::Factor::kLeft, prime, left.view(), pool);
    system.Split(b, ResidueSystem::Factor::kRight, prime, right.view(), pool);
    MultiplyInto(system.field(prime), left.view(), right.view(),
                 Update::kAssign, product, pool, kernels());
    residues.push_back(product);
  }
  system.Join(residues, update, c, pool);
}

void LimbField::Multiply(ConstPackedView a, ConstPackedView b, Update update,
                         PackedView c, ThreadPool& pool) const {
  if (c.rows == 0 || c.cols == 0 || (a.cols == 0 && update != Update::kAssign))
    return;
  const double direct = DirectNanoseconds(c.rows, a.cols, c.cols);
  if (a.cols == 0 || direct < ResidueNanoseconds(c.rows, a.cols, c.cols)) {
    return pool.ForRanges(c.rows, direct, [&](size_t top, size_t end) {
      MultiplyDirectly(a.Rows(top, end - top), b, update,
                       c.Rows(top, end - top));
    });
  }
  const size_t side =
      std::min<size_t>(kMaxSide, 1 + std::sqrt(kMaxResidueBytes / 4 / primes_));
  if (a.cols > kMaxDepth) {
    const size_t half = a.cols / 2, rest = a.cols - half;
    Multiply(a.Block(0, 0, a.rows, half), b.Rows(0, half), update, c, pool);
    Multiply(a.Block(0, half, a.rows, rest), b.Rows(half, rest),
             update == Update::kAssign ? Update::kAdd : update, c, pool);
  } else if (c.rows * c.cols <= side * side) {
    MultiplyByResidues(a, b, update, c, pool);
  } else if (c.rows > c.cols) {
    const size_t half = c.rows / 2, rest = c.rows - half;
    Multiply(a.Rows(0, half), b, update, c.Rows(0, half), pool);
    Multiply(a.Rows(half, rest), b, update, c.Rows(half, rest), pool);
  } else {
    const size_t half = c.cols / 2, rest = c.cols - half;
    Multiply(a, b.Block(0, 0, b.rows, half), update,
             c.Block(0, 0, c.rows, half), pool);
    Multiply(a, b.Block(0, half, b.rows, rest), update,
             c.Block(0, half, c.rows, rest), pool);
  }
}

size_t LimbField::Normalize(PackedView row, PackedView product) const {
  mpz_class value;
  size_t j = NextNonzero(row, 0);
  const size_t first = j;
  for (; j < row.cols; j = NextNonzero(row, 0, j + 1)) {
    Get(row, 0, j, value);
    if (mpz_invert(value.get_mpz_t(), value.get_mpz_t(),
                   modulus().get_mpz_t()) != 0)
      break;
  }
  if (j == row.cols) return j;
  // With one column on the left, an entry is read just before it is written.
  MultiplyDirectly(row.Block(0, j, 1, 1), product, Update::kAssign, product);
  PackedMatrix inverse = Zeros(1, 1);
  SetLarge(inverse.view(), 0, 0, value.get_mpz_t());
  const PackedView rest = row.Block(0, first, 1, row.cols - first);
  MultiplyDirectly(inverse.view(), rest, Update::kAssign, rest);
  return j;
}

void LimbField::Cancel(PackedView rows, ConstPackedView pivot_rows,
                       IndexSpan columns) const {
  PackedMatrix factors = Zeros(rows.rows, columns.size());
  GatherColumns(rows, columns, factors.view());
  if (IsZero(factors.view())) return;
  // Over a ring, entries that are no units may stand before a pivot.
  const size_t first = is_prime_ ? *std::ranges::min_element(columns) : 0,
               count = rows.cols - first;
  MultiplyDirectly(factors.view(),
                   pivot_rows.Block(0, first, columns.size(), count),
                   Update::kSubtract, rows.Block(0, first, rows.rows, count));
}

}  // namespace lacuna::internal
