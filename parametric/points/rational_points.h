#ifndef LACUNA_PARAMETRIC_POINTS_RATIONAL_POINTS_H_
#define LACUNA_PARAMETRIC_POINTS_RATIONAL_POINTS_H_

#include <gmpxx.h>

#include <optional>
#include <vector>

#include "absl/types/span.h"
#include "lacuna/parametric/points/record_storage.h"

namespace lacuna::internal {

// The residues of a point, or nothing if p divides a denominator.
template <Field F>
std::optional<Vector<F>> Reduced(const F& field,
                                 const std::vector<mpq_class>& point) {
  Vector<F> residues;
  for (const mpq_class& x : point) {
    const auto below = FromInteger(field, x.get_den());
    if (below == 0) return std::nullopt;
    residues.push_back(
        field.Multiply(FromInteger(field, x.get_num()),
                       below == 1 ? below : field.Inverse(below)));
  }
  return residues;
}

// The program's outputs at each point modulo p, or nothing where it fails.
template <Field F>
std::vector<std::optional<Vector<F>>> OutputsModulo(
    const F& field, const LaneProgram& program,
    absl::Span<const std::vector<mpq_class>> points, Context& context) {
  std::vector<Vector<F>> residues;
  std::vector<size_t> places;
  for (size_t k = 0; k < points.size(); ++k) {
    if (auto point = Reduced(field, points[k])) {
      residues.push_back(*std::move(point));
      places.push_back(k);
    }
  }
  auto found = program.Run(field, absl::MakeConstSpan(residues), context);
  std::vector<std::optional<Vector<F>>> outputs(points.size());
  for (size_t k = 0; k < places.size(); ++k)
    outputs[places[k]] = std::move(found[k]);
  return outputs;
}

// The same over the rationals, from replays modulo several primes, and checked
// modulo fresh ones. Nothing also for a point that numeric methods would do
// sooner.
std::vector<std::optional<std::vector<mpq_class>>> RationalOutputs(
    const RecordStorage& record,
    absl::Span<const std::vector<mpq_class>> points, Context& context);

}  // namespace lacuna::internal

#endif  // LACUNA_PARAMETRIC_POINTS_RATIONAL_POINTS_H_
