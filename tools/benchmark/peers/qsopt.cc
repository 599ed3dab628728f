// QSopt_ex's sparse LU in fractions: mpq_ILLfactor, then mpq_ILLfactor_ftran.
// By default it ends in a dense phase. The method "sparse" never does, which
// measured from 4 times faster (west0479) to 1.4 times slower (Hilbert).

#include <gmpxx.h>

#include <cstddef>
#include <memory>
#include <numeric>
#include <stdexcept>
#include <vector>

#include "driver.h"

extern "C" {
#include <qsopt_ex/QSopt_ex.h>
#include <qsopt_ex/factor_mpq.h>
}

namespace {

void Check(int code) {
  if (code != 0) throw std::runtime_error("QSopt_ex failed");
}

// mpq_ILLfactor_init_factor_work assigns to these, but does not create them.
void InitializeFractions(mpq_factor_work& work) {
  mpq_inits(work.fzero_tol, work.szero_tol, work.partial_tol, work.partial_cur,
            work.maxelem_orig, work.maxelem_factor, work.maxelem_cur, nullptr);
}

void Drive(bench::Run& run) {
  QSexactStart();  // May replace GMP's allocator, so it precedes any number.
  const bench::System system = run.ReadSystem();
  const int n = system.size();

  std::vector<int> starts = bench::ColumnStarts<int>(system);
  std::vector<int> lengths(n), rows(starts.back()), basis(n);
  std::iota(basis.begin(), basis.end(), 0);
  const auto values = std::make_unique<mpq_t[]>(starts.back());
  system.ForEachEntry([&](int row, size_t column, const mpq_class& value) {
    const int k = starts[column] + lengths[column]++;
    rows[k] = row;
    mpq_init(values[k]);
    mpq_set(values[k], value.get_mpq_t());
  });
  mpq_svector b, x;
  for (mpq_svector* vector : {&b, &x}) {
    mpq_ILLsvector_init(vector);
    Check(mpq_ILLsvector_alloc(vector, n));
    vector->nzcnt = 0;
  }
  for (int i = 0; i < n; ++i) {
    if (system.rhs()[i] == 0) continue;
    b.indx[b.nzcnt] = i;
    mpq_set(b.coef[b.nzcnt++], system.rhs()[i].get_mpq_t());
  }
  mpq_factor_work work = {};
  InitializeFractions(work);
  mpq_ILLfactor_init_factor_work(&work);
  // Room for updates of the factors would cost about 4 ms, and none follow.
  Check(mpq_ILLfactor_set_factor_iparam(&work, QS_FACTOR_ETAMAX, 1));
  if (run.method() == "sparse") {
    Check(mpq_ILLfactor_set_factor_iparam(&work, QS_FACTOR_DENSE_MIN, n + 1));
  }

  run.Time([&] {
    int nullity = 0;
    int* dependent_rows = nullptr;
    int* dependent_columns = nullptr;
    Check(mpq_ILLfactor_create_factor_work(&work, n));
    Check(mpq_ILLfactor(&work, basis.data(), starts.data(), lengths.data(),
                        rows.data(), values.get(), &nullity, &dependent_rows,
                        &dependent_columns));
    if (nullity != 0) throw std::runtime_error("singular");
    mpq_ILLfactor_ftran(&work, &b, &x);
  });

  const mpq_class zero;
  std::vector<mpq_srcptr> entries(n, zero.get_mpq_t());
  for (int k = 0; k < x.nzcnt; ++k) entries[x.indx[k]] = x.coef[k];
  for (mpq_srcptr entry : entries) {
    run.Report(mpq_numref(entry), mpq_denref(entry));
  }
}

}  // namespace

int main(int argc, char** argv) { return bench::Main(argc, argv, Drive); }
