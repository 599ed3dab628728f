#include "lacuna/polymatrix/matrix_generator.h"

#include <algorithm>
#include <cmath>

#include "lacuna/field/kernels/costs.h"
#include "lacuna/field/packed/residue_system.h"
#include "lacuna/polymatrix/packed_product.h"
#include "lacuna/polymatrix/pm_basis.h"

namespace lacuna::internal {
namespace {

// Half-column M-Basis: the degree grows by m / (m + n) a step.
double IterativeNanoseconds(const PackedField& field, double n, double m,
                            double length) {
  return field.ProductNanoseconds(n) * n * n * m * length * length * m /
         (m + n);
}

// The narrow products that stand for one in this field.
double NarrowProducts(const PackedField& field) {
  return field.bits() <= 32 ? 1
                            : ResidueSystem::SizeFor(field.modulus(), 1 << 16);
}

// Fitted to blocks of 8 to 64 vectors: transforms take most of it, and with
// limbs as much again goes on residues.
double RecursiveNanoseconds(const PackedField& field, double n, double m,
                            double length) {
  if (field.packing() == Packing::kBits) return INFINITY;
  const double side = n + m;
  return (field.bits() > 32 ? 4 : 2) * NarrowProducts(field) *
         ProductNanoseconds(/*narrow=*/true) * side * m * (4 * side + 400) *
         length * std::log2(2 + length / kMaxIterativeOrder);
}

// Rows (P, R) with P G = R to the order of the sequence, and deg R < deg P.
template <typename Word>
MatrixGenerator Generate(const PackedField& field, PackedMatrix terms, size_t n,
                         ThreadPool& pool) {
  const size_t m = terms.cols(), length = terms.rows() / n;
  std::vector<int64_t> shift(n + m, 1);
  std::fill_n(shift.begin(), n, 0);
  const bool iterative = IterativeNanoseconds(field, n, m, length) <
                         RecursiveNanoseconds(field, n, m, length);
  const size_t height = iterative ? n : n + m;
  auto series = ZeroPolyMatrix<Word>(field, height, m, length);
  const PackedView stack = Stacked(field, series);
  for (size_t t = 0; t < length; ++t)
    Copy(terms.view().Rows(t * n, n), stack.Rows(t * height, n));
  terms = {};
  for (size_t i = n; i < height; ++i) field.Set(stack, i, i - n, -1);
  const LeftBasis<Word> basis =
      iterative ? IterativeBasis(field, series, length, shift, pool)
                : RecursiveBasis<Word>(
                      field, series, length, shift,
                      [&](ProductShape shape) {
                        return PackedProduct<Word>(field, shape, length);
                      },
                      pool);
  series = {};

  const std::vector<int64_t>& degrees = basis.shifted_degrees;
  std::vector<uint32_t> order(n + m);
  std::iota(order.begin(), order.end(), 0);
  std::stable_sort(order.begin(), order.end(),
                   [&](size_t i, size_t j) { return degrees[i] < degrees[j]; });
  MatrixGenerator generator;
  generator.separated = degrees[order[n - 1]] < degrees[order[n]];
  order.resize(n);
  for (const uint32_t i : order) generator.degrees.push_back(degrees[i]);
  const size_t count = generator.degrees.back() + 1;
  generator.reversed = field.Zeros(count * n, n);
  for (size_t k = 0; k < std::min(count, basis.matrix.length()); ++k)
    GatherRows(Stacked(field, basis.matrix).Rows(k * (n + m), n + m), order,
               generator.reversed.view().Rows(k * n, n));
  return generator;
}

}  // namespace

MatrixGenerator FindGenerator(const PackedField& field, PackedMatrix terms,
                              size_t n, Context& context) {
  const auto generate = field.bits() == 8    ? Generate<uint8_t>
                        : field.bits() == 32 ? Generate<uint32_t>
                                             : Generate<uint64_t>;
  return generate(field, std::move(terms), n, context.pool);
}

double GeneratorNanoseconds(const PackedField& field, double n, double m,
                            double length) {
  return std::min(IterativeNanoseconds(field, n, m, length),
                  RecursiveNanoseconds(field, n, m, length));
}

double GeneratorBytes(const PackedField& field, double n, double m,
                      double length) {
  if (IterativeNanoseconds(field, n, m, length) <
      RecursiveNanoseconds(field, n, m, length))
    return field.entry_bytes() * length * n * (2 * n + 3 * m);
  return (4 * field.entry_bytes() + 4 * NarrowProducts(field) + 16) * length *
         (n + m) * m;
}

}  // namespace lacuna::internal
