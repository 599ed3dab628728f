#include "lacuna/invariants/kernel.h"

#include <algorithm>
#include <optional>
#include <utility>
#include <variant>

#include "lacuna/blackbox/stored/reduce.h"
#include "lacuna/elimination/echelon/ordered_echelon.h"
#include "lacuna/invariants/echelon_images.h"
#include "lacuna/invariants/kernel_check.h"
#include "lacuna/invariants/minor_kernel.h"
#include "lacuna/planner/cost_model.h"
#include "lacuna/runtime/status_macros.h"
#include "lacuna/solver/checks.h"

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

class Search {
 public:
  Search(const RationalMatrix& a, Job& job)
      : a_(a),
        job_(job),
        all_columns_(AllIndices(a.cols())),
        limits_(job.Limits(a)) {
    // Over the rationals the check of the kernel does that job.
    limits_.proof = job.options().modulus ? Proof::kAlways : Proof::kNever;
  }

  absl::StatusOr<Kernel> Modulo(const BigPrimeField& field) {
    LACUNA_ASSIGN_OR_RETURN(const auto form,
                            InOrder(field, AllIndices(a_.rows()), limits_));
    return ToKernel(field, form);
  }

  absl::StatusOr<Kernel> Modulo(const PrimeField& field) {
    LACUNA_ASSIGN_OR_RETURN(Image image, FirstImage(field));
    if (auto* kernel = std::get_if<Kernel>(&image)) return std::move(*kernel);
    return ToKernel(field, std::get<Form>(image));
  }

  absl::StatusOr<Kernel> OverRationals() {
    for (;;) {
      auto kernel = Try(NextPrime(/*narrow=*/true));
      if (!absl::IsAborted(kernel.status())) return kernel;
    }
  }

 private:
  using Form = OrderedEchelon<PrimeField>;
  using Image = std::variant<Form, Kernel>;

  static absl::Status Unlucky() { return absl::AbortedError("unlucky prime"); }

  PrimeField NextPrime(bool narrow) {
    for (;;) {
      const PrimeField field = job_.NextPrime(narrow);
      if (CheckModulus(a_, mpz_class(field.modulus())).ok()) return field;
    }
  }

  template <typename F>
  absl::StatusOr<OrderedEchelon<F>> InOrder(const F& field, const Indices& rows,
                                            const MinorLimits& limits) {
    job_.stats().method = Method::kSparseLu;
    return EchelonInOrder(field, a_, rows, all_columns_, limits, job_.pool());
  }

  // The order may force far more fill than the matrix needs. A free choice of
  // pivots then finds the rows that matter, and with few free columns, all
  // else.
  absl::StatusOr<Image> FirstImage(const PrimeField& field) {
    MinorLimits trial = limits_;
    trial.nanoseconds = kSparseEntryNanoseconds * (a_.nonzeros() + a_.cols());
    auto form = InOrder(field, AllIndices(a_.rows()), trial);
    if (form.ok()) return *std::move(form);
    if (!absl::IsResourceExhausted(form.status())) return form.status();
    LACUNA_ASSIGN_OR_RETURN(const Minor minor,
                            job_.FindMinor(field, a_, limits_));
    const double free = a_.cols() - minor.rank();
    if (free <= kMaxFreeShare * a_.cols()) {
      // With no fill in the answer, elimination in order may still be cheaper.
      trial.nanoseconds =
          free * LiftingNanoseconds(a_, minor.rank(), minor.dense_rank,
                                    4 * kNarrowPrimeBits);
      if (auto retried = InOrder(field, minor.rows, trial); retried.ok())
        return *std::move(retried);
      if (job_.memory().Allows(64 * free * a_.cols()))
        return KernelModulo(field, a_, minor, job_);
    }
    return InOrder(field, minor.rows, limits_);
  }

