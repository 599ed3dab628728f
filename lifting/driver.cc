#include "lacuna/lifting/driver.h"

namespace lacuna::internal {
namespace {

// Numerators come to half the precision or more.
double BytesNeeded(const LiftingSize& size, double digit_bytes, double bits) {
  return digit_bytes + bits / 16 * size.unknowns;
}

// With the digits dropped: whether starting again would be quicker than going
// on to the bound, if the solution turned up now.
bool RestartPays(const LiftingSize& size, double bits, double progress) {
  constexpr double kLatestRestart = 0.3;
  const double digit_bytes = bits / 3 * size.kept;
  return progress < kLatestRestart &&
         BytesNeeded(size, 2 * digit_bytes, 2 * bits) <= size.spare_bytes;
}

void KeepWithinMemory(const LiftingSize& size, DigitSource& source,
                      Context& context) {
  const double digit_bytes = source.digit_bytes().value_or(0);
  const double needed = BytesNeeded(size, digit_bytes, source.bits());
  const bool fits = needed <= size.spare_bytes;
  if (source.EntriesProgress()) {
    if (!fits || (size.halved && digit_bytes > kFewDigitsBytes))
      source.DropDigits();
  } else if (!fits) {
    context.memory.Refuse(context.memory.left() - size.spare_bytes + needed,
                          "the solution, so far,");
  }
}

// Nothing if it should start again.
std::optional<Outcome<Columns>> Run(const LiftingSize& size,
                                    const Lifting& lifting, Context& context) {
  const auto& [source, search, proof] = lifting;
  const PhaseScope phase(context.progress, Phase::kReconstruction);
  Stage stage(context.progress, "lifting", 0.85);
  context.stats.steps += source->steps();  // Those that a checkpoint skipped.
  const auto step_until = [&, &source = *source](size_t last) {
    const PhaseScope steps(context.progress, Phase::kSteps);
    const size_t before = source.steps();
    const bool stepped = source.StepUntil(last);
    context.stats.steps += source.steps() - before;
    return stepped;
  };

  while (!search->exhausted() &&
         step_until(source->steps() + search->stride())) {
    const std::optional<double> entries = source->EntriesProgress();
    if (entries >= 1) return source->Entries();
    if (!source->digit_bytes()) {
      stage.Report(entries.value_or(0), 1);
      if (RestartPays(size, source->bits(), entries.value_or(0)) &&
          search->Find())
        return std::nullopt;
      continue;
    }
    stage.Report(source->bits(), source->expected_bits());
    if (const std::optional<Candidate> candidate = search->Find()) {
      if (!step_until(proof->StepsNeeded(*candidate))) break;
      const Stage proving(context.progress, "reconstructing", 0.5);
      if (std::optional<Columns> x = proof->Prove(*candidate))
        return *std::move(x);
      search->Reject();
    }
    KeepWithinMemory(size, *source, context);
  }
  return Setback::kNotApplicable;
}

}  // namespace

Outcome<Columns> Lift(const LiftingSize& size,
                      absl::FunctionRef<Lifting(bool few_entries)> make,
                      Context& context) {
  for (bool few_entries = true;; few_entries = false) {
    if (auto x = Run(size, make(few_entries), context)) return *std::move(x);
    assert(few_entries);
  }
}

}  // namespace lacuna::internal
