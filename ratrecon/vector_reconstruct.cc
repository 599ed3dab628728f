#include "lacuna/ratrecon/vector_reconstruct.h"

#include <algorithm>
#include <limits>

#include "lacuna/ratrecon/relations.h"
#include "lacuna/ratrecon/words.h"

namespace lacuna {
namespace {

using ratrecon_internal::AddProduct;
using ratrecon_internal::Column;
using ratrecon_internal::kMaxDimension;
using ratrecon_internal::Relations;
using ratrecon_internal::SubtractProduct;

static_assert(VectorReconstructor::kMaxCount < kMaxDimension);

constexpr uint64_t kMaxModulus = std::numeric_limits<int64_t>::max();

// The determinant of the first columns.size() rows, by expansion in minors.
mpz_class LeadingMinor(const std::vector<Column>& columns) {
  // minors[rows] uses that set of rows, and as many of the first columns.
  std::vector<mpz_class> minors(size_t{1} << columns.size());
  minors[0] = 1;
  for (size_t rows = 1; rows < minors.size(); ++rows) {
    const Column& column = columns[std::popcount(rows) - 1];
    bool negative = std::popcount(rows) % 2 == 0;
    for (size_t rest = rows; rest != 0; rest &= rest - 1) {
      const int i = std::countr_zero(rest);
      (negative ? SubtractProduct : AddProduct)(minors[rows], column[i],
                                                minors[rows ^ size_t{1} << i]);
      negative = !negative;
    }
  }
  return std::move(minors.back());
}

absl::Status CheckCount(int count) {
  if (count >= VectorReconstructor::kMinCount &&
      count <= VectorReconstructor::kMaxCount) {
    return absl::OkStatus();
  }
  return absl::InvalidArgumentError("the count must lie in [2, 8]");
}

}  // namespace

absl::StatusOr<VectorReconstructor> VectorReconstructor::CreatePadic(
    int count, absl::Span<const uint64_t> primes) {
  if (absl::Status status = CheckCount(count); !status.ok()) return status;
  // Up to this count GMP runs just the Baillie-PSW test, exact on one word.
  constexpr int kPrimalityRounds = 24;
  const auto fits = [&](uint64_t prime) {
    return prime <= kMaxModulus &&
           mpz_probab_prime_p(mpz_class(prime).get_mpz_t(), kPrimalityRounds) !=
               0 &&
           std::count(primes.begin(), primes.end(), prime) == 1;
  };
  if (primes.empty() || !std::all_of(primes.begin(), primes.end(), fits))
    return absl::InvalidArgumentError(
        "the bases must be distinct primes below 2^63");
  return VectorReconstructor(std::make_unique<Relations>(count, 1, primes));
}

absl::StatusOr<VectorReconstructor> VectorReconstructor::CreateReal(int count) {
  if (absl::Status status = CheckCount(count); !status.ok()) return status;
  return VectorReconstructor(
      std::make_unique<Relations>(count, 1, absl::Span<const uint64_t>()));
}

double VectorReconstructor::EstimateNanoseconds(int count, double bits) {
  return Relations::Nanoseconds(count + 1, bits);
}

VectorReconstructor::VectorReconstructor(std::unique_ptr<Relations> relations)
    : relations_(std::move(relations)) {}
VectorReconstructor::VectorReconstructor(VectorReconstructor&&) noexcept =
    default;
VectorReconstructor& VectorReconstructor::operator=(
    VectorReconstructor&&) noexcept = default;
VectorReconstructor::~VectorReconstructor() = default;

absl::Status VectorReconstructor::Feed(absl::Span<const mpz_class> chunks,
                                       size_t digits, size_t which) {
  if (which >= relations_->places())
    return absl::InvalidArgumentError("there is no such prime");
  if (chunks.size() != relations_->columns().size()) {
    return absl::InvalidArgumentError("there must be one chunk per fraction");
  }
  relations_->Feed(chunks, digits, which);
  return absl::OkStatus();
}

absl::StatusOr<mpz_class> VectorReconstructor::Denominator() const {
  if (relations_->AreExact()) {
    mpz_class denominator = abs(LeadingMinor(relations_->columns()));
    if (denominator != 0) return denominator;
  }
  return absl::NotFoundError("no denominator stands out");
}

bool VectorReconstructor::finished() const { return relations_->saturated(); }

}  // namespace lacuna
