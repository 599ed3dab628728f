#ifndef LACUNA_KRYLOV_SCALAR_ANNIHILATOR_H_
#define LACUNA_KRYLOV_SCALAR_ANNIHILATOR_H_

#include <gmpxx.h>

#include <cstddef>
#include <string_view>
#include <utility>
#include <vector>

#include "absl/types/span.h"
#include "lacuna/field/big_prime_field.h"
#include "lacuna/field/polynomials.h"
#include "lacuna/krylov/berlekamp_massey.h"
#include "lacuna/krylov/scalar/lanczos.h"
#include "lacuna/krylov/sequence.h"
#include "lacuna/runtime/checkpoint/snapshots.h"
#include "lacuna/runtime/context.h"

namespace lacuna::internal {

// The fields that a checkpoint can serve.
template <typename F>
inline constexpr bool kIsSaved =
    std::same_as<F, PrimeField> || std::same_as<F, BigPrimeField>;

// For a loop on `a` that starts from x and v. The operator is known only by
// what it does to v, and by the random choices that led to it.
template <Field F>
Snapshots SnapshotsOfLoop(std::string_view loop, const Operator<F>& a,
                          const Vector<F>& x, const Vector<F>& v,
                          const Context& context) {
  if constexpr (kIsSaved<F>) {
    if (context.checkpoint != nullptr) {
      Fingerprint key = context.checkpoint->NewFingerprint();
      key.Add(loop)
          .Add(mpz_class(a.field().modulus()).get_mpz_t())
          .Add(BytesOf(&context.random));
      for (const Vector<F>& part : {x, v, Applied(a, v)})
        key.Add(std::vector<mpz_class>(part.begin(), part.end()));
      return {context.checkpoint, key.value()};
    }
  }
  return {nullptr, {}};
}

// f(A) v by Horner's rule, leaving out f's first `skipped` coefficients.
template <Field F>
Vector<F> ApplyPolynomial(const Operator<F>& a, const Vector<F>& f,
                          const Vector<F>& v, Context& context,
                          size_t skipped = 0) {
  Vector<F> sum(v.size()), spare(v.size());
  size_t left = f.size();
  Snapshots snapshots =
      SnapshotsOfLoop(skipped == 0 ? "horner" : "cofactor", a, f, v, context);
  const auto state = [&](Archive& archive) {
    if constexpr (kIsSaved<F>) archive(left, sum);
  };
  snapshots.Restore(state);
  Stage stage(context.progress, "evaluating", 0.7);
  for (; left > skipped; --left) {
    stage.Report(f.size() - left, f.size());
    if (left < f.size()) {
      snapshots.SaveIfDue(state);
      a.Apply(sum, absl::MakeSpan(spare));
      sum.swap(spare);
    }
    AddMultiple(a.field(), f[left - 1], v.data(), v.size(), sum.data());
  }
  snapshots.SaveResult(state);
  return sum;
}

// The recurrence of u' A^i v, for one of degree at most `most`. Without `early`
// it is exact, and so divides the minimal polynomial of v.
template <Field F>
Vector<F> Recurrence(const Operator<F>& a, Vector<F> u, Vector<F> v,
                     size_t most, bool early, Context& context) {
  const double enough =
      early ? 2 + 40 / CardinalityBits(a.field()) : 2.0 * most;
  Snapshots snapshots = SnapshotsOfLoop("sequence", a, u, v, context);
  const bool halved = a.is_symmetric() && u == v;
  // A sequence can start again from the vector behind any term of even index.
  Vector<F> terms;
  const auto state = [&](Archive& archive) {
    if constexpr (kIsSaved<F>) archive(terms, v);
  };
  snapshots.Restore(state);
  BerlekampMassey<F> recurrence(a.field());
  for (const auto& term : terms) {
    context.progress.Poll();
    recurrence.Append(term);
  }
  KrylovSequence<F> sequence(a, halved ? v : std::move(u), v);
  Stage stage(context.progress, "iterating", 0.6);
  while (recurrence.terms() < 2 * most && recurrence.confirmations() < enough) {
    stage.Report(terms.size(), 2.0 * most);
    const auto term = sequence.Next();
    if (terms.size() % 2 == 0 && !terms.empty())
      snapshots.SaveIfDue([&](Archive& archive) {
        v = sequence.vector();
        state(archive);
      });
    recurrence.Append(terms.emplace_back(term));
  }
  return recurrence.polynomial();
}

// The minimal polynomial of v under a square `a`: always right, over any field.
// One of full degree needs no check, so it gets no cofactor unless one is
// `wanted`.
template <Field F>
LanczosResult<F> Annihilate(const Operator<F>& a, const Vector<F>& v,
                            bool by_lanczos, bool cofactor_wanted,
                            Context& context) {
  Random& random = context.random;
  const F& field = a.field();
  const size_t n = v.size();
  const Vector<F> u = a.is_symmetric() ? v : RandomVector(field, n, random);
  if (by_lanczos) {
    if (auto result = RunLanczos(a, u, v)) return *std::move(result);
  }
  // A recurrence is never too long, so one that annihilates v is the answer.
  Vector<F> f = Recurrence(a, u, v, n, /*early=*/true, context);
  if (f.size() > n && !cofactor_wanted) return {std::move(f), {}};
  Vector<F> cofactor = ApplyPolynomial(a, f, v, context, 1);
  Vector<F> rest = Applied(a, cofactor);
  AddMultiple(field, f[0], v.data(), n, rest.data());
  if (IsZero(rest)) return {std::move(f), std::move(cofactor)};

  // The projection missed a factor. Find factors that are certain, until all of
  // v is gone.
  f = {field.One()};
  for (rest = v; !IsZero(rest);) {
    const Vector<F> factor =
        Recurrence(a, RandomVector(field, n, random), rest, n + 1 - f.size(),
                   /*early=*/false, context);
    rest = ApplyPolynomial(a, factor, rest, context);
    f = PolynomialProduct(field, factor, f);
  }
  cofactor =
      cofactor_wanted ? ApplyPolynomial(a, f, v, context, 1) : Vector<F>();
  return {std::move(f), std::move(cofactor)};
}

}  // namespace lacuna::internal

#endif  // LACUNA_KRYLOV_SCALAR_ANNIHILATOR_H_
