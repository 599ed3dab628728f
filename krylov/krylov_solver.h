#ifndef LACUNA_KRYLOV_KRYLOV_SOLVER_H_
#define LACUNA_KRYLOV_KRYLOV_SOLVER_H_

#include <algorithm>
#include <cmath>
#include <cstddef>
#include <optional>
#include <utility>

#include "lacuna/krylov/attempts.h"
#include "lacuna/krylov/block/small_field.h"
#include "lacuna/krylov/scalar/dense_fallbacks.h"

namespace lacuna::internal {

// Repeats attempts until there is an answer, over a larger field if need be.
template <Field F>
class KrylovSolver {
 public:
  using Element = typename F::Element;

  // Borrows `a`.
  template <BlackBox A>
  KrylovSolver(const A& a, Context& context,
               KrylovMethod method = KrylovMethod::kAuto, int error_bits = 64)
      : KrylovSolver(KrylovMatrixOf(a, method, context),
                     method == KrylovMethod::kLanczos ||
                         method == KrylovMethod::kBlockLanczos,
                     error_bits, context) {}

  bool is_blocked() const { return attempts_.is_blocked(); }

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
    const size_t needed =
        std::ceil((error_bits_ + std::log2(n + 1)) / CardinalityBits(field));
    const bool exhaustive = context_.prove || needed >= n;
    Vector<F> f = {field.One()};
    for (size_t passed = 0, unit = 0; f.size() <= n && unit < n;) {
      if (!exhaustive && passed == needed)
        return {std::move(f), std::ldexp(1, -error_bits_)};
      Vector<F> v(n);
      if (exhaustive && f.size() > 1) {
        v[unit++] = field.One();
      } else {
        v = RandomVector(field, n, context_.random);
      }
      v = ApplyPolynomial(a_, f, v, context_);
      passed = IsZero(v) ? passed + 1 : 0;
      if (passed == 0)
        f = PolynomialProduct(
            field, Annihilate(a_, v, by_lanczos_, false, context_).polynomial,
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
    if constexpr (kIsPrime) {
      if (const auto determinant = MayBePacked()
                                       ? SmallFieldDeterminant(a_, context_)
                                       : std::nullopt)
        return *determinant;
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
    if constexpr (kIsPrime) {
      if (auto verdict =
              MayBePacked() ? SmallFieldSolve(a_, b, context_) : std::nullopt)
        return *std::move(verdict);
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
      for (; bits < error_bits_ && rank < full; bits += trial_bits) {
        rank = std::max(rank, attempts.RankBound());
      }
    };
    if (TrialBits() >= kMinTrialBits) {
      repeat(attempts_, TrialBits(), TrialBits());
    } else if (rank < full) {
      if constexpr (kIsPrime) {
        if (const auto found = MayBePacked()
                                   ? SmallFieldRank(a_, error_bits_, context_)
                                   : std::nullopt)
          return *found;
      }
      repeat(Extended(), kExtensionTrialBits, 0);
    }
    if (context_.prove && rank < full) return {RankByColumns(a_, context_)};
    return {rank, rank == full ? 0 : std::ldexp(1, -error_bits_)};
  }

 private:
  KrylovSolver(const KrylovMatrix<F>& matrix, bool by_lanczos, int error_bits,
               Context& context)
      : a_(matrix.a),
        error_bits_(error_bits),
        by_lanczos_(by_lanczos),
        context_(context),
        attempts_(matrix, by_lanczos, context) {}

  // Small fields mostly work in spite of the bounds, so they are tried first.
  static constexpr int kBaseAttempts = 2;
  static constexpr double kMinTrialBits = 2;
  static constexpr double kExtensionTrialBits = 22;

  static constexpr bool kIsPrime = std::same_as<F, PrimeField>;
  // Below this size, an extension field takes no longer than a block of bits.
  static constexpr size_t kMinPackedSize = 24;

  bool MayBePacked() const {
    return std::min(a_.rows(), a_.cols()) >= kMinPackedSize;
  }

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
            context_};
  }

  static Element Constant(const Vector<F>& extended) {
    return extended.empty() ? Element{} : extended[0];
  }

  const Operator<F> a_;
  const int error_bits_;
  const bool by_lanczos_;
  Context& context_;
  Attempts<F> attempts_;
};

// Compiled once, in krylov_solver.cc.
extern template class KrylovSolver<PrimeField>;

}  // namespace lacuna::internal

#endif  // LACUNA_KRYLOV_KRYLOV_SOLVER_H_
