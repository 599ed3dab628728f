#include "lacuna/solver/factored_matrix.h"

#include <algorithm>
#include <optional>
#include <utility>

#include "absl/strings/str_cat.h"
#include "lacuna/blackbox/stored/rearrange.h"
#include "lacuna/elimination/lu/updated_lu.h"
#include "lacuna/field/vectors.h"
#include "lacuna/lifting/padic/padic.h"
#include "lacuna/lifting/proof/modular_check.h"
#include "lacuna/planner/cost_model.h"
#include "lacuna/planner/regular.h"
#include "lacuna/runtime/seed.h"
#include "lacuna/runtime/status_macros.h"
#include "lacuna/runtime/watch.h"
#include "lacuna/solver/checks.h"

// Solves go block by block, as ever. The factors are those of the whole matrix,
// so they outlive the changes that a new column makes to the blocks.
namespace lacuna {
namespace {

using internal::BlockForm;
using internal::BlockSystem;
using internal::Columns;
using internal::ScaledMatrix;
using internal::UpdatedLu;

// A smaller block is quicker to factor for each solve than to reach through the
// whole matrix.
bool IsLarge(size_t block, size_t size) {
  return block >= std::max<size_t>(32, size / 8);
}

// The matrix or its transpose, ready for substitution.
struct Side {
  Side(std::shared_ptr<const RationalMatrix> matrix, BlockForm blocks)
      : a(std::move(matrix)), scaled(*a), form(std::move(blocks)) {}

  bool HasLargeBlock() const {
    for (size_t block = 0; block < form.blocks(); ++block) {
      if (IsLarge(form.size(block), a->rows())) return true;
    }
    return false;
  }

  std::shared_ptr<const RationalMatrix> a;
  ScaledMatrix scaled;
  BlockForm form;
};

absl::StatusOr<std::unique_ptr<Side>> SideOf(RationalMatrix a) {
  std::optional<BlockForm> form = FindBlockForm(a.internal_numerators());
  if (!form) return internal::SingularError();
  return std::make_unique<Side>(
      std::make_shared<const RationalMatrix>(std::move(a)), *std::move(form));
}

// The inverse of a block triangular matrix has those of its diagonal blocks.
class BlockOfWhole : public InnerSolver {
 public:
  BlockOfWhole(UpdatedLu& lu, bool transposed, const Side& side, size_t block)
      : lu_(lu),
        transposed_(transposed),
        size_(side.a->rows()),
        rows_(side.form.rows(block)),
        columns_(side.form.columns(block)),
        row_factors_(Inverses(side.scaled.row_scales(), rows_)),
        column_factors_(Inverses(side.scaled.column_scales(), columns_)) {}

  const PrimeField& field() const override { return lu_.field(); }
  double nanoseconds() const override { return lu_.nanoseconds(); }

  void Solve(MatrixView<const uint64_t> r, MatrixView<uint64_t> y,
             ThreadPool& pool) override {
    const PrimeField f = field();
    Matrix<uint64_t> x(r.rows, size_);
    for (size_t c = 0; c < r.rows; ++c) {
      for (size_t k = 0; k < r.cols; ++k)
        x(c, rows_[k]) = row_factors_.empty()
                             ? r(c, k)
                             : f.Multiply(r(c, k), row_factors_[k]);
    }
    lu_.Solve(transposed_, x, pool);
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
  const bool transposed_;
  const size_t size_;
  const absl::Span<const uint32_t> rows_;
  const absl::Span<const uint32_t> columns_;
  const std::vector<uint64_t> row_factors_;
  const std::vector<uint64_t> column_factors_;
};

class KeptFactors : public internal::Dispatcher {
 public:
  KeptFactors(std::optional<UpdatedLu>& lu, bool transposed, const Side& side,
              const SolveOptions& options, SolveStats& stats, ThreadPool& pool)
      : Dispatcher(side.form, options, {}, stats),
        lu_(lu),
        transposed_(transposed),
        side_(side),
        random_(options.seed),
        pool_(pool) {}

  absl::StatusOr<Columns> Solve(size_t block,
                                const BlockSystem& system) override {
    if (!lu_ || !IsLarge(system.a.rows(), side_.a->rows()))
      return Dispatcher::Solve(block, system);
    const internal::Tearing tearing = Tear(system.a);
    BlockOfWhole inner(*lu_, transposed_, side_, block);
    size_t steps = 0;
    return internal::LiftPadic(
        {.a = system.a,
         .b = system.b,
         .tearing = tearing,
         .bounds = BoundSystem(system.a, system.b, pool_)},
        inner, random_, pool_, steps);
  }

 private:
  std::optional<UpdatedLu>& lu_;
  const bool transposed_;
  const Side& side_;
  Random random_;
  ThreadPool& pool_;
};

RationalMatrix WithColumn(const RationalMatrix& a, size_t column,
                          const RationalMatrix& values) {
  RationalMatrix::Builder builder(a.rows(), a.cols());
  for (size_t i = 0; i < a.rows(); ++i) {
    a.internal_numerators().ForEachInRow(i, [&](uint32_t j, size_t entry) {
      if (j != column) internal::CopyEntry(a, entry, i, j, builder);
    });
    values.internal_numerators().ForEachInRow(i, [&](uint32_t, size_t entry) {
      internal::CopyEntry(values, entry, i, column, builder);
    });
  }
  return *std::move(builder).Build();
}

}  // namespace

class FactoredMatrix::State {
 public:
  explicit State(const FactorOptions& options)
      : options_{.threads = options.threads,
                 .seed = options.seed,
                 .progress = options.progress},
        pool_(options.threads),
        random_(options.seed) {}

