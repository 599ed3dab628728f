#include "lacuna/solver/factored_matrix.h"

#include "lacuna/blackbox/stored/numerators.h"
#include "lacuna/elimination/lu/updated_lu.h"
#include "lacuna/lifting/padic/padic.h"
#include "lacuna/planner/block_solver.h"
#include "lacuna/planner/regular.h"
#include "lacuna/runtime/call.h"
#include "lacuna/runtime/status_macros.h"
#include "lacuna/solver/checks.h"
#include "lacuna/solver/solve_call.h"

// Solves go block by block, as ever. The factors are those of the whole matrix,
// so they outlive the changes that a new column makes to the blocks.
namespace lacuna {
namespace internal {
namespace {

// A smaller block is quicker to factor for each solve than to reach through the
// whole matrix.
bool IsLarge(size_t block, size_t size) {
  return block >= std::max<size_t>(32, size / 8);
}

// The matrix or its transpose, ready for substitution.
struct Side {
  Side(RationalMatrix matrix, BlockForm blocks)
      : a(std::move(matrix)), scaled(a), form(std::move(blocks)) {}

  bool HasLargeBlock() const {
    for (size_t block = 0; block < form.blocks(); ++block) {
      if (IsLarge(form.size(block), a.rows())) return true;
    }
    return false;
  }

  RationalMatrix a;
  ScaledMatrix scaled;
  BlockForm form;
};

[[noreturn]] void FailForSingular() {
  Fail(absl::FailedPreconditionError("the matrix is singular"));
}

std::unique_ptr<Side> SideOf(RationalMatrix a, Context& context) {
  std::optional<BlockForm> form =
      FindBlockForm(Numerators(a), context.progress);
  if (!form) FailForSingular();
  return std::make_unique<Side>(std::move(a), *std::move(form));
}

// The inverse of a block triangular matrix has those of its diagonal blocks.
class BlockOfWhole : public InnerSolver {
 public:
  BlockOfWhole(UpdatedLu& lu, bool transposed, const Side& side, size_t block,
               Context& context)
      : lu_(lu),
        context_(context),
        transposed_(transposed),
        size_(side.a.rows()),
        rows_(side.form.rows(block)),
        columns_(side.form.columns(block)),
        row_factors_(Inverses(side.scaled.row_scales(), rows_)),
        column_factors_(Inverses(side.scaled.column_scales(), columns_)) {}

  const PrimeField& field() const override { return lu_.field(); }
  double nanoseconds() const override { return lu_.nanoseconds(); }

  void Solve(MatrixView<const uint64_t> r, MatrixView<uint64_t> y,
             ThreadPool&) override {
    const PrimeField f = field();
    Matrix<uint64_t> x(r.rows, size_);
    for (size_t c = 0; c < r.rows; ++c) {
      for (size_t k = 0; k < r.cols; ++k)
        x(c, rows_[k]) = row_factors_.empty()
                             ? r(c, k)
                             : f.Multiply(r(c, k), row_factors_[k]);
    }
    lu_.Solve(transposed_, x, context_);
    for (size_t c = 0; c < r.rows; ++c) {
      for (size_t k = 0; k < r.cols; ++k)
        y(c, k) = column_factors_.empty()
                      ? x(c, columns_[k])
                      : f.Multiply(x(c, columns_[k]), column_factors_[k]);
    }
  }

 private:
  std::vector<uint64_t> Inverses(const std::vector<mpz_class>& scales,
                                 absl::Span<const uint32_t> lines) const {
    std::vector<uint64_t> inverses(scales.empty() ? 0 : lines.size());
    for (size_t k = 0; k < inverses.size(); ++k)
      inverses[k] = lu_.field().Inverse(
          mpz_fdiv_ui(scales[lines[k]].get_mpz_t(), lu_.field().modulus()));
    return inverses;
  }

