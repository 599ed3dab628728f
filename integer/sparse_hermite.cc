#include "lacuna/integer/sparse_hermite.h"

#include <algorithm>
#include <utility>
#include <vector>

#include "lacuna/elimination/integer/congruences.h"

namespace lacuna::internal {
namespace {

// A multiplier of fewer limbs costs less than the call that uses it.
constexpr double kFreeLimbs = 6;

// Leaves the gcd of their first entries in `pivot`, and zero in `row`.
void Cancel(IntegerRow& pivot, IntegerRow& row) {
  if (Divides(pivot[0].value, row[0].value))
    return AddMultiple(row, -row[0].value / pivot[0].value, pivot);
  Operations::Mix::Euclid(pivot[0].value, row[0].value).Apply(pivot, row);
}

}  // namespace

std::optional<IntegerRows> SparseHermiteBasis(const IntegerMatrix& a,
                                              const mpz_class& exponent,
                                              double most_work,
                                              Context& context) {
  std::vector<IntegerRows> starting_at(a.cols);
  double words = 0;  // Of all rows.
  const auto file = [&](IntegerRow row) {
    ShortenModulo(row, exponent);
    words += WordsOf(row);
    if (!row.empty()) starting_at[row[0].column].push_back(std::move(row));
  };
  for (IntegerRow& row : RowsOf(a)) file(std::move(row));
  IntegerRows basis(a.cols);
  Stage stage(context.progress, "eliminating", 0.3);
  for (size_t j = 0; j < a.cols; ++j) {
    IntegerRows rows = std::move(starting_at[j]);
    // Short rows first, so that a long one spreads to few others.
    std::ranges::sort(rows, {}, WordsOf);
    for (const IntegerRow& row : rows) words -= WordsOf(row);
    IntegerRow& pivot = basis[j];
    if (!rows.empty()) pivot = std::move(rows[0]);
    for (size_t k = 1; k < rows.size(); ++k) {
      stage.Report(j, a.cols);
      most_work -= (WordsOf(pivot) + WordsOf(rows[k])) *
                   (1 + mpz_size(rows[k][0].value.get_mpz_t()) / kFreeLimbs);
      if (most_work < 0 ||
          !context.memory.Allows(4 * sizeof(mp_limb_t) * words))
        return std::nullopt;
      Cancel(pivot, rows[k]);
      ShortenModulo(pivot, exponent);
      file(std::move(rows[k]));
    }
    // The lattice also has exponent * e_j.
    IntegerRow multiple = {{static_cast<uint32_t>(j), exponent}};
    if (pivot.empty()) {
      pivot = std::move(multiple);
    } else {
      Cancel(pivot, multiple);
      file(std::move(multiple));
    }
    if (pivot[0].value < 0) pivot = Combination(-1, pivot, 0, {});
    words += WordsOf(pivot);
  }
  ReduceTriangle(basis, context.progress);
  return basis;
}

}  // namespace lacuna::internal
