#include "lacuna/field/dense/distributed_lu.h"

#include <cmath>
#include <numeric>

#include "lacuna/field/dense/dense_product.h"
#include "lacuna/field/dense/gauss_jordan.h"
#include "lacuna/field/dense/team_sum.h"
#include "lacuna/runtime/checkpoint/team_snapshots.h"

namespace lacuna::internal {
namespace {

// As in DenseLu: more panels save little set-up, and each costs two messages a
// solve.
constexpr size_t kMaxPanels = 8;
// Strips are the depth of the products, which shallower ones would slow.
constexpr size_t kMinStrip = 32;
// One member inverts a strip's pivot block while the others wait.
constexpr size_t kMaxStrip = 288;
// Rounding strips up further would leave the last members short of work.
constexpr size_t kStripGrain = 8;

size_t DivideUp(size_t a, size_t b) { return (a + b - 1) / b; }

size_t CountBelow(const std::vector<uint32_t>& columns, size_t bound) {
  return std::lower_bound(columns.begin(), columns.end(), bound) -
         columns.begin();
}

// Gauss-Jordan elimination within each panel, a strip at a time, as GaussJordan
// defines it. Only the pivot block's inverse is left to the strip's owner.
template <typename Word>
class Elimination {
 public:
  Elimination(const PrimeField& field, const ColumnLayout& layout,
              MatrixView<Word> own, std::vector<uint32_t>& order,
              Context& context)
      : field_(field),
        layout_(layout),
        n_(layout.size),
        columns_(layout.ColumnsOf(context.team.rank())),
        own_(own),
        order_(order),
        team_(context.team),
        pool_(context.pool),
        strip_(n_ * layout.strip) {}

  // Returns false if the strip depends on those before it.
  bool Step(size_t index) {
    const size_t begin = index * layout_.strip,
                 width = std::min(layout_.strip, n_ - begin),
                 top = begin / layout_.panel * layout_.panel,
                 owner = index % layout_.members;
    const bool owns = owner == team_.rank();
    const size_t place = CountBelow(columns_, begin);

    Matrix<Word> inverse(width, width);
    std::vector<uint32_t> order(n_ - begin, kSingular);
    if (owns)
      FindPivots(own_.Block(begin, place, n_ - begin, width), order, inverse);
    BroadcastItems(team_, owner, order.data(), order.size());
    if (order[0] == kSingular) return false;
    Permute(begin, order);

    const MatrixView<Word> strip{strip_.data(), n_ - top, width, width};
    for (size_t i = top; owns && i < n_; ++i) {
      Word* entries = own_.row(i) + place;
      std::copy_n(entries, width, strip.row(i - top));
      // What the elimination makes of the identity is the transformation.
      std::fill_n(entries, width, 0);
      if (i >= begin && i < begin + width) entries[i - begin] = 1;
    }
    BroadcastItems(team_, owner, inverse.row(0), width * width);
    BroadcastItems(team_, owner, strip.data, strip.rows * width);

    const size_t first = CountBelow(columns_, top);
    Transform(strip, inverse, begin - top,
              own_.Block(top, first, n_ - top, own_.cols - first));
    return true;
  }

 private:
  static constexpr uint32_t kSingular = UINT32_MAX;

  // Sets an order of the rows whose top block is regular, if there is one, and
  // that block's inverse. The first few rows mostly do.
  void FindPivots(MatrixView<const Word> strip, std::vector<uint32_t>& order,
                  Matrix<Word>& inverse) const {
    const size_t width = strip.cols;
    for (size_t height = width + kMinStrip;; height *= 4) {
      Matrix<Word> rows(strip.Block(0, 0, std::min(height, strip.rows), width));
      std::vector<uint32_t> tried(strip.rows);
      std::iota(tried.begin(), tried.end(), 0);
      if (GaussJordan<Word>(field_, rows.view(), tried, pool_)
              .Eliminate(0, 0, width) == width) {
        order = std::move(tried);
        std::copy_n(rows.row(0), width * width, inverse.row(0));
        return;
      }
      if (height >= strip.rows) return;
    }
  }

  // Row top + i becomes what row top + order[i] was.
  void Permute(size_t top, std::vector<uint32_t>& order) {
    for (size_t start = 0; start < order.size(); ++start) {
      size_t i = start;
      while (order[i] != start) {
        const size_t next = std::exchange(order[i], i);
        std::swap_ranges(own_.row(top + i), own_.row(top + i) + own_.cols,
                         own_.row(top + next));
        std::swap(order_[top + i], order_[top + next]);
        i = next;
      }
      order[i] = i;
    }
  }

  // The pivot rows, from `begin` on, are divided by the pivot block, and then
  // clear the strip in the other rows.
  void Transform(MatrixView<const Word> strip, const Matrix<Word>& inverse,
                 size_t begin, MatrixView<Word> columns) const {
    // Bounds the copy of the pivot rows, which should stay in the cache.
    constexpr size_t kMaxColumns = 1024;
    const size_t width = strip.cols, end = begin + width;
    for (size_t left = 0; left < columns.cols; left += kMaxColumns) {
      const size_t count = std::min(kMaxColumns, columns.cols - left);
      const auto pivot_rows = columns.Block(begin, left, width, count);
      MultiplyInto(field_, inverse.view(), Matrix<Word>(pivot_rows).view(),
                   Update::kAssign, pivot_rows, pool_);
      for (const auto& [top, bottom] :
           {std::pair<size_t, size_t>{0, begin}, {end, strip.rows}}) {
        if (top == bottom) continue;
        MultiplyInto(field_, strip.Block(top, 0, bottom - top, width),
                     pivot_rows, Update::kSubtract,
                     columns.Block(top, left, bottom - top, count), pool_);
      }
    }
  }

