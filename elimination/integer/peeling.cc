#include "lacuna/elimination/integer/peeling.h"

#include "lacuna/elimination/integer/unit_pivots.h"

namespace lacuna::internal {
namespace {

constexpr double kTermBytes = 80;
// Below this, their set-up takes longer than the peeling.
constexpr size_t kMinUnitsSize = 16;

struct Integers {
  using Element = mpz_class;
  static mpz_class MultiplyAdd(const mpz_class& a, const mpz_class& b,
                               mpz_class& c) {
    mpz_addmul(c.get_mpz_t(), a.get_mpz_t(), b.get_mpz_t());
    return std::move(c);
  }
};

class Peeler {
 public:
  Peeler(PartlyPeeled start, size_t cols, const PeelingOptions& options)
      : options_(options),
        active_({}, std::move(start.rows), cols),
        result_(std::move(start.form)) {}

  Peeled Run(Context& context) && {
    const double rows = active_.live_rows();
    size_t turns = 0;
    Stage stage(context.progress, "eliminating", 0.3);
    for (uint32_t i = 0; (i = active_.Shortest()) != kNoIndex;) {
      if (++turns % 16 == 0) stage.Report(rows - active_.live_rows(), rows);
      context.memory.Require(kTermBytes * (active_.entries() + logged_),
                             "elimination over the integers");
      if (!Advance(i)) active_.SetAside(i);
    }
    TakeCore();
    return std::move(result_);
  }

 private:
  // The least entry of the row, in the shortest column among equals.
  RowTerm<mpz_class> BestTerm(const IntegerRow& row) const {
    return *std::min_element(
        row.begin(), row.end(), [&](const auto& x, const auto& y) {
          const int order = CompareSizes(x.value, y.value);
          return order != 0 ? order < 0
                            : active_.count(x.column) < active_.count(y.column);
        });
  }

  bool Advance(uint32_t i) {
    const IntegerRow& row = active_.row(i);
    const RowTerm<mpz_class> best = BestTerm(row);
    const size_t length = row.size(), count = active_.count(best.column);
    if (!options_.allow_fill && (length - 1) * (count - 1) >= length + count)
      return false;
    if (std::all_of(row.begin(), row.end(), [&](const auto& term) {
          return Divides(best.value, term.value);
        })) {
      const Indices others = active_.RowsWith(best.column);
      const bool exact =
          std::all_of(others.begin(), others.end(), [&](uint32_t k) {
            return Divides(best.value, *active_.Find(k, best.column));
          });
      if (exact || length == 1) ReduceColumn(i, best, others);
      if (exact) TakePivot(i, best);
      return exact;
    }
    size_t reach = 0;
    for (const auto& term : row) {
      if (!term.value.fits_sint_p()) return false;
      reach += active_.count(term.column);
    }
    // Only once: rows that share columns would undo each other's work for ever.
    if (reach > length + 2 || reduced_[i]) return false;
    reduced_[i] = true;
    while (active_.row(i).size() > 1) ReduceRow(i, BestTerm(active_.row(i)));
    return true;
  }

  void ReduceColumn(uint32_t i, const RowTerm<mpz_class>& pivot,
                    const Indices& others) {
    const IntegerRow row = active_.row(i);
    for (const uint32_t k : others) {
      const mpz_class factor = -*active_.Find(k, pivot.column) / pivot.value;
      if (k == i || factor == 0) continue;
      active_.AddMultiple(k, factor, row);
      result_.rows.Add(k, i, factor);
    }
    if (options_.keep_operations) logged_ += others.size() + row.size();
  }

  void ReduceRow(uint32_t i, const RowTerm<mpz_class>& pivot) {
    IntegerRow factors = active_.row(i);
    std::erase_if(
        factors, [&](const auto& term) { return term.column == pivot.column; });
    for (auto& [j, factor] : factors) {
      factor = -factor / pivot.value;
      result_.columns.Add(j, pivot.column, factor);
    }
    for (const uint32_t k : active_.RowsWith(pivot.column))
      active_.AddMultiple(k, mpz_class(*active_.Find(k, pivot.column)),
                          factors);
  }

  void TakePivot(uint32_t i, const RowTerm<mpz_class>& pivot) {
    for (const auto& [j, value] : active_.Take(i)) {
      if (j == pivot.column) continue;
      if (options_.keep_operations)
        result_.columns.Add(j, pivot.column, -value / pivot.value);
      if (active_.count(j) > 2) continue;
      for (const uint32_t k : active_.RowsWith(j)) active_.Recall(k);
    }
    result_.pivots.push_back({i, pivot.column, pivot.value});
  }

  void TakeCore() {
    for (size_t j = 0; j < active_.cols(); ++j) {
      if (active_.count(j) > 0) result_.core_columns.push_back(j);
    }
    const Indices place = PlacesIn(active_.cols(), result_.core_columns);
    for (size_t i = 0; i < active_.rows(); ++i) {
      IntegerRow row = active_.Take(i);
      if (row.empty()) continue;
      for (auto& term : row) term.column = place[term.column];
      result_.core.push_back(std::move(row));
      result_.core_rows.push_back(i);
    }
  }

  const PeelingOptions options_;
  ActiveRows<Integers> active_;
  Peeled result_;
  std::vector<bool> reduced_ = std::vector<bool>(active_.rows());
  size_t logged_ = 0;
};

}  // namespace

Peeled Peel(const IntegerMatrix& a, const PeelingOptions& options,
            Context& context) {
  const bool keep = options.keep_operations;
  std::optional<PartlyPeeled> start;
  if (options.try_units && a.cols >= kMinUnitsSize) {
    start = TearMesh(a, keep, context);
    if (!start) start = CancelUnits(a, keep, context);
  }
  if (!start) start = {{Operations(keep), Operations(keep)}, RowsOf(a)};
  return Peeler(*std::move(start), a.cols, options).Run(context);
}

}  // namespace lacuna::internal