  UpdatedLu& lu_;
  Context& context_;
  const bool transposed_;
  const size_t size_;
  const absl::Span<const uint32_t> rows_;
  const absl::Span<const uint32_t> columns_;
  const std::vector<uint64_t> row_factors_;
  const std::vector<uint64_t> column_factors_;
};

class KeptFactors : public PlannedSolver {
 public:
  KeptFactors(std::optional<UpdatedLu>& lu, bool transposed, const Side& side,
              Context& context)
      : PlannedSolver(side.form, context),
        lu_(lu),
        transposed_(transposed),
        side_(side),
        context_(context) {}

  Outcome<std::vector<Columns>> Solve(
      absl::Span<const size_t> blocks,
      absl::Span<const BlockSystem> systems) override {
    std::vector<size_t> small_blocks;
    std::vector<BlockSystem> small_systems;
    for (size_t k = 0; k < blocks.size(); ++k) {
      if (UsesFactors(systems[k])) continue;
      small_blocks.push_back(blocks[k]);
      small_systems.push_back(systems[k]);
    }
    Outcome<std::vector<Columns>> x =
        PlannedSolver::Solve(small_blocks, small_systems);
    for (size_t k = 0; x && k < blocks.size(); ++k) {
      if (UsesFactors(systems[k]))
        x->insert(x->begin() + k, Lift(blocks[k], systems[k]));
    }
    return x;
  }

 private:
  bool UsesFactors(const BlockSystem& system) const {
    return lu_ && IsLarge(system.a.rows(), side_.a.rows());
  }

  Columns Lift(size_t block, const BlockSystem& system) {
    const Tearing tearing = Tear(system.a);
    BlockOfWhole inner(*lu_, transposed_, side_, block, context_);
    LiftingTask task{system.a, system.b, tearing,
                     BoundSystem(system.a, system.b, context_.pool)};
    task.spare_bytes = SpareBytes(
        task.bounds, 1.0 * system.a.rows() * system.b.size(), context_.memory);
    return LiftPadic(task, inner, {{inner.field().modulus()}, context_.team},
                     context_);
  }

  std::optional<UpdatedLu>& lu_;
  const bool transposed_;
  const Side& side_;
  Context& context_;
};

RationalMatrix WithColumn(const RationalMatrix& a, size_t column,
                          const RationalMatrix& values) {
  RationalMatrix::Builder builder(a.rows(), a.cols());
  for (size_t i = 0; i < a.rows(); ++i) {
    Numerators(a).ForEachInRow(i, [&](uint32_t j, size_t entry) {
      if (j != column) CopyEntry(a, entry, i, j, builder);
    });
    Numerators(values).ForEachInRow(i, [&](uint32_t, size_t entry) {
      CopyEntry(values, entry, i, column, builder);
    });
  }
  return *std::move(builder).Build();
}

}  // namespace
}  // namespace internal

class FactoredMatrix::State {
 public:
  explicit State(const FactorOptions& options)
      : settings_(internal::SettingsOf(options)),
        pool_(internal::ThreadsWithinCores(options.threads)) {
    if (settings_.pool == nullptr) settings_.pool = &pool_;
  }

  const RationalMatrix& matrix() const { return sides_[0]->a; }
  size_t factorizations() const { return factorizations_; }

  absl::Status Start(RationalMatrix a) {
    return Run([&](Context& context) {
      internal::CheckSquare(a);
      Factor(internal::SideOf(std::move(a), context), context);
    });
  }

  absl::StatusOr<Solution> Solve(const RationalMatrix& b, bool transposed) {
    SolutionStorage solution(b.rows());
    const absl::Status status = Run([&](Context& context) {
      internal::CheckRightHandSide(matrix(), b);
      if (sides_[transposed] == nullptr)
        sides_[1] = internal::SideOf(internal::Transposed(matrix()), context);
      const Side& side = *sides_[transposed];
      internal::KeptFactors solver(lu_, transposed, side, context);
      CheckAndAppend(
          side.a, b,
          *SubstituteBlocks(side.scaled, side.form, b, {}, solver, context), {},
          solution, context);
    });
    if (!status.ok()) return status;
    return Solution(std::move(solution));
  }

