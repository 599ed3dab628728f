#include "lacuna/parametric/learn.h"

#include <algorithm>
#include <string>
#include <tuple>
#include <unordered_map>
#include <utility>

#include "lacuna/blackbox/stored/expression.h"
#include "lacuna/elimination/echelon/row_by_row.h"
#include "lacuna/elimination/structure/tearing.h"
#include "lacuna/parametric/random_points.h"
#include "lacuna/runtime/outcome.h"

namespace lacuna::internal {
namespace {

using Program = StraightLineProgram;
using enum ParametricJob;

// The Ring of an ExpressionEvaluator that writes a program.
struct ProgramWriter {
  using Value = uint32_t;

  Value Integer(std::string_view digits) {
    return digits == "1" ? Program::kOne
                         : program.Constant(mpz_class(std::string(digits), 10));
  }
  Value Parameter(size_t index) const { return inputs[index]; }
  void Add(Value& x, Value y) {
    x = program.Sum({{x, Program::kOne}, {y, Program::kOne}});
  }
  void Multiply(Value& x, Value y) { x = program.Multiply(x, y); }
  void Negate(Value& x) { Multiply(x, Program::kMinusOne); }
  bool Invert(Value& x) {
    Negate(x = program.NegatedInverse(x));
    return true;
  }
  void Power(Value& x, uint32_t exponent) {
    for (Value base = std::exchange(x, Program::kOne); exponent > 0;) {
      if (exponent % 2 == 1) Multiply(x, base);
      if (exponent /= 2; exponent > 0) Multiply(base, base);
    }
  }

  Program& program;
  Indices inputs = {};
};

// The start of every trace.
struct EntryProgram {
  explicit EntryProgram(const ExpressionMatrix& a) : names(a.table.size()) {
    ProgramWriter writer{program};
    for (size_t k = 0; k < a.table.parameters().size(); ++k)
      writer.inputs.push_back(program.Input(k));
    ExpressionEvaluator write(a.table.parameters(), writer);
    const std::vector<bool> used = a.UsedExpressions();
    for (size_t k = 0; k < used.size(); ++k) {
      if (used[k]) names[k] = *write(a.table.text(k));
      ends.push_back(program.size());
    }
  }

  Program program;
  // For each expression: its value, and the end of its steps.
  Indices names;
  Indices ends;
};

// The triangle's columns from the last to the first, and then the core's.
Indices TornOrder(const Pattern& a) {
  Indices order;
  for (const Tearing::Pivot& pivot : Tear(a).pivots)
    order.push_back(pivot.column);
  std::reverse(order.begin(), order.end());
  const Indices core = OtherIndices(a.cols, order);
  order.insert(order.end(), core.begin(), core.end());
  return order;
}

// Eliminates in one field and one order. Columns count in that order.
template <Field F>
class Learner {
 public:
  using Eliminator = RowByRow<F>;

  Learner(const AugmentedSystem& system, const F& field, Indices order,
          const EntryProgram& entries, Context& context)
      : system_(system),
        cols_(system.whole.cols()),
        order_(std::move(order)),
        trace_{entries.program, {}},
        eliminator_(field, cols_, {.trace = &trace_}, context) {
    while (order_.size() < cols_) order_.push_back(order_.size());
    place_ = PlacesIn(cols_, order_);
  }

  // `values` are those of the entries' program.
  bool Eliminate(const EntryProgram& entries, const Vector<F>& values,
                 double max_work) {
    const ExpressionMatrix& a = system_.matrix();
    typename Eliminator::Rows rows;
    rows.terms.reserve(a.entries());
    for (size_t i = 0; i < a.rows(); ++i, rows.EndRow()) {
      a.ForEachInRow(i, [&](uint32_t j, size_t entry) {
        const uint32_t name = entries.names[a.expression[entry]];
        if (values[name] == typename F::Element{}) {
          trace_.zeros.push_back(name);
        } else {
          rows.terms.push_back({place_[j], name, values[name]});
        }
      });
    }
    eliminator_.set_max_work(max_work);
    if (!eliminator_.Eliminate(rows)) return false;
    ListPivots();
    WriteDependencies(rows);
    return true;
  }

