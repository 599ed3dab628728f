#include "lacuna/integer/torsion_generators.h"

#include <algorithm>
#include <map>
#include <utility>

#include "lacuna/blackbox/stored/numerators.h"
#include "lacuna/elimination/structure/parts.h"
#include "lacuna/integer/coprime_base.h"
#include "lacuna/integer/dense_hermite.h"
#include "lacuna/integer/diagonalize.h"
#include "lacuna/integer/local_smith.h"
#include "lacuna/integer/row_lattice.h"
#include "lacuna/integer/smith_search.h"
#include "lacuna/invariants/rank_search.h"
#include "lacuna/ratrecon/balanced_product.h"

namespace lacuna::internal {
namespace {

using Summands = std::vector<CyclicSummand>;

// Of least magnitude.
void ReduceCoefficients(IntegerRow& row, const mpz_class& modulus) {
  for (auto& [j, value] : row) {
    mpz_mod(value.get_mpz_t(), value.get_mpz_t(), modulus.get_mpz_t());
    if (2 * value > modulus) value -= modulus;
  }
  std::erase_if(row, [](const auto& term) { return term.value == 0; });
}

// If the cokernel is finite, its exponent annihilates every unit vector.
void Shorten(GeneratedTorsion& torsion, size_t cols) {
  if (torsion.rank < cols) return;
  mpz_class exponent = 1;
  for (const CyclicSummand& summand : torsion.summands)
    exponent = lcm(exponent, summand.order);
  for (CyclicSummand& summand : torsion.summands)
    ReduceCoefficients(summand.generator, exponent);
}

// From the columns of a peeled matrix, and so of U A V, to those of A.
void UndoPeeling(const Peeled& form, size_t cols, Summands& summands,
                 ProgressMeter& progress) {
  IntegerRows rows;
  for (CyclicSummand& summand : summands)
    rows.push_back(std::move(summand.generator));
  rows = TransposedRows(std::move(rows), cols);
  form.columns.ApplyInverse(rows, progress);
  rows = TransposedRows(std::move(rows), summands.size());
  for (size_t k = 0; k < rows.size(); ++k)
    summands[k].generator = std::move(rows[k]);
}

GeneratedTorsion OfPivots(const Peeled& form) {
  GeneratedTorsion torsion{form.pivots.size(), {}};
  for (const auto& [i, j, value] : form.pivots) {
    if (abs(value) != 1) torsion.summands.push_back({abs(value), {{j, 1}}});
  }
  return torsion;
}

// Splits the group that some elements generate into cyclic ones, by making
// their images under all characters diagonal.
class Splitter {
 public:
  // Element i has the image images[i] / modulus.
  Splitter(DenseLines images, mpz_class modulus, ProgressMeter& progress)
      : images_(std::move(images)),
        modulus_(std::move(modulus)),
        width_(images_.empty() ? 0 : images_[0].size()),
        progress_(progress) {
    // Each line goes on with its combination of the elements.
    for (size_t i = 0; i < images_.size(); ++i) {
      images_[i].resize(width_ + images_.size());
      images_[i][width_ + i] = 1;
    }
  }

  // The generators are combinations of the elements.
  Summands Run() && {
    Summands summands;
    for (size_t k = 0; k < images_.size() && FindPivot(k); ++k) {
      while (!ClearAround(k)) progress_.Poll();
      CyclicSummand& summand = summands.emplace_back();
      summand.order = modulus_ / gcd(images_[k][k], modulus_);
      for (uint32_t i = 0; i < images_.size(); ++i)
        summand.generator.push_back({i, images_[k][width_ + i]});
    }
    return summands;
  }

 private:
  bool FindPivot(size_t k) {
    progress_.Poll();
    for (size_t j = k; j < width_; ++j) {
      for (size_t i = k; i < images_.size(); ++i) {
        if (images_[i][j] == 0) continue;
        images_[k].swap(images_[i]);
        for (auto& line : images_) line[k].swap(line[j]);
        return true;
      }
    }
    return false;
  }

  void Mix(const Operations::Mix& mix, mpz_class& x, mpz_class& y) const {
    mpz_class first = (mix.a * x + mix.b * y) % modulus_;
    y = (mix.c * x + mix.d * y) % modulus_;
    x.swap(first);
  }

