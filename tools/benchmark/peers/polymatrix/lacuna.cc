// lacuna's product and PM-Basis, through the public functions.

#include "../tasks/unwrap.h"
#include "lacuna/polymatrix/product.h"
#include "lacuna/polymatrix/sigma_basis.h"
#include "task.h"

namespace {

using bench::Unwrap;

template <typename Word>
void DriveOn(const bench::Task& task) {
  using Matrix = lacuna::PolyMatrix<Word>;
  const auto field = Unwrap(lacuna::PrimeField::Create(task.prime));
  lacuna::ThreadPool pool(task.threads);
  Matrix inputs[] = {{task.rows, task.cols, task.length},
                     {task.cols, task.rows, task.length}};
  for (const int input : {0, 1}) {
    task.Fill(input, [&](size_t k, size_t i, size_t j, uint64_t value) {
      inputs[input][k](i, j) = value;
    });
  }
  Matrix result;
  const double seconds = bench::LeastSeconds([&] {
    result =
        task.is_product
            ? Unwrap(Multiply(field, inputs[0], inputs[1], pool))
            : Unwrap(ComputeSigmaBasis(field, inputs[0], task.length, pool))
                  .matrix;
  });
  const auto get = [&](size_t k, size_t i, size_t j) {
    return result[k](i, j);
  };
  if (task.is_product) {
    task.ReportProduct(seconds, get);
  } else {
    task.ReportBasis(seconds, result.length(), get);
  }
}

void Drive(const bench::Task& task) {
  (task.prime >> 31 == 0 ? DriveOn<uint32_t> : DriveOn<uint64_t>)(task);
}

}  // namespace

int main(int argc, char** argv) { return bench::Main(argc, argv, Drive); }
