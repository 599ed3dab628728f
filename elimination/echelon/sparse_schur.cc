#include "lacuna/elimination/echelon/sparse_schur.h"

#include <atomic>
#include <queue>
#include <utility>

#include "lacuna/blackbox/stored/rearrange.h"
#include "lacuna/blackbox/stored/row_residues.h"

namespace lacuna::internal {
namespace {

constexpr size_t kSampledRows = 48;
constexpr size_t kRowsPerTask = 64;

// The two kinds of sums. Each has the scales -1 / pivot.
class WordSums {
 public:
  using Sum = uint64_t;
  // Per term of a sparse triangular solve, with its heap.
  static constexpr double kTermNanoseconds = 12;

  explicit WordSums(const SchurComplement& schur)
      : field_(schur.field().words()), a_(schur.matrix()) {
    for (const int64_t pivot : schur.pivots())
      scales_.push_back(field_.Negate(Residue(pivot)));
    InvertAll(field_, scales_);
  }

  void AddProduct(Sum factor, int64_t word, Sum& sum) const {
    sum = field_.MultiplyAdd(factor, Residue(word), sum);
  }
  void SetFactor(size_t pivot, Sum sum, Sum& factor) const {
    factor = field_.Multiply(sum, scales_[pivot]);
  }
  // Returns false for a zero.
  bool Append(Sum sum, IntegerArray& to) const {
    if (sum != 0) to.Append(field_.Balanced(sum));
    return sum != 0;
  }

 private:
  uint64_t Residue(int64_t word) const {
    const uint64_t lifted = word + (field_.modulus() & word >> 63);
    if (lifted < field_.modulus() && a_.table == nullptr) return lifted;
    return mpz_fdiv_ui(a_.Value(word), field_.modulus());
  }

  const PrimeField field_;
  const ResidueView a_;
  std::vector<uint64_t> scales_;
};

// Sums stay unreduced, and keep their room from row to row. Small integers stay
// small.
class LimbSums {
 public:
  using Sum = mpz_class;
  static constexpr double kTermNanoseconds = 30;

  explicit LimbSums(const SchurComplement& schur)
      : modulus_(schur.field().modulus()),
        half_(modulus_ / 2),
        a_(schur.matrix()) {
    for (const int64_t pivot : schur.pivots()) {
      mpz_class& scale = scales_.emplace_back(-pivot);
      if (pivot == 1 || pivot == -1) continue;
      mpz_invert(scale.get_mpz_t(), a_.Value(pivot), modulus_.get_mpz_t());
      scale = -scale;
    }
  }

  void AddProduct(const Sum& factor, int64_t word, Sum& sum) const {
    mpz_addmul(sum.get_mpz_t(), factor.get_mpz_t(), a_.Value(word));
  }
  void SetFactor(size_t pivot, const Sum& sum, Sum& factor) const {
    factor = sum * scales_[pivot];
    Reduce(factor);
  }
  bool Append(Sum& sum, IntegerArray& to) const {
    Reduce(sum);
    if (sum != 0) to.Append(sum.get_mpz_t());
    return sum != 0;
  }

 private:
  void Reduce(Sum& sum) const {
    if (mpz_cmpabs(sum.get_mpz_t(), half_.get_mpz_t()) <= 0) return;
    mpz_mod(sum.get_mpz_t(), sum.get_mpz_t(), modulus_.get_mpz_t());
    if (sum > half_) sum -= modulus_;
  }

  const mpz_class modulus_, half_;
  const ResidueView a_;
  std::vector<mpz_class> scales_;
};

// Where each column is: among the pivots, or else among the core's columns.
struct Places {
  explicit Places(const SchurComplement& schur)
      : pivot(schur.matrix().pattern.cols, kNoIndex),
        core(PlacesIn(pivot.size(), schur.tearing().core_columns)) {
    for (size_t t = 0; t < schur.pivots().size(); ++t)
      pivot[schur.tearing().pivots[t].column] = t;
  }

  Indices pivot, core;
};

// Reduces core rows one by one, touching only what can be nonzero.
template <typename Sums>
class RowSolver {
 public:
  RowSolver(const SchurComplement& schur, const Sums& sums,
            const Places& places)
      : a_(schur.matrix()),
        tearing_(schur.tearing()),
        sums_(sums),
        places_(places),
        values_(a_.pattern.cols),
        seen_(a_.pattern.cols) {}

  size_t work() const { return work_; }