  const RationalMatrix& matrix() const { return *sides_[0]->a; }
  size_t factorizations() const { return factorizations_; }
  const ProgressCallback& progress() const { return options_.progress; }

  absl::Status Start(RationalMatrix a) {
    LACUNA_ASSIGN_OR_RETURN(std::unique_ptr<Side> side, SideOf(std::move(a)));
    return Factor(std::move(side));
  }

  absl::StatusOr<Solution> Solve(const RationalMatrix& b, bool transposed) {
    LACUNA_RETURN_IF_ERROR(internal::CheckRightHandSide(matrix(), b));
    if (sides_[transposed] == nullptr) {
      LACUNA_ASSIGN_OR_RETURN(sides_[1],
                              SideOf(internal::Transposed(matrix())));
    }
    const Side& side = *sides_[transposed];
    SolveStats unused;
    KeptFactors solver(lu_, transposed, side, options_, unused, pool_);
    LACUNA_ASSIGN_OR_RETURN(
        Columns x, SubstituteBlocks(side.scaled, side.form, b, {}, solver));
    LACUNA_RETURN_IF_ERROR(
        internal::CheckSolution(*side.a, b, x, random_.Next(), options_.threads)
            .status());
    return Solution(b.rows(), std::move(x));
  }

  absl::Status Replace(size_t column, const RationalMatrix& values) {
    constexpr size_t kMinUpdates = 100;
    const size_t n = matrix().rows();
    if (column >= n)
      return absl::InvalidArgumentError(
          absl::StrCat("column ", column, " is past the last of ", n));
    if (values.rows() != n || values.cols() != 1)
      return absl::InvalidArgumentError(
          absl::StrCat("the new column is ", values.rows(), "x", values.cols(),
                       ", not ", n, "x1"));
    LACUNA_ASSIGN_OR_RETURN(std::unique_ptr<Side> side,
                            SideOf(WithColumn(matrix(), column, values)));
    const bool worn = lu_ && lu_->updates() >= kMinUpdates &&
                      2.0 * lu_->updates() * n > lu_->nanoseconds();
    if (!lu_ || worn || !lu_->Replace(column, values, pool_))
      return Factor(std::move(side));
    Adopt(std::move(side));
    return absl::OkStatus();
  }

 private:
  void Adopt(std::unique_ptr<Side> side) {
    sides_[0] = std::move(side);
    sides_[1].reset();
  }

  // Nothing if the prime is unlucky, or the matrix singular.
  std::optional<UpdatedLu> TryPrime(const Side& side) {
    auto lu = UpdatedLu::Create(
        PrimeField::WithRandomPrime(internal::kNarrowPrimeBits, random_),
        side.a, pool_);
    if (!lu.ok()) return std::nullopt;
    return *std::move(lu);
  }

  absl::Status CheckRegular(const RationalMatrix& a) const {
    SolveStats unused;
    return internal::SolveRegular(a,
                                  *RationalMatrix::Builder(a.rows(), 0).Build(),
                                  options_, {}, unused)
        .status();
  }

  absl::Status Factor(std::unique_ptr<Side> side) {
    const bool needs_factors = side->HasLargeBlock();
    std::optional<UpdatedLu> lu;
    if (needs_factors) lu = TryPrime(*side);
    if (!lu) LACUNA_RETURN_IF_ERROR(CheckRegular(*side->a));
    while (needs_factors && !lu) lu = TryPrime(*side);
    factorizations_ += lu.has_value();
    lu_ = std::move(lu);
    Adopt(std::move(side));
    return absl::OkStatus();
  }

  const SolveOptions options_;
  ThreadPool pool_;
  Random random_;
  std::unique_ptr<Side> sides_[2];
  std::optional<UpdatedLu> lu_;
  size_t factorizations_ = 0;
};

absl::StatusOr<FactoredMatrix> FactoredMatrix::Create(
    RationalMatrix a, const FactorOptions& options) {
  LACUNA_RETURN_IF_ERROR(internal::CheckSquare(a));
  LACUNA_RETURN_IF_ERROR(internal::CheckThreads(options.threads));
  LACUNA_ASSIGN_OR_RETURN(const FactorOptions seeded,
                          internal::Seeded(options));
  auto state = std::make_unique<State>(seeded);
  LACUNA_RETURN_IF_ERROR(internal::Watch::Run(
      options.progress, [&] { return state->Start(std::move(a)); }));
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
  return internal::Watch::Run(state_->progress(), [&] {
    return state_->Solve(b, /*transposed=*/false);
  });
}

absl::StatusOr<Solution> FactoredMatrix::SolveTransposed(
    const RationalMatrix& b) {
  return internal::Watch::Run(state_->progress(), [&] {
    return state_->Solve(b, /*transposed=*/true);
  });
}

absl::Status FactoredMatrix::ReplaceColumn(size_t column,
                                           const RationalMatrix& values) {
  return internal::Watch::Run(state_->progress(),
                              [&] { return state_->Replace(column, values); });
}

}  // namespace lacuna
