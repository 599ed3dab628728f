#include "lacuna/field/lane_program.h"

#include <algorithm>
#include <utility>

#include "lacuna/field/montgomery.h"

namespace lacuna::internal {
namespace {

using Kind = StraightLineProgram::Kind;
using Points = absl::Span<const Vector<PrimeField>>;
using Results = std::vector<std::optional<Vector<PrimeField>>>;

constexpr uint32_t kNoSlot = UINT32_MAX;
// For one lane, on a Xeon with AVX-512.
constexpr double kTermNanoseconds = 0.2, kSumNanoseconds = 0.3,
                 kDivisionNanoseconds = 12;

// Balanced residues, for the vector kernel.
struct NarrowLanes {
  using Word = int32_t;
  static constexpr size_t kCount = kRowLanes;

  Word Encode(uint64_t value) const { return field.Balanced(value); }
  uint64_t Decode(Word word) const {
    return word < 0 ? word + field.modulus() : word;
  }
  void Sum(const KernelSums<Word>& sums, Word* slots) const {
    kernels.sum_products(sums, modulus, slots);
  }

  const PrimeField field;
  const Kernels& kernels;
  const KernelModulus modulus{field};
};

// Whole words. The lanes' products are independent, which hides their latency,
// and a slot is one cache line.
struct WideLanes {
  using Word = uint64_t;
  static constexpr size_t kCount = 8;

  static Word Encode(uint64_t value) { return value; }
  static uint64_t Decode(Word word) { return word; }

  void Sum(const KernelSums<Word>& all, Word* slots) const {
    const PrimeField own = field;  // The stores cannot alias a copy.
    const size_t run = ProductsPerWideSum(own);
    const uint32_t* operand = all.operands;
    const Word* factor = all.factors;
    for (const KernelSum& sum : absl::MakeConstSpan(all.sums, all.count)) {
      __uint128_t sums[kCount] = {};
      for (size_t k = 0, left = run; k < sum.scaled + sum.products; ++k) {
        if (left-- == 0) {
          for (__uint128_t& lane : sums) lane = own.ReduceWide(lane);
          left = run - 1;
        }
        const Word* x = slots + kCount * *operand++;
        const bool scaled = k < sum.scaled;
        const Word* y = scaled ? factor++ : slots + kCount * *operand++;
        for (size_t l = 0; l < kCount; ++l)
          sums[l] += __uint128_t{x[l]} * y[scaled ? 0 : l];
      }
      for (size_t l = 0; l < kCount; ++l)
        slots[kCount * sum.target + l] = own.ReduceWide(sums[l]);
    }
  }

