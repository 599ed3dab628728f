// LinBox's Wiedemann methods modulo a small prime. METHOD names the storage.

#include "linbox.h"
// These need the one above.
#include <linbox/solutions/minpoly.h>
#include <linbox/solutions/rank.h>
#include <linbox/solutions/solve.h>

namespace {

// Givaro::Modular<double> measured over ten times slower at n = 200.
using Field = Givaro::Modular<uint32_t, uint64_t>;

template <typename Format>
void Run(const bench::Task& task) {
  const Field field(task.prime);
  const bench::LinBoxSystem<LinBox::SparseMatrix<Field, Format>> system(field,
                                                                        task);
  LinBox::Method::Wiedemann method;
  if (task.kind == "rank") {
    size_t rank = 0;
    const double seconds =
        bench::LeastSeconds([&] { LinBox::rank(rank, system.a, method); });
    return bench::Report(seconds, rank);
  }
  LinBox::DenseVector<Field> result(field, task.size);
  // This spares the solver its test of the rank.
  method.singularity = LinBox::Singularity::NonSingular;
  const double seconds = bench::LeastSeconds([&] {
    if (task.kind == "minpoly") {
      LinBox::minpoly(result, system.a, method);
    } else {
      LinBox::solve(result, system.a, system.b, method);
    }
  });
  bench::ReportResidues(seconds, result);
}

void Drive(const bench::Task& task) {
  namespace Format = LinBox::SparseMatrixFormat;
  if (task.method == "csr") return Run<Format::CSR>(task);
  if (task.method == "par") return Run<Format::SparsePar>(task);
  throw std::runtime_error("unknown method " + task.method);
}

}  // namespace

int main(int argc, char** argv) { return bench::LinBoxMain(argc, argv, Drive); }
