#include "lacuna/parametric/points/rational_points.h"

#include <algorithm>
#include <cmath>
#include <utility>

#include "lacuna/lifting/many_primes.h"
#include "lacuna/parametric/random_points.h"
#include "lacuna/parametric/remainders.h"

namespace lacuna::internal {
namespace {

using Point = std::vector<mpq_class>;
using Outputs = std::vector<std::optional<Point>>;

// What numeric methods take at a point: to start, for each entry, and for each
// operation of the record. And what an output takes for each prime here.
constexpr double kCallNanoseconds = 30'000, kEntryNanoseconds = 300,
                 kOperationNanoseconds = 2, kOutputNanoseconds = 30;
// Even short values take this many.
constexpr size_t kLeastPrimes = 6;

class Remaindering : public ManyPrimesJob {
 public:
  Remaindering(const RecordStorage& record, absl::Span<const Point> points,
               Context& context)
      : program_(record.elimination->program),
        width_(program_.outputs().size()),
        points_(points),
        context_(context),
        outputs_(points.size(), Point()) {
    const double afresh =
        kCallNanoseconds +
        kEntryNanoseconds * record.problem.a.storage().entries() +
        kOperationNanoseconds * program_.program().terms();
    const double lanes = std::max(1.0, 1.0 * kRowLanes / points.size());
    nanoseconds_ = lanes * program_.nanoseconds() + kOutputNanoseconds * width_;
    most_primes_ = kLeastPrimes + afresh / nanoseconds_;
  }

  Need Next() override {
    if ((primes_ > 0 && Reconstruct(/*all=*/primes_ >= most_primes_)) ||
        primes_ >= most_primes_)
      return {};
    const double bytes = 24.0 * width_ * points_.size();
    context_.memory.Require(2 * remainders_.bytes() + bytes, "the answers");
    return {1, most_primes_ - primes_, PrimeWidth::k30Bits,
            nanoseconds_ * points_.size(),
            bytes + 3 * program_.program().bytes()};
  }

  // For each point whether it has outputs, and then all those.
  Image Compute(const PrimeField& field, Context& context) const override {
    const auto values = OutputsModulo(field, program_, points_, context);
    Image image(points_.size() * (1 + width_));
    for (size_t k = 0; k < points_.size(); ++k) {
      image[k] = values[k].has_value();
      if (values[k])
        std::copy_n(values[k]->begin(), width_,
                    image.begin() + points_.size() + k * width_);
    }
    return image;
  }

  void Add(const PrimeField& field, const Image& image) override {
    ++primes_;
    for (size_t k = 0; k < points_.size(); ++k) {
      if (image[k] == 0) outputs_[k].reset();
    }
    remainders_.Add(field, absl::MakeConstSpan(image).subspan(points_.size()));
  }

  Outputs Result() && {
    for (std::optional<Point>& values : outputs_) {
      if (values && values->size() < width_) values.reset();
    }
    return std::move(outputs_);
  }

 private:
  // Unless it is to try `all` points, it stops at the first that fails.
  bool Reconstruct(bool all) {
    const PhaseScope phase(context_.progress, Phase::kReconstruction);
    for (size_t k = 0; k < points_.size(); ++k) {
      context_.progress.Poll();
      while (outputs_[k] && outputs_[k]->size() < width_) {
        mpz_class scale = 1;
        const auto value =
            remainders_.Scaled(k * width_ + outputs_[k]->size(), 1, scale);
        if (!value && !all) return false;
        if (!value) break;
        outputs_[k]->emplace_back(value->front(), scale);
      }
    }
    return true;
  }

  const LaneProgram& program_;
  const size_t width_;
  const absl::Span<const Point> points_;
  Context& context_;
  double nanoseconds_;  // Of one point and one prime.
  size_t most_primes_;
  size_t primes_ = 0;
  Remainders remainders_;
  Outputs outputs_;  // Those found so far.
};

double Bits(const mpq_class& x) {
  return mpz_sizeinbase(x.get_num_mpz_t(), 2) +
         mpz_sizeinbase(x.get_den_mpz_t(), 2);
}

}  // namespace

Outputs RationalOutputs(const RecordStorage& record,
                        absl::Span<const Point> points, Context& context) {
  Remaindering job(record, points, context);
  RunOverPrimes(job, {}, context);
  Outputs outputs = std::move(job).Result();

  // A wrong value differs from a quotient of two minors at its point.
  double point_bits = 0, value_bits = 0;
  for (size_t k = 0; k < points.size(); ++k) {
    if (!outputs[k]) continue;
    double bits = 0;
    for (const mpq_class& x : points[k]) bits += Bits(x);
    point_bits = std::max(point_bits, bits);
    for (const mpq_class& x : *outputs[k])
      value_bits = std::max(value_bits, Bits(x));
  }
  if (value_bits == 0) return outputs;
  const double bits =
      record.minors.bits + record.minors.degree * point_bits + value_bits + 1;
  VanishesEverywhere({0, bits}, 0, context, [&]<Field F>(const F& field) {
    if constexpr (std::same_as<F, PrimeField>) {
      const auto values =
          OutputsModulo(field, record.elimination->program, points, context);
      for (size_t k = 0; k < points.size(); ++k) {
        for (size_t l = 0; outputs[k] && l < outputs[k]->size(); ++l) {
          const mpq_class& x = (*outputs[k])[l];
          if (!values[k] || FromInteger(field, x.get_num()) !=
                                field.Multiply((*values[k])[l],
                                               FromInteger(field, x.get_den())))
            outputs[k].reset();
        }
      }
    }
    return true;
  });
  return outputs;
}

}  // namespace lacuna::internal
