// From samples to rational functions over a finite field.

#ifndef LACUNA_PARAMETRIC_FUNCTIONS_FIT_H_
#define LACUNA_PARAMETRIC_FUNCTIONS_FIT_H_

#include <algorithm>
#include <cstddef>
#include <map>
#include <optional>
#include <utility>
#include <vector>

#include "lacuna/blackbox/stored/rearrange.h"
#include "lacuna/parametric/functions/samples.h"
#include "lacuna/polymatrix/pade.h"

namespace lacuna::internal {

// The degrees of some functions, and which share a denominator.
struct FunctionShapes {
  bool operator==(const FunctionShapes&) const = default;

  Indices denominator_degrees;
  Indices denominator_of;
  Indices numerator_lengths;
};

template <Field F>
struct FittedFunctions {
  FunctionShapes Shapes() const {
    FunctionShapes shapes{{}, denominator_of, {}};
    for (const Vector<F>& f : denominators)
      shapes.denominator_degrees.push_back(f.size() - 1);
    for (const Vector<F>& f : numerators)
      shapes.numerator_lengths.push_back(f.size());
    return shapes;
  }

  // Monic and distinct, in the order of their first use.
  std::vector<Vector<F>> denominators;
  Indices denominator_of;
  std::vector<Vector<F>> numerators;
};

// The residues of so many functions are held at once.
inline constexpr size_t kFitBatch = 4096;

// From this degree on, it pays to find a denominator only once.
inline constexpr size_t kMinSharedDegree = 48;

// In lowest terms, with no degree known but a bound. It takes half as many
// terms again until each function is confirmed: so it is a candidate only. Each
// `attempt` asks for more confirmation.
template <Field F>
std::optional<FittedFunctions<F>> FitAnyDegrees(const F& field,
                                                Samples<F>& samples,
                                                size_t max_degree, int attempt,
                                                Context& context) {
  constexpr double kConfirmingBits = 48;
  constexpr size_t kFirstTerms = 6, kProbes = 3;
  const size_t spare = std::min<double>(
      std::ldexp(std::ceil(kConfirmingBits / CardinalityBits(field)), attempt),
      2.0 * max_degree + kConfirmingBits);
  const size_t most = 2 * max_degree + 2 + spare;

  using Multiple = typename Samples<F>::Multiple;
  std::vector<std::optional<PolynomialFraction<F>>> found(samples.functions());
  const auto fit = [&](absl::Span<const Multiple> some) {
    auto residues = samples.Residues(some);
    const double terms = samples.modulus().size();
    context.pool.ForEach(
        some.size(), some.size() * terms * (terms + 100), [&](size_t k, int) {
          auto& fraction = found[some[k].function] = ConfirmedFraction(
              field, samples.modulus(), std::move(residues[k]), spare);
          if (fraction && some[k].factor != nullptr)
            fraction = DividedBy(field, *std::move(fraction), *some[k].factor);
        });
  };
  std::vector<Multiple> open;
  for (uint32_t k = 0; k < found.size(); ++k) open.push_back({k});
  const auto drop_found = [&] {
    return std::erase_if(open, [&](const Multiple& one) {
      return found[one.function].has_value();
    });
  };
  const auto fit_open = [&](const Vector<F>* factor) {
    for (Multiple& one : open) one.factor = factor;
    for (size_t k = 0; k < open.size(); k += kFitBatch)
      fit(absl::MakeConstSpan(open).subspan(k, kFitBatch));
    drop_found();
  };
  Stage stage(context.progress, "interpolating", 0.8);
  for (size_t terms = kFirstTerms + spare; !open.empty(); terms += terms / 2) {
    stage.Report(found.size() - open.size(), found.size());
    if (!samples.Resize(std::min(terms, most))) return std::nullopt;
    // A failure costs more than a success, so a few go first.
    if (open.size() > kProbes) {
      std::vector<Multiple> probes;
      for (size_t k = 0; k < kProbes; ++k)
        probes.push_back(
            {open[(2 * k + 1) * open.size() / (2 * kProbes)].function});
      fit(probes);
      if (drop_found() == 0 && terms < most) continue;
      // Times a denominator that they share, the others are nearly polynomials.
      for (const Multiple& probe : probes) {
        const auto& fraction = found[probe.function];
        if (!fraction || fraction->denominator.size() <= kMinSharedDegree)
          continue;
        fit_open(&fraction->denominator);
        break;
      }
    }
    fit_open(nullptr);
    if (terms >= most && !open.empty()) return std::nullopt;
  }

  FittedFunctions<F> fitted;
  std::map<Vector<F>, uint32_t> known;
  for (auto& fraction : found) {
    const auto [place, is_new] =
        known.try_emplace(std::move(fraction->denominator), known.size());
    if (is_new) fitted.denominators.push_back(place->first);
    fitted.denominator_of.push_back(place->second);
    fitted.numerators.push_back(std::move(fraction->numerator));
  }
  samples.Unshift(fitted.denominators);
  samples.Unshift(fitted.numerators);
  return fitted;
}

// Functions of those shapes, from the fewest terms: each denominator is found
// once, and the numerators are then products. Those are padded to their
// lengths. Nothing if the shapes do not fit.
std::optional<FittedFunctions<PrimeField>> FitKnownShapes(
    const PrimeField& field, Samples<PrimeField>& samples,
    const FunctionShapes& shapes, Context& context);

}  // namespace lacuna::internal

#endif  // LACUNA_PARAMETRIC_FUNCTIONS_FIT_H_
