#include "lacuna/integer/local_smith.h"

#include "lacuna/elimination/echelon/rising_fill.h"
#include "lacuna/integer/residue_rings.h"

namespace lacuna::internal {
namespace {

// Takes up to `most` pivots that the base does not divide. If there are fewer,
// the rest of `a` is then divided by the base.
template <typename Ring>
void TakeLevel(const Ring& ring, IntegerRows& a, size_t cols, size_t most,
               const mpz_class& base, size_t exponent,
               const LocalOptions& options, LocalForm& form, Context& context) {
  using Element = typename Ring::Element;
  mpz_class modulus, inverse;
  mpz_pow_ui(modulus.get_mpz_t(), base.get_mpz_t(), exponent);
  const Element radix = exponent > 1 ? ring.From(base.get_mpz_t()) : 0;
  std::vector<SparseRow<Element>> rows(a.size());
  for (size_t i = 0; i < a.size(); ++i) {
    for (const auto& [j, value] : std::exchange(a[i], {})) {
      if (Element residue = ring.From(value.get_mpz_t()); residue != 0)
        rows[i].push_back({j, std::move(residue)});
    }
  }
  ActiveRows<Ring> active(ring, std::move(rows), cols);
  size_t& count = form.counts.emplace_back();
  Stage stage(context.progress, "eliminating", 0.5);
  const auto is_unit = [&](const Element& value) {
    return radix == 0 || value % radix != 0;
  };
  EliminateByRisingFill(
      active, is_unit, [&](uint32_t i, const RowTerm<Element>& pivot) {
        stage.Report(count, most);
        context.memory.Require(
            (64.0 + 8 * mpz_size(modulus.get_mpz_t())) * active.entries(),
            "elimination modulo a power");
        const uint32_t column = pivot.column;
        const mpz_class negated = -mpz_class(pivot.value);
        if (!mpz_invert(inverse.get_mpz_t(), negated.get_mpz_t(),
                        modulus.get_mpz_t())) {
          form.divisor = gcd(negated, base);
          return false;
        }
        const Element scale = ring.From(inverse.get_mpz_t());
        const auto row = active.Take(i);
        for (const uint32_t k : active.RowsWith(column))
          active.AddMultiple(
              k, ring.MultiplyAdd(scale, *active.Find(k, column), 0), row);
        if (options.keep_generators && form.counts.size() > 1) {
          IntegerRow& generator = form.generators.emplace_back();
          for (const auto& [j, value] : row) generator.push_back({j, value});
        }
        return ++count < most && form.work + active.work() <= options.most_work;
      });
  if (form.divisor != 0) return;
  form.work += active.work() + active.entries();
  for (size_t i = 0;
       i < a.size() && count < most && form.work <= options.most_work; ++i) {
    for (const auto& [j, value] : active.Take(i))
      a[i].push_back({j, mpz_class(value) / base});
  }
}

}  // namespace

LocalForm LocalSmithForm(IntegerRows a, size_t cols, size_t rank,
                         const mpz_class& base, size_t exponent,
                         Context& context, const LocalOptions& options) {
  LocalForm form;
  for (; exponent > 0 && rank > 0 && form.divisor == 0 &&
         form.work <= options.most_work;
       --exponent) {
    WithPowerRing(
        base, exponent,
        [&](const auto& ring) {
          return TakeLevel(ring, a, cols, rank, base, exponent, options, form,
                           context);
        },
        WordRing::kMaxBitsWithoutSums);
    rank -= form.counts.back();
  }
  return form;
}

}  // namespace lacuna::internal
