#include "lacuna/planner/cost_model.h"

#include "lacuna/field/dense/dense_lu.h"
#include "lacuna/field/kernels/costs.h"
#include "lacuna/field/random_primes.h"
#include "lacuna/lifting/driver.h"
#include "lacuna/lifting/padic/residual.h"
#include "lacuna/lifting/proof/numerators.h"

namespace lacuna::internal {
namespace {

// Vector reconstruction lifts 1.25 times the size of the numerators.
constexpr double kLiftedShare = 1.25;
constexpr double kForkNanoseconds = 2'500;
// Starting a lifting: the prime, the programs and the first attempts.
constexpr double kLiftingStartNanoseconds = 25'000;

// Moving a digit between the parts of a step.
constexpr double kDigitNanoseconds = 3;
// Each further prime takes a thread, fresh memory, and an inversion at each
// attempt to stop.
constexpr double kPrimeNanoseconds = 150'000;
// What a matrix product loses on factors that are not in the cache: fetching
// them overlaps the arithmetic only in part.
constexpr double kFetchShare = 0.35;
// Wide words sum in two registers, and take twice the cache.
constexpr double kWideStepFactor = 1.25;

int PrimeBits(bool narrow) {
  return narrow ? kNarrowPrimeBits : kWidePrimeBits;
}

}  // namespace

double ProductOfIntegers(double bits, double other_bits) {
  const double shorter = 1 + std::min(bits, other_bits) / 64;
  const double longer = 1 + std::max(bits, other_bits) / 64;
  return 10 + 0.9 * longer * std::pow(shorter, 0.6);
}

double SchurProduct(const ReductionShape& shape) {
  return kSparseTermNanoseconds * shape.torn_terms +
         kSparseRowNanoseconds * (shape.size - shape.markowitz_pivots);
}

double LiftingNanoseconds(const RationalMatrix& a, size_t size,
                          size_t dense_rank, double bits) {
  constexpr double kEntryNanoseconds = 60;
  const double entries =
      1.0 * a.nonzeros() * size / std::max<size_t>(a.rows(), 1);
  const double core = 1.0 * dense_rank * dense_rank;
  const double step = core * StreamNanoseconds(true, 4 * core) +
                      2 * kSparseTermNanoseconds * entries +
                      8 * kSparseRowNanoseconds * size;
  return kEntryNanoseconds * size + bits / kNarrowPrimeBits * step;
}

CostModel::CostModel(const LiftingTask& task, const MachineProfile& machine,
                     StepShape shape)
    : task_(task),
      machine_(machine),
      threads_(machine.cores),
      width_(shape.width),
      groups_(shape.groups),
      primes_(shape.primes),
      step_threads_(groups_ * primes_ > 1 ? 1 : threads_),
      columns_(1.0 * width_ * task.b.size() / groups_) {
  denominator_bits_ = kShareOfBound * task.bounds.determinant_bits;
  numerator_bits_ =
      denominator_bits_ +
      std::max(0.0, task.bounds.numerator_bits - task.bounds.determinant_bits);
}

double CostModel::Shared(double nanoseconds) const {
  return std::min(nanoseconds, nanoseconds / threads_ + kForkNanoseconds);
}

double CostModel::SharedStep(double nanoseconds) const {
  return step_threads_ == 1 ? nanoseconds : Shared(nanoseconds);
}

double CostModel::SharedSetUp(double nanoseconds) const {
  return primes_ > 1 ? nanoseconds : Shared(nanoseconds);
}

double CostModel::LiftedBits() const {
  const double bits = kLiftedShare * numerator_bits_ + 50;
  return task_.halved ? std::min(bits, task_.bounds.determinant_bits) : bits;
}

double CostModel::Refinement(double setup, double bit_nanoseconds) const {
  return kLiftingStartNanoseconds + setup +
         columns_ * LiftedBits() * bit_nanoseconds + Ending();
}

double CostModel::Steps(bool narrow) const {
  if (task_.bounds.rhs_bits == 0) return 0;
  return LiftedBits() / PrimeBits(narrow) / primes_;
}

double CostModel::SolutionBytes() const {
  if (task_.halved) return kFewDigitsBytes;
  const double numbers =
      task_.a.cols + (width_ > 1 ? 2 : 1.4) * task_.tearing.core_size();
  return task_.b.size() * numbers * (task_.bounds.numerator_bits / 8 + 32);
}

double CostModel::Substitution(double bits) const {
  const double limbs = bits / 64;
  const double entry_limbs = task_.a.entries() + task_.a.value.limbs();
  return 15.0 * task_.a.entries() + 0.5 * limbs * entry_limbs +
         task_.a.rows() * (50 + 3 * limbs);
}

InnerCost CostModel::DenseLu(size_t size, bool narrow) const {
  const double n = size;
  const double bytes = n * n * (narrow ? 4 : 8);
  // A single panel is inverted outright.
  const double products =
      n * n * n * (0.33 + 0.67 / DenseLuPanels(size, machine_));
  const double stalls =
      1 + kFetchShare *
              std::max(0.0, 1 - machine_.last_level_bytes / (bytes * primes_));
  const double product = BestProductNanoseconds(narrow, n / 4, machine_);
  const double pass = (columns_ > 1 ? stalls : 1) *
                      std::max(SharedStreamNanoseconds(narrow, bytes * primes_,
                                                       threads_, machine_),
                               columns_ * product);
  // Threads wait for each other after each panel.
  const double parts = 2.0 * DenseLuPanels(size, machine_) - 1;
  return {.setup = SharedSetUp(stalls * products * product + 10 * n * n) +
                   n * (narrow ? 1000 : 2500),
          .step = parts * SharedStep(n * n * pass / parts) + 2 * n * columns_,
          .bytes = bytes,
          .setup_bytes = bytes};
}

InnerCost CostModel::SparsePasses(const ReductionShape& shape) const {
  const double terms = shape.markowitz_terms + 1.1 * shape.torn_terms;
  const double passes = SparsePassFactor(columns_, step_threads_, machine_);
  return {.setup = kPreparedTermNanoseconds * terms,
          .step = passes * (kSparseTermNanoseconds * terms +
                            2.5 * kSparseRowNanoseconds * shape.size),
          .bytes = 60 * terms};
}

double CostModel::Markowitz(const ReductionShape& shape) const {
  return 25.0 * task_.a.entries() + 350.0 * shape.markowitz_pivots +
         20.0 * shape.markowitz_terms + 2.5 * shape.markowitz_work;
}

double CostModel::Step(const InnerCost& inner, bool narrow) const {
  const double one =
      Residual::Nanoseconds(task_.a, task_.bounds.row_sum_bits, narrow);
  const bool in_lanes = columns_ > 1 && narrow && !task_.a.dense &&
                        task_.bounds.row_sum_bits < 32;
  const double residual =
      SharedStep(one * (in_lanes ? std::ceil(columns_ / kFewLanes) : columns_));
  return (narrow ? 1 : kWideStepFactor) * (inner.step + residual) +
         SharedStep(kDigitNanoseconds * columns_ * task_.a.rows()) + 200;
}

AuxiliarySides CostModel::BestAuxiliarySides(const InnerCost& inner,
                                             bool narrow) const {
  if (width_ == 1) return {};
  AuxiliarySides best = AuxiliarySidesOfWidth(
      width_, numerator_bits_, Step(inner, narrow) / PrimeBits(narrow));
  best.threads = groups_;
  return best;
}

double CostModel::Lifting(const InnerCost& inner, bool narrow) const {
  const double fixed =
      kLiftingStartNanoseconds + inner.setup + Ending() +
      (primes_ - 1) *
          (kPrimeNanoseconds +
           ProductOfIntegers(denominator_bits_, denominator_bits_) * 10);
  if (width_ == 1) return fixed + Steps(narrow) * Step(inner, narrow);
  const AuxiliarySides sides = BestAuxiliarySides(inner, narrow);
  return fixed + sides.SearchNanoseconds(numerator_bits_) +
         sides.LiftedBits(numerator_bits_) / PrimeBits(narrow) *
             Step(inner, narrow);
}

double CostModel::Ending() const {
  const double core = task_.tearing.core_size();
  const double column =
      Shared(NumeratorsNanoseconds(core, width_, numerator_bits_)) +
      (task_.tearing.pivots.empty() ? 0
                                    : Shared(Substitution(numerator_bits_)));
  return (task_.halved ? 0 : task_.b.size() * column) +
         60 * ProductOfIntegers(denominator_bits_, numerator_bits_);
}

}  // namespace lacuna::internal
