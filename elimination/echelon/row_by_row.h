// Sparse elimination from left to right that takes one row at a time, over any
// field. It reduces only the rows that are asked for, and can write down what
// it does.
//
// Rows that start furthest to the right go first, which is Laporta's order for
// integration by parts. A row that starts in a new column becomes a pivot as it
// is. Any other is reduced by the pivots so far. Short pivot rows on its way
// are brought up to date first, so that no chain is walked twice.

#ifndef LACUNA_ELIMINATION_ECHELON_ROW_BY_ROW_H_
#define LACUNA_ELIMINATION_ECHELON_ROW_BY_ROW_H_

#include <algorithm>
#include <cmath>
#include <cstddef>
#include <cstdint>
#include <functional>
#include <queue>
#include <utility>
#include <vector>

#include "absl/types/span.h"
#include "lacuna/blackbox/stored/rearrange.h"
#include "lacuna/field/straight_line.h"
#include "lacuna/runtime/context.h"

namespace lacuna::internal {

// What an elimination did, in terms of the values of a program.
struct EliminationTrace {
  StraightLineProgram program;
  // The values that were zero, and were dropped. The program is right for
  // every input at which they all are.
  Indices zeros;
  // If all before it are rightly dropped, each of them is a sum of products of
  // at most this many quotients of minors.
  size_t depth = 1;
};

template <Field F>
class RowByRow {
 public:
  using Element = typename F::Element;

  struct Term {
    uint32_t column;
    uint32_t name;  // In the trace, if there is one.
    Element value;
  };
  // Nonzeros, by rising column.
  using Row = absl::Span<const Term>;

  struct Rows {
    size_t size() const { return start.size() - 1; }
    Row operator[](size_t i) const {
      return {terms.data() + start[i], start[i + 1] - start[i]};
    }
    void EndRow() {
      std::sort(
          terms.begin() + start.back(), terms.end(),
          [](const Term& x, const Term& y) { return x.column < y.column; });
      start.push_back(terms.size());
    }

    std::vector<size_t> start = {0};
    std::vector<Term> terms;
  };

  struct Pivot {
    uint32_t row;
    uint32_t column;
    uint32_t name;  // Of its value, before the row was scaled.
  };

  struct Options {
    // The multiplications after which it gives up.
    double max_work = INFINITY;
    EliminationTrace* trace = nullptr;
    bool lists_sources = false;  // For RowsBehind.
  };

  RowByRow(const F& field, size_t cols, const Options& options,
           Context& context)
      : field_(field),
        options_(options),
        trace_(options.trace),
        context_(context),
        cells_(cols),
        tails_(cols),
        sources_(options.lists_sources ? cols : 0) {}

  // In the order in which they were found.
  const std::vector<Pivot>& pivots() const { return pivots_; }
  bool IsPivot(uint32_t column) const { return cells_[column].seen != 0; }
  // The pivot's row says that its unknown is the sum of these terms.
  Row tail(uint32_t column) const { return tails_[column]; }
  size_t work() const { return work_; }

  void set_max_work(double work) { options_.max_work = work; }

  // This and ReduceTails return false if they gave up.
  bool Eliminate(const Rows& rows) {
    // Of rows that start alike, the shortest is the best pivot.
    std::vector<std::pair<uint64_t, uint32_t>> order;
    for (uint32_t i = 0; i < rows.size(); ++i) {
      if (!rows[i].empty())
        order.emplace_back(uint64_t{~rows[i][0].column} << 32 | rows[i].size(),
                           i);
    }
    std::sort(order.begin(), order.end());
    Stage stage(context_.progress, "eliminating", 0.7);
    for (size_t k = 0; k < order.size(); ++k) {
      if (!MayGoOn(stage, k, order.size())) return false;
      Insert(order[k].second, rows[order[k].second]);
    }
    return true;
  }

  // After that: sets the free unknowns that are not `kept` to zero.
  void KeepFreeColumns(const std::vector<bool>& kept) {
    for (const Pivot& pivot : pivots_)
      std::erase_if(tails_[pivot.column], [&](const Term& term) {
        return !kept[term.column] && !IsPivot(term.column);
      });
    ++now_;
  }

  // Leaves only free columns in the tails of the pivots that are `wanted`.
  bool ReduceTails(const std::vector<bool>& wanted) {
    Stage stage(context_.progress, "substituting", 0.5);
    for (size_t column = cells_.size(); column-- > 0;) {
      if (!wanted[column] || !IsPivot(column)) continue;
      if (!MayGoOn(stage, cells_.size() - column, cells_.size())) return false;
      Refresh(column);
      if (!cells_[column].ready) ReduceTail(column);
    }
    return true;
  }

