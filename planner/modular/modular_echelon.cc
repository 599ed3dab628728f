#include "lacuna/planner/modular/modular_echelon.h"

#include <cmath>

#include "lacuna/blackbox/stored/reduce.h"
#include "lacuna/elimination/echelon/ordered_echelon.h"
#include "lacuna/field/packed/best_field.h"
#include "lacuna/planner/cost_model.h"
#include "lacuna/planner/minors.h"
#include "lacuna/planner/modular/core_method.h"

namespace lacuna::internal {
namespace {

using Pivots = SparseEchelon::Pivots;

// Elimination in order gets a first try, of this much an entry, unless the rows
// are so long that it would mostly fill in.
constexpr double kTrialEntryNanoseconds = 400;
constexpr size_t kMaxTrialRowLength = 24;
constexpr size_t kMaxTinyEntries = 2500;
// It takes this long an entry before its first pivot, or that long for a prime
// above 2^63.
constexpr double kLoadEntryNanoseconds = 100, kLoadLimbsNanoseconds = 400;
// Free pivots are worth it up to this share of free columns.
constexpr double kMaxFreeShare = 0.1;
// An entry of a dense kernel, on its way into the answer.
constexpr double kAnswerEntryNanoseconds = 3, kAnswerEntryBytes = 24;

template <typename F>
ModularEchelon FromForm(const F& field, OrderedEchelon<F> form) {
  ModularEchelon echelon{Sorted(form.minor.columns),
                         std::move(form.minor.rows),
                         {},
                         EchelonWay::kInOrder,
                         form.minor.dense_rank,
                         form.minor.nanoseconds};
  const size_t cols = form.tails.size();
  const Indices place = PlacesIn(cols, OtherIndices(cols, echelon.pivots));
  IntegerMatrix& kernel = echelon.kernel;
  kernel.cols = cols - echelon.pivots.size();
  size_t terms = kernel.cols;
  for (const auto& tail : form.tails) terms += tail.size();
  kernel.column.reserve(terms);
  kernel.value.Reserve(terms);
  for (size_t j = 0; j < cols; ++j, kernel.EndRow()) {
    if (place[j] != kNoIndex) {
      kernel.column.push_back(place[j]);
      kernel.value.Append(1);
    }
    for (const auto& [free, value] : std::exchange(form.tails[j], {})) {
      kernel.column.push_back(place[free]);
      if constexpr (std::same_as<F, PrimeField>) {
        kernel.value.Append(static_cast<int64_t>(field.Negate(value)));
      } else {
        kernel.value.Append(field.Negate(value).get_mpz_t());
      }
    }
  }
  return echelon;
}

class Search {
 public:
  Search(const mpz_class& prime, const RationalMatrix& a, bool with_rows,
         Context& context)
      : field_(FieldFor(prime, context)),
        a_(a),
        with_rows_(with_rows),
        context_(context),
        limits_(LimitsFor(a, context,
                          context.modulus ? Proof::kAlways : Proof::kNever)) {}

  ModularEchelon Run() && {
    if (a_.nonzeros() <=
        std::max(kMaxTinyEntries, kMaxTrialRowLength * a_.rows())) {
      const double trial =
          a_.nonzeros() <= kMaxTinyEntries
              ? INFINITY
              : kTrialEntryNanoseconds * (a_.nonzeros() + a_.cols());
      if (auto form = InOrder(AllIndices(a_.rows()), trial))
        return *std::move(form);
    }
    StartReducers(EchelonInput(a_, field_->modulus()));
    if (reducers_->IsFull() || reducers_->core() == nullptr)
      return ByReducersOrInOrder();
    // The other ways get half the time that this one is sure to do with.
    MinorLimits limits = limits_;
    limits.nanoseconds = reducers_nanoseconds_ / 2;
    if (a_.cols() > (1 + kMaxFreeShare) * a_.rows()) {
      const std::optional<Minor> minor =
          TryMinor(a_, field_->modulus(), limits, context_);
      if (auto form = minor ? FromMinor(*minor, nullptr) : std::nullopt)
        return *std::move(form);
    } else if (auto form = ByAnyPivots(limits)) {
      return *std::move(form);
    }
    return ByReducersOrInOrder();
  }

