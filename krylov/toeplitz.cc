#include "lacuna/krylov/toeplitz.h"

#include "lacuna/blackbox/compose.h"
#include "lacuna/polymatrix/product.h"

namespace lacuna {
namespace {

using Polynomial = PolyMatrix<uint64_t>;

Operator<PrimeField>::Function Convolution(
    const PrimeField& field, const std::vector<uint64_t>& diagonals) {
  return [field, kernel = Polynomial::Polynomial(diagonals)](auto x, auto y) {
    ThreadPool alone;
    Polynomial middle = *MiddleProduct(
        field, kernel, Polynomial::Polynomial({x.begin(), x.end()}),
        x.size() - 1, y.size(), alone);
    middle.Resize(y.size());
    std::copy_n(middle.data(), y.size(), y.begin());
  };
}

}  // namespace

absl::StatusOr<Operator<PrimeField>> Toeplitz(
    const PrimeField& field, size_t rows, size_t cols,
    const std::vector<uint64_t>& diagonals) {
  if (rows == 0 || cols == 0 || rows > diagonals.size() ||
      diagonals.size() - rows != cols - 1 ||
      *std::max_element(diagonals.begin(), diagonals.end()) >=
          field.modulus()) {
    return absl::InvalidArgumentError(
        "a Toeplitz matrix needs rows + cols - 1 diagonals, below the modulus");
  }
  return Operator<PrimeField>(
      field, rows, cols, Convolution(field, diagonals),
      Convolution(field, {diagonals.rbegin(), diagonals.rend()}));
}

Operator<PrimeField> ToeplitzPreconditioner(const PrimeField& field,
                                            size_t size, Random& random) {
  if (size == 0) return Diagonal(field, {});
  std::vector<uint64_t> diagonals = RandomVector(field, 2 * size - 1, random);
  *std::fill_n(diagonals.begin(), size - 1, 0) = 1;
  return *Toeplitz(field, size, size, diagonals);
}

}  // namespace lacuna
