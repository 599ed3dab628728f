#ifndef LACUNA_KRYLOV_ENGINE_H_
#define LACUNA_KRYLOV_ENGINE_H_

#include <algorithm>
#include <cmath>
#include <cstddef>
#include <optional>
#include <utility>

#include "lacuna/krylov/attempts.h"
#include "lacuna/krylov/options.h"

namespace lacuna::internal {

// Repeats attempts until there is an answer, over a larger field if need be.
template <Field F>
class Engine {
 public:
  using Element = typename F::Element;

  Engine(const Box<F>& box, const KrylovOptions& options)
      : a_(box.a),
        options_(options),
        by_lanczos_(options.method == KrylovMethod::kLanczos ||
                    options.method == KrylovMethod::kBlockLanczos),
        random_(options.seed),
        pool_(options.threads),
        attempts_(box, by_lanczos_, random_, pool_) {}

  std::optional<Vector<F>> TryCharacteristicPolynomial() {
    return attempts_.TryCharacteristicPolynomial();
  }

  Probable<Vector<F>> MinimalPolynomial() {
    const F& field = a_.field();
    const size_t n = a_.rows();
    if (auto f = TryCharacteristicPolynomial(); f && IsSquarefree(field, *f))
      return {*std::move(f)};
    // f always divides the answer. While it is not the answer, it annihilates a
    // random vector with probability at most 1 / q; and it changes at most n
    // times.
    const size_t needed = std::ceil((options_.error_bits + std::log2(n + 1)) /
                                    CardinalityBits(field));
    const bool exhaustive = options_.prove || needed >= n;
    Vector<F> f = {field.One()};
    for (size_t passed = 0, unit = 0; f.size() <= n && unit < n;) {
      if (!exhaustive && passed == needed)
        return {std::move(f), std::ldexp(1, -options_.error_bits)};
      Vector<F> v(n);
      if (exhaustive && f.size() > 1) {
        v[unit++] = field.One();
      } else {
        v = RandomVector(field, n, random_);
      }
      v = ApplyPolynomial(a_, f, v);
      passed = IsZero(v) ? passed + 1 : 0;
      if (passed == 0)
        f = PolynomialProduct(
            field, Annihilate(a_, v, by_lanczos_, false, random_).polynomial,
            f);
    }
    return {std::move(f)};
  }

  Element Determinant() {
    for (int attempt = 0; attempt < kBaseAttempts || TrialBits() >= 1;
         ++attempt) {
      if (auto determinant = attempts_.TryDeterminant())
        return *std::move(determinant);
    }
    for (auto extended = Extended();;) {
      if (const auto determinant = extended.TryDeterminant())
        return Constant(*determinant);
    }
  }

  // Nothing if there is no solution.
  std::optional<Vector<F>> Solve(const Vector<F>& b) {
    if (a_.rows() == a_.cols()) {
      if (auto x = attempts_.TrySolveAsItIs(b)) return x;
    }
    for (int attempt = 0; attempt < kBaseAttempts || TrialBits() >= 1;
         ++attempt) {
      if (auto verdict = attempts_.TrySolve(b)) return std::move(verdict->x);
    }
    Vector<ExtensionField<F>> embedded;
    for (const Element& entry : b) Trim(embedded.emplace_back(1, entry));
    for (auto extended = Extended();;) {
      const auto verdict = extended.TrySolve(embedded);
      if (!verdict) continue;
      if (!verdict->x) return std::nullopt;
      Vector<F> x;
      for (const auto& entry : *verdict->x) x.push_back(Constant(entry));
      return x;
    }
  }

  Probable<size_t> Rank() {
    const size_t full = std::min(a_.rows(), a_.cols());
    if (a_.rows() == a_.cols()) {
      if (attempts_.TryDeterminant().value_or(Element{}) != Element{})
        return {full};
    }
    size_t rank = attempts_.RankBound();
    const auto repeat = [&](auto&& attempts, double trial_bits, double bits) {
      for (; bits < options_.error_bits && rank < full; bits += trial_bits) {
        rank = std::max(rank, attempts.RankBound());
      }
    };
    if (TrialBits() >= kMinTrialBits) {
      repeat(attempts_, TrialBits(), TrialBits());
    } else if (rank < full) {
      repeat(Extended(), kExtensionTrialBits, 0);
    }
    return {rank, rank == full ? 0 : std::ldexp(1, -options_.error_bits)};
  }

 private:
  // Small fields mostly work in spite of the bounds, so they are tried first.
  static constexpr int kBaseAttempts = 2;
  static constexpr double kMinTrialBits = 2;
  static constexpr double kExtensionTrialBits = 22;

  double ShortfallBits() const {
    return 3 + 2 * std::log2(std::max(a_.rows(), a_.cols()) + 1);
  }
  // An attempt fails with probability at most 2^-TrialBits().
  double TrialBits() const {
    return CardinalityBits(a_.field()) - ShortfallBits();
  }

  Attempts<ExtensionField<F>> Extended() {
    const size_t degree = std::ceil((ShortfallBits() + kExtensionTrialBits) /
                                    CardinalityBits(a_.field()));
    return {{Extend(a_, *ExtensionField<F>::Create(a_.field(), degree)),
             std::nullopt},
            by_lanczos_,
            random_,
            pool_};
  }

  static Element Constant(const Vector<F>& extended) {
    return extended.empty() ? Element{} : extended[0];
  }

  const Operator<F> a_;
  const KrylovOptions options_;
  const bool by_lanczos_;
  Random random_;
  ThreadPool pool_;
  Attempts<F> attempts_;
};

// Compiled once, in engine.cc.
extern template class Engine<PrimeField>;

}  // namespace lacuna::internal

#endif  // LACUNA_KRYLOV_ENGINE_H_