  // Makes the pivot divide one more entry of its row or column, modulo the
  // modulus. If it divides all, clears them and returns true.
  bool ClearAround(size_t k) {
    std::vector<mpz_class>& top = images_[k];
    mpz_class common, inverse;
    mpz_gcdext(common.get_mpz_t(), inverse.get_mpz_t(), nullptr,
               top[k].get_mpz_t(), modulus_.get_mpz_t());
    for (size_t i = k + 1; i < images_.size(); ++i) {
      if (Divides(common, images_[i][k])) continue;
      const auto mix = Operations::Mix::Euclid(top[k], images_[i][k]);
      for (size_t j = k; j < top.size(); ++j) Mix(mix, top[j], images_[i][j]);
      return false;
    }
    for (size_t j = k + 1; j < width_; ++j) {
      if (Divides(common, top[j])) continue;
      const auto mix = Operations::Mix::Euclid(top[k], top[j]);
      for (size_t i = k; i < images_.size(); ++i)
        Mix(mix, images_[i][k], images_[i][j]);
      return false;
    }
    // Only characters change when the row is cleared, so it is left as it is.
    for (size_t i = k + 1; i < images_.size(); ++i) {
      const mpz_class factor = images_[i][k] / common * inverse % modulus_;
      for (size_t j = k; j < top.size() && factor != 0; ++j) {
        if (top[j] != 0)
          images_[i][j] = (images_[i][j] - factor * top[j]) % modulus_;
      }
    }
    return true;
  }

