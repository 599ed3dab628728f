#include "lacuna/planner/job.h"

#include <algorithm>
#include <cmath>
#include <utility>

#include "lacuna/blackbox/stored/reduce.h"
#include "lacuna/elimination/echelon/ordered_echelon.h"
#include "lacuna/elimination/echelon/sparse_echelon.h"
#include "lacuna/field/kernels/costs.h"
#include "lacuna/planner/cost_model.h"

namespace lacuna::internal {
namespace {

// Narrow primes run out after a few million.
constexpr size_t kMaxNarrowPrimes = 1'000'000;

}  // namespace

double UnluckyPrimeBits(double bits, int width) {
  // The top sixteenth of the range holds more primes than this, even once
  // kMaxNarrowPrimes are gone.
  const double primes = std::ldexp(1, width - 4) / (1.1 * width);
  return std::log2((bits / (width - 1) + 1) / primes);
}

Job::Job(SolveOptions options, const Tuning& tuning, SolveStats& stats,
         bool prove)
    : options_(std::move(options)),
      tuning_(tuning),
      prove_(prove),
      stats_(stats),
      pool_(options_.threads),
      random_(options_.seed),
      memory_(options_.memory) {}

PrimeField Job::NextPrime(bool narrow) {
  const int usual = narrow && drawn_.size() < kMaxNarrowPrimes
                        ? kNarrowPrimeBits
                        : kWidePrimeBits;
  const int bits =
      tuning_.prime_bits == 0
          ? usual
          : std::min<int>(tuning_.prime_bits + drawn_.size(), usual);
  for (;;) {
    const PrimeField field = PrimeField::WithRandomPrime(bits, random_);
    if (!drawn_.insert(field.modulus()).second) continue;
    stats_.primes.push_back(field.modulus());
    return field;
  }
}

double Job::UnluckyBits(double bits, bool narrow) const {
  const int width = narrow ? kNarrowPrimeBits : kWidePrimeBits;
  if (tuning_.prime_bits > 0 &&
      tuning_.prime_bits + drawn_.size() < static_cast<size_t>(width))
    return 0;
  return UnluckyPrimeBits(bits, width);
}

MinorLimits Job::Limits(const RationalMatrix& a, Proof proof) {
  constexpr double kDenseEntryBytes = 64;
  const double most = kDenseEntryBytes * a.rows() * a.cols();
  return {.bytes = memory_.Allows(most) ? INFINITY : memory_.bytes(),
          .proof = prove_ && proof == Proof::kIfCheap ? Proof::kAlways : proof};
}

absl::StatusOr<Minor> Job::FindMinor(const RationalMatrix& a,
                                     const MinorLimits& limits) {
  if (options_.modulus) {
    return WithPrimeField(*options_.modulus, [&]<typename F>(const F& field) {
      if constexpr (std::same_as<F, PrimeField>) {
        return FindMinor(field, a, limits);
      } else {
        return internal::FindMinor(field, a, limits);
      }
    });
  }
  for (;;) {
    auto minor = FindMinor(NextPrime(), a, limits);
    if (!absl::IsInvalidArgument(minor.status())) return minor;
  }
}

absl::StatusOr<Minor> Job::FindMinor(const PrimeField& field,
                                     const RationalMatrix& a,
                                     const MinorLimits& limits) {
  std::optional<ResidueMatrix> residues = ResidueMatrix::Of(field, a);
  if (!residues) return DenominatorVanishes(field.modulus());
  std::optional<Minor> minor =
      internal::FindMinor(field, *std::move(residues), limits, random_, pool_);
  if (!minor)
    return absl::ResourceExhaustedError(
        "elimination fills in past the memory that it may take");
  if (stats_.largest_block == 0) {
    stats_.method = Method::kSparseLu;
    stats_.core_size = minor->dense_rank;
  }
  return *std::move(minor);
}

absl::StatusOr<Columns> Job::SolveRegular(const RationalMatrix& a,
                                          const RationalMatrix& b,
                                          std::vector<size_t> entries) {
  SolveOptions options = options_;
  options.entries = std::move(entries);
  options.seed = random_.Next();
  SolveStats part;
  auto x = internal::SolveRegular(a, b, options, tuning_, part);
  stats_.steps += part.steps;
  stats_.projections += part.projections;
  stats_.primes.insert(stats_.primes.end(), part.primes.begin(),
                       part.primes.end());
  if (part.largest_block >= stats_.largest_block) {
    stats_.method = part.method;
    stats_.blocks = part.blocks;
    stats_.largest_block = part.largest_block;
    stats_.core_size = part.core_size;
    stats_.block_size = part.block_size;
  }
  return x;
}

double LiftingNanoseconds(const RationalMatrix& a, size_t size,
                          size_t dense_rank, double bits) {
  constexpr double kEntryNanoseconds = 60;
  const double entries =
      1.0 * a.nonzeros() * size / std::max<size_t>(a.rows(), 1);
  const double core = 1.0 * dense_rank * dense_rank;
  const double step = core * StreamNanoseconds(true, 4 * core) +
                      2 * kSparseTermNanoseconds * entries +
                      8 * kSparseRowNanoseconds * size;
  return kEntryNanoseconds * size + bits / kNarrowPrimeBits * step;
}

}  // namespace lacuna::internal
