#include "lacuna/invariants/modular_polynomial.h"

#include <bit>

#include "lacuna/blackbox/stored/reduce.h"
#include "lacuna/krylov/stored_operator.h"
#include "lacuna/runtime/team_loads.h"

namespace lacuna::internal {
namespace {

template <BlackBox A>
Vector<FieldOf<A>> Characteristic(const A& a, Context& context) {
  const size_t n = a.rows();
  const auto by_blocks = [&](KrylovMethod method) {
    return KrylovSolver<FieldOf<A>>(a, context, method)
        .TryCharacteristicPolynomial();
  };
  if (auto f = by_blocks(KrylovMethod::kAuto)) return *std::move(f);
  const auto matrix = KrylovMatrixOf(a, KrylovMethod::kWiedemann, context).a;
  const auto u = RandomVector(a.field(), n, context.random);
  auto f = Recurrence(
      matrix, u,
      matrix.is_symmetric() ? u : RandomVector(a.field(), n, context.random), n,
      /*early=*/true, context);
  if (f.size() > n) return f;
  // Blocks also see eigenvalues that repeat up to 32 times.
  if (n < kMinBlockedSize) {
    if (auto g = by_blocks(KrylovMethod::kBlockWiedemann)) return *std::move(g);
  }
  return CharacteristicByHessenberg(matrix, context);
}

template <Field F>
Vector<F> Elements(const F&, const std::vector<mpz_class>& residues) {
  if constexpr (std::same_as<F, PrimeField>) {
    Vector<F> words(residues.size());
    for (size_t i = 0; i < words.size(); ++i) words[i] = residues[i].get_ui();
    return words;
  } else {
    return residues;
  }
}

}  // namespace

Parts PolynomialParts(PolynomialKind kind, const RationalMatrix& a,
                      ProgressMeter& progress) {
  return kind == PolynomialKind::kMinimal
             ? Parts::SimilarConnected(a)
             : Parts::SimilarTriangular(a, progress);
}

Probable<std::vector<mpz_class>> ModularPolynomial(PolynomialKind kind,
                                                   const Parts& parts,
                                                   const mpz_class& modulus,
                                                   int error_bits,
                                                   Context& context) {
  return WithPrimeField(modulus, [&]<Field F>(const F& field) {
    const bool minimal = kind == PolynomialKind::kMinimal;
    Vector<F> f = {field.One()};
    const auto include = [&](const Vector<F>& g) {
      f = minimal ? LeastCommonMultiple(field, f, g)
                  : PolynomialProduct(field, f, g);
    };
    bool proved = true;
    Team& team = context.team;
    TeamLoads loads(team);
    parts.ForEach(
        context.progress, [&](const Part&, const RationalMatrix& part) {
          if (!loads.Takes(1.0 * part.rows() * (part.rows() + part.nonzeros())))
            return true;
          const auto matrix = ValueOrFail(StoredOperator(field, part));
          if (!minimal) {
            include(Characteristic(matrix, context));
            return true;
          }
          const auto own =
              KrylovSolver<F>(matrix, context, KrylovMethod::kAuto,
                              error_bits + std::bit_width(parts.size() - 1))
                  .MinimalPolynomial();
          include(own.value);
          proved &= own.error_bound == 0;
          return true;
        });
    if (team.size() > 1) {
      const auto all = Gather(team, {f.begin(), f.end()});
      for (size_t k = 0; k < all.size(); ++k) {
        if (k != team.rank()) include(Elements(field, all[k]));
      }
      proved = HoldsForAll(team, proved);
      if (loads.is_shared()) context.stats.members = team.size();
    }
    return Probable<std::vector<mpz_class>>{
        {f.begin(), f.end()}, proved ? 0 : std::ldexp(1, -error_bits)};
  });
}

}  // namespace lacuna::internal
