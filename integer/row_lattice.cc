#include "lacuna/integer/row_lattice.h"

#include <algorithm>
#include <utility>

#include "lacuna/blackbox/stored/numerators.h"
#include "lacuna/elimination/integer/congruences.h"
#include "lacuna/integer/dense_hermite.h"
#include "lacuna/invariants/determinant_search.h"
#include "lacuna/planner/minors.h"
#include "lacuna/planner/regular.h"

namespace lacuna::internal {
namespace {

// A group with k generators takes about k + 2 random elements, and k is mostly
// 1 or 2.
constexpr size_t kFirstCharacters = 4;
constexpr size_t kMostCharacters = 64;

Character CharacterOf(FractionVector f) {
  Character character = OverLeastDenominator(std::move(f));
  for (mpz_class& numerator : character.numerators)
    mpz_mod(numerator.get_mpz_t(), numerator.get_mpz_t(),
            character.denominator.get_mpz_t());
  return character;
}

std::vector<Character> RandomCharacters(const RationalMatrix& a, size_t count,
                                        Context& context) {
  const Stage stage(context.progress, nullptr, 0.4);
  RationalMatrix::Builder b(a.rows(), count);
  for (size_t k = 0; k < a.rows() * count; ++k)
    b.Add(k / count, k % count, context.random.Between(-1000, 1000));
  std::vector<Character> characters;
  for (FractionVector& x : SolveMinor(a, *std::move(b).Build(), context))
    characters.push_back(CharacterOf(std::move(x)));
  return characters;
}

// The lattice of some characters contains L, so it is L once its index is.
Probable<IntegerRows> BasisOfSquare(const RationalMatrix& a, Context& context) {
  std::vector<Character> characters =
      RandomCharacters(a, kFirstCharacters, context);
  mpz_class exponent = 1;
  for (const Character& f : characters) exponent = lcm(exponent, f.denominator);
  CongruenceLattice lattice(a.cols(), exponent, context.progress);
  Probable<mpq_class> determinant = FindDeterminant(a, context, &exponent);
  for (size_t count = kFirstCharacters, idle = 0;;) {
    for (const Character& f : characters) {
      idle = lattice.Require(f.numerators, f.denominator) ? 0 : idle + 1;
      if (lattice.Index() == abs(determinant.value))
        return {lattice.basis(), determinant.error_bound};
    }
    // A determinant that was only probable may be why they are not enough.
    if (idle > kMostCharacters && determinant.error_bound > 0) {
      Context sure = context.Alone(context.random.Next());
      sure.prove = true;
      determinant = FindDeterminant(a, sure, &exponent);
    }
    characters = RandomCharacters(a, count, context);
    count = std::min(2 * count, kMostCharacters);
  }
}

// Further rows change only the small matrix on the essential columns.
void AddRows(const IntegerMatrix& a, const Indices& rows, IntegerRows& basis,
             Context& context) {
  const Indices essential = EssentialColumns(basis),
                place = PlacesIn(basis.size(), essential);
  if (essential.empty() || rows.empty()) return;
  IntegerRows small;
  for (const uint32_t j : essential) small.push_back(basis[j]);
  for (const uint32_t i : rows) {
    context.progress.Poll();
    IntegerRow& row = small.emplace_back();
    a.ForEachInRow(i, [&](uint32_t j, size_t entry) {
      const mpz_class value(a.value[entry].get());
      if (value == 0) return;
      AddMultiple(row, value, {{j, 1}});
      if (place[j] == kNoIndex) AddMultiple(row, -value, basis[j]);
    });
  }
  for (IntegerRow& row : small) {
    for (auto& term : row) term.column = place[term.column];
  }
  small = DirectHermiteForm(std::move(small), essential.size(), context);
  for (size_t k = 0; k < essential.size(); ++k) {
    for (auto& term : small[k]) term.column = essential[term.column];
    basis[essential[k]] = std::move(small[k]);
  }
  ReduceTriangle(basis, context.progress);
}

}  // namespace

size_t LeastGenerators(const RationalMatrix& a, Context& context) {
  size_t rank = a.cols();
  for (const int prime : {2, 3, 5}) {
    const Stage stage(context.progress, nullptr, 0.05);
    rank = std::min(
        rank,
        IfItHadRoom(
            TryMinor(a, prime, LimitsFor(a, context, Proof::kNever), context))
            .rank());
  }
  return a.cols() - rank;
}

Probable<IntegerRows> HermiteBasis(const RationalMatrix& a,
                                   const Indices& independent_rows,
                                   Context& context) {
  if (a.cols() <= kMaxDirectSide)
    return {DirectHermiteForm(RowsOf(Numerators(a)), a.cols(), context)};
  const Indices rows = Sorted(independent_rows);
  Probable<IntegerRows> basis =
      BasisOfSquare(Submatrix(a, rows, AllIndices(a.cols())), context);
  AddRows(Numerators(a), OtherIndices(a.rows(), rows), basis.value, context);
  return basis;
}

Indices EssentialColumns(const IntegerRows& basis) {
  Indices columns;
  for (uint32_t j = 0; j < basis.size(); ++j) {
    if (basis[j][0].value != 1) columns.push_back(j);
  }
  return columns;
}

// Those columns of the inverse, by back substitution.
std::vector<Character> CharactersOf(const IntegerRows& basis,
                                    Context& context) {
  const Indices essential = EssentialColumns(basis);
  std::vector<Character> characters;
  mpz_class index = 1;  // Of the basis so far, and so a common denominator.
  for (const uint32_t column : essential) {
    context.progress.Poll();
    index *= basis[column][0].value;
    FractionVector f(basis.size());
    const FractionVector::Id id = f.AddDenominator(index.get_mpz_t());
    for (size_t i = column + 1; i-- > 0;) {
      mpz_class sum = i == column ? index : 0;
      for (const auto& [j, value] : basis[i])
        mpz_submul(sum.get_mpz_t(), value.get_mpz_t(),
                   f.numerator(j).get_mpz_t());
      mpz_divexact(f.numerator(i).get_mpz_t(), sum.get_mpz_t(),
                   basis[i][0].value.get_mpz_t());
      f.set_id(i, id);
    }
    characters.push_back(CharacterOf(std::move(f)));
  }
  return characters;
}

}  // namespace lacuna::internal
