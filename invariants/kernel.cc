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
               const PrimeField& first, ModularEchelon form,
               const Indices& free, const FormOfRows& again, Context& context)
      : a_(a),
        rows_(kernel.rows),
        free_(free),
        again_(again),
        context_(context),
        check_(a, kernel.rows),
        images_(kernel.columns, a.cols()),
        rank_(form.pivots.size()),
        dense_rank_(form.dense_rank),
        nanoseconds_(form.nanoseconds),
        bits_(CardinalityBits(first)) {
    images_.Add(first, EchelonImages::ImageOf(first, std::exchange(form, {})),
                context.pool);
    nanoseconds_ += 60.0 * (a.nonzeros() + images_.terms());
  }

  // Setbacks: kUnluckyPrime for the first prime, and kNotApplicable once
  // lifting is cheaper.
  Outcome<std::vector<KernelVector>> Run() && {
    Digest key = KeyOf(context_.checkpoint, "kernel", a_,
                       BytesOf(rows_.data(), rows_.size()));
    if (free_.size() + rank_ < a_.cols())
      key =
          KeyOf(context_.checkpoint, key, BytesOf(free_.data(), free_.size()));
    RunOverPrimes(*this, key, context_);
    return std::move(result_);
  }

  Need Next() override {
    if (result_.Is(Setback::kUnluckyPrime)) return {};
    if (primes_ >= next_try_) {
      next_try_ = primes_ + 1 + primes_ / 4;
      context_.memory.Require(images_.terms() * (100 + bits_ / 3),
                              "the kernel");
      auto vectors = images_.Reconstruct(context_);
      if (vectors)
        std::erase_if(*vectors, [&](const KernelVector& x) {
          return !std::binary_search(free_.begin(), free_.end(), x.free_column);
        });
      if (vectors && check_.Annihilates(*vectors, context_)) {
        result_ = *std::move(vectors);
        return {};
      }
      if (free_.size() * LiftingNanoseconds(a_, rank_, dense_rank_, bits_) <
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
    return EchelonImages::ImageOf(field, again_(field, rows_, context));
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
  const Indices& free_;
  const FormOfRows& again_;
  Context& context_;
  const KernelCheck check_;
  EchelonImages images_;
  const size_t rank_;
  const size_t dense_rank_;
  double nanoseconds_;  // Of one prime.
  double bits_;
  size_t primes_ = 1;
  size_t next_try_ = 1;
  Outcome<std::vector<KernelVector>> result_ = Setback::kNotApplicable;
};

// Whether the vectors also hold in the rows that are not the kernel's own.
Outcome<Kernel> Checked(const RationalMatrix& a, Kernel kernel,
                        Context& context) {
  if (!KernelCheck(a, OtherIndices(a.rows(), kernel.rows))
           .Annihilates(kernel.vectors, context))
    return Setback::kUnluckyPrime;
  return kernel;
}

Kernel WholeKernel(const RationalMatrix& a, Context& context) {
  for (;;) {
    const PrimeField field = NextPrimeFor(a, context);
    ModularEchelon form =
        EchelonModulo(field.modulus(), a, /*with_rows=*/true, context);
    const auto again = [&, way = form.way](const PrimeField& other,
                                           const Indices& rows, Context& own) {
      return EchelonAgain(other.modulus(), a, rows, way, own);
    };
    if (Outcome<Kernel> kernel =
            LiftKernel(a, field, std::move(form),
                       std::vector<bool>(a.cols(), true), again, context))
      return *std::move(kernel);
  }
}

// Column k becomes names[k].
void RenameColumns(Kernel& kernel, const Indices& names) {
  for (uint32_t& j : kernel.columns) j = names[j];
  for (KernelVector& x : kernel.vectors) x.Rename(names);
}

Kernel FromLeftToRight(const RationalMatrix& a, Context& context) {
  const Parts parts = Parts::Connected(a);
  if (parts.size() == 1) return WholeKernel(a, context);
  Kernel whole;
  parts.ForEach(context.progress,
                [&](const Part& part, const RationalMatrix& matrix) {
                  Kernel own = WholeKernel(matrix, context);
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

Outcome<Kernel> LiftKernel(const RationalMatrix& a, const PrimeField& field,
                           ModularEchelon form, const std::vector<bool>& chosen,
                           const FormOfRows& again, Context& context) {
  Kernel kernel{Sorted(form.rows), form.pivots, {}};
  Indices free = OtherIndices(a.cols(), kernel.columns);
  std::erase_if(free, [&](uint32_t j) { return !chosen[j]; });
  Outcome<std::vector<KernelVector>> vectors = Setback::kNotApplicable;
  if (form.way != EchelonWay::kAnyPivots)
    vectors =
        Remaindering(a, kernel, field, std::move(form), free, again, context)
            .Run();
  form = {};
  if (vectors.Is(Setback::kNotApplicable))
    return SolveAndCheckKernel(a, std::move(kernel), free, context);
  if (!vectors) return Setback::kUnluckyPrime;
  kernel.vectors = *std::move(vectors);
  return Checked(a, std::move(kernel), context);
}

Outcome<Kernel> SolveAndCheckKernel(const RationalMatrix& a, Kernel kernel,
                                    const Indices& free, Context& context) {
  kernel.vectors =
      SolveForKernel(a, kernel.rows, kernel.columns, free, context);
  for (const KernelVector& x : kernel.vectors) {
    if (!x.terms.empty() && x.terms.back().column > x.free_column)
      return Setback::kUnluckyPrime;
  }
  return Checked(a, std::move(kernel), context);
}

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