  absl::StatusOr<Kernel> Try(const PrimeField& field) {
    LACUNA_ASSIGN_OR_RETURN(Image image, FirstImage(field));
    Kernel kernel;
    if (auto* modular = std::get_if<Kernel>(&image)) {
      kernel = {Sorted(modular->rows), modular->columns, {}};
      LACUNA_RETURN_IF_ERROR(Lift(kernel));
    } else {
      Form& form = std::get<Form>(image);
      kernel = {Sorted(form.minor.rows), Sorted(form.minor.columns), {}};
      LACUNA_RETURN_IF_ERROR(Remainder(field, std::move(form), kernel));
    }
    if (!KernelCheck(a_, OtherIndices(a_.rows(), kernel.rows))
             .Annihilates(kernel.vectors, job_.pool()))
      return Unlucky();
    return kernel;
  }

  // Both of these find the vectors for the kernel's own rows.
  absl::Status Lift(Kernel& kernel) {
    LACUNA_ASSIGN_OR_RETURN(
        kernel.vectors,
        SolveForKernel(a_, kernel.rows, kernel.columns,
                       OtherIndices(a_.cols(), kernel.columns), job_));
    for (const KernelVector& x : kernel.vectors) {
      if (!x.terms.empty() && x.terms.back().column > x.free_column)
        return Unlucky();
    }
    return absl::OkStatus();
  }

  absl::Status Remainder(const PrimeField& first, Form form, Kernel& kernel) {
    EchelonImages images(kernel.columns, a_.cols());
    images.Add(first, form, job_.pool());
    const KernelCheck check(a_, kernel.rows);
    const Minor minor = std::move(form.minor);
    const bool narrow = minor.dense_rank > 100;
    const double free = a_.cols() - minor.rank();
    const double round =
        minor.nanoseconds + 60.0 * (a_.nonzeros() + images.terms());
    double bits = kNarrowPrimeBits;
    for (size_t primes = 1, next_try = 1;; ++primes) {
      if (primes >= next_try) {
        next_try = primes + 1 + primes / 4;
        auto vectors = images.Reconstruct(job_.pool());
        if (vectors && check.Annihilates(*vectors, job_.pool())) {
          kernel.vectors = *std::move(vectors);
          return absl::OkStatus();
        }
        if (free *
                LiftingNanoseconds(a_, minor.rank(), minor.dense_rank, bits) <
            primes * round)
          return Lift(kernel);
        if (!job_.memory().Allows(images.terms() * (100 + bits / 3)))
          return SolutionTooLarge();
      }
      const PrimeField field = NextPrime(narrow);
      LACUNA_ASSIGN_OR_RETURN(form, InOrder(field, kernel.rows, limits_));
      const Indices pivots = Sorted(form.minor.columns);
      if (pivots.size() == kernel.columns.size() && pivots < kernel.columns)
        return Unlucky();
      if (pivots != kernel.columns) continue;
      images.Add(field, form, job_.pool());
      bits += narrow ? kNarrowPrimeBits : kWidePrimeBits;
    }
  }

  const RationalMatrix& a_;
  Job& job_;
  const Indices all_columns_;
  MinorLimits limits_;
};

absl::StatusOr<Kernel> FromLeftToRight(const RationalMatrix& a, Job& job) {
  Search search(a, job);
  if (!job.options().modulus) return search.OverRationals();
  return WithPrimeField(*job.options().modulus, [&](const auto& field) {
    return search.Modulo(field);
  });
}

}  // namespace

absl::StatusOr<Kernel> FindKernel(const RationalMatrix& a, const Indices& order,
                                  Job& job) {
  if (std::is_sorted(order.begin(), order.end()))
    return FromLeftToRight(a, job);
  LACUNA_ASSIGN_OR_RETURN(
      Kernel kernel,
      FromLeftToRight(Submatrix(a, AllIndices(a.rows()), order), job));
  for (uint32_t& j : kernel.columns) j = order[j];
  for (KernelVector& x : kernel.vectors) {
    x.free_column = order[x.free_column];
    for (auto& term : x.terms) term.column = order[term.column];
  }
  return kernel;
}

}  // namespace lacuna::internal