  DenseLines images_;
  const mpz_class modulus_;
  const size_t width_;
  ProgressMeter& progress_;
};

// The integer vectors in the rational span of independent rows, modulo those
// rows, are generated by y a for the characters y of the columns' lattice.
Probable<IntegerRows> Saturators(const RationalMatrix& a,
                                 const Indices& columns, Context& context) {
  const Probable<IntegerRows> basis =
      HermiteBasis(Transposed(a), columns, context);
  Probable<IntegerRows> elements{{}, basis.error_bound};
  for (const Character& y : CharactersOf(basis.value, context)) {
    std::vector<mpz_class> sums(a.cols());
    for (size_t i = 0; i < a.rows(); ++i) {
      Numerators(a).ForEachInRow(i, [&](uint32_t j, size_t entry) {
        mpz_addmul(sums[j].get_mpz_t(), y.numerators[i].get_mpz_t(),
                   Numerators(a).value[entry]);
      });
    }
    IntegerRow& element = elements.value.emplace_back();
    for (uint32_t j = 0; j < a.cols(); ++j) {
      if (sums[j] != 0) element.push_back({j, sums[j] / y.denominator});
    }
  }
  return elements;
}

// Whether the group has so many generators that a character for each would take
// longer than sparse elimination.
bool IsFarFromCyclic(const RationalMatrix& a, Context& context) {
  constexpr size_t kMinGenerators = 64, kMaxColumnsEach = 16;
  return !Numerators(a).dense && a.cols() >= kMinGenerators &&
         LeastGenerators(a, context) >=
             std::max(kMinGenerators, a.cols() / kMaxColumnsEach);
}

// Elimination modulo each coprime part of the exponent gives generators there,
// and the rest of the exponent lifts them. Requires: independent columns.
Probable<GeneratedTorsion> ByLocalForms(const RationalMatrix& a,
                                        Context& context) {
  const Probable<CyclicOrders> orders = FindInvariantFactors(a, context);
  std::vector<mpz_class> numbers, bases;
  for (const auto& [order, times] : orders.value) numbers.push_back(order);
  for (BaseFactor& factor : FactorOverCoprimeBase(numbers, context.progress))
    bases.push_back(std::move(factor.base));
  Summands summands;
  while (!bases.empty()) {
    const mpz_class base = std::move(bases.back());
    bases.pop_back();
    mpz_class cofactor = numbers.back();
    const size_t exponent = RemovePowers(cofactor, base);
    LocalForm form =
        LocalSmithForm(RowsOf(Numerators(a)), a.cols(), a.cols(), base,
                       exponent + 1, context, {.keep_generators = true});
    if (form.divisor != 0) {
      for (mpz_class& part :
           CoprimeBase({form.divisor, base}, context.progress))
        bases.push_back(std::move(part));
      continue;
    }
    auto generator = form.generators.begin();
    for (size_t v = 1; v < form.counts.size(); ++v) {
      for (size_t k = 0; k < form.counts[v]; ++k)
        summands.push_back(
            {Power(base, v), Combination(cofactor, *generator++, 0, {})});
    }
  }
  return {{a.cols(), std::move(summands)}, orders.error_bound};
}

// A torsion element is known by its entries in a largest minor's columns.
Probable<GeneratedTorsion> OfPart(const RationalMatrix& a, Context& context) {
  if (std::min(a.rows(), a.cols()) <= kMaxDirectSide) {
    const Peeled form = Diagonalize(Numerators(a), context);
    GeneratedTorsion torsion = OfPivots(form);
    UndoPeeling(form, a.cols(), torsion.summands, context.progress);
    return {std::move(torsion)};
  }
  const Probable<Minor> minor = FindRationalMinor(a, context);
  if (minor.value.rank() == a.cols() && IsFarFromCyclic(a, context))
    return ByLocalForms(a, context);
  const Indices rows = Sorted(minor.value.rows),
                columns = Sorted(minor.value.columns),
                place = PlacesIn(a.cols(), columns);
  const Probable<IntegerRows> basis =
      HermiteBasis(Submatrix(a, AllIndices(a.rows()), columns), rows, context);
  Probable<IntegerRows> elements;
  if (columns.size() < a.cols()) {
    elements =
        Saturators(Submatrix(a, rows, AllIndices(a.cols())), columns, context);
  } else {
    for (const uint32_t j : EssentialColumns(basis.value))
      elements.value.push_back({{j, 1}});
  }

  const std::vector<Character> characters = CharactersOf(basis.value, context);
  mpz_class exponent = 1;
  for (const Character& f : characters) exponent = lcm(exponent, f.denominator);
  DenseLines images(elements.value.size());
  for (size_t i = 0; i < images.size(); ++i) {
    for (const Character& f : characters) {
      mpz_class sum;
      for (const auto& [j, value] : elements.value[i]) {
        if (place[j] != kNoIndex) sum += value * f.numerators[place[j]];
      }
      images[i].emplace_back(sum % f.denominator * (exponent / f.denominator));
    }
  }
  Summands summands =
      Splitter(std::move(images), exponent, context.progress).Run();
  for (auto& [order, generator] : summands) {
    ReduceCoefficients(generator, exponent);
    for (const auto& [i, weight] : std::exchange(generator, {}))
      AddMultiple(generator, weight, elements.value[i]);
  }
  return {
      {rows.size(), std::move(summands)},
      std::max({minor.error_bound, basis.error_bound, elements.error_bound})};
}

// The same group, with each order dividing the next. For each factor of the
// coprime base, the largest power goes to the last summand, and so on down.
Summands InInvariantForm(const Summands& summands, ProgressMeter& progress) {
  std::vector<mpz_class> orders;
  for (const CyclicSummand& summand : summands) orders.push_back(summand.order);
  const FactoredNumbers factored = FactorOverCoprimeBase(orders, progress);
  // From the last summand down: the powers that it takes from each given one.
  std::vector<std::map<size_t, std::vector<mpz_class>>> taken;
  for (const auto& [base, powers] : factored) {
    taken.resize(std::max(taken.size(), powers.size()));
    for (size_t k = 0; k < powers.size(); ++k)
      taken[k][powers[k].number].push_back(Power(base, powers[k].exponent));
  }
  Summands chain;
  for (auto own = taken.rbegin(); own != taken.rend(); ++own) {
    progress.Poll();
    std::vector<mpz_class> factors;
    std::map<uint32_t, mpz_class> sums;
    for (const auto& [k, powers] : *own) {
      const mpz_class cofactor =
          orders[k] / factors.emplace_back(BalancedProduct(powers));
      for (const auto& [j, value] : summands[k].generator)
        sums[j] += cofactor * value;
    }
    CyclicSummand& summand = chain.emplace_back();
    summand.order = BalancedProduct(factors);
    for (auto& [j, value] : sums) {
      if (value != 0) summand.generator.push_back({j, std::move(value)});
    }
  }
  return chain;
}

}  // namespace

Probable<GeneratedTorsion> FindTorsionGenerators(const RationalMatrix& a,
                                                 Context& context) {
  Probable<GeneratedTorsion> whole;
  const auto add = [&](Probable<GeneratedTorsion> own, const Indices& names,
                       GeneratedTorsion& sum) {
    sum.rank += own.value.rank;
    whole.error_bound = std::max(whole.error_bound, own.error_bound);
    for (CyclicSummand& summand : own.value.summands) {
      for (auto& term : summand.generator) term.column = names[term.column];
      sum.summands.push_back(std::move(summand));
    }
    return true;
  };
  const auto add_component = [&](const Part& component,
                                 const RationalMatrix& b) {
    Peeled form = Peel(Numerators(b),
                       {.keep_operations = true, .try_units = true}, context);
    GeneratedTorsion torsion = OfPivots(form);
    const RationalMatrix core =
        MatrixOf(std::exchange(form.core, {}), form.core_columns.size());
    Parts::Connected(core, Grain::kFinest)
        .ForEach(context.progress,
                 [&](const Part& part, const RationalMatrix& c) {
                   return add(OfPart(c, context),
                              Picked(form.core_columns, part.columns), torsion);
                 });
    UndoPeeling(form, b.cols(), torsion.summands, context.progress);
    Shorten(torsion, b.cols());
    return add({std::move(torsion)}, component.columns, whole.value);
  };
  Parts::Connected(a, Grain::kFinest).ForEach(context.progress, add_component);
  Summands& summands = whole.value.summands;
  summands = InInvariantForm(summands, context.progress);
  Shorten(whole.value, a.cols());
  return whole;
}

}  // namespace lacuna::internal