  const PrimeField field;
};

// With one division for all lanes. Marks those that hold a zero.
template <typename Lanes, typename Word>
void NegatedInverses(const Lanes& lanes, const Word* from, Word* to,
                     bool* failed) {
  const PrimeField& field = lanes.field;
  uint64_t values[Lanes::kCount], before[Lanes::kCount], product = 1;
  for (size_t l = 0; l < Lanes::kCount; ++l) {
    failed[l] |= from[l] == 0;
    values[l] = from[l] == 0 ? 1 : lanes.Decode(from[l]);
    before[l] = product;
    product = field.Multiply(product, values[l]);
  }
  uint64_t inverse = field.Negate(field.Inverse(product));
  for (size_t l = Lanes::kCount; l-- > 0;) {
    to[l] = lanes.Encode(field.Multiply(inverse, before[l]));
    inverse = field.Multiply(inverse, values[l]);
  }
}

}  // namespace

LaneProgram::LaneProgram(StraightLineProgram program,
                         std::vector<uint32_t> outputs)
    : program_(std::move(program)), outputs_(std::move(outputs)) {
  const auto for_each_operand = [&](size_t step, auto visit) {
    if (program_.kind(step) == Kind::kInput ||
        program_.kind(step) == Kind::kConstant)
      return;
    for (const auto& [a, b] : program_.operands(step)) {
      visit(a);
      visit(b);
    }
  };
  std::vector<uint32_t> last_use(program_.size());
  for (size_t step = 0; step < program_.size(); ++step) {
    last_use[step] = step;
    for_each_operand(step, [&](uint32_t value) { last_use[value] = step; });
  }
  for (const uint32_t output : outputs_) last_use[output] = UINT32_MAX;

  std::vector<uint32_t> slot(program_.size(), kNoSlot), spare;
  const auto end_stretch = [&](Kind kind, uint32_t source, uint32_t target) {
    stretches_.push_back({sums_.size(), operands_.size(), factors_.size(), kind,
                          source, target});
  };
  for (uint32_t step = 0; step < program_.size(); ++step) {
    const Kind kind = program_.kind(step);
    bool varies = kind == Kind::kInput;
    for_each_operand(step,
                     [&](uint32_t value) { varies |= slot[value] != kNoSlot; });
    if (!varies) {
      fixed_steps_.push_back(step);
      continue;
    }
    const auto release = [&](uint32_t value) {
      if (slot[value] == kNoSlot || last_use[value] != step) return;
      last_use[value] = 0;
      spare.push_back(slot[value]);
    };
    // A step reads all its operands before it writes.
    for_each_operand(step, release);
    if (spare.empty()) spare.push_back(slots_++);
    slot[step] = spare.back();
    spare.pop_back();

    const auto operands = program_.operands(step);
    if (kind == Kind::kSum) {
      KernelSum sum{.target = slot[step], .scaled = 0, .products = 0};
      for (auto [a, b] : operands) {
        if (slot[a] != kNoSlot) std::swap(a, b);
        if (slot[a] != kNoSlot) continue;
        const bool fixed = slot[b] == kNoSlot;
        factors_.push_back({a, fixed ? b : StraightLineProgram::kOne});
        operands_.push_back(fixed ? 0 : slot[b]);
        ++sum.scaled;
      }
      for (const auto& [a, b] : operands) {
        if (slot[a] == kNoSlot || slot[b] == kNoSlot) continue;
        operands_.insert(operands_.end(), {slot[a], slot[b]});
        ++sum.products;
      }
      sums_.push_back(sum);
    } else {
      const uint32_t a = operands[0].a;
      end_stretch(kind, kind == Kind::kInput ? a : slot[a], slot[step]);
    }
    release(step);
  }
  end_stretch(Kind::kSum, 0, 0);
  for (const uint32_t output : outputs_) output_slots_.push_back(slot[output]);
}

double LaneProgram::nanoseconds() const {
  return kTermNanoseconds * operands_.size() + kSumNanoseconds * sums_.size() +
         kDivisionNanoseconds * stretches_.size() + outputs_.size();
}

template <typename Lanes>
Results LaneProgram::RunIn(const Lanes& lanes, const PrimeField& field,
                           Points points, Context& context) const {
  using Word = typename Lanes::Word;
  constexpr size_t kCount = Lanes::kCount;
  Results results(points.size());
  Vector<PrimeField> fixed(program_.size());
  for (const uint32_t step : fixed_steps_) {
    if (!RunStep(field, program_, step, {}, fixed)) return results;
  }
  std::vector<Word> factors;
  factors.reserve(factors_.size());
  for (const auto& [a, b] : factors_)
    factors.push_back(lanes.Encode(field.Multiply(fixed[a], fixed[b])));

  const size_t groups = (points.size() + kCount - 1) / kCount;
  const double bytes = 1.0 * sizeof(Word) * kCount * slots_;
  const double answers = 8.0 * points.size() * outputs_.size();
  context.memory.Require(bytes + answers, "the replay");
  const bool shares = context.memory.Allows(
      answers + bytes * std::min<size_t>(groups, context.pool.threads()));
  std::vector<Buffer<Word>> workspaces(context.pool.threads());
  const auto run_group = [&](size_t group, int thread) {
    const Points own = points.subspan(group * kCount, kCount);
    workspaces[thread].resize(kCount * slots_);
    Word* const slots = workspaces[thread].data();
    std::fill_n(slots, kCount, 1);
    bool failed[kCount] = {};
    Stretch done = {};
    for (const Stretch& stretch : stretches_) {
      lanes.Sum(
          {stretch.sums - done.sums, sums_.data() + done.sums,
           operands_.data() + done.operands, factors.data() + done.factors},
          slots);
      done = stretch;
      Word* const target = slots + kCount * stretch.target;
      if (stretch.kind == Kind::kNegatedInverse)
        NegatedInverses(lanes, slots + kCount * stretch.source, target, failed);
      for (size_t l = 0; stretch.kind == Kind::kInput && l < kCount; ++l)
        target[l] = lanes.Encode(own[l % own.size()][stretch.source]);
    }
    uint64_t* values[kCount] = {};
    for (size_t l = 0; l < own.size(); ++l) {
      if (!failed[l])
        values[l] = results[group * kCount + l].emplace(outputs_.size()).data();
    }
    for (size_t k = 0; k < outputs_.size(); ++k) {
      const size_t slot = output_slots_[k];
      for (size_t l = 0; l < own.size(); ++l) {
        if (failed[l]) continue;
        values[l][k] = slot == kNoSlot ? fixed[outputs_[k]]
                                       : lanes.Decode(slots[kCount * slot + l]);
      }
    }
  };
  context.pool.ForEach(groups, shares ? groups * kRowLanes * nanoseconds() : 0,
                       run_group);
  return results;
}

Results LaneProgram::Run(const PrimeField& field, Points points,
                         Context& context, const Kernels& kernels) const {
  return field.is_narrow()
             ? RunIn(NarrowLanes{field, kernels}, field, points, context)
             : RunIn(WideLanes{field}, field, points, context);
}

}  // namespace lacuna::internal
