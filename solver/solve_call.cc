#include "lacuna/solver/solve_call.h"

#include <numeric>

#include "lacuna/blackbox/stored/matrix_fingerprint.h"
#include "lacuna/blackbox/stored/numerators.h"
#include "lacuna/blackbox/stored/rearrange.h"
#include "lacuna/field/packed/best_field.h"
#include "lacuna/lifting/proof/modular_check.h"
#include "lacuna/planner/regular.h"
#include "lacuna/runtime/call.h"
#include "lacuna/runtime/checkpoint/saved_choice.h"
#include "lacuna/solver/checks.h"
#include "lacuna/solver/composite.h"
#include "lacuna/solver/deal_rows.h"
#include "lacuna/solver/general.h"
#include "lacuna/solver/lone_checkpoint.h"
#include "lacuna/solver/rational_route.h"
#include "lacuna/solver/transposed_solve.h"

namespace lacuna::internal {
namespace {

bool IsComposite(const SolveOptions& options) {
  return options.modulus && !IsPrimeModulus(*options.modulus);
}

// Solves for some columns of b at a time, as each is dense while it is solved.
class Batches {
 public:
  Batches(const RationalMatrix& a, const RationalMatrix& b,
          const SolveOptions& options, Context& context)
      : a_(a),
        b_(b),
        options_(options),
        context_(context),
        composite_(IsComposite(options)),
        solution_(options.entries.empty() ? a.cols() : options.entries.size()) {
  }

  Solution Run() && {
    if (std::optional<Solution> x = TryTransposed()) return *std::move(x);
    size_t width = FirstWidth();
    if (width >= b_.cols()) {
      Add(b_);
      return Solution(std::move(solution_));
    }
    const Indices rows = AllIndices(b_.rows()), columns = AllIndices(b_.cols());
    Stage all(context_.progress, nullptr, 1);
    for (Reservation held(context_.memory); solution_.cols() < b_.cols();) {
      const size_t left = b_.cols() - solution_.cols();
      all.Report(solution_.cols(), b_.cols());
      const Stage own(context_.progress, nullptr,
                      std::min(1.0, 1.0 * width / left));
      Add(Submatrix(
          b_, rows,
          absl::MakeConstSpan(columns).subspan(solution_.cols(), width)));
      held.Add(solution_.bytes() - held.bytes());
      // Each batch factors anew, which buys nothing if solutions are dense
      // anyway.
      const double column_bytes = held.bytes() / solution_.cols();
      if (column_bytes > kEntryBytes / 4 * a_.cols() &&
          context_.memory.Allows(2 * column_bytes * left))
        width = left;
    }
    return Solution(std::move(solution_));
  }

 private:
  // An unknown and its right-hand side, before they have digits.
  static constexpr double kEntryBytes = 80;

  std::optional<Solution> TryTransposed() {
    Checkpoint* const checkpoint = context_.checkpoint;
    if (composite_ || !PrefersTransposedSolve(a_, b_, options_.entries) ||
        !SavedChoice(checkpoint, KeyOf(checkpoint, "transposed"), true))
      return std::nullopt;
    // A column may fit where a row does not, as its unknowns are freed early.
    std::optional<Outcome<Solution>> x = IfItFits(
        [&] { return SolveTransposed(a_, b_, options_.entries, context_); });
    if (x && *x) return **std::move(x);
    singular_ = x.has_value();
    context_.stats.largest_block = 0;
    return std::nullopt;
  }

  size_t FirstWidth() {
    constexpr double kBatchEntries = 2e6, kMinWidth = 32;
    const double size = std::max<size_t>({a_.rows(), a_.cols(), 1});
    const double width =
        Numerators(b_).dense
            ? b_.cols()
            : std::min<double>(b_.cols(),
                               std::max(kBatchEntries / size, kMinWidth));
    return context_.memory.Allows(4 * kEntryBytes * size * width)
               ? width
               : std::max(1.0,
                          context_.memory.left() / (4 * kEntryBytes * size));
  }

  void Add(const RationalMatrix& b) {
    CheckAndAppend(a_, b, SolveAny(b), options_.entries, solution_, context_);
  }

  Columns SolveAny(const RationalMatrix& b) {
    const bool square = a_.rows() == a_.cols();
    if (square && !singular_ && !composite_) {
      // A singular matrix mostly shows early, and then leaves the progress
      // unused.
      const Stage stage(context_.progress, nullptr, 0.97);
      if (std::optional<Columns> x = options_.modulus
                                         ? SolveByRationals(a_, b, context_)
                                         : std::nullopt)
        return *std::move(x);
      if (Outcome<Columns> x =
              SolveRegular(a_, b, options_.entries, context_.seed, context_))
        return *std::move(x);
      singular_ = true;
      context_.stats.largest_block = 0;
    }
    Context general = RepeatableContext(options_, context_);
    Solved x =
        composite_
            ? SolveModuloComposite(a_, b, general)
            : SolveGeneral(a_, b,
                           {.singular = square, .min_norm = options_.min_norm},
                           general);
    if (const auto* none = std::get_if<NoSolution>(&x))
      FailForNoSolution(solution_.cols() + none->column, b_.cols());
    return std::get<Columns>(std::move(x));
  }

