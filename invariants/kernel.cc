#include "lacuna/invariants/kernel.h"

#include "lacuna/blackbox/stored/matrix_fingerprint.h"
#include "lacuna/blackbox/stored/reduce.h"
#include "lacuna/elimination/structure/parts.h"
#include "lacuna/invariants/echelon_images.h"
#include "lacuna/invariants/kernel_check.h"
#include "lacuna/invariants/minor_kernel.h"
#include "lacuna/lifting/driver.h"
#include "lacuna/planner/cost_model.h"
#include "lacuna/planner/minors.h"

// Over the rationals, a minor that is regular mod p shows that the rank is at
// least its size. Kernel vectors, checked exactly, show that it is no more; and
// as each uses only pivots to the left of its free column, that no other pivots
// are leftmost.
namespace lacuna::internal {
namespace {

// The vectors of a kernel whose rows and pivots are known, from its reduced
// forms modulo more and more primes.
class Remaindering : public ManyPrimesJob {
 public:
  Remaindering(const RationalMatrix& a, const Kernel& kernel,
               const PrimeField& first, ModularEchelon form, Context& context)
      : a_(a),
        rows_(kernel.rows),
        context_(context),
        check_(a, kernel.rows),
        images_(kernel.columns, a.cols()),
        way_(form.way),
        rank_(form.pivots.size()),
        dense_rank_(form.dense_rank),
        nanoseconds_(form.nanoseconds) {
    images_.Add(first, EchelonImages::ImageOf(first, std::exchange(form, {})),
                context.pool);
    nanoseconds_ += 60.0 * (a.nonzeros() + images_.terms());
  }

  // Setbacks: kUnluckyPrime for the first prime, and kNotApplicable once
  // lifting is cheaper.
  Outcome<std::vector<KernelVector>> Run() && {
    RunOverPrimes(*this,
                  KeyOf(context_.checkpoint, "kernel", a_,
                        BytesOf(rows_.data(), rows_.size())),
                  context_);
    return std::move(result_);
  }

  Need Next() override {
    if (result_.Is(Setback::kUnluckyPrime)) return {};
    if (primes_ >= next_try_) {
      next_try_ = primes_ + 1 + primes_ / 4;
      context_.memory.Require(images_.terms() * (100 + bits_ / 3),
                              "the kernel");
      if (auto vectors = images_.Reconstruct(context_);
          vectors && check_.Annihilates(*vectors, context_)) {
        result_ = *std::move(vectors);
        return {};
      }
      const double free = a_.cols() - rank_;
      if (free * LiftingNanoseconds(a_, rank_, dense_rank_, bits_) <
          primes_ * nanoseconds_)
        return {};
    }
    // Only the dense part gains from the vector kernels.
    const PrimeWidth width =
        dense_rank_ > 100 ? PrimeWidth::k30Bits : PrimeWidth::k60Bits;
    return {1, primes_ + 1, width, nanoseconds_,
            100.0 * (a_.nonzeros() + images_.terms()) +
                32.0 * dense_rank_ * a_.cols()};
  }

  bool Accepts(const PrimeField& field) const override {
    return !DividesADenominator(field.modulus(), a_);
  }

  Image Compute(const PrimeField& field, Context& context) const override {
    return EchelonImages::ImageOf(
        field, EchelonAgain(field.modulus(), a_, rows_, way_, context));
  }

  void Add(const PrimeField& field, const Image& image) override {
    ++primes_;
    const Indices pivots = EchelonImages::PivotsOf(image);
    if (pivots.size() == rank_ && pivots < images_.pivots())
      result_ = Setback::kUnluckyPrime;
    if (pivots != images_.pivots()) return;
    images_.Add(field, image, context_.pool);
    bits_ += std::log2(field.modulus());
  }

 private:
  const RationalMatrix& a_;
  const Indices& rows_;
  Context& context_;
  const KernelCheck check_;
  EchelonImages images_;
  const EchelonWay way_;
  const size_t rank_;
  const size_t dense_rank_;
  double nanoseconds_;  // Of one prime.
  double bits_ = kNarrowPrimeBits;
  size_t primes_ = 1;
  size_t next_try_ = 1;
  Outcome<std::vector<KernelVector>> result_ = Setback::kNotApplicable;
};

class Search {
 public:
  Search(const RationalMatrix& a, Context& context)
      : a_(a), context_(context) {}

  Kernel Run() {
    for (;;) {
      if (Outcome<Kernel> kernel = Try(NextPrimeFor(a_, context_)))
        return *std::move(kernel);
    }
  }

 private:
  // Setback: kUnluckyPrime.
  Outcome<Kernel> Try(const PrimeField& field) {
    ModularEchelon form =
        EchelonModulo(field.modulus(), a_, /*with_rows=*/true, context_);
    Kernel kernel{Sorted(form.rows), form.pivots, {}};
    Outcome<std::vector<KernelVector>> vectors = Setback::kNotApplicable;
    if (form.way != EchelonWay::kAnyPivots)
      vectors =
          Remaindering(a_, kernel, field, std::move(form), context_).Run();
    form = {};
    if (vectors.Is(Setback::kNotApplicable)) vectors = Lift(kernel);
    if (!vectors || !KernelCheck(a_, OtherIndices(a_.rows(), kernel.rows))
                         .Annihilates(*vectors, context_))
      return Setback::kUnluckyPrime;
    kernel.vectors = *std::move(vectors);
    return kernel;
  }

  // The vectors for the kernel's own rows. Setback: kUnluckyPrime.
  Outcome<std::vector<KernelVector>> Lift(const Kernel& kernel) {
    std::vector<KernelVector> vectors =
        SolveForKernel(a_, kernel.rows, kernel.columns,
                       OtherIndices(a_.cols(), kernel.columns), context_);
    for (const KernelVector& x : vectors) {
      if (!x.terms.empty() && x.terms.back().column > x.free_column)
        return Setback::kUnluckyPrime;
    }
    return vectors;
  }

  const RationalMatrix& a_;
  Context& context_;
};

// Column k becomes names[k].
void RenameColumns(Kernel& kernel, const Indices& names) {
  for (uint32_t& j : kernel.columns) j = names[j];
  for (KernelVector& x : kernel.vectors) x.Rename(names);
}

Kernel FromLeftToRight(const RationalMatrix& a, Context& context) {
  const Parts parts = Parts::Connected(a);
  if (parts.size() == 1) return Search(a, context).Run();
  Kernel whole;
  parts.ForEach(context.progress,
                [&](const Part& part, const RationalMatrix& matrix) {
                  Kernel own = Search(matrix, context).Run();
                  RenameColumns(own, part.columns);
                  for (const uint32_t i : own.rows)
                    whole.rows.push_back(part.rows[i]);
                  whole.columns.insert(whole.columns.end(), own.columns.begin(),
                                       own.columns.end());
                  std::move(own.vectors.begin(), own.vectors.end(),
                            std::back_inserter(whole.vectors));
                  return true;
                });
  std::sort(whole.columns.begin(), whole.columns.end());
  std::sort(whole.vectors.begin(), whole.vectors.end(),
            [](const auto& x, const auto& y) {
              return x.free_column < y.free_column;
            });
  return whole;
}

}  // namespace

Kernel FindKernel(const RationalMatrix& a, const Indices& order,
                  Context& context) {
  if (std::is_sorted(order.begin(), order.end()))
    return FromLeftToRight(a, context);
  Kernel kernel =
      FromLeftToRight(Submatrix(a, AllIndices(a.rows()), order), context);
  RenameColumns(kernel, order);
  return kernel;
}

}  // namespace lacuna::internal