  absl::Status Replace(size_t column, const RationalMatrix& values) {
    return Run([&](Context& context) {
      constexpr size_t kMinUpdates = 100;
      const size_t n = matrix().rows();
      if (column >= n)
        internal::RefuseArgument("column ", column, " is past the last of ", n);
      if (values.rows() != n || values.cols() != 1)
        internal::RefuseArgument("the new column is ", values.rows(), "x",
                                 values.cols(), ", not ", n, "x1");
      std::unique_ptr<Side> side = internal::SideOf(
          internal::WithColumn(matrix(), column, values), context);
      const bool worn = lu_ && lu_->updates() >= kMinUpdates &&
                        2.0 * lu_->updates() * n > lu_->nanoseconds();
      if (!lu_ || worn || !lu_->Replace(column, values, context))
        return Factor(std::move(side), context);
      Adopt(std::move(side));
    });
  }

 private:
  using Context = internal::Context;
  using Side = internal::Side;

  // Each call goes on from the random choices of the last.
  absl::Status Run(absl::FunctionRef<void(Context&)> body) {
    return RunCall(settings_, [&](Context& context) {
      settings_.seed = context.random.Next();
      body(context);
    });
  }

  void Adopt(std::unique_ptr<Side> side) {
    sides_[0] = std::move(side);
    sides_[1].reset();
  }

  void Factor(std::unique_ptr<Side> side, Context& context) {
    const bool needs_factors = side->HasLargeBlock();
    std::optional<internal::UpdatedLu> lu;
    const auto try_prime = [&] {
      if (auto made =
              internal::UpdatedLu::Create(DrawPrime(context), side->a, context))
        lu = *std::move(made);
    };
    if (needs_factors) try_prime();
    if (!lu && !SolveRegular(
                   side->a, *RationalMatrix::Builder(side->a.rows(), 0).Build(),
                   {}, context.random.Next(), context))
      internal::FailForSingular();
    while (needs_factors && !lu) try_prime();
    factorizations_ += lu.has_value();
    lu_ = std::move(lu);
    Adopt(std::move(side));
  }

  internal::CallSettings settings_;
  ThreadPool pool_;
  std::unique_ptr<Side> sides_[2];
  std::optional<internal::UpdatedLu> lu_;
  size_t factorizations_ = 0;
};

absl::StatusOr<FactoredMatrix> FactoredMatrix::Create(
    RationalMatrix a, const FactorOptions& options) {
  auto state = std::make_unique<State>(options);
  LACUNA_RETURN_IF_ERROR(state->Start(std::move(a)));
  return FactoredMatrix(std::move(state));
}

FactoredMatrix::FactoredMatrix(std::unique_ptr<State> state)
    : state_(std::move(state)) {}
FactoredMatrix::FactoredMatrix(FactoredMatrix&&) noexcept = default;
FactoredMatrix& FactoredMatrix::operator=(FactoredMatrix&&) noexcept = default;
FactoredMatrix::~FactoredMatrix() = default;

const RationalMatrix& FactoredMatrix::matrix() const {
  return state_->matrix();
}
size_t FactoredMatrix::factorizations() const {
  return state_->factorizations();
}

absl::StatusOr<Solution> FactoredMatrix::Solve(const RationalMatrix& b) {
  return state_->Solve(b, /*transposed=*/false);
}

absl::StatusOr<Solution> FactoredMatrix::SolveTransposed(
    const RationalMatrix& b) {
  return state_->Solve(b, /*transposed=*/true);
}

absl::Status FactoredMatrix::ReplaceColumn(size_t column,
                                           const RationalMatrix& values) {
  return state_->Replace(column, values);
}

}  // namespace lacuna