  ModularEchelon Again(const Indices& rows, EchelonWay way) && {
    if (way == EchelonWay::kInOrder)
      return IfItHadRoom(InOrder(rows, INFINITY));
    const RationalMatrix own = Submatrix(a_, rows, AllIndices(a_.cols()));
    StartReducers(EchelonInput(own, field_->modulus()));
    return ByReducersOrInOrder();
  }

 private:
  std::optional<ModularEchelon> InOrder(const Indices& rows,
                                        double nanoseconds) {
    context_.stats.method = Method::kSparseLu;
    MinorLimits limits = limits_;
    limits.nanoseconds = nanoseconds;
    return WithPrimeField(
        field_->modulus(),
        [&](const auto& field) -> std::optional<ModularEchelon> {
          auto form =
              IfItFits([&] {
                return EchelonInOrder(field, a_, rows, AllIndices(a_.cols()),
                                      limits, context_);
              }).value_or(std::nullopt);
          if (!form) return std::nullopt;
          return FromForm(field, *std::move(form));
        });
  }

  bool HasRoomFor(double free) const {
    return context_.memory.Allows(
        (kAnswerEntryBytes + 4 * field_->entry_bytes()) * free * a_.cols());
  }
  double KernelNanoseconds(const SparseEchelon& echelon, double free) const {
    return free * (echelon.SubstitutionNanoseconds() +
                   kAnswerEntryNanoseconds * a_.cols());
  }

  ModularEchelon FromBasis(KernelBasis basis, Minor minor,
                           EchelonWay way) const {
    if (way == EchelonWay::kAnyPivots)
      basis =
          ReduceFromTheEnd(*field_, basis.vectors.view(), {}, context_.pool);
    return {OtherIndices(a_.cols(), basis.free),
            with_rows_ ? std::move(minor.rows) : Indices(),
            Unpacked(*field_, basis.vectors.view()),
            way,
            minor.dense_rank,
            minor.nanoseconds};
  }

  void StartReducers(SharedResidues residues) {
    residues_ = std::move(residues);
    reducers_.emplace(
        *field_, residues_,
        SparseEchelon::Options{with_rows_ ? Pivots::kLeftmost
                                          : Pivots::kLeftmostWithoutRows},
        context_);
    const double least_free = a_.cols() - std::min(a_.rows(), a_.cols());
    if (HasRoomFor(least_free))
      reducers_nanoseconds_ =
          context_.pool.threads() * CoreNanoseconds(*reducers_,
                                                    CoreMethod::kDense, 0,
                                                    limits_, context_) +
          KernelNanoseconds(*reducers_, least_free);
  }

  ModularEchelon ByReducersOrInOrder() {
    context_.stats.method = Method::kSparseLu;
    const auto by_reducers = [&]() -> std::optional<ModularEchelon> {
      reducers_->Filter(limits_);
      if (!reducers_->Finish(limits_)) return std::nullopt;
      const Indices free = reducers_->FreeColumns();
      const double nanoseconds = KernelNanoseconds(*reducers_, free.size());
      Minor minor = reducers_->minor();
      // Most of a large kernel may be zeros.
      if (auto form = InOrderIfCheaper(
              with_rows_ ? minor.rows : AllIndices(a_.rows()),
              HasRoomFor(free.size()) ? nanoseconds / 2 : INFINITY))
        return form;
      if (!HasRoomFor(free.size())) return std::nullopt;
      minor.nanoseconds += nanoseconds;
      KernelBasis basis{free, reducers_->KernelVectors(free)};
      reducers_.reset();
      return FromBasis(std::move(basis), std::move(minor),
                       EchelonWay::kReducers);
    };
    if (auto form = IfItFits(by_reducers).value_or(std::nullopt))
      return *std::move(form);
    reducers_.reset();
    return IfItHadRoom(InOrder(AllIndices(a_.rows()), INFINITY));
  }

  std::optional<ModularEchelon> InOrderIfCheaper(const Indices& rows,
                                                 double nanoseconds) {
    const double entry =
        field_->has_words() ? kLoadEntryNanoseconds : kLoadLimbsNanoseconds;
    const double loading = entry * a_.nonzeros();
    if (nanoseconds < 2 * loading) return std::nullopt;
    return InOrder(rows, nanoseconds);
  }

