#include "lacuna/elimination/echelon/ordered_echelon.h"

#include <algorithm>
#include <concepts>
#include <utility>

#include "lacuna/blackbox/stored/rearrange.h"
#include "lacuna/blackbox/stored/reduce.h"
#include "lacuna/field/dense/dense_echelon.h"
#include "lacuna/field/kernels/costs.h"
#include "lacuna/runtime/status_macros.h"
#include "lacuna/runtime/watch.h"

namespace lacuna::internal {
namespace {

constexpr double kTermNanoseconds = 8;
constexpr size_t kMinDenseRows = 48;
constexpr size_t kDenseBatch = 512;

absl::Status PastLimits() {
  return absl::ResourceExhaustedError(
      "elimination fills in past the memory that it may take");
}

template <typename F>
class Eliminator {
 public:
  using Element = typename F::Element;
  using Row = SparseRow<Element>;

  Eliminator(const F& field, std::vector<Row> rows, size_t cols,
             const MinorLimits& limits, ThreadPool& pool)
      : field_(field),
        limits_(limits),
        pool_(pool),
        active_(field, std::move(rows), cols),
        term_bytes_(kWords ? 28 : 44 + CardinalityBits(field) / 8) {
    form_.tails.resize(cols);
  }

  // With `leftmost`, it goes on to the reduced form.
  absl::StatusOr<OrderedEchelon<F>> Run(bool leftmost) && {
    const double rows = active_.live_rows();
    for (uint32_t i = 0; (i = active_.Shortest()) != kNoIndex;) {
      if (form_.minor.rank() % 64 == 0)
        Report("eliminating", 1 - active_.live_rows() / rows);
      if (!WithinLimits()) return PastLimits();
      if constexpr (kWords) {
        if (IsDense()) {
          if (!(field_.is_narrow() ? FinishDensely<uint32_t>()
                                   : FinishDensely<uint64_t>()))
            return PastLimits();
          break;
        }
      }
      Pivot(i, leftmost);
    }
    if (leftmost && !SubstituteBack()) return PastLimits();
    form_.minor.determinant = determinant_;
    form_.minor.nanoseconds = Nanoseconds();
    return std::move(form_);
  }

 private:
  static constexpr bool kWords = std::same_as<F, PrimeField>;

  double Nanoseconds() const {
    return kTermNanoseconds * active_.work() + other_nanoseconds_;
  }
  bool WithinLimits(double more_bytes = 0) const {
    return term_bytes_ * (active_.entries() + kept_terms_) + more_bytes <=
               limits_.bytes &&
           Nanoseconds() <= limits_.nanoseconds;
  }

  // Whether a sparse pivot now costs more than a dense one.
  bool IsDense() const
    requires kWords
  {
    const double density =
        1.0 * active_.entries() / active_.live_rows() / active_.live_columns();
    return active_.live_rows() >= kMinDenseRows &&
           density * density * kTermNanoseconds >
               ProductNanoseconds(field_.is_narrow());
  }

  void Pivot(uint32_t i, bool leftmost) {
    Row row = active_.Take(i);
    const auto pivot =
        leftmost
            ? row.begin()
            : std::min_element(
                  row.begin(), row.end(), [&](const auto& a, const auto& b) {
                    return active_.count(a.column) < active_.count(b.column);
                  });
    const uint32_t column = pivot->column;
    determinant_ = field_.Multiply(determinant_, pivot->value);
    const Element inverse = field_.Inverse(pivot->value);
    for (auto& term : row) term.value = field_.Multiply(term.value, inverse);
    for (const uint32_t other : active_.RowsWith(column))
      active_.AddMultiple(other, field_.Negate(*active_.Find(other, column)),
                          row);
    form_.minor.rows.push_back(i);
    form_.minor.columns.push_back(column);
    if (!leftmost) return;
    row.erase(pivot);
    kept_terms_ += row.size();
    form_.tails[column] = std::move(row);
  }

  template <typename Word>
  bool FinishDensely() {
    Indices rows, columns;
    for (size_t i = 0; i < active_.rows(); ++i) {
      if (!active_.row(i).empty()) rows.push_back(i);
    }
    for (size_t j = 0; j < active_.cols(); ++j) {
      if (active_.count(j) > 0) columns.push_back(j);
    }
    const Indices place = PlacesIn(active_.cols(), columns);
    DenseEchelon<Word> dense(field_, columns.size());
    for (size_t top = 0; top < rows.size() && dense.rank() < columns.size();
         top += kDenseBatch) {
      Report("eliminating", 1.0 * top / rows.size());
      const size_t count = std::min(kDenseBatch, rows.size() - top);
      const double words =
          (2.0 * dense.rank() + count) * dense.free_columns().size();
      other_nanoseconds_ +=
          words * count * ProductNanoseconds(field_.is_narrow());
      if (!WithinLimits(sizeof(Word) * (words + 3.0 * count * columns.size())))
        return false;
      Matrix<Word> block(count, columns.size());
      for (size_t k = 0; k < count; ++k) {
        for (const auto& term : active_.Take(rows[top + k]))
          block(k, place[term.column]) = term.value;
      }
      for (const uint32_t k : dense.Add(block.view(), pool_))
        form_.minor.rows.push_back(rows[top + k]);
    }
    determinant_ = field_.Multiply(determinant_, dense.determinant());
    form_.minor.dense_rank = dense.rank();
    for (size_t k = 0; k < dense.rank(); ++k) {
      form_.minor.columns.push_back(columns[dense.pivots()[k]]);
      Row& tail = form_.tails[form_.minor.columns.back()];
      for (size_t j = 0; j < dense.free_columns().size(); ++j) {
        if (const Word value = dense.tails()(k, j))
          tail.push_back({columns[dense.free_columns()[j]], value});
      }
      kept_terms_ += tail.size();
      if (!WithinLimits()) return false;
    }
    return true;
  }

