// Runs a straight-line program at many points at once, one in each vector lane.

#ifndef LACUNA_FIELD_LANE_PROGRAM_H_
#define LACUNA_FIELD_LANE_PROGRAM_H_

#include <cstddef>
#include <cstdint>
#include <vector>

#include "absl/functional/function_ref.h"
#include "absl/types/span.h"
#include "lacuna/field/kernels/kernels.h"
#include "lacuna/field/straight_line.h"
#include "lacuna/runtime/context.h"

namespace lacuna::internal {

// Steps that depend on no input are done once for all points. The others keep
// their values in slots, which are used again once a value is dead.
class LaneProgram {
 public:
  LaneProgram(StraightLineProgram program, std::vector<uint32_t> outputs);

  const StraightLineProgram& program() const { return program_; }
  const std::vector<uint32_t>& outputs() const { return outputs_; }
  // Of one point in a full set of lanes, modulo a narrow prime.
  double nanoseconds() const;

  // The outputs at each point, or nothing where a step divides by zero.
  std::vector<std::optional<Vector<PrimeField>>> Run(
      const PrimeField& field, absl::Span<const Vector<PrimeField>> points,
      Context& context, const Kernels& kernels = BestKernels()) const;

  // Other fields take a point at a time.
  template <Field F>
  std::vector<std::optional<Vector<F>>> Run(const F& field,
                                            absl::Span<const Vector<F>> points,
                                            Context& context) const {
    constexpr double kTermNanoseconds = 100;
    std::vector<std::optional<Vector<F>>> results(points.size());
    context.pool.ForEach(
        points.size(), kTermNanoseconds * points.size() * program_.terms(),
        [&](size_t k, int) {
          const auto values = RunProgram(field, program_, points[k]);
          if (!values) return;
          results[k].emplace();
          for (const uint32_t output : outputs_)
            results[k]->push_back((*values)[output]);
        });
    return results;
  }

 private:
  // A run of sums, and then one step that the kernel cannot do.
  struct Stretch {
    size_t sums;
    size_t operands;
    size_t factors;
    StraightLineProgram::Kind kind;  // kSum if there is none.
    uint32_t source;                 // A slot, or the number of an input.
    uint32_t target;
  };
  template <typename Lanes>
  std::vector<std::optional<Vector<PrimeField>>> RunIn(
      const Lanes& lanes, const PrimeField& field,
      absl::Span<const Vector<PrimeField>> points, Context& context) const;

  StraightLineProgram program_;
  std::vector<uint32_t> outputs_;

  std::vector<uint32_t> fixed_steps_;
  std::vector<uint32_t> output_slots_;  // UINT32_MAX for a fixed value.
  size_t slots_ = 1;                    // Slot 0 holds ones.
  std::vector<Stretch> stretches_;
  // As in KernelSums. A factor is the product of two fixed values.
  std::vector<KernelSum> sums_;
  std::vector<uint32_t> operands_;
  std::vector<StraightLineProgram::Operands> factors_;
};

}  // namespace lacuna::internal

#endif  // LACUNA_FIELD_LANE_PROGRAM_H_
