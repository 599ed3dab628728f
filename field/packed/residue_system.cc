#include "lacuna/field/packed/residue_system.h"

#include <cmath>

#include "lacuna/field/montgomery.h"

namespace lacuna::internal {
namespace {

// The primes are the largest below 2^30. The first 30,000 have this many bits.
constexpr double kPrimeBits = 29.999;
// So many multiples of elements stay within what ReduceShort takes.
constexpr size_t kPrimesPerSum = 512;
constexpr double kWordNanoseconds = 1;

}  // namespace

// With a bit to spare, for the rounding in Join.
size_t ResidueSystem::SizeFor(const mpz_class& modulus, double terms) {
  const double bits =
      2.0 * mpz_sizeinbase(modulus.get_mpz_t(), 2) + std::log2(terms) + 1;
  return std::ceil(bits / kPrimeBits);
}

ResidueSystem::ResidueSystem(const mpz_class& modulus, const LimbModulus& limbs,
                             double terms)
    : limbs_(limbs) {
  const mpz_class needed = 2 * modulus * modulus * mpz_class(terms);
  mpz_class product = 1, inverse;
  for (uint64_t candidate = (1 << 30) - 1; product <= needed; candidate -= 2) {
    if (!IsPrime(candidate)) continue;
    primes_.push_back({*PrimeField::Create(candidate), {}});
    reciprocals_.push_back(1.0 / candidate);
    product *= candidate;
  }
  mpz_invert(inverse.get_mpz_t(), limbs.radix.get_mpz_t(), modulus.get_mpz_t());
  const auto append = [&](const mpz_class& value) {
    for (const uint64_t word : limbs.Words(value * inverse % modulus))
      cofactors_.push_back(word);
  };
  for (auto& [field, weights] : primes_) {
    const mpz_class cofactor = product / field.modulus();
    append(cofactor);
    // Split's two reductions divide by 2^96.
    uint64_t right = field.Power(2, 96);
    const uint64_t scale =
        field.Inverse(mpz_fdiv_ui(cofactor.get_mpz_t(), field.modulus()));
    for (size_t w = 0; w < limbs.size; ++w) {
      weights[0].push_back(field.Multiply(right, scale));
      weights[1].push_back(right);
      right = field.ReduceWide(__uint128_t{right} << 64);
    }
  }
  append(modulus - product % modulus);
}

void ResidueSystem::Split(ConstPackedView a, Factor factor, size_t prime,
                          MatrixView<uint32_t> to, ThreadPool& pool) const {
  const uint64_t* const weights =
      primes_[prime].weights[factor == Factor::kRight].data();
  const uint64_t q = field(prime).modulus(), inverse = InverseModWord(q);
  const double work = kWordNanoseconds * a.rows * a.cols * (limbs_.size + 2);
  WithLimbs(limbs_, [&](const auto& limbs) {
    pool.ForRanges(a.rows, work, [=](size_t i, size_t end) {
      const size_t k = limbs.size();
      for (; i < end; ++i) {
        const uint64_t* x = a.row<uint64_t>(i);
        uint32_t* const row = to.row(i);
        for (size_t j = 0; j < a.cols; ++j) {
          __uint128_t sum = 0;
#pragma GCC unroll 4
          for (size_t w = 0; w < k; ++w) sum += __uint128_t{*x++} * weights[w];
          // Montgomery's reduction by 2^64, to below (k + 1) q, and by 2^32.
          const uint64_t low = sum;
          const uint64_t once =
              static_cast<uint64_t>(sum >> 64) + q -
              static_cast<uint64_t>(__uint128_t{low * inverse} * q >> 64);
          const uint64_t twice =
              (once + (-once * inverse & UINT32_MAX) * q) >> 32;
          row[j] = std::min(twice, twice - q);
        }
      }
    });
  });
}

// The sum of residue * M / prime exceeds the product by a multiple of M, which
// the sum of residue / prime shows.
void ResidueSystem::Join(
    const std::vector<MatrixView<const uint32_t>>& residues, Update update,
    PackedView c, ThreadPool& pool) const {
  const double work =
      kWordNanoseconds * c.rows * c.cols * (size() + 4) * limbs_.size;
  WithLimbs(limbs_, [&](const auto& limbs) {
    pool.ForRanges(c.rows, work, [&](size_t i, size_t end) {
      const size_t k = limbs.size(), count = size();
      auto storage = limbs.NewSum();
      uint64_t* const sum = storage.data();
      std::vector<const uint32_t*> rows(count);
      for (; i < end; ++i) {
        for (size_t prime = 0; prime < count; ++prime)
          rows[prime] = residues[prime].row(i);
        for (size_t j = 0; j < c.cols; ++j) {
          std::fill_n(sum, k + 1, 0);
          double excess = 0.25;
          for (size_t prime = 0; prime < count; ++prime) {
            const uint32_t residue = rows[prime][j];
            excess += residue * reciprocals_[prime];
            sum[k] += limbs.AddMultiple(sum, &cofactors_[prime * k], residue);
            if (k > 4 && prime % kPrimesPerSum == kPrimesPerSum - 1)
              limbs.ReduceShort(sum);
          }
          sum[k] += limbs.AddMultiple(sum, &cofactors_[count * k],
                                      static_cast<uint32_t>(excess));
          limbs.ReduceShort(sum);
          limbs.Put(sum, update, c.row<uint64_t>(i) + j * k);
        }
      }
    });
  });
}

}  // namespace lacuna::internal
