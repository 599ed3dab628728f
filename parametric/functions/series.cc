#include "lacuna/parametric/functions/series.h"

#include <algorithm>
#include <bit>
#include <map>
#include <utility>

#include "lacuna/elimination/lu/quick_lu.h"
#include "lacuna/field/embedding.h"
#include "lacuna/polymatrix/product.h"
#include "lacuna/runtime/failure.h"

namespace lacuna::internal {
namespace {

// Replaces each f(x) by f(x + shift). Row j has coefficient j of each power of
// x + shift.
void Shift(const PrimeField& field, uint64_t shift,
           std::vector<Vector<PrimeField>>& polynomials, ThreadPool& pool) {
  if (shift == 0) return;
  // Those of like length go together.
  std::map<int, std::vector<size_t>> by_length;
  for (size_t k = 0; k < polynomials.size(); ++k) {
    if (polynomials[k].size() > 1)
      by_length[std::bit_width(polynomials[k].size())].push_back(k);
  }
  for (const auto& [width, places] : by_length) {
    std::vector<Vector<PrimeField>> some;
    size_t size = 0;
    for (const size_t k : places)
      size =
          std::max(size, some.emplace_back(std::move(polynomials[k])).size());
    size_t j = 0;
    const auto next_row = [&](Vector<PrimeField>& row) {
      uint64_t above = j == 0 ? 1 : std::exchange(row[j - 1], 0), left = 0;
      for (size_t k = j++; k < size; ++k) {
        left = field.MultiplyAdd(shift, left, above);
        above = std::exchange(row[k], left);
      }
    };
    MultiplyEach(field, size, next_row, some, pool);
    for (size_t l = 0; l < places.size(); ++l)
      Trim(polynomials[places[l]] = std::move(some[l]));
  }
}

}  // namespace

std::optional<SeriesSolver> SeriesSolver::Create(const PolynomialMatrix& system,
                                                 const PrimeField& field,
                                                 uint64_t centre, bool lifts,
                                                 Context& context) {
  std::vector<Vector<PrimeField>> reduced;
  for (const IntegerPolynomial& f : system.polynomials) {
    reduced.push_back(FromIntegers(field, f));
    if (!lifts) reduced.back() = {ValueAt(field, reduced.back(), centre)};
  }
  Shift(field, centre, reduced, context.pool);

  const size_t n = system.pattern.rows();
  SeriesSolver series;
  series.centre_ = centre;
  RationalMatrix::Builder first(n, n);
  size_t degree = 0;
  for (uint32_t i = 0; i < n; ++i) {
    system.pattern.ForEachInRow(i, [&](uint32_t j, size_t entry) {
      const Vector<PrimeField>& f = reduced[system.polynomial_of[entry]];
      for (size_t k = 0; k < f.size(); ++k) {
        if (f[k] == 0) continue;
        if (j >= n) {
          series.sides_.resize(std::max(series.sides_.size(), k + 1));
          series.sides_[k].push_back({static_cast<uint32_t>(j - n), i, f[k]});
        } else if (k == 0) {
          first.Add(i, j, field.Balanced(f[k]));
        } else {
          series.higher_terms_.push_back(
              {i, static_cast<uint32_t>((k - 1) * n + j), field.Negate(f[k])});
          degree = std::max(degree, k);
        }
      }
    });
  }
  size_t sides = system.pattern.cols - n;
  if (sides == 0) {
    series.sides_.resize(sides = 1);
    for (uint32_t i = 0; i < n; ++i)
      series.sides_[0].push_back({0, i, field.RandomElement(context.random)});
  }
  auto solver =
      FactorQuickly(field, ValueOrFail(std::move(first).Build()), context);
  if (!solver) return std::nullopt;
  series.solver_ = *std::move(solver);
  series.history_ = {sides, degree * n};
  series.residual_ = series.term_ = {sides, n};
  return series;
}

void SeriesSolver::Expect(size_t terms, Context& context) {
  // Of a term of the operator, with its share of building that.
  constexpr double kTermNanoseconds = 0.8, kBuildingTerms = 60;
  // Many solves at once cost this share of as many single ones.
  constexpr double kBatchedShare = 0.4;
  const double size = history_.cols(), sides = term_.rows();
  const double steps =
      sides *
      (terms - std::min(terms, sides_.size() - std::min(step_, sides_.size())));
  const double solve = solver_->nanoseconds();
  wants_high_order_ |=
      solver_->field().is_narrow() && size > 0 &&
      HighOrderLifting::Nanoseconds(size, 1, steps) +
              kBatchedShare * size * solve <
          steps * solve + kTermNanoseconds * higher_terms_.size() *
                              (steps + (higher_ ? 0 : kBuildingTerms)) &&
      context.memory.Allows(32 * size * size);
}

void SeriesSolver::RememberTerm() {
  const size_t n = term_.cols(), kept = history_.cols();
  for (size_t side = 0; kept > 0 && side < term_.rows(); ++side) {
    uint64_t* const history = history_.row(side);
    std::copy_backward(history, history + kept - n, history + kept);
    std::copy_n(term_.row(side), n, history);
  }
}

void SeriesSolver::StartHighOrder(ThreadPool& pool) {
  const size_t n = term_.cols(), size = history_.cols();
  Matrix<uint64_t> columns(size, n), solved(size, n);
  for (const auto& [i, j, value] : higher_terms_) columns(j, i) = value;
  solver_->Solve(columns.view(), solved.view(), pool);
  Matrix<uint32_t> step(size, size), states(term_.rows(), size);
  for (size_t j = 0; j < size; ++j) {
    std::copy_n(solved.row(j), n, step.row(j));
    if (j + n < size) step(j, j + n) = 1;
  }
  std::copy_n(history_.row(0), states.rows() * size, states.row(0));
  high_order_.emplace(solver_->field(), std::move(step), states, pool);
}

const Matrix<uint64_t>& SeriesSolver::Next(ThreadPool& pool) {
  const size_t n = term_.cols(), kept = history_.cols();
  if (!high_order_) RememberTerm();
  if (wants_high_order_ && step_ >= sides_.size()) {
    if (!high_order_) StartHighOrder(pool);
    const MatrixView<const uint32_t> states = high_order_->Next(pool);
    for (size_t side = 0; side < term_.rows(); ++side)
      std::copy_n(states.row(side), n, term_.row(side));
    return term_;
  }
  if (step_ == 1 && kept > 0) {
    const PrimeField& field = solver_->field();
    RationalMatrix::Builder higher(n, kept);
    for (const auto& [i, j, value] : higher_terms_)
      higher.Add(i, j, field.Balanced(value));
    higher_ = ValueOrFail(
        MatrixOperator::Create(field, ValueOrFail(std::move(higher).Build())));
  }
  for (size_t side = 0; side < term_.rows(); ++side) {
    if (higher_) {
      higher_->Apply({history_.row(side), kept}, {residual_.row(side), n},
                     pool);
    } else {
      std::fill_n(residual_.row(side), n, 0);
    }
  }
  if (step_ < sides_.size()) {
    for (const auto& [side, row, value] : sides_[step_])
      residual_(side, row) = solver_->field().Add(residual_(side, row), value);
  }
  ++step_;
  solver_->Solve(residual_.view(), term_.view(), pool);
  return term_;
}

bool SeriesSamples::Resize(size_t terms) {
  const PhaseScope phase(context_.progress, Phase::kSteps);
  context_.memory.Require(24.0 * terms * functions_, "the series");
  Stage stage(context_.progress, "lifting", 0.3);
  solver_.Expect(terms - terms_.size(), context_);
  while (terms_.size() < terms) {
    stage.Report(terms_.size(), terms);
    project_(solver_.Next(context_.pool),
             terms_.emplace_back(functions_).data());
  }
  modulus_.assign(terms + 1, 0);
  modulus_.back() = 1;
  return true;
}

void SeriesSamples::AppendProduct(const Multiple& multiple,
                                  Polynomials& residues) const {
  Vector<PrimeField> series;
  for (const Vector<PrimeField>& term : terms_)
    series.push_back(term[multiple.function]);
  if (const Vector<PrimeField>* factor = multiple.factor) {
    Vector<PrimeField> product(series.size());
    for (size_t i = 0; i < std::min(factor->size(), series.size()); ++i)
      AddMultiple(field_, (*factor)[i], series.data(), series.size() - i,
                  &product[i]);
    series = std::move(product);
  }
  Trim(residues.emplace_back(std::move(series)));
}

template <typename Word>
void SeriesSamples::AppendProducts(absl::Span<const Multiple> multiples,
                                   Polynomials& residues) const {
  const size_t size = modulus_.size() - 1;
  PolyMatrix<Word> series(1, multiples.size(), size);
  for (size_t i = 0; i < size; ++i) {
    for (size_t k = 0; k < multiples.size(); ++k)
      series[i](0, k) = terms_[i][multiples[k].function];
  }
  if (const Vector<PrimeField>* factor = multiples[0].factor)
    series = ValueOrFail(MiddleProduct(
        field_, PolyMatrix<Word>::Polynomial({factor->begin(), factor->end()}),
        series, 0, size, context_.pool));
  for (size_t k = 0; k < multiples.size(); ++k) {
    Vector<PrimeField>& residue = residues.emplace_back(size);
    for (size_t i = 0; i < size; ++i) residue[i] = series[i](0, k);
    Trim(residue);
  }
}

SeriesSamples::Polynomials SeriesSamples::Residues(
    absl::Span<const Multiple> multiples) const {
  // More series than this leave the cache, which the product does not repay.
  constexpr size_t kMaxSeriesAtOnce = 256;
  // Fewer multiplications than this do not repay planning one.
  constexpr double kMinPlannedWork = 1e6;
  Polynomials residues;
  while (!multiples.empty()) {
    size_t count = 1;
    while (count < std::min(multiples.size(), kMaxSeriesAtOnce) &&
           multiples[count].factor == multiples[0].factor)
      ++count;
    const Vector<PrimeField>* factor = multiples[0].factor;
    if (factor != nullptr &&
        1.0 * count * factor->size() * terms_.size() < kMinPlannedWork) {
      for (const Multiple& multiple : multiples.first(count))
        AppendProduct(multiple, residues);
    } else if (field_.is_narrow()) {
      AppendProducts<uint32_t>(multiples.first(count), residues);
    } else {
      AppendProducts<uint64_t>(multiples.first(count), residues);
    }
    multiples.remove_prefix(count);
  }
  return residues;
}

void SeriesSamples::Unshift(Polynomials& polynomials) const {
  Shift(field_, field_.Negate(solver_.centre()), polynomials, context_.pool);
}

}  // namespace lacuna::internal