  // Nothing if it takes more work. The result's zeros are not checked yet.
  std::optional<GenericElimination> Finish(const LearningOptions& options) {
    const ParametricJob job = system_.job;
    const bool has_kernel =
        options.with_kernel &&
        ((job != kRank && job != kDeterminant) ||
         result_.rank < std::min(system_.a.rows(), system_.a.cols()));
    std::vector<bool> wanted(cols_), kept(cols_, true), reduced(cols_, true);
    for (const uint32_t j : system_.wanted) wanted[place_[j]] = true;
    if (!has_kernel) {
      if (job == kNullspace) kept = wanted;
      if (system_.solves())
        std::fill_n(kept.begin(), system_.unknowns(), false);
      if (job != kNullspace) reduced = wanted;
      eliminator_.KeepFreeColumns(kept);
    }
    eliminator_.set_max_work(options.max_work);
    if ((has_kernel ||
         (job != kRank && job != kDeterminant && result_.solvable)) &&
        !eliminator_.ReduceTails(reduced))
      return std::nullopt;

    if (has_kernel) result_.kernel = Kernel(kept);
    if (job == kNullspace) result_.answer = Kernel(wanted);
    if (job == kReducedEchelonForm) result_.answer = Rows(wanted);
    if (job == kDeterminant) result_.answer = Determinant();
    if (system_.solves() && result_.solvable) result_.answer = Solution();
    for (OutputMatrix* matrix : {&result_.answer, &result_.kernel})
      std::sort(matrix->entries.begin(), matrix->entries.end(),
                [](const auto& x, const auto& y) {
                  return std::tie(x.row, x.column) < std::tie(y.row, y.column);
                });
    result_.program = std::move(trace_.program);
    result_.zeros = std::move(trace_.zeros);
    result_.is_probable = !result_.zeros.empty();
    return std::move(result_);
  }

  size_t depth() const { return trace_.depth; }

 private:
  void ListPivots() {
    for (size_t k = 0; k < cols_; ++k) {
      if (!eliminator_.IsPivot(k)) continue;
      if (k < system_.unknowns()) {
        result_.pivot_columns.push_back(order_[k]);
      } else {
        result_.solvable = false;
      }
    }
    result_.rank = result_.pivot_columns.size();
    if (system_.job == kInverse)
      result_.solvable = result_.rank == system_.unknowns();
    for (const auto& pivot : eliminator_.pivots())
      result_.pivot_rows.push_back(pivot.row);
    std::sort(result_.pivot_rows.begin(), result_.pivot_rows.end());
  }

  // The rows that vanished left no trace. They depend on the others if they
  // annihilate a random vector of those rows' kernel, whose free entries are
  // inputs after the parameters.
  void WriteDependencies(const typename Eliminator::Rows& rows) {
    Indices dependent = OtherIndices(rows.size(), result_.pivot_rows);
    std::erase_if(dependent, [&](uint32_t i) { return rows[i].empty(); });
    if (dependent.empty() || result_.pivot_rows.size() == cols_) return;
    Indices x(cols_);
    std::vector<Program::Operands> products;
    const auto times_x = [&](typename Eliminator::Row row) {
      products.clear();
      for (const auto& term : row)
        products.push_back({term.name, x[term.column]});
      return trace_.program.Sum(products);
    };
    size_t inputs = system_.a.parameters().size();
    for (size_t k = cols_; k-- > 0;)
      x[k] = eliminator_.IsPivot(k) ? times_x(eliminator_.tail(k))
                                    : trace_.program.Input(inputs++);
    for (const uint32_t i : dependent) trace_.zeros.push_back(times_x(rows[i]));
  }

  uint32_t Output(uint32_t name) {
    output_of_.resize(std::max(output_of_.size(), trace_.program.size()),
                      kNoIndex);
    if (output_of_[name] == kNoIndex) {
      output_of_[name] = result_.outputs.size();
      result_.outputs.push_back(name);
    }
    return output_of_[name];
  }

