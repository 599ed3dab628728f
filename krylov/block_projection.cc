#include "lacuna/krylov/block_projection.h"

#include "lacuna/field/kernels/costs.h"
#include "lacuna/krylov/block/block_cost.h"
#include "lacuna/krylov/block/block_solver.h"
#include "lacuna/runtime/call.h"
#include "lacuna/runtime/failure.h"

namespace lacuna {
namespace internal {
namespace {

using ApplyFunction =
    std::function<void(absl::Span<const uint64_t>, absl::Span<uint64_t>)>;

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
  void Apply(Word* work, size_t lanes) const override {
    std::vector<uint64_t> x(n_), y(n_);
    for (size_t l = 0; l < lanes; ++l) {
      for (size_t i = 0; i < n_; ++i) x[i] = work[i * lanes + l];
      apply_(x, absl::MakeSpan(y));
      for (size_t i = 0; i < n_; ++i) work[(n_ + i) * lanes + l] = y[i];
    }
  }

 private:
  size_t n_;
  ApplyFunction apply_;
};

// The fastest that fits, or else the smallest.
size_t BestBlockSize(size_t n, Context& context) {
  MachineProfile machine = ThisMachine();
  machine.cores = context.pool.threads();
  const auto total = [&](size_t s) {
    const auto cost =
        EstimateBlockProjection(n, s, GuessedApplyNanoseconds(n), machine);
    return std::pair(context.memory.Allows(2 * cost.bytes) ? 0 : cost.bytes,
                     cost.setup + n * cost.step);
  };
  const std::vector<size_t> sizes = CandidateBlockSizes(n);
  return *std::min_element(sizes.begin(), sizes.end(), [&](size_t s, size_t t) {
    return total(s) < total(t);
  });
}

}  // namespace

}  // namespace internal

absl::StatusOr<std::unique_ptr<InnerSolver>> MakeBlockProjectionSolver(
    const PrimeField& field, size_t n, internal::ApplyFunction apply,
    ThreadPool& pool, const BlockProjectionOptions& options) {
  const internal::CallSettings call{.pool = &pool,
                                    .memory = options.memory,
                                    .progress = options.progress,
                                    .seed = options.seed};
  return internal::Call<std::unique_ptr<InnerSolver>>(
      call, [&](internal::Context& context) {
        const size_t s = options.block_size > 0 || n == 0
                             ? options.block_size
                             : internal::BestBlockSize(n, context);
        context.memory.Require(32.0 * n * std::min(s, n), "block projection");
        const auto project = [&]<typename Word>(Word) {
          return internal::ProjectBlocks<Word>(
              field,
              std::make_unique<internal::FunctionOperator<Word>>(
                  n, std::move(apply)),
              {.block_size = s}, context);
        };
        auto solver =
            field.is_narrow() ? project(uint32_t{}) : project(uint64_t{});
        if (solver == nullptr)
          internal::Fail(absl::FailedPreconditionError(
              "no block projection works: the matrix is singular, or the field "
              "too small"));
        return solver;
      });
}

}  // namespace lacuna
