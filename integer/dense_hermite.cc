#include "lacuna/integer/dense_hermite.h"

#include <map>
#include <utility>

namespace lacuna::internal {
namespace {

using Line = std::vector<mpz_class>;

class Hermite {
 public:
  Hermite(std::vector<Line>& lines, Indices& names, Operations& log,
          Context& context)
      : lines_(lines), names_(names), log_(log), context_(context) {}

  void Run(EchelonState& state, absl::FunctionRef<void()> between_lines) && {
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

}  // namespace

DenseLines DenseLinesOf(IntegerRows rows, size_t cols) {
  DenseLines lines(rows.size(), Line(cols));
  for (size_t i = 0; i < lines.size(); ++i) {
    for (auto& [j, value] : rows[i]) lines[i][j].swap(value);
  }
  return lines;
}

void MakeEchelon(DenseLines& lines, Indices& names, Operations& log,
                 EchelonState& state, absl::FunctionRef<void()> between_lines,
                 Context& context) {
  Hermite(lines, names, log, context).Run(state, between_lines);
}

IntegerRows DirectHermiteForm(IntegerRows rows, size_t cols, Context& context) {
  context.memory.Require(1.0 * sizeof(mpz_class) * rows.size() * cols,
                         "the Hermite form");
  Indices names = AllIndices(rows.size());
  DenseLines lines = DenseLinesOf(std::move(rows), cols);
  Operations log(/*kept=*/false);
  EchelonState state;
  MakeEchelon(lines, names, log, state, [] {}, context);
  IntegerRows form(lines.size());
  mpz_class quotient;
  for (size_t i = lines.size(); i-- > 0;) {
    Line& line = lines[i];
    const int sign = sgn(*std::ranges::find_if(
        line, [](const mpz_class& value) { return value != 0; }));
    for (mpz_class& value : line) value *= sign;
    for (size_t k = i + 1; k < form.size(); ++k) {
      mpz_fdiv_q(quotient.get_mpz_t(), line[form[k][0].column].get_mpz_t(),
                 form[k][0].value.get_mpz_t());
      if (quotient == 0) continue;
      for (const auto& [j, value] : form[k]) line[j] -= quotient * value;
    }
    for (uint32_t j = 0; j < cols; ++j) {
      if (line[j] != 0) form[i].push_back({j, std::move(line[j])});
    }
  }
  return form;
}

}  // namespace lacuna::internal
