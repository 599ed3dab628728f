// LinBox's Smith form by the valence, which reads the file again for each
// prime.

#include "linbox.h"
// This needs the one above.
#include <linbox/algorithms/smith-form-valence.h>

namespace {

void Drive(const bench::Task& task) {
  const bench::Entries file(task.matrix);
  const bench::Integers integers;
  LinBox::SparseMatrix<bench::Integers> a(integers, file.rows, file.cols);
  bench::Fill(file, a);
  std::vector<Givaro::Integer> diagonal;
  const double seconds = bench::LeastSeconds([&] {
    diagonal.clear();
    PAR_BLOCK { LinBox::smithValence(diagonal, a, task.matrix); }
  });
  bench::ReportDiagonal(seconds, diagonal);
}

}  // namespace

int main(int argc, char** argv) { return bench::Main(argc, argv, Drive); }
