// LinBox's rank modulo a small prime. METHOD is elimination or wiedemann.

#include "linbox.h"
// This needs the one above.
#include <linbox/solutions/rank.h>

namespace {

using Field = Givaro::Modular<uint32_t, uint64_t>;

template <typename Format, typename Method>
void Run(const bench::Entries& file) {
  const Field field(bench::kPrime);
  LinBox::SparseMatrix<Field, Format> a(field, file.rows, file.cols);
  bench::Fill(file, a);
  a.finalize();
  size_t rank = 0;
  const double seconds =
      bench::LeastSeconds([&] { LinBox::rank(rank, a, Method()); });
  bench::Report(seconds, rank);
}

void Drive(const bench::Task& task) {
  namespace Format = LinBox::SparseMatrixFormat;
  const bench::Entries file(task.matrix);
  if (task.method == "wiedemann")
    return Run<Format::SparsePar, LinBox::Method::Wiedemann>(file);
  Run<Format::SparseSeq, LinBox::Method::SparseElimination>(file);
}

}  // namespace

int main(int argc, char** argv) { return bench::Main(argc, argv, Drive); }
