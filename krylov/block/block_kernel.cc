#include "lacuna/krylov/block/block_kernel.h"

#include <algorithm>
#include <cmath>

#include "lacuna/blackbox/stored/rearrange.h"

namespace lacuna::internal {
namespace {

// Each effort doubles the mixing, and the last is all but dense in its effect.
constexpr int kEfforts = 4;
// Up to this many runs for the kernel are no dearer than a probable rank.
constexpr double kRunsWorthAProof = 3;

// Removes the unknowns at which the vectors found are free. That takes just
// their span out of the kernel, and the next run looks at the rest.
class Deflation {
 public:
  Deflation(const PackedBlackBox& box, Context& context)
      : box_(box), context_(context), unknowns_{.own = AllIndices(box.cols)} {}

  size_t found() const { return box_.cols - unknowns_.own.size(); }
  bool complete() const { return complete_; }
  // A bound on the dimension of the whole kernel.
  size_t most() const { return most_; }

  // The time that is left to reach that many vectors, if there are as many as
  // the last run allows.
  double NanosecondsFor(size_t wanted) const {
    const BlockPlan plan = PlanBlockRun(box_.field, box_, wanted, context_);
    return plan.nanoseconds *
           std::ceil(1.0 * (std::min(wanted, most_) - found()) / plan.n());
  }

  // Returns false once no effort helps.
  bool Advance(size_t wanted) {
    const Stage stage(context_.progress, nullptr, 0.9);
    const size_t size = unknowns_.count();
    const BlockRun run =
        RunBlockWiedemann(box_, unknowns_, wanted - found(), effort_, context_);
    most_ = std::min(most_, found() + size - run.least_rank);
    if (!run.kernel.free.empty()) {
      PackedMatrix whole = box_.field.Zeros(box_.cols, run.kernel.free.size());
      ScatterRows(run.kernel.vectors.view(), unknowns_.own, whole.view());
      batches_.push_back(std::move(whole));
      free_ = run.kernel.free;
      for (const uint32_t k : free_) unknowns_.own[k] = kNoIndex;
      std::erase(unknowns_.own, kNoIndex);
    }
    complete_ = run.complete || found() == most_;
    return complete_ || !run.kernel.free.empty() || ++effort_ < kEfforts;
  }

  KernelBasis Basis() && {
    if (batches_.size() == 1) return {std::move(free_), std::move(batches_[0])};
    PackedMatrix rows = box_.field.Zeros(found(), box_.cols);
    size_t top = 0;
    for (PackedMatrix& batch : batches_) {
      GatherTransposed(batch.view(), AllIndices(box_.cols),
                       rows.view().Rows(top, batch.cols()));
      top += std::exchange(batch, {}).cols();
    }
    rows = Transposed(rows.view());
    return ReduceFromTheEnd(box_.field, rows.view(), {}, context_.pool);
  }

