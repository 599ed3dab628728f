// LinBox's adaptive Smith form, on a dense copy.

#include "linbox.h"
// This needs the one above.
#include <linbox/solutions/smith-form.h>

namespace {

void Drive(const bench::Task& task) {
  const bench::Entries file(task.matrix);
  const bench::Integers integers;
  LinBox::DenseMatrix<bench::Integers> a(integers, file.rows, file.cols);
  bench::Fill(file, a);
  LinBox::DenseVector<bench::Integers> diagonal(integers,
                                                std::min(file.rows, file.cols));
  const double seconds =
      bench::LeastSeconds([&] { LinBox::smithForm(diagonal, a); });
  bench::ReportDiagonal(seconds, diagonal);
}

}  // namespace

int main(int argc, char** argv) { return bench::Main(argc, argv, Drive); }