  // A tail holds only later pivots, so going backwards reduces each in one
  // step.
  bool SubstituteBack() {
    const Indices& pivots = form_.minor.columns;
    const Indices place = PlacesIn(active_.cols(), pivots);
    std::vector<Element> sums(active_.cols());
    Indices reached;
    const auto add = [&](const Element& factor, const auto& term) {
      Element& sum = sums[term.column];
      if (sum == 0) reached.push_back(term.column);
      sum = field_.MultiplyAdd(factor, term.value, sum);
    };
    for (size_t k = pivots.size(); k-- > 0;) {
      if (k % 64 == 0) Report("substituting", 1 - 1.0 * k / pivots.size());
      Row& tail = form_.tails[pivots[k]];
      for (const auto& term : tail) {
        if (place[term.column] == kNoIndex) {
          add(field_.One(), term);
          continue;
        }
        const Element factor = field_.Negate(term.value);
        for (const auto& known : form_.tails[term.column]) add(factor, known);
        other_nanoseconds_ +=
            kTermNanoseconds / 2 * form_.tails[term.column].size();
      }
      kept_terms_ -= tail.size();
      tail.clear();
      if (!std::is_sorted(reached.begin(), reached.end()))
        std::sort(reached.begin(), reached.end());
      for (const uint32_t j : reached) {
        if (sums[j] != 0)
          tail.push_back({j, std::exchange(sums[j], Element{})});
      }
      tail.shrink_to_fit();
      reached.clear();
      kept_terms_ += tail.size();
      if (!WithinLimits()) return false;
    }
    return true;
  }

  const F field_;
  const MinorLimits& limits_;
  ThreadPool& pool_;
  ActiveRows<F> active_;
  const double term_bytes_;
  OrderedEchelon<F> form_;
  Element determinant_ = 1;
  size_t kept_terms_ = 0;
  double other_nanoseconds_ = 0;
};

template <typename F>
absl::StatusOr<OrderedEchelon<F>> Eliminate(
    const F& field, const RationalMatrix& a, absl::Span<const uint32_t> rows,
    absl::Span<const uint32_t> order, bool leftmost, const MinorLimits& limits,
    ThreadPool& pool) {
  std::vector<SparseRow<typename F::Element>> chosen(a.rows());
  {
    LACUNA_ASSIGN_OR_RETURN(auto reduced, ReduceRows(field, a));
    const Indices place = PlacesIn(a.cols(), order);
    for (const uint32_t i : rows) {
      chosen[i].reserve(reduced[i].terms.size());
      for (auto& term : std::exchange(reduced[i].terms, {}))
        chosen[i].push_back({place[term.index], std::move(term.value)});
      std::sort(
          chosen[i].begin(), chosen[i].end(),
          [](const auto& x, const auto& y) { return x.column < y.column; });
    }
  }
  return Eliminator<F>(field, std::move(chosen), a.cols(), limits, pool)
      .Run(leftmost);
}

}  // namespace

template <typename F>
absl::StatusOr<OrderedEchelon<F>> EchelonInOrder(
    const F& field, const RationalMatrix& a, absl::Span<const uint32_t> rows,
    absl::Span<const uint32_t> order, const MinorLimits& limits,
    ThreadPool& pool) {
  return Eliminate(field, a, rows, order, /*leftmost=*/true, limits, pool);
}

absl::StatusOr<Minor> FindMinor(const BigPrimeField& field,
                                const RationalMatrix& a,
                                const MinorLimits& limits) {
  ThreadPool alone;
  LACUNA_ASSIGN_OR_RETURN(
      auto form, Eliminate(field, a, AllIndices(a.rows()), AllIndices(a.cols()),
                           /*leftmost=*/false, limits, alone));
  return std::move(form.minor);
}

template absl::StatusOr<OrderedEchelon<PrimeField>> EchelonInOrder(
    const PrimeField&, const RationalMatrix&, absl::Span<const uint32_t>,
    absl::Span<const uint32_t>, const MinorLimits&, ThreadPool&);
template absl::StatusOr<OrderedEchelon<BigPrimeField>> EchelonInOrder(
    const BigPrimeField&, const RationalMatrix&, absl::Span<const uint32_t>,
    absl::Span<const uint32_t>, const MinorLimits&, ThreadPool&);

}  // namespace lacuna::internal