 private:
  const PackedBlackBox& box_;
  Context& context_;
  Unknowns unknowns_;
  std::vector<PackedMatrix> batches_;
  Indices free_;  // Of the last batch.
  size_t most_ = box_.cols;
  int effort_ = 0;
  bool complete_ = false;
};

// A sparse map from about `rank` unknowns, which should reach the whole range,
// and `dense` uniformly random columns.
Unknowns Compression(const PackedBlackBox& box, size_t rank, size_t dense,
                     int effort, Random& random) {
  Unknowns unknowns{.dense = box.field.Zeros(box.cols, dense)};
  box.field.Randomize(unknowns.dense.view(), random);
  IntegerMatrix& c = unknowns.sparse;
  c.cols = rank;
  const auto weight = static_cast<size_t>(2 + std::log(rank + 1)) << effort;
  for (size_t j = 0; j < box.cols; ++j, c.EndRow()) {
    for (size_t k = 0; k < weight; ++k) {
      c.column.push_back(random.Below(rank));
      c.value.Append(box.field.bits() == 1
                         ? 1
                         : static_cast<int64_t>(1 + random.Below(1 << 16)));
    }
  }
  return unknowns;
}

// Let C be sparse and Z uniformly random. If every column of S Z is in the
// range of S C, then that is the range of S, or else each was a stroke of luck.
// Kernel vectors that are free in Z's columns show as much, and with the
// degree they give the rank of S C. A run holds only so many of them, so the
// evidence may take several, each with a new Z and the same C.
std::optional<size_t> ProbableRank(const PackedBlackBox& box, size_t least,
                                   double error_bits, Context& context) {
  const PackedField& field = box.field;
  for (int effort = 0; effort < kEfforts; ++effort) {
    const size_t n =
        PlanBlockRun(field, {box.rows, least + 1, box.slots, box.nanoseconds},
                     SIZE_MAX, context)
            .n();
    const size_t dense = std::min<size_t>(
        n / 2, std::ceil((error_bits + 8) / field.LeastFactorBits()));
    const size_t width = least + 1 + n / 8;
    Unknowns unknowns = Compression(box, width, dense, effort, context.random);
    for (double bits = 0;;
         field.Randomize(unknowns.dense.view(), context.random)) {
      const Stage stage(context.progress, nullptr, 0.7);
      const BlockRun run =
          RunBlockWiedemann(box, unknowns, SIZE_MAX, effort, context);
      const Indices& free = run.kernel.free;
      least = std::max(
          least, run.complete ? width + dense - free.size() : run.least_rank);
      if (!run.complete || free.size() < dense ||
          free[free.size() - dense] != width)
        break;
      bits += dense * field.LeastFactorBits();
      // Eight bits to spare, for the tries.
      if (bits >= error_bits + 8) return least;
    }
    // The first bound may have been far too low: look again, with more mixing.
    least =
        std::max(least, RunBlockWiedemann(box, {.own = AllIndices(box.cols)}, 0,
                                          effort + 1, context)
                            .least_rank);
  }
  return std::nullopt;
}

}  // namespace

std::optional<KernelBasis> FindBlockKernel(const PackedBlackBox& box,
                                           size_t wanted, double nanoseconds,
                                           Context& context) {
  Deflation deflation(box, context);
  for (;;) {
    if (!deflation.Advance(wanted)) return std::nullopt;
    if (deflation.complete() || deflation.found() >= wanted) break;
    if (deflation.NanosecondsFor(wanted) > nanoseconds) return std::nullopt;
    context.memory.Require(
        4 * box.field.entry_bytes() * box.cols * deflation.found(),
        "the kernel");
  }
  return std::move(deflation).Basis();
}

std::optional<Probable<size_t>> FindBlockRank(const PackedBlackBox& box,
                                              double error_bits,
                                              double nanoseconds,
                                              Context& context) {
  const size_t full = std::min(box.rows, box.cols);
  const double run =
      PlanBlockRun(box.field, box, SIZE_MAX, context).nanoseconds;
  Deflation deflation(box, context);
  for (;;) {
    if (!deflation.Advance(SIZE_MAX)) return std::nullopt;
    if (deflation.complete())
      return Probable<size_t>{box.cols - deflation.found()};
    const size_t least = box.cols - deflation.most();
    if (least == full) return Probable<size_t>{full};
    const double rest = deflation.NanosecondsFor(SIZE_MAX);
    if (std::isfinite(error_bits) && rest > kRunsWorthAProof * run) {
      const std::optional<size_t> rank =
          ProbableRank(box, least, error_bits, context);
      if (!rank) return std::nullopt;
      return Probable<size_t>{*rank,
                              *rank == full ? 0 : std::exp2(-error_bits)};
    }
    if (rest > nanoseconds) return std::nullopt;
  }
}

std::optional<mpz_class> FindBlockDeterminant(const PackedBlackBox& box,
                                              Context& context) {
  for (int effort = 0; effort < kEfforts; ++effort) {
    const Stage stage(context.progress, nullptr, 0.9);
    const BlockRun run = RunBlockWiedemann(box, {.own = AllIndices(box.cols)},
                                           1, effort, context);
    if (!run.kernel.free.empty()) return 0;
    if (run.determinant) return run.determinant;
  }
  return std::nullopt;
}

}  // namespace lacuna::internal
