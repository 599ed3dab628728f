// FLINT's nmod_poly_mat_mul. FLINT 3.5 has no sigma basis.

#include <flint/nmod_poly.h>
#include <flint/nmod_poly_mat.h>

#include "task.h"

namespace {

void Drive(const bench::Task& task) {
  if (!task.is_product) throw std::runtime_error("FLINT has only the product");
  flint_set_num_threads(task.threads);
  nmod_poly_mat_t factors[2], product;
  nmod_poly_mat_init(factors[0], task.rows, task.cols, task.prime);
  nmod_poly_mat_init(factors[1], task.cols, task.rows, task.prime);
  nmod_poly_mat_init(product, task.rows, task.rows, task.prime);
  for (const int input : {0, 1}) {
    task.Fill(input, [&](size_t k, size_t i, size_t j, uint64_t value) {
      nmod_poly_set_coeff_ui(nmod_poly_mat_entry(factors[input], i, j), k,
                             value);
    });
  }
  const double seconds = bench::LeastSeconds(
      [&] { nmod_poly_mat_mul(product, factors[0], factors[1]); });
  task.ReportProduct(seconds, [&](size_t k, size_t i, size_t j) {
    return nmod_poly_get_coeff_ui(nmod_poly_mat_entry(product, i, j), k);
  });
}

}  // namespace

int main(int argc, char** argv) { return bench::Main(argc, argv, Drive); }
