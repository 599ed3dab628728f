// LinBox's Dixon lifting, on a dense inverse ("dense") or on sparse
// elimination ("sparse").

// LinBox's configuration must precede its other headers.
#include <linbox/linbox-config.h>
// The rest, in order.
#include <givaro/zring.h>
#include <linbox/matrix/dense-matrix.h>
#include <linbox/matrix/sparse-matrix.h>
#include <linbox/solutions/solve.h>

#include <cstddef>
#include <stdexcept>

#include "driver.h"

namespace {

using Ring = Givaro::ZRing<Givaro::Integer>;
using Vector = LinBox::DenseVector<Ring>;

Givaro::Integer ToGivaro(const mpz_class& value) {
  Givaro::Integer result;
  mpz_set(result.get_mpz(), value.get_mpz_t());
  return result;
}

// LinBox::solve asks for primes that suit the dimension, but the solver's
// constructor resets them to 26 bits. Handing it the first prime keeps the
// intended size, which measured 1.6 to 1.9 times faster at n = 700.
void Dixon(const LinBox::DenseMatrix<Ring>& a, const Vector& b,
           Vector& numerators, Givaro::Integer& denominator) {
  using Field = Givaro::Modular<double>;
  using Primes =
      LinBox::PrimeIterator<LinBox::IteratorCategories::HeuristicTag>;
  Primes primes(LinBox::FieldTraits<Field>::bestBitSize(a.coldim()));
  LinBox::DixonSolver<Ring, Field, Primes, LinBox::Method::DenseElimination>
      solver(*primes, a.field(), primes);
  if (solver.solveNonsingular(numerators, denominator, a, b) != LinBox::SS_OK) {
    throw std::runtime_error("singular");
  }
}

void Dixon(const LinBox::SparseMatrix<Ring>& a, const Vector& b,
           Vector& numerators, Givaro::Integer& denominator) {
  LinBox::solve(numerators, denominator, a, b,
                LinBox::RingCategories::IntegerTag(), LinBox::Method::Dixon());
}

template <typename Matrix>
void Solve(bench::Run& run) {
  const bench::System system = run.ReadSystem();
  const bench::IntegerSystem integers(system);
  const size_t n = system.size();
  const Ring ring;
  Matrix a(ring, n, n);
  Vector b(ring, n), numerators(ring, n);
  Givaro::Integer denominator;
  integers.ForEachEntry([&](size_t row, size_t column, const mpz_class& value) {
    a.setEntry(row, column, ToGivaro(value));
  });
  for (size_t i = 0; i < n; ++i) b[i] = ToGivaro(integers.Rhs(i));

  run.Time([&] { Dixon(a, b, numerators, denominator); });

  for (size_t i = 0; i < n; ++i) {
    run.Report(numerators[i].get_mpz(), denominator.get_mpz(),
               integers.divisor());
  }
}

void Drive(bench::Run& run) {
  if (run.method() == "dense") return Solve<LinBox::DenseMatrix<Ring>>(run);
  if (run.method() == "sparse") return Solve<LinBox::SparseMatrix<Ring>>(run);
  throw std::runtime_error("unknown method " + run.method());
}

}  // namespace

int main(int argc, char** argv) { return bench::Main(argc, argv, Drive); }
