// SPEX's integer-preserving LU ("lu"), or its LDL ("ldl") for a symmetric
// matrix. LDL is its Cholesky factorisation without the test for definiteness.

#include <gmpxx.h>
#include <suitesparse/SPEX.h>

#include <algorithm>
#include <cstddef>
#include <cstdint>
#include <cstdlib>
#include <stdexcept>
#include <string>
#include <vector>

#include "driver.h"

namespace {

void Check(SPEX_info info) {
  if (info == SPEX_UNSYMMETRIC || info == SPEX_ZERODIAG) {
    std::exit(bench::kNotApplicable);
  }
  if (info != SPEX_OK) {
    throw std::runtime_error("SPEX error " + std::to_string(info));
  }
}

void Drive(bench::Run& run) {
  const bool ldl = run.method() == "ldl";
  if (!ldl && run.method() != "lu") {
    throw std::runtime_error("unknown method " + run.method());
  }
  Check(SPEX_initialize());
  SPEX_options options = nullptr;
  Check(SPEX_create_default_options(&options));
  const bench::System system = run.ReadSystem();
  const bench::IntegerSystem integers(
      system, ldl ? bench::Scaling::kUniform : bench::Scaling::kByRow);
  const int64_t n = system.size();

  std::vector<int64_t> next = bench::ColumnStarts<int64_t>(system);
  SPEX_matrix a = nullptr, b = nullptr, x = nullptr;
  Check(SPEX_matrix_allocate(&a, SPEX_CSC, SPEX_MPZ, n, n, next.back(),
                             /*shallow=*/false, /*init=*/true, options));
  Check(SPEX_matrix_allocate(&b, SPEX_DENSE, SPEX_MPZ, n, 1, n,
                             /*shallow=*/false, /*init=*/true, options));
  std::copy(next.begin(), next.end(), a->p);
  integers.ForEachEntry(
      [&](int64_t row, size_t column, const mpz_class& value) {
        const int64_t k = next[column]++;
        a->i[k] = row;
        mpz_set(a->x.mpz[k], value.get_mpz_t());
      });
  for (int64_t i = 0; i < n; ++i) {
    mpz_set(b->x.mpz[i], integers.Rhs(i).get_mpz_t());
  }
  if (ldl) {
    bool symmetric = false;
    Check(SPEX_determine_symmetry(&symmetric, a, options));
    if (!symmetric) Check(SPEX_UNSYMMETRIC);
  }

  run.Time([&] {
    const auto solve = ldl ? SPEX_ldl_backslash : SPEX_lu_backslash;
    Check(solve(&x, SPEX_MPQ, a, b, options));
  });

  for (int64_t i = 0; i < n; ++i) {
    run.Report(mpq_numref(x->x.mpq[i]), mpq_denref(x->x.mpq[i]),
               integers.divisor());
  }
}

}  // namespace

int main(int argc, char** argv) { return bench::Main(argc, argv, Drive); }
