#include "lacuna/krylov/block/block_solver.h"

#include "lacuna/field/kernels/costs.h"
#include "lacuna/field/kernels/vector_arithmetic.h"
#include "lacuna/krylov/block/hankel_inverse.h"
#include "lacuna/krylov/block/projection.h"

namespace lacuna::internal {
namespace {

constexpr int kSparseDraws = 2;

template <typename Word>
class ProjectedSolver : public InnerSolver {
 public:
  ProjectedSolver(const PrimeField& field,
                  std::unique_ptr<LaneOperator<Word>> a, size_t block_size)
      : field_(field),
        arithmetic_(field),
        a_(std::move(a)),
        s_(std::clamp<size_t>(block_size, 1, std::max<size_t>(a_->size(), 1))),
        m_(std::max<size_t>((a_->size() + s_ - 1) / s_, 1)),
        scale_(1, m_ * s_) {
    std::fill_n(scale_.row(0), scale_.cols(), 1);
  }

  // Returns whether H is regular.
  bool Draw(bool dense, bool precondition, SavedSetUp* saved,
            Context& context) {
    Random& random = context.random;
    ThreadPool& pool = context.pool;
    if (precondition) {
      std::generate_n(scale_.row(0), scale_.cols(),
                      [&] { return field_.RandomNonzero(random); });
    }
    lanes_ = 0;
    projection_ = (dense ? Projection<Word>::Dense : Projection<Word>::Sparse)(
        field_, m_, s_, random);
    if (saved != nullptr)
      inverse_ = HankelInverse<Word>::Restore(field_, m_, s_, *saved, pool);
    if (inverse_) return true;
    std::vector<Matrix<Word>> h = Sequence(context);
    const Stage stage(context.progress, "sigma basis", 0.5);
    inverse_ = HankelInverse<Word>::Create(field_, std::move(h), pool, saved);
    return inverse_.has_value();
  }

  const PrimeField& field() const override { return field_; }

  double nanoseconds() const override {
    return 2 * (m_ - 1) * a_->nanoseconds() +
           HankelInverse<Word>::ApplyNanoseconds(m_, s_);
  }

  void Solve(MatrixView<const uint64_t> r, MatrixView<uint64_t> y,
             ThreadPool& pool) override {
    for (size_t first = 0; first < r.rows; first += kMostColumns) {
      const size_t count = std::min(kMostColumns, r.rows - first);
      const auto part = r.Block(first, 0, count, r.cols);
      const auto result = y.Block(first, 0, count, y.cols);
      const size_t threads = pool.ThreadsFor(count * m_ * a_->nanoseconds());
      WithLanes<kMostLanes>(GroupLanes(count, threads), [&](auto lanes) {
        SolveInGroups<lanes>(part, result, pool);
      });
    }
  }

 private:
  static constexpr size_t kLanes = LaneOperator<Word>::kLanes;
  // More would push a group's vectors out of the cache.
  static constexpr size_t kMostLanes = std::min<size_t>(kLanes, 16);
  // Right-hand sides that share one pass over the Hankel inverse.
  static constexpr size_t kMostColumns = 48;

  // For a group of right-hand sides, which are interleaved.
  struct Workspace {
    Buffer<Word> vector, work, block;
  };

  // Threads take groups through the sparse products, which wait for each other,
  // and then share the Hankel inverse.
  template <size_t kWidth>
  void SolveInGroups(MatrixView<const uint64_t> r, MatrixView<uint64_t> y,
                     ThreadPool& pool) {
    const size_t groups = (r.rows + kWidth - 1) / kWidth;
    if (blocks_.cols() != r.rows * s_) blocks_ = Matrix<Word>(m_, r.rows * s_);
    if (std::exchange(lanes_, kWidth) != kWidth) {
      lane_scales_ = Interleaved(scale_, kWidth);
      projection_->SetExpandedLanes(kWidth);
    }
    workspaces_.resize(pool.threads());
    const auto for_each_group = [&](auto pass) {
      pool.ForEach(groups, groups * m_ * a_->nanoseconds(),
                   [&](size_t group, int thread) {
                     Workspace& own = workspaces_[thread];
                     own.vector.assign(m_ * s_ * kWidth, 0);
                     own.work.resize(a_->slots() * kWidth);
                     own.block.resize(s_ * kWidth, 0);
                     const size_t first = group * kWidth;
                     const size_t count = std::min(kWidth, r.rows - first);
                     pass(first, count,
                          blocks_.view().Block(0, first * s_, m_, count * s_),
                          own);
                   });
    };
    for_each_group([&](size_t first, size_t count, MatrixView<Word> blocks,
                       Workspace& own) {
      Project<kWidth>(r.Block(first, 0, count, r.cols), blocks, own);
    });
    inverse_->Apply(blocks_.view(), blocks_.view(), pool);
    for_each_group([&](size_t first, size_t count, MatrixView<Word> blocks,
                       Workspace& own) {
      Expand<kWidth>(blocks, y.Block(first, 0, count, y.cols), own);
    });
  }

  // blocks = U r.
  template <size_t kWidth>
  void Project(MatrixView<const uint64_t> r, MatrixView<Word> blocks,
               Workspace& own) const {
    Word* w = own.vector.data();
    for (size_t c = 0; c < r.rows; ++c) {
      for (size_t i = 0; i < r.cols; ++i) w[i * kWidth + c] = r(c, i);
    }
    for (size_t i = 0; i < m_; ++i) {
      if (i > 0) MultiplyByB(kWidth, own);
      projection_->Project(w, kWidth, own.block.data());
      for (size_t c = 0; c < r.rows; ++c) {
        for (size_t j = 0; j < s_; ++j)
          blocks(i, c * s_ + j) = own.block[j * kWidth + c];
      }
    }
  }

