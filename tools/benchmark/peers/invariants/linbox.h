#ifndef LACUNA_TOOLS_BENCHMARK_PEERS_INVARIANTS_LINBOX_H_
#define LACUNA_TOOLS_BENCHMARK_PEERS_INVARIANTS_LINBOX_H_

// Puts a task's matrix into LinBox's types.

// LinBox's configuration must precede its other headers.
#include <linbox/linbox-config.h>
// The rest, in order.
#include <givaro/zring.h>
#include <linbox/matrix/dense-matrix.h>
#include <linbox/matrix/sparse-matrix.h>
#include <linbox/ring/modular.h>

#include "task.h"

namespace bench {

using Integers = Givaro::ZRing<Givaro::Integer>;

template <typename Matrix>
void Fill(const Entries& file, Matrix& a) {
  typename Matrix::Field::Element element;
  for (const auto& [i, j, value] : file.entries)
    a.setEntry(i, j, a.field().init(element, int64_t{value}));
}

template <typename Vector>
void ReportDiagonal(double seconds, const Vector& entries) {
  std::vector<mpz_class> diagonal(entries.size());
  for (size_t i = 0; i < entries.size(); ++i)
    diagonal[i] = mpz_class(entries[i].get_mpz_const());
  Report(seconds, DiagonalDigest(diagonal));
}

}  // namespace bench

#endif  // LACUNA_TOOLS_BENCHMARK_PEERS_INVARIANTS_LINBOX_H_
