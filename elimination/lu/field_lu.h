#ifndef LACUNA_ELIMINATION_LU_FIELD_LU_H_
#define LACUNA_ELIMINATION_LU_FIELD_LU_H_

#include <cstddef>
#include <utility>
#include <vector>

#include "lacuna/elimination/lu/markowitz.h"
#include "lacuna/runtime/context.h"

namespace lacuna::internal {

// A whole sparse LU factorisation over any field that Markowitz takes.
template <typename F>
class FieldLu {
 public:
  using Element = typename F::Element;

  // A term takes about `term_bytes`, which must stay within the budget.
  FieldLu(const F& field, std::vector<typename Markowitz<F>::Row> rows,
          double term_bytes, Context& context)
      : field_(field), size_(rows.size()), lu_(field, std::move(rows)) {
    Stage stage(context.progress, "factoring", 0.9);
    while (lu_.Step(context.pool)) {
      stage.Report(lu_.pivots().size(), size_);
      context.memory.Require(
          term_bytes * (lu_.entries_left() + lu_.factor_terms()),
          "sparse elimination");
    }
  }

  bool is_regular() const { return lu_.pivots().size() == size_; }

  // Requires: is_regular().
  std::vector<Element> Solve(const std::vector<Element>& b) const {
    const auto& pivots = lu_.pivots();
    std::vector<Element> x(size_);
    for (const auto& pivot : pivots) {
      Element& value = x[pivot.column] = b[pivot.row];
      for (const auto& term : lu_.added(pivot.row)) {
        value =
            field_.MultiplyAdd(term.value, x[pivots[term.index].column], value);
      }
    }
    for (auto pivot = pivots.rbegin(); pivot != pivots.rend(); ++pivot) {
      Element sum = field_.Negate(x[pivot->column]);
      for (const auto& term : lu_.row(pivot->row))
        sum = field_.MultiplyAdd(term.value, x[term.index], sum);
      x[pivot->column] = field_.Negate(field_.Multiply(sum, pivot->inverse));
    }
    return x;
  }

 private:
  const F field_;
  const size_t size_;
  Markowitz<F> lu_;
};

}  // namespace lacuna::internal

#endif  // LACUNA_ELIMINATION_LU_FIELD_LU_H_
