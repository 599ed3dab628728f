#include "lacuna/integer/diagonalize.h"

#include <algorithm>
#include <map>
#include <utility>

#include "lacuna/runtime/status_macros.h"
#include "lacuna/runtime/watch.h"

namespace lacuna::internal {
namespace {

using Line = std::vector<mpz_class>;

class Hermite {
 public:
  Hermite(std::vector<Line>& lines, Indices& names, Operations& log)
      : lines_(lines), names_(names), log_(log) {}

  // Leaves the nonzero lines, in the order of their pivots.
  void Run() && {
    for (size_t i = 0; i < lines_.size(); ++i) {
      Report("diagonalising", 1.0 * i / lines_.size());
      if (Insert(i)) ReduceAbovePivots();
    }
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
      Poll();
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
  std::map<size_t, size_t> pivots_;  // From column to line.
};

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

void ChainPivots(Peeled& form) {
  auto& pivots = form.pivots;
  std::stable_sort(pivots.begin(), pivots.end(),
                   [](const auto& x, const auto& y) {
                     return CompareSizes(x.value, y.value) < 0;
                   });
  for (size_t end = 1; end < pivots.size(); ++end) {
    Poll();
    for (size_t k = end;
         k > 0 && !Divides(pivots[k - 1].value, pivots[k].value); --k)
      Chain(pivots[k - 1], pivots[k], form);
  }
}

}  // namespace

void DiagonalizeCore(Peeled& form) {
  std::vector<Line> lines(form.core.size(), Line(form.core_columns.size()));
  for (size_t i = 0; i < lines.size(); ++i) {
    for (auto& [j, value] : form.core[i]) lines[i][j].swap(value);
  }
  form.core.clear();
  Indices names = std::exchange(form.core_rows, {}),
          crossing = std::exchange(form.core_columns, {});
  bool transposed = false;
  for (;; transposed = !transposed) {
    Hermite(lines, names, transposed ? form.columns : form.rows).Run();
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

absl::StatusOr<Peeled> Diagonalize(const IntegerMatrix& a,
                                   MemoryBudget& memory) {
  constexpr double kEntryBytes = 64;
  LACUNA_ASSIGN_OR_RETURN(
      Peeled form,
      Peel(a, {.keep_operations = true, .allow_fill = true}, memory));
  if (!memory.Allows(kEntryBytes * form.core_rows.size() *
                     form.core_columns.size()))
    return absl::ResourceExhaustedError(
        "the transforms need more memory than they may take");
  DiagonalizeCore(form);
  ChainPivots(form);
  return form;
}

}  // namespace lacuna::internal
