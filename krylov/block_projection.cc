#include "lacuna/krylov/block_projection.h"

#include <algorithm>
#include <vector>

#include "lacuna/field/kernels/costs.h"
#include "lacuna/krylov/block/block_cost.h"
#include "lacuna/krylov/block/block_solver.h"

namespace lacuna::internal {
namespace {

double GuessedApplyNanoseconds(size_t n) {
  return n * (10 * kSparseTermNanoseconds + kSparseRowNanoseconds);
}

template <typename Word>
class FunctionOperator : public LaneOperator<Word> {
 public:
  FunctionOperator(size_t n, ApplyFunction apply)
      : n_(n), apply_(std::move(apply)) {}

  size_t size() const override { return n_; }
  size_t slots() const override { return 2 * n_; }
  double nanoseconds() const override { return GuessedApplyNanoseconds(n_); }
  void Apply(Word* work) const override { ApplyEach(work, 1); }
  void ApplyLanes(Word* work) const override { ApplyEach(work, this->kLanes); }
  void ApplyFew(Word* work) const override { ApplyEach(work, this->kFew); }

 private:
  void ApplyEach(Word* work, size_t lanes) const {
    std::vector<uint64_t> x(n_), y(n_);
    for (size_t l = 0; l < lanes; ++l) {
      for (size_t i = 0; i < n_; ++i) x[i] = work[i * lanes + l];
      apply_(x, absl::MakeSpan(y));
      for (size_t i = 0; i < n_; ++i) work[(n_ + i) * lanes + l] = y[i];
    }
  }

  size_t n_;
  ApplyFunction apply_;
};

size_t BestBlockSize(size_t n, int threads) {
  const auto total = [&](size_t s) {
    const auto cost =
        EstimateBlockProjection(n, s, GuessedApplyNanoseconds(n), threads);
    return cost.setup + n * cost.step;
  };
  const std::vector<size_t> sizes = CandidateBlockSizes(n);
  return *std::min_element(sizes.begin(), sizes.end(), [&](size_t s, size_t t) {
    return total(s) < total(t);
  });
}

}  // namespace

absl::StatusOr<std::unique_ptr<InnerSolver>> ProjectFunction(
    const PrimeField& field, size_t n, ApplyFunction apply,
    const BlockProjectionOptions& options, ThreadPool& pool) {
  const ProjectionSettings settings{.block_size =
                                        options.block_size > 0 || n == 0
                                            ? options.block_size
                                            : BestBlockSize(n, pool.threads())};
  Random random(options.seed);
  int draws = 0;
  const auto project = [&]<typename Word>(Word) {
    return ProjectBlocks<Word>(
        field, std::make_unique<FunctionOperator<Word>>(n, std::move(apply)),
        settings, random, pool, draws);
  };
  auto solver = field.is_narrow() ? project(uint32_t{}) : project(uint64_t{});
  if (solver != nullptr) return solver;
  return absl::FailedPreconditionError(
      "no block projection works: the matrix is singular, or the field too "
      "small");
}

}  // namespace lacuna::internal
