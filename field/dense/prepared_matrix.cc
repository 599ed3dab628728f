#include "lacuna/field/dense/prepared_matrix.h"

#include "lacuna/field/kernels/costs.h"
#include "lacuna/field/montgomery.h"

namespace lacuna {
namespace {

// Two independent carry chains keep the multiplier busy.
constexpr size_t kScalarPanelWidth = 2;
// The rows of x that meet a panel together should fit the second-level cache.
constexpr size_t kBlockBytes = size_t{256} << 10;

constexpr size_t kStackWords = 2048;

// Pairing pays for its corrections from this many rows and columns on.
constexpr size_t kMinPairedSide = 64;

// Splitting x pays from this side of M on, and configuring the tiles from this
// many products in a call.
constexpr size_t kMinTiledSide = 24;
constexpr size_t kMinTiledProducts = size_t{1} << 16;
// As kBlockBytes, for strips. CPUs with AMX have a second-level cache of 2 MB.
constexpr size_t kStripBlockBytes = size_t{1} << 20;

// Below this, reducing the wide kernel's sums costs more than it saves.
constexpr size_t kMinWideKernelDepth = 24;

// Fewer rows would not repay a pass over M.
constexpr size_t kMinSharedRows = 96;

// Short work goes in a range for each thread, whose part of M then stays in its
// cache. Long work goes in several, of at least `least` items, so that a slow
// core holds no other up.
void ShareRanges(ThreadPool& pool, size_t count, size_t least,
                 double nanoseconds,
                 absl::FunctionRef<void(size_t, size_t)> task) {
  constexpr double kRangeNanoseconds = 25'000;
  constexpr size_t kLeastEach = 2, kMostEach = 8;
  const size_t threads = pool.ThreadsFor(nanoseconds);
  const size_t each =
      std::min<size_t>(count / least, nanoseconds / kRangeNanoseconds) /
      threads;
  if (threads == 1 || each < kLeastEach)
    return pool.ForRanges(count, nanoseconds, task);
  const size_t ranges = threads * std::min(each, kMostEach);
  pool.ForEach(ranges, nanoseconds, [&](size_t k, int) {
    task(count * k / ranges, count * (k + 1) / ranges);
  });
}

void Put(const PrimeField& field, uint64_t product, Update update,
         uint64_t& to) {
  to = update == Update::kAssign ? product
       : update == Update::kAdd  ? field.Add(to, product)
                                 : field.Subtract(to, product);
}

void WideProductByKernel(const PrimeField field, const Kernels& kernels,
                         const uint64_t* x, size_t depth, const uint64_t* panel,
                         Update update, MatrixView<uint64_t> y) {
  const uint64_t top_weight =
      field.ReduceWide(__uint128_t{1} << 2 * kWideSumBits);
  for (size_t k = 0; k < depth; k += kWideDepth) {
    for (size_t top = 0; top < y.rows; top += kWideTileRows) {
      const size_t rows = std::min(kWideTileRows, y.rows - top);
      WideSums sums[kWideTileRows];
      kernels.wide_sums(x + top * depth + k, depth, rows,
                        std::min(kWideDepth, depth - k),
                        panel + k * kWidePanelWidth, field.modulus(), sums);
      for (size_t i = 0; i < rows; ++i) {
        const auto& [low, middle, high] = sums[i].parts;
        for (size_t j = 0; j < y.cols; ++j)
          Put(field,
              field.ReduceWide(low[j] +
                               (__uint128_t{middle[j]} << kWideSumBits) +
                               __uint128_t{high[j]} * top_weight),
              update, y(top + i, j));
      }
    }
    if (update == Update::kAssign) update = Update::kAdd;
  }
}

void WideProduct(const PrimeField& field, const uint64_t* x, size_t depth,
                 const uint64_t* panel, Update update, MatrixView<uint64_t> y) {
  const size_t run = ProductsPerWideSum(field);
  for (size_t i = 0; i < y.rows; ++i, x += depth) {
    __uint128_t first = 0;
    __uint128_t second = 0;
    for (size_t k = 0; k < depth;) {
      for (const size_t stop = std::min(depth, k + run); k < stop; ++k) {
        first += __uint128_t{x[k]} * panel[2 * k];
        second += __uint128_t{x[k]} * panel[2 * k + 1];
      }
      first = field.ReduceWide(first);
      second = field.ReduceWide(second);
    }
    for (size_t j = 0; j < y.cols; ++j)
      Put(field, static_cast<uint64_t>(j == 0 ? first : second), update,
          y(i, j));
  }
}

}  // namespace

template <typename Word>
PreparedMatrix<Word>::PreparedMatrix(const PrimeField& field,
                                     MatrixView<const Word> source,
                                     Orientation orientation, ThreadPool& pool,
                                     const Kernels& kernels, size_t usual_rows)
    : field_(field),
      kernels_(&kernels),
      modulus_(kNarrow ? KernelModulus(field) : KernelModulus()),
      rows_(orientation == Orientation::kAsGiven ? source.rows : source.cols),
      cols_(orientation == Orientation::kAsGiven ? source.cols : source.rows),
      width_(kNarrow ? kernels.panel_width
             : kernels.wide_sums != nullptr && rows_ >= kMinWideKernelDepth &&
                     2 * cols_ > kWidePanelWidth
                 ? kWidePanelWidth
                 : kScalarPanelWidth),
      paired_(kNarrow && kernels.paired_product != nullptr &&
              std::min(rows_, cols_) >= kMinPairedSide),
      tiled_(kNarrow && kernels.tiles != nullptr &&
             std::min(rows_, cols_) >= kMinTiledSide &&
             usual_rows * rows_ * cols_ >= kMinTiledProducts),
      depth_(paired_  ? rows_ + rows_ % 2 + 2
             : tiled_ ? (rows_ + kStripStep - 1) / kStripStep * kStripStep
                      : rows_) {
  const size_t count = (cols_ + width_ - 1) / width_;
  panels_.resize(count * width_ * depth_);
  const double work = kCopyNanoseconds * panels_.size();
  pool.ForRanges(count, work, [&](size_t begin, size_t end) {
    for (size_t panel = begin; panel < end; ++panel) {
      const size_t left = panel * width_;
      const size_t width = std::min(width_, cols_ - left);
      Entry* to = panels_.data() + left * depth_;
      Word line[kMaxPanelWidth] = {};
      for (size_t k = 0; k < rows_; ++k, to += width_) {
        if (orientation == Orientation::kTransposed) {
          for (size_t j = 0; j < width; ++j) line[j] = source(left + j, k);
          Convert(line, width_, to);
        } else {
          Convert(source.row(k) + left, width, to);
          std::fill(to + width, to + width_, 0);
        }
      }
      std::fill_n(to, (depth_ - rows_) * width_, 0);
      if (paired_) EndPairedPanel(panels_.data() + left * depth_);
    }
  });
}

template <typename Word>
void PreparedMatrix<Word>::Convert(const Word* from, size_t count,
                                   Entry* to) const {
  if constexpr (kNarrow) {
    if (!tiled_) return kernels_->balance(from, count, modulus_.p, to);
  }
  std::copy_n(from, count, to);
}

// A sum in pairs exceeds the product by u, the sum of the panel's own pairs,
// and v, that of x's. A last pair (1, -u) against (-v, 0) takes both away.
template <typename Word>
void PreparedMatrix<Word>::EndPairedPanel(Entry* panel) const {
  if constexpr (kNarrow) {
    const Buffer<int32_t> zeros(depth_, 0);
    uint32_t excess[kMaxPanelWidth] = {};
    kernels_->paired_product(zeros.data(), 0, depth_, panel, modulus_,
                             Update::kSubtract, {excess, 1, width_, 0});
    std::fill_n(panel + (depth_ - 2) * width_, width_, 1);
    Convert(excess, width_, panel + (depth_ - 1) * width_);
  }
}

template <typename Word>
void PreparedMatrix<Word>::EndPairedRow(Entry* x) const {
  if constexpr (kNarrow) {
    std::fill(x + rows_, x + depth_, 0);
    __int128_t excess = 0;
    for (size_t k = 0; k < rows_; k += 2) excess += int64_t{x[k]} * x[k + 1];
    x[depth_ - 2] = static_cast<int32_t>(field_.Balanced(
        field_.ReduceWide((__uint128_t{field_.modulus()} << 64) - excess)));
  }
}

template <typename Word>
void PreparedMatrix<Word>::MultiplyPanels(const Entry* x, size_t panel,
                                          size_t count, Update update,
                                          MatrixView<Word> y) const {
  const size_t left = panel * width_;
  const Entry* entries = panels_.data() + left * depth_;
  y = y.Block(0, left, y.rows, std::min(count * width_, cols_ - left));
  if constexpr (kNarrow) {
    if (paired_)
      return kernels_->paired_product(x, depth_, depth_, entries, modulus_,
                                      update, y);
    if (y.rows == 1)
      return kernels_->row_product(x, rows_, entries, modulus_, update, y.data,
                                   y.cols);
    kernels_->product(x, rows_, rows_, entries, modulus_, update, y);
  } else if (width_ == kWidePanelWidth) {
    WideProductByKernel(field_, *kernels_, x, rows_, entries, update, y);
  } else {
    WideProduct(field_, x, rows_, entries, update, y);
  }
}

template <typename Word>
void PreparedMatrix<Word>::MultiplyInTiles(MatrixView<const Word> x,
                                           Update update, MatrixView<Word> y,
                                           ThreadPool& pool,
                                           bool backwards) const {
  if constexpr (kNarrow) {
    const double work =
        panels_.size() *
        (StreamNanoseconds(true, 0) +
         BestProductNanoseconds(true, std::min(rows_, cols_)) * x.rows);
    const TileKernels& tiles = *kernels_->tiles;
    const auto* panels = reinterpret_cast<const Word*>(panels_.data());
    const size_t row_words = 4 * depth_;
    const size_t fitting = kStripBlockBytes / sizeof(Word) / row_words;
    const size_t block =
        std::clamp<size_t>(fitting / kStripRows, 2, 32) * kStripRows;
    const auto room_for = [&](size_t rows) {
      return Buffer<Word>(rows * row_words + kStripSlack);
    };
    if (x.rows <= block && x.rows < cols_) {  // Few rows: share out the panels.
      Buffer<Word> strips = room_for(x.rows);
      tiles.split_into_strips(x, modulus_, strips.data());
      ShareRanges(
          pool, (cols_ + width_ - 1) / width_, 1, work,
          [&](size_t begin, size_t end) {
            const size_t left = begin * width_;
            tiles.product(
                strips.data(), depth_, panels + left * depth_, modulus_, update,
                backwards,
                y.Block(0, left, y.rows, std::min(end * width_, cols_) - left));
          });
      return;
    }
    const size_t count = (x.rows + kStripRows - 1) / kStripRows;
    ShareRanges(
        pool, count, kMinSharedRows / kStripRows, work,
        [&](size_t begin, size_t end) {
          const size_t bottom = std::min(end * kStripRows, x.rows);
          Buffer<Word> strips =
              room_for(std::min(block, (end - begin) * kStripRows));
          for (size_t top = begin * kStripRows; top < bottom; top += block) {
            const size_t height = std::min(block, bottom - top);
            tiles.split_into_strips(x.Block(top, 0, height, rows_), modulus_,
                                    strips.data());
            tiles.product(strips.data(), depth_, panels, modulus_, update,
                          backwards, y.Block(top, 0, height, cols_));
          }
        });
  }
}

template <typename Word>
void PreparedMatrix<Word>::MultiplyLeft(MatrixView<const Word> x, Update update,
                                        MatrixView<Word> y, ThreadPool& pool,
                                        bool backwards) const {
  if (x.rows == 0) return;
  if (tiled_) return MultiplyInTiles(x, update, y, pool, backwards);
  const size_t count = (cols_ + width_ - 1) / width_;
  const double work =
      ProductNanoseconds(kNarrow) * panels_.size() * (x.rows + 1);
  const size_t fitting =
      kBlockBytes / sizeof(Entry) / std::max<size_t>(rows_, 1);
  const size_t block =
      std::clamp<size_t>(fitting / kTileRows, 1, 16) * kTileRows;

  const auto load = [&](size_t top, size_t height, Entry* rows) {
    for (size_t i = 0; i < height; ++i) {
      Convert(x.row(top + i), rows_, rows + i * depth_);
      if (paired_) EndPairedRow(rows + i * depth_);
    }
  };
  if (x.rows <= block && x.rows < cols_) {  // Few rows: share out the panels.
    Entry on_stack[kStackWords];
    Buffer<Entry> on_heap(x.rows * depth_ > kStackWords ? x.rows * depth_ : 0);
    Entry* rows = on_heap.empty() ? on_stack : on_heap.data();
    load(0, x.rows, rows);
    const size_t group =
        kNarrow && !paired_ && x.rows == 1 ? kMaxPanelWidth / width_ : 1;
    ShareRanges(pool, (count + group - 1) / group, 1, work,
                [&](size_t begin, size_t end) {
                  for (size_t i = begin; i < end; ++i) {
                    MultiplyPanels(
                        rows, group * (backwards ? begin + end - 1 - i : i),
                        group, update, y);
                  }
                });
    return;
  }
  const size_t tiles = (x.rows + kTileRows - 1) / kTileRows;
  ShareRanges(pool, tiles, kMinSharedRows / kTileRows, work,
              [&](size_t begin, size_t end) {
                Buffer<Entry> rows(block * depth_);
                const size_t bottom = std::min(end * kTileRows, x.rows);
                for (size_t top = begin * kTileRows; top < bottom;
                     top += block) {
                  const size_t height = std::min(block, bottom - top);
                  load(top, height, rows.data());
                  for (size_t panel = 0; panel < count; ++panel) {
                    MultiplyPanels(rows.data(), panel, 1, update,
                                   y.Block(top, 0, height, cols_));
                  }
                }
              });
}

template class PreparedMatrix<uint32_t>;
template class PreparedMatrix<uint64_t>;

}  // namespace lacuna
