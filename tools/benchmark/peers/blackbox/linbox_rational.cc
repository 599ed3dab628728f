// LinBox's Wiedemann solves over the rationals: by p-adic lifting, and by
// Chinese remaindering.

#include "linbox.h"
// These need the one above.
#include <linbox/algorithms/rational-solver.h>
#include <linbox/solutions/minpoly.h>
#include <linbox/solutions/solve.h>

#include <algorithm>
#include <vector>

namespace {

using bench::Integers;
using Method = LinBox::Method;
using System = bench::LinBoxSystem<LinBox::SparseMatrix<Integers>>;
using Vector = LinBox::DenseVector<Integers>;

using Field = Givaro::Modular<uint32_t, uint64_t>;
using Reduced =
    LinBox::SparseMatrix<Field, LinBox::SparseMatrixFormat::SparsePar>;

// In LinBox 1.7, DixonSolver with Method::Wiedemann does not compile, because
// its parts disagree on vector types, and LinBox::solve lifts on an elimination
// instead. The two adapters below let those same parts run.

struct Polynomial : std::vector<Field::Element> {
  using vector::vector;
  explicit Polynomial(const Field&, size_t size = 0) : vector(size) {}
};

using Container = LinBox::WiedemannLiftingContainer<
    Integers, Field, LinBox::SparseMatrix<Integers>, Reduced, Polynomial>;

class Lifting : public Container {
 public:
  using Container::Container;
  using IVector = Vector;

 protected:
  Vector& nextdigit(Vector& digit, const Vector& residual) const override {
    // Givaro's unsigned fields misread a negative Integer.
    for (size_t i = 0; i < size(); ++i) {
      residual_[i] =
          mpz_fdiv_ui(residual[i].get_mpz_const(), field().characteristic());
    }
    Container::nextdigit(digit_, residual_);
    std::copy(digit_.begin(), digit_.end(), digit.begin());
    return digit;
  }

 private:
  mutable Container::IVector residual_ = Container::IVector(size());
  mutable Container::IVector digit_ = Container::IVector(size());
};

void Lift(const System& system, Vector& numerators,
          Givaro::Integer& denominator) {
  constexpr uint32_t kPrime = 2147483647;
  const Field field(kPrime);
  Reduced reduced(field, system.a.rowdim(), system.a.coldim());
  for (size_t i = 0; i < system.a.rowdim(); ++i) {
    for (const auto& [j, value] : system.a[i]) {
      reduced.setEntry(i, j, mpz_fdiv_ui(value.get_mpz_const(), kPrime));
    }
  }
  LinBox::DenseVector<Field> minimal(field);
  LinBox::minpoly(minimal, reduced, Method::Wiedemann());
  if (field.isZero(minimal[0])) throw std::runtime_error("singular");
  Polynomial polynomial(field, minimal.size());
  std::copy(minimal.begin(), minimal.end(), polynomial.begin());
  const Lifting lifting(system.a.field(), field, system.a, reduced, polynomial,
                        system.b, Givaro::Integer(kPrime));
  if (!LinBox::RationalReconstruction<Lifting>(lifting).getRational(
          numerators, denominator, 0)) {
    throw std::runtime_error("the reconstruction failed");
  }
}

void Remainder(const System& system, Vector& numerators,
               Givaro::Integer& denominator) {
  Method::CRA<Method::Wiedemann> method;
  method.iterationMethod.singularity = LinBox::Singularity::NonSingular;
  LinBox::solve(numerators, denominator, system.a, system.b,
                LinBox::RingCategories::IntegerTag(), method);
}

void Drive(const bench::Task& task) {
  const Integers ring;
  const System system(ring, task);
  Vector numerators(ring, task.size);
  Givaro::Integer denominator;
  const auto solve = task.kind == "cra" ? Remainder : Lift;
  const double seconds =
      bench::LeastSeconds([&] { solve(system, numerators, denominator); });
  bench::ReportLinBoxFractions(seconds, numerators, denominator);
}

}  // namespace

int main(int argc, char** argv) { return bench::LinBoxMain(argc, argv, Drive); }
