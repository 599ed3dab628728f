// LinBox's polynomial matrix product and its PM-Basis.

#ifndef LACUNA_TOOLS_BENCHMARK_PEERS_POLYMATRIX_LINBOX_H_
#define LACUNA_TOOLS_BENCHMARK_PEERS_POLYMATRIX_LINBOX_H_

// LinBox's configuration must precede its other headers.
#include <linbox/linbox-config.h>
// The rest, in order.
#include <linbox/matrix/polynomial-matrix.h>
#include <linbox/ring/modular.h>
// These need the two above.
#include <linbox/algorithms/polynomial-matrix/order-basis.h>

#include <memory>
#include <vector>

#include "task.h"

namespace bench {

template <typename Field>
void DriveLinBox(const Task& task) {
  using Matrix = LinBox::PolynomialMatrix<Field, LinBox::PMType::polfirst>;
  const Field field(task.prime);
  const auto fill = [&](int input, Matrix& matrix) {
    task.Fill(input, [&](size_t k, size_t i, size_t j, uint64_t value) {
      field.init(matrix.ref(i, j, k), value);
    });
  };
  Matrix a(field, task.rows, task.cols, task.length);
  fill(0, a);
  std::unique_ptr<Matrix> result;
  const auto allocate = [&](size_t length) -> Matrix& {
    result = std::make_unique<Matrix>(field, task.rows, task.rows, length);
    return *result;
  };
  const auto get = [&](size_t k, size_t i, size_t j) {
    return static_cast<uint64_t>(result->get(i, j, k));
  };
  if (task.is_product) {
    Matrix b(field, task.cols, task.rows, task.length);
    fill(1, b);
    const LinBox::PolynomialMatrixMulDomain<Field> domain(field);
    task.ReportProduct(
        LeastSeconds([&] { domain.mul(allocate(2 * task.length - 1), a, b); }),
        get);
    return;
  }
  const double seconds = LeastSeconds([&] {
    std::vector<size_t> shift(task.rows);
    LinBox::OrderBasis<Field>(field).PM_Basis(allocate(task.length + 1), a,
                                              task.length, shift);
  });
  task.ReportBasis(seconds, result->size(), get);
}

}  // namespace bench

#endif  // LACUNA_TOOLS_BENCHMARK_PEERS_POLYMATRIX_LINBOX_H_
