#include "lacuna/parametric/record.h"

#include <algorithm>
#include <utility>

#include "lacuna/blackbox/stored/reduce.h"
#include "lacuna/invariants/invariant_call.h"
#include "lacuna/parametric/parametric_call.h"
#include "lacuna/parametric/points/afresh.h"
#include "lacuna/parametric/points/rational_points.h"
#include "lacuna/parametric/points/record_storage.h"
#include "lacuna/runtime/status_macros.h"

namespace lacuna {
namespace {

using internal::Context;
using internal::RecordStorage;
using Point = EliminationRecord::Point;
using Replayed = std::vector<std::optional<absl::StatusOr<PointAnswer>>>;

// Neither learning nor a replay saves its work, and a checkpoint is for one
// call.
InvariantOptions WithoutCheckpoint(InvariantOptions options) {
  options.checkpoint.clear();
  return options;
}

// add(entry, builder) adds an entry of the answer.
template <typename Add>
absl::StatusOr<PointAnswer> Answer(const RecordStorage& record, Add add) {
  const RecordStorage::Elimination& elimination = *record.elimination;
  if (!elimination.solvable)
    return absl::FailedPreconditionError(record.problem.job ==
                                                 ParametricJob::kInverse
                                             ? "the matrix is singular"
                                             : "the system has no solution");
  RationalMatrix::Builder builder(elimination.answer.rows,
                                  elimination.answer.cols);
  builder.Reserve(elimination.answer.entries.size());
  for (const auto& entry : elimination.answer.entries) add(entry, builder);
  return PointAnswer{internal::ValueOrFail(std::move(builder).Build()),
                     elimination.rank,
                     {elimination.leading.begin(), elimination.leading.end()},
                     elimination.rank == record.problem.a.cols(),
                     /*replayed=*/true};
}

template <Field F>
absl::StatusOr<PointAnswer> ModularAnswer(const RecordStorage& record,
                                          const F& field,
                                          const Vector<F>& values) {
  return Answer(
      record, [&](const auto& entry, RationalMatrix::Builder& builder) {
        const auto& value = values[entry.output];
        if (value == 0) return;
        if constexpr (std::same_as<F, PrimeField>) {
          builder.Add(entry.row, entry.column,
                      entry.negated ? field.Negate(value) : value);
        } else {
          builder.AddReduced(entry.row, entry.column,
                             entry.negated ? field.Negate(value) : value);
        }
      });
}

absl::StatusOr<PointAnswer> RationalAnswer(const RecordStorage& record,
                                           const Point& values) {
  // Kernel vectors come as coprime integers.
  std::vector<mpz_class> scales;
  if (record.problem.job == ParametricJob::kNullspace) {
    scales.assign(record.elimination->answer.cols, 1);
    for (const auto& entry : record.elimination->answer.entries)
      scales[entry.column] =
          lcm(scales[entry.column], values[entry.output].get_den());
  }
  return Answer(record,
                [&](const auto& entry, RationalMatrix::Builder& builder) {
                  mpq_class value = values[entry.output];
                  if (entry.negated) value = -value;
                  if (!scales.empty()) value *= scales[entry.column];
                  if (value != 0)
                    builder.AddReduced(entry.row, entry.column, value);
                });
}

// Nothing for the points that must be done afresh.
Replayed ReplayAll(const RecordStorage& record, absl::Span<const Point> points,
                   Context& context) {
  Replayed answers(points.size());
  const auto answer_each = [&](const auto& outputs, auto answer) {
    constexpr double kEntryNanoseconds = 30;
    context.pool.ForEach(points.size(),
                         kEntryNanoseconds * points.size() *
                             record.elimination->answer.entries.size(),
                         [&](size_t k, int) {
                           if (outputs[k]) answers[k] = answer(*outputs[k]);
                         });
    return true;
  };
  if (!context.modulus) {
    answer_each(
        RationalOutputs(record, points, context),
        [&](const Point& values) { return RationalAnswer(record, values); });
    return answers;
  }
  internal::WithPrimeField(*context.modulus, [&](const auto& field) {
    return answer_each(internal::OutputsModulo(
                           field, record.elimination->program, points, context),
                       [&](const auto& values) {
                         return ModularAnswer(record, field, values);
                       });
  });
  return answers;
}

// Returns their largest error bound.
double FillAfresh(const ParametricProblem& problem,
                  absl::Span<const Point> points, Replayed& answers,
                  Context& context) {
  std::vector<size_t> open;
  for (size_t k = 0; k < points.size(); ++k) {
    if (!answers[k]) open.push_back(k);
  }
  if (open.empty()) return 0;
  // A point for each thread shares nothing, if there is room for that.
  constexpr double kEntryBytes = 1000, kEntryNanoseconds = 300,
                   kCallEntries = 100;
  const double entries = kCallEntries + problem.a.storage().entries();
  const size_t threads = context.pool.threads();
  const bool side_by_side =
      open.size() >= threads &&
      context.memory.Allows(threads * kEntryBytes * entries);
  const InvariantOptions shared =
      NestedOptions(context, side_by_side ? threads : 1);
  std::vector<double> bounds(open.size());
  internal::Stage stage(context.progress, "solving afresh", 0.9);
  const auto answer_one = [&](size_t l, int thread) {
    if (thread == 0) stage.Report(l, open.size());
    InvariantOptions options = shared;
    options.seed += l;
    auto answer = internal::AnswerAfresh(problem, points[open[l]], options);
    if (answer.ok()) {
      bounds[l] = answer->error_bound;
      answers[open[l]] = std::move(answer->value);
    } else if (absl::IsOutOfRange(answer.status()) ||
               absl::IsFailedPrecondition(answer.status())) {
      answers[open[l]] = answer.status();
    } else {
      internal::Fail(answer.status());
    }
  };
  if (side_by_side) {
    context.pool.ForEach(open.size(), kEntryNanoseconds * entries * open.size(),
                         answer_one);
  } else {
    for (size_t l = 0; l < open.size(); ++l) answer_one(l, 0);
  }
  return *std::max_element(bounds.begin(), bounds.end());
}

}  // namespace

EliminationRecord::EliminationRecord(RecordStorage storage)
    : storage_(std::make_shared<RecordStorage>(std::move(storage))) {}

absl::StatusOr<EliminationRecord> EliminationRecord::Learn(
    const ParametricProblem& problem, const InvariantOptions& options,
    SolveStats* stats) {
  return internal::CallParametric<EliminationRecord>(
      problem, WithoutCheckpoint(options), stats, [&](Context& context) {
        const internal::AugmentedSystem system(problem);
        RecordStorage record{problem, context.modulus, system.minors};
        internal::IfItFits([&] {
          auto learned = internal::Learn(
              system, {.max_work = WorthwhileWork(system)}, context);
          if (!learned) return false;
          auto program = learned->program.Trimmed(learned->outputs, true);
          record.elimination = {
              {std::move(program), std::move(learned->outputs)},
              std::move(learned->answer),
              std::move(learned->leading),
              learned->rank,
              learned->solvable,
              learned->is_probable};
          return true;
        });
        return EliminationRecord(std::move(record));
      });
}

absl::StatusOr<Probable<EliminationRecord::Answers>> EliminationRecord::Replay(
    const std::vector<Point>& points, const InvariantOptions& options,
    SolveStats* stats) const {
  const RecordStorage& record = *storage_;
  if (record.modulus && record.modulus != options.modulus)
    return absl::InvalidArgumentError("the record serves only the modulus " +
                                      record.modulus->get_str());
  for (const Point& point : points) {
    if (point.size() != problem().a.parameters().size())
      return absl::InvalidArgumentError(
          absl::StrCat("a point has ", point.size(), " values, but there are ",
                       problem().a.parameters().size(), " parameters"));
  }
  return internal::CallParametric<Probable<Answers>>(
      problem(), WithoutCheckpoint(options), stats, [&](Context& context) {
        const bool is_probable =
            record.elimination && (record.elimination->is_probable ||
                                   (!context.modulus && entries() > 0));
        Replayed answers(points.size());
        if (record.elimination && !points.empty() &&
            !(context.prove && is_probable)) {
          const internal::Stage stage(context.progress, "replaying", 0.8);
          answers = internal::IfItFits([&] {
                      return ReplayAll(record, points, context);
                    }).value_or(Replayed(points.size()));
        }
        const bool any =
            std::any_of(answers.begin(), answers.end(),
                        [](const auto& x) { return x.has_value(); });
        Probable<Answers> result{
            {},
            std::max(FillAfresh(problem(), points, answers, context),
                     any && is_probable ? internal::kErrorBound : 0)};
        for (auto& answer : answers) result.value.push_back(*std::move(answer));
        context.stats.method = Method::kSparseLu;
        return result;
      });
}

const ParametricProblem& EliminationRecord::problem() const {
  return storage_->problem;
}

size_t EliminationRecord::operations() const {
  return storage_->elimination
             ? storage_->elimination->program.program().terms()
             : 0;
}

size_t EliminationRecord::entries() const {
  return storage_->elimination ? storage_->elimination->answer.entries.size()
                               : 0;
}

std::string EliminationRecord::Save() const { return SaveRecord(*storage_); }

absl::StatusOr<EliminationRecord> EliminationRecord::Load(
    std::string_view bytes) {
  LACUNA_ASSIGN_OR_RETURN(RecordStorage storage, internal::LoadRecord(bytes));
  return EliminationRecord(std::move(storage));
}

}  // namespace lacuna
