#include "lacuna/invariants/kernel.h"

#include <variant>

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

// Elimination in order is given up for a minor once it costs this much an
// entry.
constexpr double kSparseEntryNanoseconds = 400;
// A dense kernel is worth it up to this share of the columns.
constexpr double kMaxFreeShare = 0.1;

template <typename F>
Kernel ToKernel(const F& field, const OrderedEchelon<F>& form) {
  Kernel kernel{form.minor.rows, Sorted(form.minor.columns), {}};
  const Indices free = OtherIndices(form.tails.size(), kernel.columns);
  const Indices place = PlacesIn(form.tails.size(), free);
  for (const uint32_t j : free) kernel.vectors.push_back({j, 1, {}});
  for (const uint32_t pivot : kernel.columns) {
    for (const auto& [j, value] : form.tails[pivot])
      kernel.vectors[place[j]].terms.push_back({pivot, field.Negate(value)});
  }
  return kernel;
}

using Form = OrderedEchelon<PrimeField>;

// The vectors of a kernel whose rows and pivots are known, from its reduced
// forms modulo more and more primes.
class Remaindering : public ManyPrimesJob {
 public:
  Remaindering(const RationalMatrix& a, const Kernel& kernel,
               const PrimeField& first, Form form, Context& context)
      : a_(a),
        rows_(kernel.rows),
        context_(context),
        check_(a, kernel.rows),
        images_(kernel.columns, a.cols()),
        minor_(form.minor) {
    images_.Add(first, EchelonImages::ImageOf(std::exchange(form, {})),
                context.pool);
    nanoseconds_ = minor_.nanoseconds + 60.0 * (a.nonzeros() + images_.terms());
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
      const double free = a_.cols() - minor_.rank();
      if (free *
              LiftingNanoseconds(a_, minor_.rank(), minor_.dense_rank, bits_) <
          primes_ * nanoseconds_)
        return {};
    }
    // Only the dense part gains from the vector kernels.
    const PrimeWidth width =
        minor_.dense_rank > 100 ? PrimeWidth::k30Bits : PrimeWidth::k60Bits;
    return {1, primes_ + 1, width, nanoseconds_,
            100.0 * (a_.nonzeros() + images_.terms()) +
                32.0 * minor_.dense_rank * a_.cols()};
  }

  bool Accepts(const PrimeField& field) const override {
    return !DividesADenominator(field.modulus(), a_);
  }

  Image Compute(const PrimeField& field, Context& context) const override {
    return EchelonImages::ImageOf(
        IfItHadRoom(EchelonInOrder(field, a_, rows_, AllIndices(a_.cols()),
                                   LimitsFor(a_, context), context)));
  }

  void Add(const PrimeField& field, const Image& image) override {
    ++primes_;
    const Indices pivots = EchelonImages::PivotsOf(image);
    if (pivots.size() == minor_.rank() && pivots < images_.pivots())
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
  const Minor minor_;
  double nanoseconds_;  // Of one prime.
  double bits_ = kNarrowPrimeBits;
  size_t primes_ = 1;
  size_t next_try_ = 1;
  Outcome<std::vector<KernelVector>> result_ = Setback::kNotApplicable;
};

class Search {
 public:
  Search(const RationalMatrix& a, Context& context)
      : a_(a),
        context_(context),
        all_columns_(AllIndices(a.cols())),
        // Over the rationals the check of the kernel is the proof.
        limits_(LimitsFor(a, context,
                          context.modulus ? Proof::kAlways : Proof::kNever)) {}

  Kernel Run() {
    if (context_.modulus)
      return WithPrimeField(*context_.modulus,
                            [&](const auto& field) { return Modulo(field); });
    for (;;) {
      if (Outcome<Kernel> kernel = Try(NextPrimeFor(a_, context_)))
        return *std::move(kernel);
    }
  }

 private:
  using FirstImage = std::variant<Form, Kernel>;

  Kernel Modulo(const BigPrimeField& field) {
    return ToKernel(
        field, IfItHadRoom(InOrder(field, AllIndices(a_.rows()), limits_)));
  }

  Kernel Modulo(const PrimeField& field) {
    FirstImage image = Eliminate(field);
    if (auto* kernel = std::get_if<Kernel>(&image)) return std::move(*kernel);
    return ToKernel(field, std::get<Form>(image));
  }

  template <typename F>
  std::optional<OrderedEchelon<F>> InOrder(const F& field, const Indices& rows,
                                           const MinorLimits& limits) {
    context_.stats.method = Method::kSparseLu;
    return IfItFits([&] {
             return EchelonInOrder(field, a_, rows, all_columns_, limits,
                                   context_);
           })
        .value_or(std::nullopt);
  }

  // The order may force far more fill than the matrix needs. A free choice of
  // pivots then finds the rows that matter, and with few free columns, all
  // else.
  FirstImage Eliminate(const PrimeField& field) {
    const Stage stage(context_.progress, nullptr, context_.modulus ? 0.9 : 0.3);
    MinorLimits trial = limits_;
    trial.nanoseconds = kSparseEntryNanoseconds * (a_.nonzeros() + a_.cols());
    if (auto form = InOrder(field, AllIndices(a_.rows()), trial))
      return *std::move(form);
    const Minor minor =
        IfItHadRoom(TryMinor(a_, field.modulus(), limits_, context_));
    const double free = a_.cols() - minor.rank();
    const bool few = free <= kMaxFreeShare * a_.cols(),
               room = context_.memory.Allows(64 * free * a_.cols());
    // With no fill in the answer, elimination in order may still be cheaper.
    trial.nanoseconds =
        few && room
            ? free * LiftingNanoseconds(a_, minor.rank(), minor.dense_rank,
                                        4 * kNarrowPrimeBits)
            : INFINITY;
    std::optional<Form> form = InOrder(field, minor.rows, trial);
    if (!form && room) return KernelModulo(field, a_, minor, context_);
    return IfItHadRoom(std::move(form));
  }

  // Setback: kUnluckyPrime.
  Outcome<Kernel> Try(const PrimeField& field) {
    FirstImage image = Eliminate(field);
    Kernel kernel;
    Outcome<std::vector<KernelVector>> vectors = Setback::kNotApplicable;
    if (auto* modular = std::get_if<Kernel>(&image)) {
      kernel = {Sorted(modular->rows), std::exchange(*modular, {}).columns, {}};
    } else {
      Form& form = std::get<Form>(image);
      kernel = {Sorted(form.minor.rows), Sorted(form.minor.columns), {}};
      Remaindering remaindering(a_, kernel, field, std::move(form), context_);
      vectors = std::move(remaindering).Run();
    }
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
  const Indices all_columns_;
  const MinorLimits limits_;
};

// Column k becomes names[k].
void RenameColumns(Kernel& kernel, const Indices& names) {
  for (uint32_t& j : kernel.columns) j = names[j];
  for (KernelVector& x : kernel.vectors) {
    x.free_column = names[x.free_column];
    for (auto& term : x.terms) term.column = names[term.column];
  }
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
