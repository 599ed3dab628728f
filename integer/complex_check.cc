#include "lacuna/integer/complex_check.h"

#include <algorithm>
#include <cstdlib>
#include <utility>
#include <vector>

#include "absl/strings/str_cat.h"
#include "lacuna/blackbox/stored/numerators.h"

namespace lacuna::internal {
namespace {

using Position = std::pair<size_t, size_t>;

// Sums of 2^27 products of these fit a word.
bool HasShortEntries(const IntegerMatrix& a) {
  return std::all_of(a.value.words(), a.value.words() + a.entries(),
                     [](int64_t word) { return std::abs(word) < (1 << 17); });
}

// Of a b. add(sum, entry of a, entry of b) adds a product.
template <typename Sum, typename Add>
std::optional<Position> FirstNonzero(const IntegerMatrix& a,
                                     const IntegerMatrix& b,
                                     const std::optional<mpz_class>& modulus,
                                     ProgressMeter& progress, Add add) {
  std::vector<Sum> sums(b.cols);
  std::vector<uint32_t> reached;
  for (size_t i = 0; i < a.rows(); ++i) {
    if (i % 64 == 0) progress.Poll();
    a.ForEachInRow(i, [&](uint32_t k, size_t outer) {
      b.ForEachInRow(k, [&](uint32_t j, size_t inner) {
        reached.push_back(j);
        add(sums[j], outer, inner);
      });
    });
    for (const uint32_t j : reached) {
      if (sums[j] == 0) continue;
      if (!modulus || mpz_class(sums[j]) % *modulus != 0) return Position(i, j);
      sums[j] = 0;
    }
    reached.clear();
  }
  return std::nullopt;
}

std::optional<Position> FirstNonzero(const IntegerMatrix& a,
                                     const IntegerMatrix& b,
                                     const std::optional<mpz_class>& modulus,
                                     ProgressMeter& progress) {
  if (HasShortEntries(a) && HasShortEntries(b)) {
    return FirstNonzero<int64_t>(
        a, b, modulus, progress, [&](int64_t& sum, size_t outer, size_t inner) {
          sum += a.value.word(outer) * b.value.word(inner);
        });
  }
  return FirstNonzero<mpz_class>(
      a, b, modulus, progress, [&](mpz_class& sum, size_t outer, size_t inner) {
        mpz_addmul(sum.get_mpz_t(), a.value[outer], b.value[inner]);
      });
}

}  // namespace

absl::Status CheckComplex(absl::Span<const RationalMatrix> boundaries,
                          absl::Span<const std::string> names,
                          const std::optional<mpz_class>& modulus,
                          ProgressMeter& progress) {
  for (size_t k = 1; k < boundaries.size(); ++k) {
    const RationalMatrix &left = boundaries[k - 1], &right = boundaries[k];
    if (left.cols() != right.rows()) {
      return absl::InvalidArgumentError(absl::StrCat(
          names[k - 1], " has ", left.cols(), " columns, but ", names[k],
          " has ", right.rows(), " rows",
          left.rows() == right.cols()
              ? ": the shapes would agree if the maps were transposed"
              : ""));
    }
    if (const auto found = FirstNonzero(Numerators(left), Numerators(right),
                                        modulus, progress)) {
      return absl::InvalidArgumentError(absl::StrCat(
          names[k - 1], " times ", names[k], " is not zero in row ",
          found->first + 1, ", column ", found->second + 1,
          " (counting from 1), so this is no chain complex"));
    }
  }
  return absl::OkStatus();
}

}  // namespace lacuna::internal