  // The rows, rising, that the tails of those pivots are combinations of.
  Indices RowsBehind(std::vector<bool> wanted) const {
    Indices open;
    for (const Pivot& pivot : pivots_) {
      if (wanted[pivot.column]) open.push_back(pivot.column);
    }
    while (!open.empty()) {
      const uint32_t column = open.back();
      open.pop_back();
      for (size_t link = sources_[column]; link != 0;
           link = source_links_[link].previous) {
        const uint32_t source = source_links_[link].column;
        if (!wanted[source]) open.push_back(source);
        wanted[source] = true;
      }
    }
    Indices rows;
    for (const Pivot& pivot : pivots_) {
      if (wanted[pivot.column]) rows.push_back(pivot.row);
    }
    return Sorted(std::move(rows));
  }

 private:
  using Operands = StraightLineProgram::Operands;

  // Longer rows are not substituted into others at first, which would only make
  // a dense core dearer. The limit doubles whenever rows that vanish have spent
  // this part of all work on going around them.
  static constexpr size_t kFirstShortRow = 128, kDetourPart = 16;
  // Between two looks at the limits.
  static constexpr size_t kWorkPerCheck = 1 << 12;

  struct Cell {
    Element sum{};
    // If the column is in the row being reduced: the last of its products.
    uint32_t link = 0;
    // If it is a pivot: the time at which its tail was last looked at, and
    // whether it was then short and had no pivot in it.
    uint32_t seen : 31 = 0;
    uint32_t ready : 1 = 0;
  };
  // In both kinds of list, 0 is the end.
  struct ProductLink {
    Operands operands;
    uint32_t previous;
  };
  struct SourceLink {
    uint32_t column;
    size_t previous;
  };

  bool MayGoOn(Stage& stage, size_t done, size_t total) {
    if (work_ < next_check_) return true;
    next_check_ = work_ + kWorkPerCheck;
    stage.Report(done, total);
    constexpr double kHeapBytes = std::is_integral_v<Element> ? 0 : 48;
    // A vector that grows is held twice.
    context_.memory.Require(
        (sizeof(Term) + kHeapBytes) * kept_terms_ +
            2 * (sizeof(SourceLink) * source_links_.size() +
                 (trace_ != nullptr ? trace_->program.bytes() : 0)),
        "the elimination");
    return work_ <= options_.max_work;
  }

  void Insert(uint32_t i, Row row) {
    used_.clear();
    if (IsPivot(row[0].column)) {
      bool direct = true;
      for (const Term& term : row) {
        if (!IsPivot(term.column)) continue;
        Refresh(term.column);
        direct &= cells_[term.column].ready;
      }
      const size_t before = work_;
      Reduce(row, /*may_vanish=*/true);
      if (reduced_.empty()) return CountDetour(direct ? 0 : work_ - before);
      row = reduced_;
    }
    const uint32_t column = row[0].column;
    const Element scale = field_.Negate(field_.Inverse(row[0].value));
    const uint32_t name =
        trace_ != nullptr ? trace_->program.NegatedInverse(row[0].name) : 0;
    std::vector<Term>& tail = tails_[column];
    tail.reserve(row.size() - 1);
    for (const Term& term : row.subspan(1)) {
      tail.push_back(
          {term.column,
           trace_ != nullptr ? trace_->program.Multiply(term.name, name) : 0,
           field_.Multiply(term.value, scale)});
    }
    kept_terms_ += tail.size();
    work_ += row.size();
    pivots_.push_back({i, column, row[0].name});
    cells_[column].seen = now_++;
    ListSources(column);
  }

  void CountDetour(size_t work) {
    detours_ += work;
    if (kDetourPart * detours_ <= work_ || max_short_row_ > cells_.size())
      return;
    max_short_row_ *= 2;
    detours_ = 0;
    ++now_;
  }

  // Reduces the tails below this pivot that are short, and use only such tails.
  void Refresh(uint32_t root) {
    const auto enter = [&](uint32_t column) {
      if (!IsPivot(column) || cells_[column].seen == now_) return;
      cells_[column].seen = now_;
      path_.emplace_back(column, 0);
    };
    for (enter(root); !path_.empty();) {
      const uint32_t column = path_.back().first;
      const std::vector<Term>& tail = tails_[column];
      if (path_.back().second < tail.size()) {
        enter(tail[path_.back().second++].column);
        continue;
      }
      path_.pop_back();
      bool has_pivots = false, simple = tail.size() <= max_short_row_;
      for (size_t k = 0; simple && k < tail.size(); ++k) {
        if (!IsPivot(tail[k].column)) continue;
        has_pivots = true;
        simple = cells_[tail[k].column].ready;
      }
      if (simple && has_pivots) ReduceTail(column);
      cells_[column].ready = simple && tail.size() <= max_short_row_;
    }
  }

