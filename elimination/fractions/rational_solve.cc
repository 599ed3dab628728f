#include "lacuna/elimination/fractions/rational_solve.h"

#include <numeric>

#include "lacuna/elimination/fractions/bareiss.h"
#include "lacuna/elimination/fractions/substitution.h"
#include "lacuna/elimination/lu/field_lu.h"

namespace lacuna::internal {
namespace {

// Tearing costs a substitution per core column, and a dense core. Past this
// size that beats sparse LU only if the core fills in anyway.
constexpr size_t kSmallCore = 16;

// Eliminates the triangle by substitution, and the core by Bareiss's method.
class TornSolver {
 public:
  TornSolver(const IntegerMatrix& a, const Tearing& tearing,
             ProgressMeter& progress)
      : a_(a),
        tearing_(tearing),
        progress_(progress),
        scales_(tearing.core_size()) {}

  bool Factor() {
    const size_t k = tearing_.core_size();
    core_.Reset(k);
    std::vector<mpz_class> column(k);
    for (size_t j = 0; j < k; ++j) {
      FractionVector x(a_.cols + k);
      x.numerator(tearing_.core_columns[j]) = -1;
      scales_[j] = CoreResidual({}, x, column);
      for (size_t i = 0; i < k; ++i) core_.at(i, j).swap(column[i]);
    }
    return core_.Factor(progress_);
  }

  FractionVector Solve(const std::vector<mpz_class>& b) {
    const size_t k = tearing_.core_size();
    std::vector<mpz_class> z(k);
    FractionVector trial(a_.cols + k);
    mpz_class denominator = CoreResidual(b, trial, z);
    denominator *= core_.Solve(absl::MakeSpan(z));
    mpz_class common = denominator;
    for (size_t j = 0; j < k; ++j) common = gcd(common, z[j] *= scales_[j]);
    denominator /= common;

    FractionVector x(a_.cols);
    const auto id = x.AddReducedDenominator(denominator.get_mpz_t());
    for (size_t j = 0; j < k; ++j) {
      x.numerator(tearing_.core_columns[j]) = z[j] / common;
      x.set_id(tearing_.core_columns[j], id);
    }
    SubstituteTriangle(a_, tearing_, b, x, progress_);
    return x;
  }

 private:
  // Completes x, and leaves the core rows of b - a x in `residual`, over the
  // denominator returned. x has a spare entry for each of those rows.
  mpz_class CoreResidual(absl::Span<const mpz_class> b, FractionVector& x,
                         std::vector<mpz_class>& residual) const {
    SubstituteTriangle(a_, tearing_, b, x, progress_);
    const mpz_class zero;
    std::vector<uint32_t> spare(residual.size());
    std::iota(spare.begin(), spare.end(), a_.cols);
    FractionSum sum(x);
    for (size_t i = 0; i < residual.size(); ++i) {
      const uint32_t row = tearing_.core_rows[i];
      sum.Start((b.empty() ? zero : b[row]).get_mpz_t());
      sum.SubtractRow(a_, row);
      sum.Store(spare[i]);
    }
    return x.table(
        x.TakeOverCommonDenominator(spare, absl::MakeSpan(residual)));
  }

  const IntegerMatrix& a_;
  const Tearing& tearing_;
  ProgressMeter& progress_;
  Bareiss core_;  // The Schur complement, with column j times scales_[j].
  std::vector<mpz_class> scales_;
};

struct Rationals {
  using Element = mpq_class;
  static Element Multiply(const Element& a, const Element& b) { return a * b; }
  static Element MultiplyAdd(const Element& a, const Element& b,
                             const Element& c) {
    return a * b + c;
  }
  static Element Negate(const Element& a) { return -a; }
  static Element Inverse(const Element& a) { return 1 / a; }
};

class SparseSolver {
 public:
  SparseSolver(const IntegerMatrix& a, Context& context)
      : lu_({}, Rows(a), /*term_bytes=*/112, context) {}

  bool Factor() const { return lu_.is_regular(); }

  FractionVector Solve(const std::vector<mpz_class>& b) const {
    const std::vector<mpq_class> values = lu_.Solve({b.begin(), b.end()});
    FractionVector x(b.size());
    for (size_t j = 0; j < b.size(); ++j) x.Set(j, values[j]);
    return x;
  }

 private:
  static std::vector<Markowitz<Rationals>::Row> Rows(const IntegerMatrix& a) {
    std::vector<Markowitz<Rationals>::Row> rows(a.rows());
    for (size_t i = 0; i < a.rows(); ++i) {
      a.ForEachInRow(i, [&](uint32_t j, size_t entry) {
        if (a.value.word(entry) == 0) return;
        rows[i].push_back({j, mpz_class(a.value[entry].get())});
      });
    }
    return rows;
  }

  FieldLu<Rationals> lu_;
};

template <typename Solver>
Outcome<Columns> SolveAll(Solver solver, const IntegerColumns& b) {
  if (!solver.Factor()) return Setback::kSingular;
  std::vector<FractionVector> x;
  x.reserve(b.size());
  for (const auto& column : b) x.push_back(solver.Solve(column));
  return x;
}

}  // namespace

Outcome<Columns> SolveInFractions(const IntegerMatrix& a,
                                  const Tearing& tearing,
                                  const IntegerColumns& b, Context& context) {
  if (tearing.core_size() <= kSmallCore ||
      3 * tearing.core_size() >= a.rows()) {
    return SolveAll(TornSolver(a, tearing, context.progress), b);
  }
  return SolveAll(SparseSolver(a, context), b);
}

}  // namespace lacuna::internal
