#include "lacuna/lifting/dixon.h"

#include "lacuna/blackbox/stored/solution_storage.h"
#include "lacuna/lifting/integer_system.h"
#include "lacuna/lifting/padic/operator_lifting.h"
#include "lacuna/lifting/padic/padic.h"

namespace lacuna {
namespace {

template <typename Body>
absl::StatusOr<Solution> Run(const InnerSolver& inner, ThreadPool& pool,
                             const DixonOptions& options, Body body) {
  if (inner.field().modulus() == 2)
    return absl::InvalidArgumentError("lifting needs an odd prime");
  return internal::Call<Solution>(internal::LiftingSettings(options, pool),
                                  body);
}

}  // namespace

absl::StatusOr<Solution> DixonSolve(const RationalMatrix& a,
                                    const RationalMatrix& b, InnerSolver& inner,
                                    ThreadPool& pool,
                                    const DixonOptions& options) {
  return Run(inner, pool, options, [&](internal::Context& context) {
    const auto lift = [&](const internal::LiftingTask& task) {
      return internal::LiftPadic(
          task, inner, {{inner.field().modulus()}, context.team}, context);
    };
    return internal::SolveIntegerSystem(a, b, lift, context);
  });
}

absl::StatusOr<Solution> DixonSolveOperator(const IntegerOperator& a,
                                            const RationalMatrix& b,
                                            InnerSolver& inner,
                                            ThreadPool& pool,
                                            const DixonOptions& options) {
  if (a.apply == nullptr)
    return absl::InvalidArgumentError("the operator has no function");
  return Run(inner, pool, options, [&](internal::Context& context) {
    return Solution(SolutionStorage(
        a.size, internal::LiftOperator(a.size, a.apply,
                                       internal::IntegerSides(b, a.size), inner,
                                       context)));
  });
}

}  // namespace lacuna
