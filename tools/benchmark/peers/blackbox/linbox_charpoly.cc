// LinBox's characteristic polynomial over the integers.

#include "linbox.h"
// These need the one above.
#include <linbox/polynomial/dense-polynomial.h>
#include <linbox/solutions/charpoly.h>

namespace {

template <typename Matrix, typename Method>
void Run(const bench::Task& task) {
  const bench::Integers ring;
  const bench::LinBoxSystem<Matrix> system(ring, task);
  LinBox::DensePolynomial<bench::Integers> result(ring);
  const double seconds = bench::LeastSeconds([&] {
    result.clear();
    LinBox::charpoly(result, system.a, Method());
  });
  bench::ReportLinBoxFractions(seconds, result);
}

void Drive(const bench::Task& task) {
  using Dense = LinBox::DenseMatrix<bench::Integers>;
  using Sparse = LinBox::SparseMatrix<bench::Integers>;
  using Method = LinBox::Method;
  if (task.method == "dense") return Run<Dense, Method::DenseElimination>(task);
  if (task.method == "blackbox") return Run<Sparse, Method::Blackbox>(task);
  throw std::runtime_error("unknown method " + task.method);
}

}  // namespace

int main(int argc, char** argv) { return bench::LinBoxMain(argc, argv, Drive); }
