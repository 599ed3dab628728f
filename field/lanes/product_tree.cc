#include "lacuna/field/lanes/product_tree.h"

#include <algorithm>
#include <optional>

#include "lacuna/field/lanes/lane_modulus.h"

namespace lacuna::internal {
namespace {

using Numbers = absl::Span<const mpz_srcptr>;

// The tables take as long as GMP takes for about this many products.
constexpr size_t kMinNumbers = 16;
// Measured: GMP is as quick below this length, times the lanes.
constexpr size_t kMinBitsInLanes = 5000;
// Numbers up to this much longer than the modulus need no division first.
constexpr size_t kMostExcessBits = 512;
constexpr double kTransforms = 6;
constexpr double kSpectraPerThread = 6;
// The first level takes this share of the numbers' memory, or else the second.
constexpr size_t kArity = 8, kLeanArity = 512;

size_t Bits(mpz_srcptr value) { return mpz_sizeinbase(value, 2); }

// A running product in each lane.
class Chains {
 public:
  struct Scratch {
    LaneBuffer digits, product, spectrum;
    LaneModulus::Scratch modulus;
    Buffer<uint64_t> limbs;
    mpz_class reduced[kMostLanes];
  };

  Chains(LaneArithmetic arithmetic, const mpz_class& modulus,
         size_t factor_bits)
      : arithmetic_(std::move(arithmetic)),
        modulus_(modulus),
        factor_bits_(factor_bits),
        digits_(arithmetic_.DigitsFor(factor_bits)),
        points_(arithmetic_.PointsFor(2 * digits_)),
        reducer_(arithmetic_, modulus, 2 * digits_) {}

  // Requires: arity > 1.
  void Multiply(Numbers numbers, size_t arity, absl::Span<mpz_class> products,
                Scratch& scratch) const {
    const DefaultRounding rounding;
    double* wide = arithmetic_.Room(scratch.product, 2 * digits_);
    const double* product = Load(numbers, 0, arity, scratch);
    size_t count = digits_;
    for (size_t k = 1; k < arity && k < numbers.size(); ++k) {
      LaneBuffer& other = scratch.modulus.spectrum;
      arithmetic_.Forward(product, count, points_, scratch.spectrum);
      arithmetic_.Forward(Load(numbers, k, arity, scratch), digits_, points_,
                          other);
      arithmetic_.kernels().multiply(other.data(), scratch.spectrum.data(),
                                     points_);
      arithmetic_.Inverse(other, points_, 0, 2 * digits_, Update::kAssign,
                          wide);
      arithmetic_.Carry(wide, 2 * digits_);
      product = reducer_.Reduce(wide, scratch.modulus);
      count = reducer_.digits();
    }
    arithmetic_.Store(product, count, products, scratch.limbs);
  }

 private:
  // Number k of each lane's group, or 1 where there is none.
  const double* Load(Numbers numbers, size_t k, size_t arity,
                     Scratch& scratch) const {
    mpz_srcptr factors[kMostLanes] = {};
    size_t lane = 0;
    for (; k < numbers.size(); k += arity, ++lane) {
      factors[lane] = numbers[k];
      if (Bits(numbers[k]) <= factor_bits_) continue;
      factors[lane] = scratch.reduced[lane].get_mpz_t();
      mpz_tdiv_r(scratch.reduced[lane].get_mpz_t(), numbers[k],
                 modulus_.get_mpz_t());
    }
    double* digits = arithmetic_.Room(scratch.digits, digits_);
    arithmetic_.Load({factors, lane}, digits_, digits, scratch.limbs);
    std::fill(digits + lane, digits + arithmetic_.lanes(), 1);
    return digits;
  }

  const LaneArithmetic arithmetic_;
  const mpz_class& modulus_;
  const size_t factor_bits_;
  const size_t digits_;
  const size_t points_;
  const LaneModulus reducer_;
};

class TreeBuilder {
 public:
  TreeBuilder(Numbers numbers, const mpz_class& modulus,
              const LaneKernels& kernels, Context& context)
      : modulus_(modulus),
        bits_(Bits(modulus.get_mpz_t())),
        lanes_(kernels.lanes),
        context_(context) {
    if (bits_ * lanes_ < kMinBitsInLanes || numbers.size() < kMinNumbers)
      return;
    size_t factor_bits = bits_;
    for (const mpz_srcptr number : numbers) {
      if (Bits(number) <= bits_ + kMostExcessBits)
        factor_bits = std::max(factor_bits, Bits(number));
    }
    const double product_bits =
        LaneModulus::ProductBits(bits_, 2 * factor_bits);
    if (!context.memory.Allows(context.pool.threads() * kSpectraPerThread *
                               LaneArithmetic::SpectrumBytes(product_bits)))
      return;
    auto arithmetic = LaneArithmetic::Binary(product_bits, 1, kernels);
    if (!arithmetic) return;
    chains_.emplace(*std::move(arithmetic), modulus, factor_bits);
    scratch_.resize(context.pool.threads());
  }

  ProductLevel Level(Numbers numbers) {
    const double limbs = 1 + bits_ / 64.0;
    const double by_gmp = numbers.size() * (50 + limbs * limbs / 2);
    // Pairs keep lanes and threads busy when few numbers are left.
    const size_t arity =
        numbers.size() < 2 * kArity * lanes_ * context_.pool.ThreadsFor(by_gmp)
            ? 2
        : context_.memory.Allows(2.0 * numbers.size() / kArity * bits_ / 8)
            ? kArity
            : kLeanArity;
    ProductLevel level{arity, {}};
    level.products.resize((numbers.size() + arity - 1) / arity);
    const bool in_lanes = chains_ && level.products.size() > lanes_ / 2;
    const size_t width = in_lanes ? lanes_ : 1;
    const size_t tasks = (level.products.size() + width - 1) / width;
    Stage stage(context_.progress, nullptr, 1 - 1.0 / arity);
    context_.pool.ForEach(
        tasks,
        in_lanes ? numbers.size() * kTransforms *
                       LaneArithmetic::TransformNanoseconds(2.0 * bits_)
                 : by_gmp,
        [&](size_t task, int thread) {
          stage.Report(task, tasks);
          const Numbers own =
              numbers.subspan(task * width * arity, width * arity);
          const auto products =
              absl::MakeSpan(level.products).subspan(task * width, width);
          if (in_lanes)
            return chains_->Multiply(own, arity, products, scratch_[thread]);
          mpz_class wide;
          products[0] = 1;
          for (const mpz_srcptr number : own) {
            mpz_mul(wide.get_mpz_t(), products[0].get_mpz_t(), number);
            products[0] = wide % modulus_;
          }
        });
    return level;
  }

 private:
  const mpz_class& modulus_;
  const size_t bits_;
  const size_t lanes_;
  Context& context_;
  std::optional<Chains> chains_;
  std::vector<Chains::Scratch> scratch_;
};

}  // namespace

std::vector<ProductLevel> ProductTree(Numbers numbers, const mpz_class& modulus,
                                      Context& context,
                                      const LaneKernels& kernels) {
  TreeBuilder builder(numbers, modulus, kernels, context);
  std::vector<ProductLevel> levels;
  levels.push_back(builder.Level(numbers));
  while (levels.back().products.size() > 1) {
    std::vector<mpz_srcptr> below;
    below.reserve(levels.back().products.size());
    for (const mpz_class& product : levels.back().products)
      below.push_back(product.get_mpz_t());
    levels.push_back(builder.Level(below));
  }
  return levels;
}

}  // namespace lacuna::internal
