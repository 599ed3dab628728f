#include "lacuna/lifting/proof/team_completion.h"

#include "lacuna/blackbox/stored/rearrange.h"
#include "lacuna/lifting/proof/completion.h"
#include "lacuna/runtime/team_messages.h"

namespace lacuna::internal {
namespace {

// The digits of auxiliary sides take this many times the solution's memory.
constexpr double kDigitsPerSolution = 1.6;
constexpr double kMoreMemory = 1.25;
// Bounds the messages that are held at once.
constexpr size_t kRounds = 16;

// Gives every member the whole core, over one denominator.
FractionVector GatherCore(const Indices& core, const mpz_class& common,
                          FractionVector own, Team& team) {
  std::vector<mpz_class> scales(own.table_size());
  for (FractionVector::Id id = 1; id < scales.size(); ++id)
    scales[id] = common / own.table(id);
  scales[FractionVector::kOne] = common;

  FractionVector x(own.size());
  const FractionVector::Id id = x.AddReducedDenominator(common.get_mpz_t());
  for (size_t round = 0; round < kRounds; ++round) {
    std::vector<mpz_class> sent;
    for (const uint32_t j : PartOf(OwnShare(team, core), round, kRounds)) {
      sent.emplace_back(own.numerator(j) * scales[own.id(j)]);
      own.Release(j);
    }
    std::vector<std::vector<mpz_class>> all = Gather(team, sent);
    for (size_t member = 0; member < all.size(); ++member) {
      auto numerator = all[member].begin();
      for (const uint32_t j :
           PartOf(ShareOf(team, member, core), round, kRounds)) {
        x.numerator(j).swap(*numerator++);
        x.set_id(j, id);
      }
    }
  }
  return x;
}

}  // namespace

bool TeamShouldComplete(const LiftingTask& task, Team& team) {
  const Indices& core = task.tearing.core_columns;
  const double solution = task.a.cols * task.bounds.numerator_bits / 8;
  const double factors = 1.0 * sizeof(uint32_t) * core.size() * core.size();
  const double share = (factors + kDigitsPerSolution * solution) / team.size();
  Indices agreed = core;
  agreed.resize(Agreed(team, core.size()));
  BroadcastItems(team, 0, agreed.data(), agreed.size());
  return HoldsForAll(
      team, agreed == core && !task.tearing.pivots.empty() &&
                task.a.cols >= team.size() &&
                solution <= std::min(kMoreMemory * share, task.spare_bytes));
}

bool CompleteAsTeam(const LiftingTask& task, const mpz_class& common,
                    FractionVector& x, Context& context) {
  Team& team = context.team;
  x = GatherCore(task.tearing.core_columns, common, std::move(x), team);
  const Indices all = AllIndices(task.a.cols);
  return HoldsForAll(team, CompleteAndCheck(task.a, task.tearing, task.b[0], x,
                                            context, OwnShare(team, all)));
}

}  // namespace lacuna::internal
