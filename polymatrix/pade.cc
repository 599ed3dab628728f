#include "lacuna/polymatrix/pade.h"

#include <algorithm>
#include <cstdint>

#include "lacuna/polymatrix/sigma_basis.h"
#include "lacuna/runtime/failure.h"

namespace lacuna::internal {
namespace {

// Expand each F / M in powers of z = 1 / x. D F / M is a polynomial, plus N /
// M, which starts late. So the reverse of D approximates all these series at
// once.
template <typename Word>
std::optional<Vector<PrimeField>> ByApproximants(
    const PrimeField& field, const Vector<PrimeField>& modulus,
    absl::Span<const Vector<PrimeField>> residues, size_t length, size_t degree,
    ThreadPool& pool) {
  const size_t count = residues.size();
  const size_t order = degree + (modulus.size() - 1) - length;
  PolyMatrix<Word> series(count + 1, count, order);
  for (size_t k = 0; k < count; ++k) {
    Vector<PrimeField> shifted(order);
    shifted.insert(shifted.end(), residues[k].begin(), residues[k].end());
    const Vector<PrimeField> terms = Divide(field, shifted, modulus);
    for (size_t i = 0; i < terms.size(); ++i)
      series[order - 1 - i](0, k) = terms[i];
    series[0](k + 1, k) = field.Negate(1);
  }
  SigmaBasisOptions options{.shift = std::vector<int64_t>(count + 1, 1)};
  options.shift[0] = 0;
  SigmaBasis<Word> basis =
      ValueOrFail(ComputeSigmaBasis(field, series, order, pool, options));
  const auto& degrees = basis.shifted_degrees;
  const auto fits = [&](size_t own) { return own <= degree; };
  if (std::count_if(degrees.begin(), degrees.end(), fits) != 1)
    return std::nullopt;
  const size_t row =
      std::find_if(degrees.begin(), degrees.end(), fits) - degrees.begin();
  basis.matrix.Resize(degree + 1);
  Vector<PrimeField> denominator(degree + 1);
  for (size_t i = 0; i <= degree; ++i)
    denominator[degree - i] = basis.matrix[i](row, 0);
  if (denominator.back() == 0) return std::nullopt;
  return Times(field, field.Inverse(denominator.back()), denominator);
}

}  // namespace

std::optional<Vector<PrimeField>> SharedDenominator(
    const PrimeField& field, const Vector<PrimeField>& modulus,
    absl::Span<const Vector<PrimeField>> residues, size_t length, size_t degree,
    ThreadPool& pool) {
  return (field.is_narrow() ? ByApproximants<uint32_t>
                            : ByApproximants<uint64_t>)(field, modulus,
                                                        residues, length,
                                                        degree, pool);
}

}  // namespace lacuna::internal
