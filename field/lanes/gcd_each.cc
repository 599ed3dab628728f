#include "lacuna/field/lanes/gcd_each.h"

#include <algorithm>
#include <optional>

#include "lacuna/field/lanes/lane_arithmetic.h"

namespace lacuna::internal {
namespace {

// The pairs that a thread takes at a time, and sorts by length.
constexpr size_t kMostPairs = 64;
// Measured: GMP is as quick outside these lengths, and on about two pairs.
constexpr size_t kMinLimbs = 4, kMaxLimbs = 1000;
constexpr double kMinBatchPairs = 2.5;

// A pair with the same gcd, but for its factors of 2.
struct OddPair {
  size_t limbs() const { return mpz_size(odd.get_mpz_t()); }

  size_t index = 0;
  size_t twos = 0;
  mpz_class odd, other;  // The second is not the longer.
};

struct Scratch {
  std::vector<OddPair> pairs = std::vector<OddPair>(kMostPairs);
  std::vector<OddPair*> order;
  LaneBuffer digits;
  Buffer<uint64_t> limbs;
};

// Returns false, with the gcd set, if the pair is not worth a lane.
bool Prepare(mpz_srcptr a, mpz_srcptr b, OddPair& pair, mpz_class& gcd) {
  if (mpz_cmpabs(a, b) > 0) std::swap(a, b);
  const mpz_ptr odd = pair.odd.get_mpz_t(), other = pair.other.get_mpz_t();
  if (mpz_size(a) < kMinLimbs || mpz_size(a) > kMaxLimbs) {
    mpz_gcd(gcd.get_mpz_t(), a, b);
    return false;
  }
  pair.twos = std::min(mpz_scan1(a, 0), mpz_scan1(b, 0));
  mpz_tdiv_q_2exp(odd, a, mpz_scan1(a, 0));
  mpz_tdiv_r(other, b, odd);
  if (mpz_sgn(other) == 0) gcd = abs(pair.odd) << pair.twos;
  return mpz_sgn(other) != 0;
}

void InLanes(absl::Span<OddPair* const> batch, const LaneKernels& kernels,
             Scratch& scratch, std::vector<mpz_class>& gcds) {
  mpz_srcptr odd[kMostLanes] = {}, other[kMostLanes] = {};
  for (size_t lane = 0; lane < batch.size(); ++lane) {
    odd[lane] = batch[lane]->odd.get_mpz_t();
    other[lane] = batch[lane]->other.get_mpz_t();
  }
  const size_t count = 64 * batch[0]->limbs() / kGcdDigitBits + 2;
  scratch.digits.resize(2 * count * kernels.lanes);
  double *f = scratch.digits.data(), *g = f + count * kernels.lanes;
  LoadLanes(kernels, {odd, batch.size()}, kGcdDigitBits, count, f,
            scratch.limbs);
  LoadLanes(kernels, {other, batch.size()}, kGcdDigitBits, count, g,
            scratch.limbs);
  const size_t left = kernels.gcd(f, g, count);
  mpz_class found[kMostLanes];
  StoreLanes(kernels, f, kGcdDigitBits, left, {found, batch.size()},
             scratch.limbs);
  for (size_t lane = 0; lane < batch.size(); ++lane) {
    found[lane] = abs(found[lane]) << batch[lane]->twos;
    gcds[batch[lane]->index].swap(found[lane]);
  }
}

}  // namespace

std::vector<mpz_class> GcdEach(size_t count,
                               absl::FunctionRef<IntegerPair(size_t)> pair,
                               ThreadPool& pool, const LaneKernels& kernels) {
  std::vector<mpz_class> gcds(count);
  double nanoseconds = 0;
  for (size_t k = 0; k < count; ++k) {
    const auto [a, b] = pair(k);
    nanoseconds += 30 + std::min(mpz_size(a), mpz_size(b)) *
                            (60 + std::max(mpz_size(a), mpz_size(b)) / 2.0);
  }
  const size_t threads = pool.ThreadsFor(nanoseconds);
  const size_t size = std::clamp(
      count / (2 * threads * kMostLanes) * kMostLanes, kMostLanes, kMostPairs);
  std::vector<std::optional<Scratch>> all(threads);
  pool.ForEach(
      (count + size - 1) / size, nanoseconds, [&](size_t task, int thread) {
        Scratch& scratch = all[thread] ? *all[thread] : all[thread].emplace();
        std::vector<OddPair*>& order = scratch.order;
        order.clear();
        for (size_t k = task * size; k < std::min(count, (task + 1) * size);
             ++k) {
          const auto [a, b] = pair(k);
          OddPair& next = scratch.pairs[order.size()];
          next.index = k;
          if (Prepare(a, b, next, gcds[k])) order.push_back(&next);
        }
        std::sort(order.begin(), order.end(),
                  [](const OddPair* a, const OddPair* b) {
                    return a->limbs() > b->limbs();
                  });
        for (absl::Span<OddPair* const> left = order; !left.empty();) {
          auto batch = left.subspan(0, kernels.lanes);
          double sum = 0;
          for (const OddPair* own : batch) sum += own->limbs();
          if (sum >= kMinBatchPairs * batch[0]->limbs()) {
            InLanes(batch, kernels, scratch, gcds);
          } else {
            batch = batch.first(1);
            gcds[batch[0]->index] = gcd(batch[0]->odd, batch[0]->other)
                                    << batch[0]->twos;
          }
          left.remove_prefix(batch.size());
        }
      });
  return gcds;
}

}  // namespace lacuna::internal