  OutputMatrix Kernel(const std::vector<bool>& wanted) {
    OutputMatrix basis{cols_, 0};
    Indices vector_of(cols_, kNoIndex);
    for (size_t k = 0; k < cols_; ++k) {
      if (!wanted[k] || eliminator_.IsPivot(k)) continue;
      vector_of[k] = basis.cols++;
      basis.entries.push_back(
          {order_[k], vector_of[k], Output(Program::kOne), false});
    }
    for (const auto& pivot : eliminator_.pivots()) {
      for (const auto& term : eliminator_.tail(pivot.column)) {
        if (vector_of[term.column] != kNoIndex)
          basis.entries.push_back({order_[pivot.column], vector_of[term.column],
                                   Output(term.name), false});
      }
    }
    return basis;
  }

  OutputMatrix Rows(const std::vector<bool>& wanted) {
    OutputMatrix form{0, cols_};
    for (size_t k = 0; k < cols_; ++k) {
      if (!wanted[k] || !eliminator_.IsPivot(k)) continue;
      const uint32_t i = form.rows++;
      result_.leading.push_back(order_[k]);
      form.entries.push_back({i, order_[k], Output(Program::kOne), false});
      for (const auto& term : eliminator_.tail(k))
        form.entries.push_back(
            {i, order_[term.column], Output(term.name), true});
    }
    return form;
  }

  OutputMatrix Solution() {
    OutputMatrix x{system_.wanted.size(), system_.sides()};
    for (uint32_t i = 0; i < x.rows; ++i) {
      for (const auto& term : eliminator_.tail(place_[system_.wanted[i]])) {
        if (term.column < system_.unknowns()) continue;
        const uint32_t side = term.column - system_.unknowns();
        x.entries.push_back({system_.transposed ? side : i,
                             system_.transposed ? i : side, Output(term.name),
                             true});
      }
    }
    if (system_.transposed) std::swap(x.rows, x.cols);
    return x;
  }

  OutputMatrix Determinant() {
    if (result_.rank < cols_) return {1, 1};
    Indices rows, columns;
    uint32_t product = Program::kOne;
    for (const auto& pivot : eliminator_.pivots()) {
      rows.push_back(pivot.row);
      columns.push_back(order_[pivot.column]);
      product = trace_.program.Multiply(product, pivot.name);
    }
    if (PermutationSign(rows, columns) < 0)
      product = trace_.program.Multiply(product, Program::kMinusOne);
    return {1, 1, {{0, 0, Output(product), false}}};
  }

