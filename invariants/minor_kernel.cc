#include "lacuna/invariants/minor_kernel.h"

#include "lacuna/field/dense/dense_echelon.h"
#include "lacuna/planner/regular.h"
#include "lacuna/solver/general.h"

namespace lacuna::internal {
namespace {

// Each batch of right-hand sides factors the minor anew.
constexpr size_t kBatchEntries = 4'000'000;

KernelVector FromSolution(FractionVector& solution, const Indices& columns,
                          uint32_t free,
                          const std::optional<mpz_class>& modulus) {
  auto [integers, denominator] = OverLeastDenominator(std::move(solution));
  KernelVector vector{free, std::move(denominator), {}};
  for (size_t k = 0; k < columns.size(); ++k) {
    if (integers[k] == 0) continue;
    integers[k] = modulus.value_or(0) - integers[k];
    vector.terms.push_back({columns[k], std::move(integers[k])});
  }
  return vector;
}

// A column is free if it ends some kernel vector, so the free columns are the
// pivots of the kernel, read from the right.
template <typename Word>
Kernel EchelonFromTheRight(const PrimeField& field, size_t cols,
                           const std::vector<KernelVector>& basis,
                           ThreadPool& pool) {
  const auto mirror = [&](size_t j) -> uint32_t { return cols - 1 - j; };
  Matrix<Word> rows(basis.size(), cols);
  for (size_t k = 0; k < basis.size(); ++k) {
    rows(k, mirror(basis[k].free_column)) = 1;
    for (const auto& [j, value] : basis[k].terms)
      rows(k, mirror(j)) = value.get_ui();
  }
  DenseEchelon<Word> form(field, cols);
  if (!basis.empty()) form.Add(rows.view(), pool);
  Kernel kernel;
  for (const uint32_t j : form.free_columns())
    kernel.columns.push_back(mirror(j));
  for (size_t k = 0; k < form.rank(); ++k) {
    KernelVector& x = kernel.vectors.emplace_back();
    x.free_column = mirror(form.pivots()[k]);
    for (size_t l = 0; l < kernel.columns.size(); ++l) {
      if (const uint64_t value = form.tails()(k, l))
        x.terms.push_back({kernel.columns[l], value});
    }
  }
  std::reverse(kernel.columns.begin(), kernel.columns.end());
  std::sort(kernel.vectors.begin(), kernel.vectors.end(),
            [](const auto& x, const auto& y) {
              return x.free_column < y.free_column;
            });
  return kernel;
}

}  // namespace

std::vector<KernelVector> SolveForKernel(const RationalMatrix& a,
                                         const Indices& rows,
                                         const Indices& columns,
                                         const Indices& free,
                                         Context& context) {
  const RationalMatrix minor = Submatrix(a, rows, columns);
  constexpr double kEntryBytes =
      400;  // With its digits, and its part of the kernel.
  const double entries =
      std::min<double>(kBatchEntries, 1.0 * free.size() * rows.size());
  const size_t batch =
      context.memory.Allows(kEntryBytes * entries)
          ? std::max<size_t>(kBatchEntries / (rows.size() + 1), 16)
          : 1 + context.memory.left() / kEntryBytes / (rows.size() + 1);
  std::vector<KernelVector> vectors(free.size());
  for (size_t first = 0; first < free.size(); first += batch) {
    const Stage stage(context.progress, nullptr,
                      std::min(1.0, 1.0 * batch / (free.size() - first)));
    const auto part = absl::MakeConstSpan(free).subspan(first, batch);
    Columns x = SolveMinor(minor, Submatrix(a, rows, part), context);
    context.pool.ForEach(
        part.size(), 200.0 * part.size() * rows.size(), [&](size_t k, int) {
          vectors[first + k] =
              FromSolution(x[k], columns, part[k], context.modulus);
        });
  }
  return vectors;
}

Kernel KernelModulo(const PrimeField& field, const RationalMatrix& a,
                    const Minor& minor, Context& context) {
  Context modular = context.Alone(context.seed);
  modular.modulus = field.modulus();
  const auto basis =
      SolveForKernel(a, minor.rows, minor.columns,
                     OtherIndices(a.cols(), minor.columns), modular);
  Kernel kernel =
      field.is_narrow()
          ? EchelonFromTheRight<uint32_t>(field, a.cols(), basis, context.pool)
          : EchelonFromTheRight<uint64_t>(field, a.cols(), basis, context.pool);
  kernel.rows = minor.rows;
  return kernel;
}

}  // namespace lacuna::internal
