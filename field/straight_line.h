// A straight-line program: arithmetic that was written down, to be done again
// on other inputs or in another field. Each step makes one value, and a value
// is named by the number of its step.

#ifndef LACUNA_FIELD_STRAIGHT_LINE_H_
#define LACUNA_FIELD_STRAIGHT_LINE_H_

#include <gmpxx.h>

#include <cstddef>
#include <cstdint>
#include <optional>
#include <vector>

#include "absl/types/span.h"
#include "lacuna/field/embedding.h"

namespace lacuna::internal {

class StraightLineProgram {
 public:
  enum class Kind : uint8_t { kInput, kConstant, kSum, kNegatedInverse };
  // Two earlier values, whose product is a term of a sum. A step of another
  // kind has one pair, and only `a` counts.
  struct Operands {
    uint32_t a;
    uint32_t b;
  };

  // Every program starts with these constants.
  static constexpr uint32_t kOne = 0, kMinusOne = 1, kFirstStep = 2;

  StraightLineProgram();

  size_t size() const { return kinds_.size(); }
  size_t terms() const { return operands_.size(); }
  double bytes() const { return 9.0 * size() + 8.0 * terms(); }

  Kind kind(size_t step) const { return kinds_[step]; }
  absl::Span<const Operands> operands(size_t step) const {
    return {operands_.data() + starts_[step],
            starts_[step + 1] - starts_[step]};
  }
  const mpz_class& constant(size_t step) const {
    return constants_[operands(step)[0].a];
  }

  // Each returns the name of its value. A product with kOne takes no step.
  uint32_t Input(uint32_t index) { return Step(Kind::kInput, {{index, 0}}); }
  uint32_t Constant(mpz_class value);
  uint32_t Sum(absl::Span<const Operands> products);
  uint32_t Multiply(uint32_t a, uint32_t b) { return Sum({{a, b}}); }
  uint32_t NegatedInverse(uint32_t a) {
    return Step(Kind::kNegatedInverse, {{a, a}});
  }

  // Takes back the latest steps.
  void Truncate(size_t size);

  // Only the steps that the `values` need, which get their new names. With
  // `all_divisions` it still fails wherever this program does.
  StraightLineProgram Trimmed(std::vector<uint32_t>& values,
                              bool all_divisions) const;

 private:
  uint32_t Step(Kind kind, absl::Span<const Operands> operands);

  std::vector<Kind> kinds_;
  std::vector<size_t> starts_ = {0};
  std::vector<Operands> operands_;
  std::vector<mpz_class> constants_;
};

// Sets one value from the earlier ones. Returns false if it divides by zero.
template <Field F>
bool RunStep(const F& field, const StraightLineProgram& program, size_t step,
             const Vector<F>& inputs, Vector<F>& values) {
  using Kind = StraightLineProgram::Kind;
  const auto operands = program.operands(step);
  typename F::Element value{};
  switch (program.kind(step)) {
    case Kind::kSum:
      for (const auto& [a, b] : operands)
        value = MultiplyAdd(field, values[a], values[b], value);
      break;
    case Kind::kNegatedInverse:
      if (values[operands[0].a] == value) return false;
      value = field.Negate(field.Inverse(values[operands[0].a]));
      break;
    case Kind::kConstant:
      value = FromInteger(field, program.constant(step));
      break;
    case Kind::kInput:
      value = inputs[operands[0].a];
  }
  values[step] = std::move(value);
  return true;
}

// All values, or nothing if a step divides by zero.
template <Field F>
std::optional<Vector<F>> RunProgram(const F& field,
                                    const StraightLineProgram& program,
                                    const Vector<F>& inputs) {
  Vector<F> values(program.size());
  for (size_t step = 0; step < program.size(); ++step) {
    if (!RunStep(field, program, step, inputs, values)) return std::nullopt;
  }
  return values;
}

}  // namespace lacuna::internal

#endif  // LACUNA_FIELD_STRAIGHT_LINE_H_