  void ReduceTail(uint32_t column) {
    Reduce(tails_[column], /*may_vanish=*/false);
    kept_terms_ += reduced_.size() - tails_[column].size();
    tails_[column] = reduced_;
    ListSources(column);
  }

  void ListSources(uint32_t column) {
    for (size_t k = 0; options_.lists_sources && k < used_.size(); ++k) {
      source_links_.push_back({used_[k], sources_[column]});
      sources_[column] = source_links_.size() - 1;
    }
  }

  // Sets reduced_ to the row with every pivot substituted, and used_ to those
  // pivots. A row that `may_vanish`, and does, leaves nothing in the trace.
  void Reduce(Row row, bool may_vanish) {
    const size_t steps = trace_ != nullptr ? trace_->program.size() : 0;
    const size_t zeros = trace_ != nullptr ? trace_->zeros.size() : 0;
    reduced_.clear();
    used_.clear();
    links_.resize(1);
    for (const Term& term : row)
      Reach(term.column, {term.name, StraightLineProgram::kOne}).sum =
          term.value;
    bool skipped = false;
    while (!queue_.empty()) {
      const Term pivot = Take(queue_.top());
      queue_.pop();
      if (pivot.value == Element{}) {
        skipped = true;
        continue;
      }
      used_.push_back(pivot.column);
      work_ += tails_[pivot.column].size() + 1;
      for (const Term& term : tails_[pivot.column]) {
        Element& sum = Reach(term.column, {pivot.name, term.name}).sum;
        sum = MultiplyAdd(field_, pivot.value, term.value, sum);
      }
    }
    if (may_vanish && std::all_of(free_.begin(), free_.end(), [&](uint32_t j) {
          return cells_[j].sum == Element{};
        })) {
      for (const uint32_t j : free_) cells_[j].link = 0;
      free_.clear();
      if (trace_ == nullptr) return;
      trace_->program.Truncate(steps);
      trace_->zeros.resize(zeros);
      return;
    }
    if (!std::is_sorted(free_.begin(), free_.end()))
      std::sort(free_.begin(), free_.end());
    for (const uint32_t j : free_) {
      if (Term term = Take(j); term.value != Element{})
        reduced_.push_back(std::move(term));
    }
    free_.clear();
    if (skipped && trace_ != nullptr)
      trace_->depth = std::max(trace_->depth, used_.size() + 1);
  }

  Cell& Reach(uint32_t column, Operands operands) {
    Cell& cell = cells_[column];
    if (cell.link == 0)
      cell.seen != 0 ? queue_.push(column) : free_.push_back(column);
    if (trace_ != nullptr) links_.push_back({operands, cell.link});
    cell.link = trace_ != nullptr ? links_.size() - 1 : 1;
    return cell;
  }

  Term Take(uint32_t column) {
    Cell& cell = cells_[column];
    Term term = {column, 0, std::exchange(cell.sum, Element{})};
    if (trace_ != nullptr) {
      products_.clear();
      for (uint32_t link = cell.link; link != 0; link = links_[link].previous)
        products_.push_back(links_[link].operands);
      term.name = trace_->program.Sum(products_);
      if (term.value == Element{}) trace_->zeros.push_back(term.name);
    }
    cell.link = 0;
    return term;
  }

  const F field_;
  Options options_;
  EliminationTrace* const trace_;
  Context& context_;

  std::vector<Cell> cells_;
  std::vector<std::vector<Term>> tails_;
  std::vector<Pivot> pivots_;
  std::vector<size_t> sources_;
  std::vector<SourceLink> source_links_ = {{}};
  uint32_t now_ = 1;  // Moves on whenever a tail may have gone out of date.
  size_t work_ = 0;
  size_t max_short_row_ = kFirstShortRow;
  size_t detours_ = 0;
  size_t next_check_ = 0;
  size_t kept_terms_ = 0;

  // Workspace.
  std::vector<std::pair<uint32_t, uint32_t>> path_;
  std::priority_queue<uint32_t, Indices, std::greater<>> queue_;
  Indices free_;
  Indices used_;
  std::vector<Term> reduced_;
  std::vector<ProductLink> links_;
  std::vector<Operands> products_;
};

}  // namespace lacuna::internal

#endif  // LACUNA_ELIMINATION_ECHELON_ROW_BY_ROW_H_
