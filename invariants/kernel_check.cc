#include "lacuna/invariants/kernel_check.h"

#include "lacuna/blackbox/stored/scaling.h"

namespace lacuna::internal {

KernelCheck::KernelCheck(const RationalMatrix& a, const Indices& rows)
    : columns_(ScaledMatrix(a, ScaledMatrix::Lines::kRows)
                   .matrix()
                   .Submatrix(rows, AllIndices(a.cols()))
                   .Transposed()) {}

bool KernelCheck::Annihilates(const std::vector<KernelVector>& vectors,
                              Context& context) const {
  if (columns_.entries() == 0) return true;
  std::vector<std::vector<mpz_class>> workspaces(context.pool.threads());
  std::atomic<bool> holds = true;
  double terms = 0;
  for (const KernelVector& x : vectors) terms += x.terms.size();
  Stage stage(context.progress, "proving", 0.4);
  context.pool.ForEach(
      vectors.size(), 20 * terms * columns_.entries() / columns_.rows(),
      [&](size_t k, int thread) {
        if (!holds) return;
        if (thread == 0) stage.Report(k, vectors.size());
        std::vector<mpz_class>& sums = workspaces[thread];
        sums.resize(columns_.cols);
        size_t nonzeros = 0;  // A vector that passes leaves the sums clean.
        const auto add = [&](uint32_t column, const mpz_class& value) {
          columns_.ForEachInRow(column, [&](uint32_t i, size_t entry) {
            nonzeros -= sums[i] != 0;
            mpz_addmul(sums[i].get_mpz_t(), value.get_mpz_t(),
                       columns_.value[entry]);
            nonzeros += sums[i] != 0;
          });
        };
        add(vectors[k].free_column, vectors[k].free_value);
        for (const auto& term : vectors[k].terms) add(term.column, term.value);
        if (nonzeros != 0) holds = false;
      });
  return holds;
}

}  // namespace lacuna::internal
