#include "lacuna/integer/diagonalize.h"

#include "lacuna/ratrecon/half_gcd.h"

namespace lacuna::internal {
namespace {

using Line = std::vector<mpz_class>;

class Hermite {
 public:
  // How far a run has come.
  struct State {
    size_t lines_done = 0;
    std::vector<size_t> pivot_columns, pivot_lines;
  };

  Hermite(std::vector<Line>& lines, Indices& names, Operations& log,
          Context& context)
      : lines_(lines), names_(names), log_(log), context_(context) {}

  // Leaves the nonzero lines, in the order of their pivots. It starts from
  // `state`, which it brings up to date before each call of `between_lines`.
  void Run(State& state, absl::FunctionRef<void()> between_lines) && {
    for (size_t k = 0; k < state.pivot_lines.size(); ++k)
      pivots_[state.pivot_columns[k]] = state.pivot_lines[k];
    Stage stage(context_.progress, "diagonalising", 0.7);
    for (size_t i = state.lines_done; i < lines_.size(); ++i) {
      stage.Report(i, lines_.size());
      if (Insert(i)) ReduceAbovePivots();
      if (context_.checkpoint == nullptr) continue;
      state = {i + 1, {}, {}};
      for (const auto& [column, line] : pivots_) {
        state.pivot_columns.push_back(column);
        state.pivot_lines.push_back(line);
      }
      between_lines();
    }
    state = {};
    std::vector<Line> lines;
    Indices names;
    for (const auto& [column, i] : pivots_) {
      lines.push_back(std::move(lines_[i]));
      names.push_back(names_[i]);
    }
    lines_ = std::move(lines);
    names_ = std::move(names);
  }

 private:
  // Returns whether a pivot line changed.
  bool Insert(size_t i) {
    bool changed = false;
    for (size_t j = 0; j < lines_[i].size(); ++j) {
      if (lines_[i][j] == 0) continue;
      const auto [known, fresh] = pivots_.try_emplace(j, i);
      if (fresh) return true;
      if (Divides(lines_[known->second][j], lines_[i][j])) {
        Reduce(i, known->second, j);
      } else {
        Mix(known->second, i, j);
        changed = true;
      }
    }
    return changed;
  }

  void ReduceAbovePivots() {
    for (auto above = pivots_.rbegin(); above != pivots_.rend(); ++above) {
      context_.progress.Poll();
      for (auto below = above.base(); below != pivots_.end(); ++below) {
        const auto [j, i] = *below;
        if (CompareSizes(lines_[above->second][j], lines_[i][j]) >= 0)
          Reduce(above->second, i, j);
      }
    }
  }

  void Reduce(size_t target, size_t source, size_t column) {
    const mpz_class factor = -lines_[target][column] / lines_[source][column];
    for (size_t j = column; j < lines_[target].size(); ++j)
      mpz_addmul(lines_[target][j].get_mpz_t(), factor.get_mpz_t(),
                 lines_[source][j].get_mpz_t());
    log_.Add(names_[target], names_[source], factor);
  }

  void Mix(size_t first, size_t second, size_t column) {
    Line &x = lines_[first], &y = lines_[second];
    const auto mix = Operations::Mix::Euclid(x[column], y[column]);
    for (size_t j = column; j < x.size(); ++j) {
      mpz_class upper = mix.a * x[j] + mix.b * y[j];
      y[j] = mix.c * x[j] + mix.d * y[j];
      x[j].swap(upper);
    }
    log_.Add(names_[first], names_[second], mix);
  }

  std::vector<Line>& lines_;
  Indices& names_;
  Operations& log_;
  Context& context_;
  std::map<size_t, size_t> pivots_;  // From column to line.
};

// With the operations so far, which tell one use of a core from another.
Digest KeyOfCore(const std::vector<Line>& lines, Peeled& form,
                 const Checkpoint* checkpoint) {
  if (checkpoint == nullptr) return {};
  Fingerprint key = checkpoint->NewFingerprint();
  key.Add("hermite").Add(lines.size());
  for (const Line& line : lines) key.Add(line);
  const auto add = [&](char* bytes, size_t count) {
    key.Add(BytesOf(bytes, count));
  };
  Archive(add, /*reading=*/false)(form.rows, form.columns, form.core_rows,
                                  form.core_columns);
  return key.value();
}

bool HasOneEntry(const Line& line) {
  return std::count_if(line.begin(), line.end(),
                       [](const mpz_class& value) { return value != 0; }) == 1;
}

// Makes diag(a, b) into diag(gcd, lcm).
void Chain(Peeled::Pivot& first, Peeled::Pivot& second, Peeled& form) {
  const auto mix = Operations::Mix::Euclid(first.value, second.value);
  form.columns.Add(first.column, second.column, mpz_class(1));
  form.rows.Add(first.row, second.row, mix);
  form.columns.Add(second.column, first.column, mpz_class(mix.b * mix.c));
  first.value /= mix.d;
  second.value *= mix.d;
}

void ChainPivots(Peeled& form, ProgressMeter& progress) {
  auto& pivots = form.pivots;
  std::stable_sort(pivots.begin(), pivots.end(),
                   [](const auto& x, const auto& y) {
                     return CompareSizes(x.value, y.value) < 0;
                   });
  for (size_t end = 1; end < pivots.size(); ++end) {
    progress.Poll();
    for (size_t k = end;
         k > 0 && !Divides(pivots[k - 1].value, pivots[k].value); --k)
      Chain(pivots[k - 1], pivots[k], form);
  }
}

}  // namespace

void DiagonalizeCore(Peeled& form, Context& context) {
  std::vector<Line> lines(form.core.size(), Line(form.core_columns.size()));
  for (size_t i = 0; i < lines.size(); ++i) {
    for (auto& [j, value] : form.core[i]) lines[i][j].swap(value);
  }
  form.core.clear();
  Snapshots snapshots(context.checkpoint,
                      KeyOfCore(lines, form, context.checkpoint));
  Indices names = std::exchange(form.core_rows, {}),
          crossing = std::exchange(form.core_columns, {});
  bool transposed = false;
  Hermite::State run;

  const auto state = [&](Archive& archive) {
    archive(form.rows, form.columns, lines, names, crossing, transposed,
            run.lines_done, run.pivot_columns, run.pivot_lines);
  };
  snapshots.Restore(state);
  for (;; transposed = !transposed) {
    Hermite(lines, names, transposed ? form.columns : form.rows, context)
        .Run(run, [&] { snapshots.SaveIfDue(state); });
    if (std::all_of(lines.begin(), lines.end(), HasOneEntry)) break;
    std::vector<Line> turned(crossing.size(), Line(names.size()));
    for (size_t i = 0; i < names.size(); ++i) {
      for (size_t j = 0; j < crossing.size(); ++j)
        turned[j][i].swap(lines[i][j]);
    }
    lines = std::move(turned);
    names.swap(crossing);
  }
  for (size_t i = 0, j = 0; i < lines.size(); ++i) {
    while (lines[i][j] == 0) ++j;
    form.pivots.push_back({transposed ? crossing[j] : names[i],
                           transposed ? names[i] : crossing[j], lines[i][j]});
  }
}

Peeled Diagonalize(const IntegerMatrix& a, Context& context) {
  constexpr double kEntryBytes = 64;
  Peeled form = Peel(a, {.keep_operations = true, .allow_fill = true}, context);
  context.memory.Require(
      kEntryBytes * form.core_rows.size() * form.core_columns.size(),
      "the dense core of the transforms");
  DiagonalizeCore(form, context);
  ChainPivots(form, context.progress);
  return form;
}

}  // namespace lacuna::internal