  std::optional<ModularEchelon> ByAnyPivots(const MinorLimits& limits) {
    // Block Wiedemann does not say which rows are independent.
    const CoreMethod method =
        with_rows_ ? CoreMethod::kDense : CoreMethod::kAny;
    // A guess that sizes its last stage: sieves leave a small kernel.
    const size_t guess = 1 + a_.cols() - std::min(a_.rows(), a_.cols());
    SparseEchelon echelon(*field_, residues_, {Pivots::kAny}, context_);
    FilterCore(echelon, method, guess, limits, context_);
    const double nanoseconds =
        context_.pool.threads() *
        CoreNanoseconds(echelon, method, guess, limits_, context_);
    if (nanoseconds > reducers_nanoseconds_) return std::nullopt;
    CoreOutcome outcome =
        FinishOrIterate(echelon, method, SIZE_MAX, limits_, context_);
    if (outcome.finished) return FromMinor(echelon.minor(), &echelon);
    if (outcome.kernel)
      return FromBasis(*std::move(outcome.kernel), {}, EchelonWay::kAnyPivots);
    return with_rows_ && context_.modulus ? ByTwoKernels(echelon)
                                          : std::nullopt;
  }

  // Where elimination has no room: the rows that depend on others are the free
  // ones of the transpose.
  std::optional<ModularEchelon> ByTwoKernels(SparseEchelon& echelon) {
    CoreOutcome right = FinishOrIterate(echelon, CoreMethod::kKrylov, SIZE_MAX,
                                        limits_, context_);
    if (!right.kernel) return std::nullopt;
    const std::optional<KernelBasis> left = SomeKernelVectors(
        *field_, std::make_shared<IntegerMatrix>(residues_->Transposed()),
        SIZE_MAX, 0, CoreMethod::kKrylov, limits_, context_);
    if (!left) return std::nullopt;
    Minor minor;
    minor.rows = OtherIndices(a_.rows(), left->free);
    return FromBasis(*std::move(right.kernel), std::move(minor),
                     EchelonWay::kAnyPivots);
  }

  // The minor has the rows that matter. With no fill in the answer, eliminating
  // just those in order may be cheaper than a dense kernel.
  std::optional<ModularEchelon> FromMinor(Minor minor, SparseEchelon* echelon) {
    const Indices free = OtherIndices(a_.cols(), minor.columns);
    const double count = free.size();
    const bool dense = echelon != nullptr && HasRoomFor(count) &&
                       count <= kMaxFreeShare * a_.cols() + 1;
    double rival = reducers_nanoseconds_;
    if (dense && !context_.modulus) {
      rival = count * LiftingNanoseconds(a_, minor.rank(), minor.dense_rank,
                                         4 * kNarrowPrimeBits);
    } else if (dense) {
      rival = KernelNanoseconds(*echelon, count) +
              count * count * a_.cols() * field_->ProductNanoseconds(count + 1);
    } else {
      rival = HasRoomFor(count) ? rival + KernelNanoseconds(*reducers_, count)
                                : INFINITY;
    }
    if (auto form = InOrderIfCheaper(minor.rows, rival)) return form;
    // A large kernel is still better than a far larger elimination.
    if (!dense &&
        (echelon == nullptr || !HasRoomFor(count) ||
         count * count * a_.cols() * field_->ProductNanoseconds(count) >
             reducers_nanoseconds_))
      return std::nullopt;
    KernelBasis basis{free, echelon->KernelVectors(free)};
    return FromBasis(std::move(basis), std::move(minor),
                     EchelonWay::kAnyPivots);
  }

  const std::unique_ptr<const PackedField> field_;
  const RationalMatrix& a_;
  const bool with_rows_;
  Context& context_;
  const MinorLimits limits_;
  SharedResidues residues_;
  std::optional<SparseEchelon> reducers_;
  double reducers_nanoseconds_ = INFINITY;
};

}  // namespace

ModularEchelon EchelonModulo(const mpz_class& prime, const RationalMatrix& a,
                             bool with_rows, Context& context) {
  const Stage stage(context.progress, nullptr, context.modulus ? 0.9 : 0.3);
  return Search(prime, a, with_rows, context).Run();
}

ModularEchelon EchelonAgain(const mpz_class& prime, const RationalMatrix& a,
                            const Indices& rows, EchelonWay way,
                            Context& context) {
  return Search(prime, a, /*with_rows=*/false, context).Again(rows, way);
}

}  // namespace lacuna::internal
