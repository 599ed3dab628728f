#include "lacuna/planner/team_solve.h"

#include <algorithm>
#include <utility>

#include "lacuna/blackbox/stored/rearrange.h"
#include "lacuna/elimination/structure/block_form.h"
#include "lacuna/lifting/padic/companion_lifting.h"
#include "lacuna/lifting/padic/team_lifting.h"
#include "lacuna/planner/cost_model.h"
#include "lacuna/planner/set_up.h"
#include "lacuna/runtime/status_macros.h"

namespace lacuna::internal {
namespace {

constexpr size_t kMinBlock = 32;
constexpr int kMaxDraws = 2;

absl::Status NotForTeams() {
  return absl::AbortedError("this system is for one process");
}

class TeamSolver : public BlockSolver {
 public:
  TeamSolver(const SolveOptions& options, const Tuning& tuning,
             SolveStats& stats)
      : options_(options),
        tuning_(tuning),
        team_(*tuning.team),
        stats_(stats) {}

  bool Takes(size_t, size_t) const override { return true; }

  absl::StatusOr<Columns> Solve(size_t, const BlockSystem& system) override {
    ThreadPool pool(options_.threads);
    MemoryBudget memory(options_.memory);
    Random random(options_.seed);
    const Tearing tearing = Tear(system.a, pool);
    const LiftingTask task{
        .a = system.a,
        .b = system.b,
        .tearing = tearing,
        .bounds = AgreedBounds(&team_, BoundSystem(system.a, system.b, pool)),
        .journal = tuning_.journal};
    for (int draw = 0; draw < kMaxDraws; ++draw) {
      std::vector<uint64_t> primes;
      while (primes.size() < team_.size()) {
        const uint64_t prime =
            PrimeField::WithRandomPrime(kNarrowPrimeBits, random).modulus();
        if (std::count(primes.begin(), primes.end(), prime) == 0)
          primes.push_back(prime);
      }
      stats_.primes.insert(stats_.primes.end(), primes.begin(), primes.end());
      const PrimeField field = *PrimeField::Create(primes[team_.rank()]);
      Plan plan = ModularPlan(task, field, pool, memory);
      std::optional<Factorization> factored;
      if (plan.fits)
        factored =
            SetUp(task, plan, field, options_.seed, pool, stats_.projections);
      const auto* inner = factored ? std::get_if<0>(&*factored) : nullptr;
      if (!HoldsForAll(&team_, inner != nullptr)) continue;
      stats_.method = plan.method;
      stats_.core_size = plan.shape.core_size;
      stats_.block_size = plan.block_size;
      if (auto x =
              LiftWithCompanions(task, plan.companions, **inner,
                                 {primes, &team_}, random, pool, stats_.steps))
        return *std::move(x);
      return LiftAsTeam(task, **inner, primes, team_, random, pool,
                        stats_.steps);
    }
    return NotForTeams();
  }

 private:
  // Each member plans for its share of the digits.
  Plan ModularPlan(LiftingTask task, const PrimeField& field, ThreadPool& pool,
                   MemoryBudget& memory) const {
    task.bounds.determinant_bits /= team_.size();
    task.bounds.numerator_bits /= team_.size();
    Plan plan = PlanBlock(task, options_, field, pool, memory);
    if (plan.method != Method::kRational && plan.method != Method::kNumeric)
      return plan;
    SolveOptions modular = options_;
    modular.method = task.a.dense ? Method::kDense : Method::kSparseLu;
    return PlanBlock(task, modular, field, pool, memory);
  }

  const SolveOptions& options_;
  const Tuning& tuning_;
  Team& team_;
  SolveStats& stats_;
};

}  // namespace

absl::StatusOr<Columns> SolveAsTeam(const RationalMatrix& a,
                                    const RationalMatrix& b,
                                    const SolveOptions& options,
                                    const Tuning& tuning, SolveStats& stats) {
  const size_t n = a.rows();
  if (n != a.cols() || options.modulus || !options.entries.empty() ||
      options.method == Method::kRational || options.method == Method::kNumeric)
    return NotForTeams();
  const std::optional<BlockForm> form = FindBlockForm(a.internal_numerators());
  size_t largest = 0;
  for (size_t block = 0; form && block < form->blocks(); ++block)
    largest = std::max(largest, form->size(block));
  if (largest < std::max(kMinBlock, n / 2)) return NotForTeams();
  stats.blocks = 1;
  stats.largest_block = n;
  TeamSolver solver(options, tuning, stats);
  LACUNA_ASSIGN_OR_RETURN(
      Columns x,
      SubstituteBlocks(
          ScaledMatrix(a),
          {AllIndices(n), AllIndices(n), {0, static_cast<uint32_t>(n)}}, b, {},
          solver));
  return Checked(a, b, std::move(x), options, tuning, stats);
}

}  // namespace lacuna::internal