  const AugmentedSystem& system_;
  const size_t cols_;
  Indices order_;
  Indices place_;
  EliminationTrace trace_;
  Eliminator eliminator_;
  GenericElimination result_;
  Indices output_of_;
};

struct Unchecked {
  GenericElimination elimination;
  size_t depth;
};

// Setbacks: kUnluckyPrime at a pole, with its expression in `pole`, and
// kNotApplicable past the limit of work.
template <Field F>
Outcome<Unchecked> LearnIn(const F& field, const AugmentedSystem& system,
                           const EntryProgram& entries,
                           const LearningOptions& options, uint32_t& pole,
                           Context& context) {
  const Vector<F> point =
      RandomVector(field, system.a.parameters().size(), context.random);
  Vector<F> values(entries.program.size());
  for (size_t step = 0; step < values.size(); ++step) {
    if (RunStep(field, entries.program, step, point, values)) continue;
    pole = std::upper_bound(entries.ends.begin(), entries.ends.end(), step) -
           entries.ends.begin();
    return Setback::kUnluckyPrime;
  }
  // Where any order will do, the file's and a tearing's take turns, with more
  // work each time. The first suits physicists' systems, the second all others.
  constexpr double kFirstWorkPerEntry = 8, kLeastWork = 2000, kGrowth = 16;
  double work = kLeastWork + kFirstWorkPerEntry * system.matrix().entries();
  for (bool torn = false;; torn = !torn) {
    if (torn) work *= kGrowth;
    const double allowed =
        system.order ? options.max_work : std::min(work, options.max_work);
    Learner<F> learner(system, field,
                       system.order ? *system.order
                       : torn       ? TornOrder(system.a.storage())
                                    : AllIndices(system.unknowns()),
                       entries, context);
    if (learner.Eliminate(entries, values, allowed)) {
      std::optional<GenericElimination> result = learner.Finish(options);
      if (!result) return Setback::kNotApplicable;
      return Unchecked{*std::move(result), learner.depth()};
    }
    if (allowed == options.max_work && (torn || system.order))
      return Setback::kNotApplicable;
  }
}

// If any was dropped wrongly, then the first such is a quotient whose numerator
// has a known size. It vanishes again only by another accident.
bool ZerosVanish(const AugmentedSystem& system, const Unchecked& learned,
                 int attempt, Context& context) {
  const GenericElimination& elimination = learned.elimination;
  if (elimination.zeros.empty()) return true;
  const double depth = learned.depth;
  const PolynomialSize size = {
      depth * system.minors.degree + 1,
      depth * (system.minors.bits + 1) + std::log2(system.whole.cols() + 1.0)};
  const size_t inputs = system.a.parameters().size() + system.whole.cols() -
                        elimination.pivot_rows.size();
  return VanishesEverywhere(
      size, attempt, context, [&](const auto& field) -> std::optional<bool> {
        const auto values =
            RunProgram(field, elimination.program,
                       RandomVector(field, inputs, context.random));
        if (!values) return std::nullopt;
        const typename std::decay_t<decltype(field)>::Element zero{};
        return std::all_of(
            elimination.zeros.begin(), elimination.zeros.end(),
            [&](uint32_t name) { return (*values)[name] == zero; });
      });
}

}  // namespace

std::optional<GenericElimination> Learn(const AugmentedSystem& system,
                                        LearningOptions options,
                                        Context& context) {
  // In ever larger fields, so many poles in a row are no accident.
  constexpr int kMaxPoles = 8;
  if (options.max_work <= 0) return std::nullopt;
  const ExpressionMatrix& a = system.matrix();
  const EntryProgram entries(a);
  context.stats.method = Method::kSparseLu;
  // Any of the values may vanish by accident, and there are more than entries.
  const PolynomialSize values = {
      std::max(system.minors.degree, 1.0 * a.entries() / 4), 0};
  for (int poles = 0;; ++options.attempt) {
    uint32_t pole = 0;
    Outcome<Unchecked> learned = WithSampleField(
        context, SampleBits(values, options.attempt), [&](const auto& field) {
          return LearnIn(field, system, entries, options, pole, context);
        });
    if (learned.Is(Setback::kNotApplicable)) return std::nullopt;
    poles = learned ? 0 : poles + 1;
    if (poles >= kMaxPoles && context.modulus) RefuseDivision(a, pole);
    if (learned && ZerosVanish(system, *learned, options.attempt, context))
      return std::move(learned->elimination);
  }
}

double WorthwhileWork(const AugmentedSystem& system) {
  // A few seconds, and some hundred megabytes. Integration by parts takes 3 or
  // 4 for each entry.
  constexpr double kFreeWork = 1 << 25, kWorkPerEntry = 100;
  // Numeric methods are at their best on dense matrices, and on ranks.
  constexpr double kDenseWork = kFreeWork / 8, kRankWorkPerEntry = 20;
  const double entries = system.matrix().entries();
  const double side = std::min(system.a.rows(), system.a.cols());
  if (4 * entries > 1.0 * system.a.rows() * system.a.cols() &&
      entries * side / 3 > kDenseWork)
    return 0;
  return system.job == kRank ? kDenseWork / 8 + kRankWorkPerEntry * entries
                             : kFreeWork + kWorkPerEntry * entries;
}

}  // namespace lacuna::internal