  const PrimeField field_;
  const ColumnLayout& layout_;
  const size_t n_;
  const std::vector<uint32_t> columns_;
  const MatrixView<Word> own_;
  std::vector<uint32_t>& order_;
  Team& team_;
  ThreadPool& pool_;
  Buffer<Word> strip_;
};

}  // namespace

ColumnLayout::ColumnLayout(size_t size, size_t members)
    : size(size), members(members) {
  const size_t panels =
      std::clamp<size_t>(size / (members * kMinStrip), 1, kMaxPanels);
  const size_t each = std::max<size_t>(DivideUp(size, panels * members), 1);
  const size_t strips = DivideUp(each, kMaxStrip);
  strip = DivideUp(each, strips * kStripGrain) * kStripGrain;
  panel = strip * strips * members;
}

std::vector<uint32_t> ColumnLayout::ColumnsOf(size_t member) const {
  std::vector<uint32_t> columns;
  for (size_t begin = member * strip; begin < size; begin += members * strip) {
    for (size_t j = begin; j < std::min(size, begin + strip); ++j)
      columns.push_back(j);
  }
  return columns;
}

template <typename Word>
std::optional<DistributedLu<Word>> DistributedLu<Word>::Factor(
    const PrimeField& field, Matrix<Word> own, Context& context) {
  const size_t n = own.rows(), words = n * own.cols();
  const ColumnLayout layout(n, context.team.size());
  std::vector<uint32_t> order(n);
  std::iota(order.begin(), order.end(), 0);
  TeamSnapshots snapshots(
      context.checkpoint,
      KeyOf(context.checkpoint, "distributed-lu", field.modulus(), layout.strip,
            layout.panel, BytesOf(own.row(0), words)),
      layout.strips(), context.team);
  const auto state = [&](Archive& archive) {
    archive.Array(order.data(), n);
    if (words > 0) archive.Array(own.row(0), words);
  };
  {
    Stage stage(context.progress, "factoring", 0.9);
    Elimination<Word> elimination(field, layout, own.view(), order, context);
    for (size_t done = snapshots.Restore(state); done < layout.strips();) {
      stage.Report(1 - std::pow(1 - 1.0 * done / layout.strips(), 3), 1);
      if (!elimination.Step(done)) return std::nullopt;
      snapshots.SaveIfDue(++done, state);
    }
  }
  return DistributedLu(field, own, std::move(order), context);
}

template <typename Word>
DistributedLu<Word>::DistributedLu(const PrimeField& field,
                                   const Matrix<Word>& factors,
                                   std::vector<uint32_t> order,
                                   Context& context)
    : field_(field), team_(&context.team), order_(std::move(order)) {
  const size_t n = size();
  const ColumnLayout layout(n, team_->size());
  columns_ = layout.ColumnsOf(team_->rank());
  const auto prepare = [&](size_t top, size_t left, size_t rows, size_t cols) {
    return PreparedMatrix<Word>(
        field, factors.view().Block(top, left, rows, cols),
        PreparedMatrix<Word>::Orientation::kTransposed, context.pool);
  };
  for (size_t begin = 0; begin < n; begin += layout.panel) {
    const size_t end = std::min(n, begin + layout.panel),
                 first = CountBelow(columns_, begin),
                 next = CountBelow(columns_, end);
    panels_.push_back(
        {begin, end, first, prepare(begin, first, n - begin, next - first),
         prepare(begin, next, end - begin, columns_.size() - next)});
  }
}

// Each member keeps one term of x, from its own columns. A panel's terms are
// summed only when its entries are needed as factors.
template <typename Word>
void DistributedLu<Word>::Solve(MatrixView<const Word> b, MatrixView<Word> x,
                                ThreadPool& pool, bool backwards) const {
  const size_t n = size(), count = b.rows;
  const auto entries = [&](const Panel& panel) {
    return x.Block(0, panel.begin, count, panel.end - panel.begin);
  };
  Matrix<Word> own(count, columns_.size());
  const auto take_own = [&](const Panel& panel) {
    for (size_t r = 0; r < count; ++r) {
      for (size_t k = 0; k < panel.lower.rows(); ++k)
        own(r, panel.first_own + k) = x(r, columns_[panel.first_own + k]);
    }
  };

  for (size_t r = 0; r < count; ++r) {
    std::fill_n(x.row(r), n, 0);
    for (const uint32_t i : columns_) x(r, i) = b(r, order_[i]);
  }
  for (const Panel& panel : panels_) {
    if (panel.begin > 0) SumOverTeam(field_, entries(panel), *team_);
    take_own(panel);
    for (size_t r = 0; r < count; ++r)
      std::fill(x.row(r) + panel.begin, x.row(r) + panel.end, 0);
    if (panel.lower.rows() == 0) continue;
    panel.lower.MultiplyLeft(
        own.view().Block(0, panel.first_own, count, panel.lower.rows()),
        Update::kAdd, x.Block(0, panel.begin, count, n - panel.begin), pool,
        backwards);
  }
  for (auto panel = panels_.rbegin(); panel != panels_.rend(); ++panel) {
    if (const size_t later = panel->upper.rows(); later > 0) {
      panel->upper.MultiplyLeft(
          own.view().Block(0, own.cols() - later, count, later),
          Update::kSubtract, entries(*panel), pool, backwards);
    }
    SumOverTeam(field_, entries(*panel), *team_);
    take_own(*panel);
  }
}

template class DistributedLu<uint32_t>;
template class DistributedLu<uint64_t>;

}  // namespace lacuna::internal
