#ifndef LACUNA_LIFTING_PADIC_PADIC_H_
#define LACUNA_LIFTING_PADIC_PADIC_H_

#include <memory>
#include <optional>

#include "lacuna/blackbox/inner_solver.h"
#include "lacuna/lifting/proof/padic_proof.h"

namespace lacuna::internal {

// Dixon's p-adic lifting, in which member k of the context's team has
// primes[k]. Each lifts all unknowns to its share of the precision, and then
// gets the whole precision of its share of the unknowns. Returns those, proved,
// and zeros for the others. Requires: an inner solver for task.a, over this
// member's prime, which is odd; and the same task and random state on every
// member. Ends the call with InvalidArgument if the inner solver's answers are
// wrong.
//
// Or else all members have one prime, which is narrow, and an inner solver that
// they run together. `members` then has that prime and a team of one.
//
// A lone member may have further primes, with `further` inner solvers. Each
// then gets a thread. Requires, for that: no checkpoint.
Columns LiftPadic(const LiftingTask& task, InnerSolver& inner,
                  const TeamPrimes& members, Context& context,
                  absl::Span<const std::unique_ptr<InnerSolver>> further = {});

// The steps of either kind of team, on the context's threads.
std::unique_ptr<PadicStepper> StepsOf(const LiftingTask& task,
                                      InnerSolver& inner,
                                      const TeamPrimes& members,
                                      Context& context);

// The parts of any plain p-adic lifting.
Lifting PadicLifting(std::vector<std::unique_ptr<PadicStepper>> steppers,
                     Indices kept, std::optional<PadicEntries> entries,
                     PadicProof::System system, const TeamPrimes& members,
                     Context& context);

// The core's unknowns. A team of several keeps all, to prove its shares by
// size.
Indices KeptUnknowns(const LiftingTask& task, const Team& team);

// How many of them each member keeps digits of.
double KeptByEach(const Indices& kept, const TeamPrimes& members,
                  const Team& team);

[[noreturn]] void FailForWrongInnerSolver();

}  // namespace lacuna::internal

#endif  // LACUNA_LIFTING_PADIC_PADIC_H_