  const RationalMatrix& a_;
  const RationalMatrix& b_;
  const SolveOptions& options_;
  Context& context_;
  const bool composite_;
  SolutionStorage solution_;
  bool singular_ = false;
};

// This member's share of the solution's rows, from its share of the unknowns.
Solution ShareOfRows(const RationalMatrix& a, const RationalMatrix& b,
                     Columns x, absl::Span<const size_t> entries,
                     Context& context) {
  Team& team = context.team;
  SolutionStorage own(OwnShare(team, AllIndices(a.cols())).size());
  CheckAndAppend(a, b, std::move(x), entries, own, context);
  Solution unknowns(std::move(own));
  if (entries.empty()) return unknowns;
  std::vector<std::vector<size_t>> wanted;
  wanted.reserve(team.size());
  for (size_t k = 0; k < team.size(); ++k)
    wanted.emplace_back(
        entries.begin() + team.ShareStart(entries.size(), k),
        entries.begin() + team.ShareStart(entries.size(), k + 1));
  return DealRows(unknowns, a.cols(), wanted, team);
}

}  // namespace

absl::StatusOr<Solution> CallSolve(
    const RationalMatrix& a, const RationalMatrix& b,
    const SolveOptions& options, const TestSwitches& switches,
    SolveStats* stats,
    absl::FunctionRef<Solution(const RationalMatrix&, Context&)> body) {
  CallSettings settings = SettingsOf(options, stats);
  settings.switches = switches;
  if (!options.checkpoint.empty())
    settings.describe_input = [&](Fingerprint& input) {
      input.Add(a).Add(b).Add(options.transpose);
    };
  return Call<Solution>(settings, [&](Context& context) {
    const RationalMatrix matrix = options.transpose ? Transposed(a) : a;
    CheckSolve(matrix, options);
    CheckRightHandSide(matrix, b);
    CheckModulus(b, options.modulus);
    CheckModulus(matrix, options.modulus);
    return body(matrix, context);
  });
}

Context RepeatableContext(const SolveOptions& options, Context& context) {
  context.stats.seed = options.seed;
  return context.Alone(options.seed);
}

void CheckAndAppend(const RationalMatrix& a, const RationalMatrix& b, Columns x,
                    absl::Span<const size_t> entries, SolutionStorage& solution,
                    Context& context) {
  const bool whole =
      entries.empty() ||
      std::set(entries.begin(), entries.end()).size() == a.cols();
  if (whole && !context.modulus) {
    if (context.switches.spoil_solution) ++x.back().numerator(0);
    CheckSolution(a, b, x, context);
  }
  Indices chosen(entries.begin(), entries.end());
  if (context.team.size() > 1) {
    chosen.resize(solution.rows());
    std::iota(chosen.begin(), chosen.end(),
              context.team.ShareStart(a.cols(), context.team.rank()));
  }
  const bool all = entries.empty() && context.team.size() == 1;
  for (FractionVector& column : x)
    solution.Append(all ? std::move(column)
                        : std::exchange(column, FractionVector())
                              .Select(chosen, chosen.size()));
}

absl::StatusOr<Solution> SolveWithSwitches(const RationalMatrix& a,
                                           const RationalMatrix& b,
                                           const SolveOptions& options,
                                           const TestSwitches& switches,
                                           SolveStats* stats) {
  if (options.team == nullptr || options.team->size() == 1) {
    return CallSolve(a, b, options, switches, stats,
                     [&](const RationalMatrix& matrix, Context& context) {
                       return Batches(matrix, b, options, context).Run();
                     });
  }
  Team& team = *options.team;
  const bool resumes_alone = (options.modulus || !options.entries.empty()) &&
                             HasLoneCheckpoint(options.checkpoint, team);
  bool shared = false;
  absl::StatusOr<Solution> share =
      CallSolve(a, b, options, switches, stats,
                [&](const RationalMatrix& matrix, Context& context) {
                  Outcome<Columns> x =
                      resumes_alone || IsComposite(options) ||
                              PrefersTransposedSolve(matrix, b, options.entries)
                          ? Setback::kNotApplicable
                          : SolveAsTeam(matrix, b, options.entries, context);
                  shared = static_cast<bool>(x);
                  return shared ? ShareOfRows(matrix, b, *std::move(x),
                                              options.entries, context)
                                : Solution(SolutionStorage(0));
                });
  if (shared || !share.ok() || team.rank() > 0) return share;
  // The first member then has the machine to itself.
  SolveOptions alone = options;
  alone.team = nullptr;
  return SolveWithSwitches(a, b, alone, switches, stats);
}

}  // namespace lacuna::internal
