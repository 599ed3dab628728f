#include "lacuna/invariants/modular_polynomial.h"

#include <bit>

#include "lacuna/blackbox/stored/reduce.h"
#include "lacuna/elimination/structure/parts.h"
#include "lacuna/invariants/characteristic_methods.h"
#include "lacuna/krylov/krylov_solver.h"
#include "lacuna/krylov/stored_operator.h"
#include "lacuna/runtime/team_loads.h"

namespace lacuna::internal {
namespace {

double Work(const RationalMatrix& a) {
  return 1.0 * a.rows() * (a.rows() + a.nonzeros());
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

RationalMatrix IntegerResidues(const RationalMatrix& a,
                               const mpz_class& prime) {
  if (a.is_integer()) return a;
  RationalMatrix::Builder residues(a.rows(), a.cols());
  mpz_class inverse;
  a.ForEachNonzero([&](size_t i, size_t j, const mpq_class& value) {
    mpz_invert(inverse.get_mpz_t(), value.get_den_mpz_t(), prime.get_mpz_t());
    residues.Add(i, j, mpq_class(value.get_num() * inverse % prime));
  });
  return *std::move(residues).Build();
}

// The block form takes all n steps, where a single vector stops at the degree.
template <BlackBox A>
KrylovMethod MethodForMinimal(const A& a, Context& context) {
  constexpr size_t kMostProbed = 128;
  if (a.rows() < kMinBlockedSize) return KrylovMethod::kAuto;
  Context probe = context.Alone(context.seed);
  probe.checkpoint = nullptr;
  const size_t most = std::max(kMostProbed, a.rows() / 32);
  const auto u = RandomVector(a.field(), a.rows(), probe.random);
  const auto f =
      Recurrence(KrylovMatrixOf(a, KrylovMethod::kWiedemann, probe).a, u,
                 RandomVector(a.field(), a.rows(), probe.random), most,
                 /*early=*/true, probe);
  return f.size() < most - 32 ? KrylovMethod::kWiedemann : KrylovMethod::kAuto;
}

}  // namespace

IntegerPolynomial CharacteristicModulo(const RationalMatrix& a,
                                       const mpz_class& prime,
                                       Context& context) {
  Team& team = context.team;
  TeamLoads loads(team);
  PolynomialPowers factors;
  Parts::SimilarTriangular(a, context.progress)
      .ForEach(context.progress, [&](const Part&, const RationalMatrix& part) {
        if (!loads.Takes(Work(part))) return true;
        const RationalMatrix integers = IntegerResidues(part, prime);
        if (part.rows() == 1) {
          ++factors[{-integers.at(0, 0).get_num(), 1}];
        } else {
          ++factors[CharacteristicMethods(integers, prime, context)
                        .Modulo(prime, context)];
        }
        return true;
      });
  IntegerPolynomial f = Product(factors, prime, context.progress);
  if (team.size() == 1) return f;
  factors.clear();
  for (const IntegerPolynomial& share : Gather(team, f)) ++factors[share];
  if (loads.is_shared()) context.stats.members = team.size();
  return Product(factors, prime, context.progress);
}

Probable<IntegerPolynomial> MinimalModulo(const RationalMatrix& a,
                                          const mpz_class& prime,
                                          int error_bits, Context& context) {
  const Parts parts = Parts::SimilarConnected(a);
  return WithPrimeField(prime, [&]<Field F>(const F& field) {
    Vector<F> f = {field.One()};
    bool proved = true;
    Team& team = context.team;
    TeamLoads loads(team);
    parts.ForEach(context.progress, [&](const Part&,
                                        const RationalMatrix& part) {
      if (!loads.Takes(Work(part))) return true;
      const auto matrix = ValueOrFail(StoredOperator(field, part));
      const auto own =
          KrylovSolver<F>(matrix, context, MethodForMinimal(matrix, context),
                          error_bits + std::bit_width(parts.size() - 1))
              .MinimalPolynomial();
      f = LeastCommonMultiple(field, f, own.value);
      proved &= own.error_bound == 0;
      return true;
    });
    if (team.size() > 1) {
      for (const auto& share : Gather(team, {f.begin(), f.end()}))
        f = LeastCommonMultiple(field, f, Elements(field, share));
      proved = HoldsForAll(team, proved);
      if (loads.is_shared()) context.stats.members = team.size();
    }
    return Probable<IntegerPolynomial>{{f.begin(), f.end()},
                                       proved ? 0 : std::ldexp(1, -error_bits)};
  });
}

}  // namespace lacuna::internal
