#include "lacuna/elimination/integer/unit_pivots.h"

#include <algorithm>
#include <cstdlib>
#include <utility>

#include "lacuna/elimination/echelon/rising_fill.h"
#include "lacuna/elimination/integer/unit_tearing.h"

namespace lacuna::internal {
namespace {

// The square of a core's side, over the pivots: 1 for a grid, 4 for a torus.
constexpr double kMaxCoreArea = 6;
// A narrower core has entries as long as the determinant in every row, and
// the peeling holds only a few of those at a time.
constexpr double kMinCoreArea = 1.0 / 64;
// Beside the entries at the start: the most at any time, and the terms touched.
// Khovanov differentials of up to 300,000 rows reach 3 and 80.
constexpr double kMaxGrowth = 4.5, kMaxWork = 200;
// Products of two such entries fit a word.
constexpr int64_t kMaxEntry = int64_t{1} << 30;

struct Words {
  using Element = int64_t;

  int64_t MultiplyAdd(int64_t a, int64_t b, int64_t c) const {
    const int64_t sum = a * b + c;
    *too_large |= std::abs(sum) > kMaxEntry;
    return sum;
  }

  bool* too_large;
};

class Canceller {
 public:
  Canceller(const IntegerMatrix& a, bool keep_operations, Context& context)
      : context_(context),
        keep_operations_(keep_operations),
        given_(a.entries()),
        active_(Words{&too_large_}, WordRows(a), a.cols),
        result_{{Operations(keep_operations), Operations(keep_operations)}} {}

  std::optional<PartlyPeeled> Run() && {
    bool gave_up = too_large_;
    if (!gave_up) {
      EliminateByRisingFill(
          active_, IsUnit, [&](uint32_t i, RowTerm<int64_t> pivot) {
            Eliminate(i, pivot.column, pivot.value);
            gave_up = too_large_ || active_.entries() > kMaxGrowth * given_ ||
                      active_.work() > kMaxWork * given_;
            return !gave_up;
          });
    }
    if (gave_up || active_.entries() > given_) return std::nullopt;
    result_.rows.resize(active_.rows());
    for (uint32_t i = 0; i < active_.rows(); ++i) {
      for (const auto& [j, value] : active_.row(i))
        result_.rows[i].push_back({j, value});
    }
    return std::move(result_);
  }

 private:
  std::vector<SparseRow<int64_t>> WordRows(const IntegerMatrix& a) {
    std::vector<SparseRow<int64_t>> rows(a.rows());
    for (size_t i = 0; i < a.rows(); ++i) {
      rows[i].reserve(a.columns(i).size());
      a.ForEachInRow(i, [&](uint32_t j, size_t entry) {
        rows[i].push_back({j, a.value.word(entry)});
        too_large_ |= std::abs(a.value.word(entry)) > kMaxEntry;
      });
    }
    return rows;
  }

  void Eliminate(uint32_t i, uint32_t column, int64_t unit) {
    Peeled& form = result_.form;
    if (form.pivots.size() % 64 == 0) context_.progress.Poll();
    const SparseRow<int64_t> row = active_.Take(i);
    for (const uint32_t k : active_.RowsWith(column)) {
      const int64_t factor = -unit * *active_.Find(k, column);
      active_.AddMultiple(k, factor, row);
      if (keep_operations_) form.rows.Add(k, i, factor);
    }
    for (const auto& [j, value] : row) {
      if (j == column) continue;
      if (keep_operations_) form.columns.Add(j, column, -unit * value);
      if (active_.count(j) == 1) active_.Recall(active_.RowsWith(j)[0]);
    }
    form.pivots.push_back({i, column, unit});
  }

  Context& context_;
  const bool keep_operations_;
  const double given_;
  bool too_large_ = false;
  ActiveRows<Words> active_;
  PartlyPeeled result_;
};

}  // namespace

std::optional<PartlyPeeled> TearMesh(const IntegerMatrix& a,
                                     bool keep_operations, Context& context) {
  // A mesh has next to no more rows than columns.
  const double excess = 1.0 * a.rows() - 1.0 * a.cols;
  if (a.dense || excess * excess > kMaxCoreArea * a.cols) return std::nullopt;
  const Tearing tearing =
      Tear(a, [&](uint32_t i, uint32_t j) { return IsUnit(WordAt(a, i, j)); });
  const Indices& columns = tearing.core_columns;
  const double side = std::max(columns.size(), tearing.core_rows.size()),
               area = side * side / (tearing.pivots.size() + 1);
  if (area > kMaxCoreArea || area < kMinCoreArea) return std::nullopt;

  IntegerRows weights(a.cols);
  for (uint32_t c = 0; c < columns.size(); ++c) weights[columns[c]] = {{c, 1}};
  UnitSubstitution substitution(a, columns.size(), context);
  if (!keep_operations) substitution.ReleaseAfterLastUse();
  substitution.Solve(tearing.pivots, weights);
  IntegerRows core = substitution.Multiply(tearing.core_rows, weights);
  PartlyPeeled result{
      {Operations(keep_operations), Operations(keep_operations)},
      IntegerRows(a.rows())};
  for (size_t r = 0; r < core.size(); ++r) {
    for (auto& term : core[r]) term.column = columns[term.column];
    std::ranges::sort(core[r], {}, &RowTerm<mpz_class>::column);
    result.rows[tearing.core_rows[r]] = std::move(core[r]);
  }
  // Column operations clear the pivots' rows in the core's columns. That leaves
  // a triangle, each of whose rows in turn has only its pivot.
  const IntegerMatrix transposed =
      keep_operations ? a.Transposed() : IntegerMatrix();
  for (const Tearing::Pivot pivot : tearing.pivots) {
    const int64_t unit = WordAt(a, pivot.row, pivot.column);
    result.form.pivots.push_back({pivot.row, pivot.column, unit});
    if (!keep_operations) continue;
    for (const auto& [c, weight] : std::exchange(weights[pivot.column], {}))
      result.form.columns.Add(columns[c], pivot.column, weight);
    transposed.ForEachInRow(pivot.column, [&](uint32_t k, size_t entry) {
      if (k != pivot.row)
        result.form.rows.Add(k, pivot.row,
                             -unit * mpz_class(transposed.value[entry].get()));
    });
  }
  return result;
}

std::optional<PartlyPeeled> CancelUnits(const IntegerMatrix& a,
                                        bool keep_operations,
                                        Context& context) {
  constexpr double kTermBytes = 40;
  // Transforms must be the same on each run, whatever memory is free.
  if (a.dense ||
      (!keep_operations &&
       !context.memory.Allows(kMaxGrowth * kTermBytes * a.entries())))
    return std::nullopt;
  return Canceller(a, keep_operations, context).Run();
}

}  // namespace lacuna::internal