  // y = R V blocks, by Horner's rule.
  template <size_t kWidth>
  void Expand(MatrixView<const Word> blocks, MatrixView<uint64_t> y,
              Workspace& own) const {
    Word* w = own.vector.data();
    for (size_t i = m_; i-- > 0;) {
      for (size_t c = 0; c < y.rows; ++c) {
        for (size_t j = 0; j < s_; ++j)
          own.block[j * kWidth + c] = blocks(i, c * s_ + j);
      }
      projection_->AddExpansion(own.block.data(), kWidth, w);
      if (i > 0) MultiplyByB(kWidth, own);
    }
    arithmetic_.Pointwise(lane_scales_.row(0), w, y.cols * kWidth,
                          Update::kAssign, w);
    for (size_t c = 0; c < y.rows; ++c) {
      for (size_t i = 0; i < y.cols; ++i) y(c, i) = w[i * kWidth + c];
    }
  }

  void MultiplyByB(size_t lanes, Workspace& own) const {
    const size_t n = a_->size() * lanes;
    Word *w = own.vector.data(), *work = own.work.data();
    arithmetic_.Pointwise(lane_scales_.row(0), w, n, Update::kAssign, work);
    arithmetic_.Pointwise(lane_scales_.row(0) + n, w + n, m_ * s_ * lanes - n,
                          Update::kAssign, w + n);
    a_->Apply(work, lanes);
    std::copy_n(work + n, n, w);
  }

  // Columns `first`.. of v, interleaved.
  void LoadColumns(size_t first, size_t lanes, Buffer<Word>& w) const {
    std::vector<Word> unit(s_), column(m_ * s_);
    for (size_t l = 0; l < lanes; ++l) {
      std::fill(column.begin(), column.end(), 0);
      unit[first + l] = 1;
      projection_->AddExpansion(unit.data(), 1, column.data());
      unit[first + l] = 0;
      for (size_t i = 0; i < column.size(); ++i) w[i * kLanes + l] = column[i];
    }
  }

  // The blocks u B^(k+1) v for k < 2m - 1. A thread takes kLanes columns of v
  // through all the powers, so its vectors stay in its cache.
  std::vector<Matrix<Word>> Sequence(Context& context) const {
    std::vector<Matrix<Word>> h(2 * m_ - 1, Matrix<Word>(s_, s_));
    const size_t n = a_->size() * kLanes;
    const Matrix<Word> scale = Interleaved(scale_, kLanes);
    const size_t groups = (s_ + kLanes - 1) / kLanes;
    Stage stage(context.progress, "projecting", 0.6);
    context.pool.ForRanges(
        groups, groups * h.size() * a_->nanoseconds(),
        [&](size_t group, size_t end) {
          Buffer<Word> w(scale.cols(), 0), work(a_->slots() * kLanes),
              projected(s_ * kLanes);
          // The first range is the caller's, and stands for all.
          const bool reports = group == 0;
          for (size_t done = 0; group < end; ++group) {
            const size_t first = group * kLanes;
            const size_t lanes = std::min(kLanes, s_ - first);
            LoadColumns(first, lanes, w);
            for (Matrix<Word>& block : h) {
              if (reports) stage.Report(done++, end * h.size());
              arithmetic_.Pointwise(scale.row(0), w.data(), w.size(),
                                    Update::kAssign, w.data());
              std::copy_n(w.data(), n, work.data());
              a_->Apply(work.data(), kLanes);
              std::copy_n(work.data() + n, n, w.data());
              projection_->Project(w.data(), kLanes, projected.data());
              for (size_t i = 0; i < s_; ++i)
                std::copy_n(&projected[i * kLanes], lanes,
                            block.row(i) + first);
            }
          }
        });
    return h;
  }

  const PrimeField field_;
  const VectorArithmetic<Word> arithmetic_;
  const std::unique_ptr<LaneOperator<Word>> a_;
  const size_t s_;
  const size_t m_;
  Matrix<Word> scale_;  // The diagonal of R.
  size_t lanes_ = 0;    // Of the last solve.
  Matrix<Word> lane_scales_;
  std::unique_ptr<Projection<Word>> projection_;
  std::optional<HankelInverse<Word>> inverse_;
  std::vector<Workspace> workspaces_;
  Matrix<Word> blocks_;
};

}  // namespace

template <typename Word>
std::unique_ptr<InnerSolver> ProjectBlocks(
    const PrimeField& field, std::unique_ptr<LaneOperator<Word>> a,
    const ProjectionSettings& settings, Context& context) {
  auto solver = std::make_unique<ProjectedSolver<Word>>(field, std::move(a),
                                                        settings.block_size);
  for (int draw = 0; draw <= kSparseDraws; ++draw) {
    ++context.stats.projections;
    if (solver->Draw(/*dense=*/draw == kSparseDraws, settings.precondition,
                     draw == 0 ? settings.saved : nullptr, context))
      return solver;
  }
  return nullptr;
}

template std::unique_ptr<InnerSolver> ProjectBlocks(
    const PrimeField&, std::unique_ptr<LaneOperator<uint32_t>>,
    const ProjectionSettings&, Context&);
template std::unique_ptr<InnerSolver> ProjectBlocks(
    const PrimeField&, std::unique_ptr<LaneOperator<uint64_t>>,
    const ProjectionSettings&, Context&);

}  // namespace lacuna::internal
