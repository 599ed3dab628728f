#include "lacuna/lifting/numeric/dominance.h"

#include <cmath>
#include <cstdlib>

namespace lacuna::internal {
namespace {

constexpr int kRowSumBits = 59;
constexpr int kWeightBits = 50;
constexpr int kMaxSweeps = 16;

std::optional<Dominance> Check(const IntegerMatrix& a,
                               const FloatVector& guess) {
  double largest = 0;
  for (const double weight : guess) {
    if (!std::isfinite(weight)) return std::nullopt;
    largest = std::max(largest, std::abs(weight));
  }
  if (largest == 0) return std::nullopt;
  std::vector<int64_t> weights(guess.size());
  for (size_t i = 0; i < guess.size(); ++i) {
    weights[i] = 1 + static_cast<int64_t>(std::abs(guess[i]) / largest *
                                          std::ldexp(1, kWeightBits));
  }
  double least_margin = INFINITY;
  for (size_t i = 0; i < a.rows(); ++i) {
    __int128_t margin = 0;
    a.ForEachInRow(i, [&](uint32_t j, size_t entry) {
      const __int128_t term =
          __int128_t{std::abs(a.value.word(entry))} * weights[j];
      margin += i == j ? term : -term;
    });
    if (margin <= 0) return std::nullopt;
    least_margin = std::min(least_margin, static_cast<double>(margin));
  }
  return Dominance{.inverse_bits = kWeightBits + 1 - std::log2(least_margin)};
}

}  // namespace

std::optional<RowSizes> RowSizes::Of(const IntegerMatrix& a) {
  if (!a.value.all_small()) return std::nullopt;
  RowSizes rows{.diagonal = std::vector<int64_t>(a.rows()),
                .others = std::vector<int64_t>(a.rows())};
  for (size_t i = 0; i < a.rows(); ++i) {
    __uint128_t sum = 0;
    a.ForEachInRow(i, [&](uint32_t j, size_t entry) {
      sum += std::abs(a.value.word(entry));
      if (i == j) rows.diagonal[i] = a.value.word(entry);
    });
    if (sum >> kRowSumBits != 0) return std::nullopt;
    rows.others[i] = static_cast<int64_t>(sum) - std::abs(rows.diagonal[i]);
    rows.largest_total = std::max(rows.largest_total, rows.total(i));
  }
  return rows;
}

std::optional<Dominance> Dominance::Prove(const IntegerMatrix& a,
                                          const RowSizes& rows,
                                          FloatSolver* solver,
                                          ThreadPool& pool) {
  const size_t n = a.rows();
  if (std::count(rows.diagonal.begin(), rows.diagonal.end(), 0) > 0)
    return std::nullopt;
  // Gauss-Seidel sweeps towards the weights whose margins are the diagonal.
  // They converge exactly when some weights exist.
  FloatVector weights(n, 1);
  for (int sweep = 0; sweep <= kMaxSweeps; ++sweep) {
    if (const auto proof = Check(a, weights)) return proof;
    for (size_t i = 0; i < n; ++i) {
      double sum = 0;
      a.ForEachInRow(i, [&](uint32_t j, size_t entry) {
        if (i != j) sum += std::abs(a.value.word(entry)) * weights[j];
      });
      weights[i] = 1 + sum / std::abs(rows.diagonal[i]);
    }
  }
  if (solver == nullptr) return std::nullopt;
  // If no other entry has its diagonal's sign, a solve gives those weights.
  FloatVector diagonal(n);
  std::copy(rows.diagonal.begin(), rows.diagonal.end(), diagonal.begin());
  solver->Solve(diagonal, /*bits=*/24, weights, pool);
  return Check(a, weights);
}

}  // namespace lacuna::internal
