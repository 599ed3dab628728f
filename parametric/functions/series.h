// Dixon's method in powers of the parameter. A regular system is factored once,
// at a point, and each term of the solution's series there is then one solve.

#ifndef LACUNA_PARAMETRIC_FUNCTIONS_SERIES_H_
#define LACUNA_PARAMETRIC_FUNCTIONS_SERIES_H_

#include <cstddef>
#include <cstdint>
#include <functional>
#include <memory>
#include <optional>
#include <vector>

#include "lacuna/blackbox/inner_solver.h"
#include "lacuna/blackbox/matrix_operator.h"
#include "lacuna/parametric/functions/high_order.h"
#include "lacuna/parametric/functions/polynomial_matrix.h"
#include "lacuna/parametric/functions/samples.h"

namespace lacuna::internal {

// For A x = B modulo a prime, in powers of the parameter less `centre`.
class SeriesSolver {
 public:
  // The square A is the first columns of `system`, and B is the rest. If there
  // is none, B is one random column. Nothing if A is singular at the centre.
  // Without `lifts`, only the first term can be had.
  static std::optional<SeriesSolver> Create(const PolynomialMatrix& system,
                                            const PrimeField& field,
                                            uint64_t centre, bool lifts,
                                            Context& context);

  uint64_t centre() const { return centre_; }

  // That many more terms will be taken, which may repay high-order lifting.
  void Expect(size_t terms, Context& context);
  // The next term of x, a side a row.
  const Matrix<uint64_t>& Next(ThreadPool& pool);

 private:
  struct SideTerm {
    uint32_t side;
    uint32_t row;
    uint64_t value;
  };

  struct HigherTerm {
    uint32_t row;
    uint32_t column;
    uint64_t value;
  };

  SeriesSolver() = default;

  void RememberTerm();
  void StartHighOrder(ThreadPool& pool);

  uint64_t centre_ = 0;
  size_t step_ = 0;
  std::unique_ptr<InnerSolver> solver_;
  // The negated coefficients of A after the first, side by side, and the latest
  // terms of x, for them to multiply.
  std::vector<HigherTerm> higher_terms_;
  std::optional<MatrixOperator> higher_;
  Matrix<uint64_t> history_;
  bool wants_high_order_ = false;
  std::optional<HighOrderLifting> high_order_;
  std::vector<std::vector<SideTerm>> sides_;  // By power.
  Matrix<uint64_t> residual_;
  Matrix<uint64_t> term_;
};

// Samples of functions that are linear in the solution.
class SeriesSamples : public Samples<PrimeField> {
 public:
  // Takes a term of x to that of each function.
  using Project = std::function<void(const Matrix<uint64_t>&, uint64_t*)>;

  SeriesSamples(const PrimeField& field, SeriesSolver solver, size_t functions,
                Project project, Context& context)
      : field_(field),
        solver_(std::move(solver)),
        functions_(functions),
        project_(std::move(project)),
        context_(context) {}

  size_t functions() const override { return functions_; }
  const Vector<PrimeField>& modulus() const override { return modulus_; }
  bool Resize(size_t terms) override;
  Polynomials Residues(absl::Span<const Multiple> multiples) const override;
  void Unshift(Polynomials& polynomials) const override;

 private:
  void AppendProduct(const Multiple& multiple, Polynomials& residues) const;
  template <typename Word>
  void AppendProducts(absl::Span<const Multiple> multiples,
                      Polynomials& residues) const;

  const PrimeField field_;
  SeriesSolver solver_;
  const size_t functions_;
  const Project project_;
  Context& context_;
  Polynomials terms_;  // By power, and then by function.
  Vector<PrimeField> modulus_ = {1};
};

}  // namespace lacuna::internal

#endif  // LACUNA_PARAMETRIC_FUNCTIONS_SERIES_H_