  void AppendRow(uint32_t core_row, IntegerMatrix& to) {
    factor_ = 1;
    AddRow(tearing_.core_rows[core_row]);
    while (!pending_.empty()) {
      const uint32_t t = pending_.top();
      pending_.pop();
      const auto [i, j] = tearing_.pivots[t];
      sums_.SetFactor(t, values_[j], factor_);
      if (factor_ != 0) AddRow(i);
      Forget(j);
    }
    for (const uint32_t j : reached_) {
      if (sums_.Append(values_[j], to.value))
        to.column.push_back(places_.core[j]);
      Forget(j);
    }
    reached_.clear();
    to.EndRow();
  }

 private:
  void Forget(uint32_t j) {
    values_[j] = 0;
    seen_[j] = false;
  }

  void AddRow(uint32_t i) {
    work_ += a_.pattern.columns(i).size();
    a_.pattern.ForEachInRow(i, [&](uint32_t j, size_t entry) {
      sums_.AddProduct(factor_, a_.words[entry], values_[j]);
      if (std::exchange(seen_[j], true)) return;
      if (places_.pivot[j] == kNoIndex) {
        reached_.push_back(j);
      } else {
        pending_.push(places_.pivot[j]);
      }
    });
  }

  const ResidueView a_;
  const Tearing& tearing_;
  const Sums& sums_;
  const Places& places_;
  typename Sums::Sum factor_ = 0;
  std::vector<typename Sums::Sum> values_;
  std::vector<uint8_t> seen_;
  // A pivot row holds only earlier pivots.
  std::priority_queue<uint32_t> pending_;
  Indices reached_;  // Core columns.
  size_t work_ = 0;
};

template <typename Sums>
SparseEstimate Estimate(const SchurComplement& schur,
                        const SparseEstimate& enough) {
  const Sums sums(schur);
  const Places places(schur);
  RowSolver<Sums> solver(schur, sums, places);
  const size_t wanted = std::min(kSampledRows, schur.rows());
  IntegerMatrix sample;
  const auto over = [&](size_t samples) {
    const double scale = 1.0 * schur.rows() / std::max<size_t>(samples, 1);
    return SparseEstimate{sample.entries() * scale,
                          Sums::kTermNanoseconds * solver.work() * scale};
  };
  // Rows that reach most of the matrix show soon enough that it is no use.
  while (sample.rows() < wanted &&
         solver.work() <= 2 * schur.matrix().pattern.entries() &&
         over(wanted).entries <= enough.entries &&
         over(wanted).nanoseconds <= enough.nanoseconds)
    solver.AppendRow(schur.rows() * sample.rows() / wanted, sample);
  return over(sample.rows());
}

template <typename Sums>
std::optional<IntegerMatrix> Solve(const SchurComplement& schur,
                                   double max_entries, double nanoseconds,
                                   ThreadPool& pool) {
  const Sums sums(schur);
  const Places places(schur);
  std::vector<IntegerMatrix> parts((schur.rows() + kRowsPerTask - 1) /
                                   kRowsPerTask);
  std::vector<std::optional<RowSolver<Sums>>> solvers(pool.threads());
  std::atomic<size_t> entries = 0;
  pool.ForEach(parts.size(), nanoseconds, [&](size_t task, int thread) {
    if (entries > max_entries) return;
    if (!solvers[thread]) solvers[thread].emplace(schur, sums, places);
    for (size_t i = task * kRowsPerTask;
         i < std::min(schur.rows(), (task + 1) * kRowsPerTask); ++i)
      solvers[thread]->AppendRow(i, parts[task]);
    entries += parts[task].entries();
  });
  if (entries > max_entries) return std::nullopt;
  IntegerMatrix whole;
  whole.cols = schur.cols();
  whole.column.reserve(entries);
  whole.value.Reserve(entries);
  for (IntegerMatrix& part : parts) {
    for (size_t i = 1; i <= part.rows(); ++i)
      whole.start.push_back(whole.column.size() + part.start[i]);
    whole.column.insert(whole.column.end(), part.column.begin(),
                        part.column.end());
    for (size_t k = 0; k < part.entries(); ++k)
      whole.value.AppendFrom(part.value, k);
    part = {};
  }
  return whole;
}

}  // namespace

SparseEstimate EstimateSparseSchur(const SchurComplement& schur,
                                   const SparseEstimate& enough) {
  return (schur.field().has_words() ? Estimate<WordSums>
                                    : Estimate<LimbSums>)(schur, enough);
}

std::optional<IntegerMatrix> SparseSchur(const SchurComplement& schur,
                                         double max_entries, double nanoseconds,
                                         ThreadPool& pool) {
  return (schur.field().has_words()
              ? Solve<WordSums>
              : Solve<LimbSums>)(schur, max_entries, nanoseconds, pool);
}

}  // namespace lacuna::internal
