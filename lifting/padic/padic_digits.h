#ifndef LACUNA_LIFTING_PADIC_PADIC_DIGITS_H_
#define LACUNA_LIFTING_PADIC_PADIC_DIGITS_H_

#include <algorithm>
#include <cmath>
#include <cstddef>
#include <cstdint>
#include <functional>
#include <memory>
#include <optional>
#include <utility>
#include <vector>

#include "absl/types/span.h"
#include "lacuna/blackbox/stored/rearrange.h"
#include "lacuna/lifting/digit_table.h"
#include "lacuna/lifting/driver.h"
#include "lacuna/lifting/padic/digit_share.h"
#include "lacuna/lifting/padic/padic_entries.h"
#include "lacuna/lifting/padic/team_primes.h"
#include "lacuna/ratrecon/radix.h"
#include "lacuna/runtime/sharing_trial.h"

namespace lacuna::internal {

// The balanced p-adic digits of some right-hand sides, one step after another.
class PadicStepper {
 public:
  virtual ~PadicStepper() = default;

  // Returns false if the inner solver's answer is wrong.
  virtual bool Next() = 0;
  // Of the last step, a right-hand side a row.
  virtual MatrixView<const int64_t> digits() const = 0;
  // As Residual::words, for a stepper whose steps can be halved.
  virtual MatrixView<const int64_t> residual() const { return {}; }
  // The rough time of a step.
  virtual double nanoseconds() const = 0;
};

// Keeps the digits of some unknowns, modulo this member's primes.
class PadicDigits : public DigitSource {
 public:
  struct Layout {
    Indices kept;
    size_t columns = 1;
    // For each prime: 1, for a table of all columns, one after another; or a
    // table for each.
    size_t tables = 1;
    double expected_bits = 0;
  };

  // The steppers have a prime each, or else share the columns evenly. If there
  // are several, each gets a thread, and must have tables of its own.
  PadicDigits(std::vector<std::unique_ptr<PadicStepper>> steppers,
              Layout layout, const TeamPrimes& members,
              std::optional<PadicEntries> entries, ThreadPool& pool);

  // Before the first step, for a prime that the context's team shares. The
  // digits then go to share(), and only its combinations count as kept.
  // Requires: one stepper, and a layout that keeps all unknowns.
  void ShareOut(size_t unknowns, Context& context);
  // Null without that.
  DigitShare* share() { return share_.get(); }

  // It gets each new row of each table, on that table's thread.
  using Listener =
      std::function<void(size_t table, absl::Span<const int64_t> digits)>;
  void SetListener(Listener listener) { listener_ = std::move(listener); }

  const Indices& kept() const { return layout_.kept; }
  const TeamPrimes& members() const { return members_; }
  // Of this member's primes.
  const std::vector<Radix>& radixes() const { return radixes_; }
  std::vector<DigitTable>& tables() { return tables_; }
  // Of the whole team.
  double step_bits() const { return step_bits_; }
  size_t StepsFor(double bits) const {
    return std::max(1.0, std::ceil(bits / step_bits_));
  }
  double step_nanoseconds() const { return steppers_[0]->nanoseconds(); }

  bool StepUntil(size_t steps) override;
  size_t steps() const override { return steps_; }
  double bits() const override { return steps_ * step_bits_; }
  double expected_bits() const override { return layout_.expected_bits; }
  std::optional<double> digit_bytes() const override;
  std::optional<double> EntriesProgress() const override;
  Columns Entries() const override { return entries_.value().Reconstruct(); }
  void DropDigits() override;

 private:
  void MakeTables();
  bool Step(size_t stepper);

  const std::vector<std::unique_ptr<PadicStepper>> steppers_;
  Layout layout_;
  const TeamPrimes& members_;
  std::optional<PadicEntries> entries_;
  ThreadPool& pool_;
  SharingTrial trial_{pool_};  // For a lone stepper, whose steps are shared.
  const double step_bits_;
  std::vector<Radix> radixes_;
  size_t cached_steps_ = 0;  // How many digits radixes_ are prepared for.
  size_t steps_ = 0;
  std::vector<DigitTable> tables_;
  std::vector<std::vector<int64_t>> rows_;  // The latest of each table.
  std::unique_ptr<DigitShare> share_;
  Listener listener_;
};

}  // namespace lacuna::internal

#endif  // LACUNA_LIFTING_PADIC_PADIC_DIGITS_H_
