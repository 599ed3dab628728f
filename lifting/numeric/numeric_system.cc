#include "lacuna/lifting/numeric/numeric_system.h"

#include <bit>
#include <cstdlib>

#include "lacuna/lifting/few_entries.h"
#include "lacuna/lifting/numeric/dense_float_lu.h"
#include "lacuna/lifting/numeric/iterative_solver.h"
#include "lacuna/lifting/numeric/sparse_float_lu.h"

namespace lacuna::internal {
namespace {

constexpr int kDirectStepBits = 48;
constexpr int kIterativeStepBits = 36;
// Iteration takes time by the bit, so shorter steps are fine if they let
// doubles compute the residual exactly: down to this length.
constexpr int kMinIterativeStepBits = 20;
constexpr size_t kProbeIterations = 60;
constexpr size_t kMostIterations = 20'000;
// Rounding digits, and the rest of a step's passes over its vectors.
constexpr double kStepRowNanoseconds = 5;

}  // namespace

NumericSystem::NumericSystem(const IntegerMatrix& a, RowSizes rows)
    : a_(a),
      rows_(std::move(rows)),
      symmetric_(IsSymmetric(a)),
      matrix_(a),
      step_bits_(kDirectStepBits) {}

std::unique_ptr<NumericSystem> NumericSystem::WithBestSolver(
    const IntegerMatrix& a, double bits, double bytes, ThreadPool& pool) {
  std::optional<RowSizes> rows = RowSizes::Of(a);
  if (!rows) return nullptr;
  auto system = std::make_unique<NumericSystem>(a, *std::move(rows));
  const size_t n = a.rows();
  const auto per_bit = [&](double factor, double solve, double size) {
    return size > bytes ? INFINITY : factor / bits + solve / kIterativeStepBits;
  };
  const double dense = per_bit(DenseFloatLu::FactorNanoseconds(n),
                               DenseFloatLu::SolveNanoseconds(n), 8.0 * n * n);
  std::unique_ptr<SparseFloatLu> lu =
      a.dense ? nullptr : SparseFloatLu::Analyse(a);
  const double sparse =
      lu ? per_bit(lu->factor_nanoseconds(), lu->nanoseconds(), lu->bytes())
         : INFINITY;

  if (!system->TryIteration(std::min(dense, sparse), kMostIterations, pool)) {
    if (sparse < dense) {
      if (!lu->Factor()) return nullptr;
      system->solver_ = std::move(lu);
    } else if (dense < INFINITY) {
      system->solver_ = std::make_unique<DenseFloatLu>(a, pool);
    } else {
      return nullptr;
    }
  }
  system->dominance_ =
      Dominance::Prove(a, system->rows_, system->solver_.get(), pool);
  return system;
}

std::unique_ptr<NumericSystem> NumericSystem::IfIterationBeats(
    const IntegerMatrix& a, double bit_nanoseconds, ThreadPool& pool) {
  // An iteration gains at most some ten bits, and streams the entries.
  if (bit_nanoseconds < (a.dense ? 0.05 : 0.01) * a.entries() + 0.2 * a.rows())
    return nullptr;
  std::optional<RowSizes> rows = RowSizes::Of(a);
  if (!rows) return nullptr;
  size_t dominant = 0;
  for (size_t i = 0; i < a.rows(); ++i)
    dominant += std::abs(rows->diagonal[i]) > rows->others[i];
  if (2 * dominant < a.rows()) return nullptr;
  auto system = std::make_unique<NumericSystem>(a, *std::move(rows));
  if (!system->TryIteration(bit_nanoseconds, kProbeIterations, pool))
    return nullptr;
  system->dominance_ =
      Dominance::Prove(a, system->rows_, system->solver_.get(), pool);
  if (!system->dominance_) return nullptr;
  return system;
}

bool NumericSystem::TryIteration(double bit_nanoseconds, size_t most_iterations,
                                 ThreadPool& pool) {
  if (std::count(rows_.diagonal.begin(), rows_.diagonal.end(), 0) > 0)
    return false;
  auto solver =
      std::make_unique<IterativeSolver>(a_, rows_, matrix_, symmetric_, pool);
  const int exact_bits =
      50 - std::bit_width(static_cast<uint64_t>(rows_.largest_total));
  const int bits = exact_bits < kMinIterativeStepBits
                       ? kIterativeStepBits
                       : std::min(exact_bits, kIterativeStepBits);
  solver->set_iteration_limit(std::min<double>(
      most_iterations,
      bits * bit_nanoseconds / solver->iteration_nanoseconds()));
  // Residuals look like rounding errors: random, and in proportion to the rows.
  Random random(0);
  FloatVector r(a_.rows()), y(a_.rows());
  for (size_t i = 0; i < r.size(); ++i)
    r[i] = random.Between(-99, 99) * (rows_.total(i) / 99.0);
  solver->Solve(r, bits, y, pool);
  if (!solver->converged()) return false;
  solver->set_iteration_limit(3 * solver->iterations() + 10);
  solver_ = std::move(solver);
  step_bits_ = bits;
  return true;
}

std::optional<double> NumericSystem::DefiniteDeterminantBits() const {
  if (!dominance_ || !symmetric_) return std::nullopt;
  double bits = 1;  // Covers the rounding.
  for (const int64_t entry : rows_.diagonal) {
    if (entry < 0) return std::nullopt;
    bits += std::log2(entry) + 1e-9;
  }
  return bits;
}

double NumericSystem::bit_nanoseconds() const {
  return (solver_->nanoseconds() + matrix_.nanoseconds() +
          kStepRowNanoseconds * a_.rows()) /
         step_bits_;
}

double NumericSystem::bytes() const {
  return solver_->bytes() + matrix_.bytes() + 64.0 * a_.rows();
}

}  // namespace lacuna::internal
