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
  RationalMatrix::Builder first(n, n), higher(n, kMaxDimension);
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
          higher.Add(i, (k - 1) * n + j, -field.Balanced(f[k]));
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
  if (degree > 0) {
    higher.Resize(n, degree * n);
    series.higher_ = ValueOrFail(
        MatrixOperator::Create(field, ValueOrFail(std::move(higher).Build())));
  }
  series.history_ = {sides, degree * n};
  series.residual_ = series.term_ = {sides, n};
  return series;
}

const Matrix<uint64_t>& SeriesSolver::Next(ThreadPool& pool) {
  const size_t n = term_.cols(), kept = history_.cols();
  for (size_t side = 0; side < term_.rows(); ++side) {
    if (!higher_) {
      std::fill_n(residual_.row(side), n, 0);
      continue;
    }
    uint64_t* const history = history_.row(side);
    std::copy_backward(history, history + kept - n, history + kept);
    std::copy_n(term_.row(side), n, history);
    higher_->Apply({history, kept}, {residual_.row(side), n}, pool);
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
  while (terms_.size() < terms) {
    stage.Report(terms_.size(), terms);
    project_(solver_.Next(context_.pool),
             terms_.emplace_back(functions_).data());
  }
  modulus_.assign(terms + 1, 0);
  modulus_.back() = 1;
  return true;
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
  Polynomials residues;
  while (!multiples.empty()) {
    size_t count = 1;
    while (count < std::min(multiples.size(), kMaxSeriesAtOnce) &&
           multiples[count].factor == multiples[0].factor)
      ++count;
    field_.is_narrow()
        ? AppendProducts<uint32_t>(multiples.first(count), residues)
        : AppendProducts<uint64_t>(multiples.first(count), residues);
    multiples.remove_prefix(count);
  }
  return residues;
}

void SeriesSamples::Unshift(Polynomials& polynomials) const {
  Shift(field_, field_.Negate(solver_.centre()), polynomials, context_.pool);
}

}  // namespace lacuna::internal
