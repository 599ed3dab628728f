#include "lacuna/lifting/padic/padic_digits.h"

namespace lacuna::internal {

PadicDigits::PadicDigits(std::vector<std::unique_ptr<PadicStepper>> steppers,
                         Layout layout, const TeamPrimes& members,
                         std::optional<PadicEntries> entries, ThreadPool& pool)
    : steppers_(std::move(steppers)),
      layout_(std::move(layout)),
      members_(members),
      entries_(std::move(entries)),
      pool_(pool),
      step_bits_(members.StepBits()) {
  radixes_ = RadixesOf(members.own(), 0);
  assert(layout_.tables * radixes_.size() % steppers_.size() == 0 &&
         layout_.columns % layout_.tables == 0);
  MakeTables();
}

void PadicDigits::MakeTables() {
  const size_t count = layout_.kept.size() * layout_.columns / layout_.tables;
  tables_.clear();
  for (const Radix& radix : radixes_)
    tables_.insert(tables_.end(), layout_.tables,
                   DigitTable(count, /*narrow=*/radix.base() >> 31 == 0));
  rows_.assign(tables_.size(), std::vector<int64_t>(count));
}

void PadicDigits::ShareOut(size_t unknowns, Context& context) {
  assert(steps_ == 0 && steppers_.size() == 1);
  share_ =
      std::make_unique<DigitShare>(unknowns, layout_.kept, layout_.columns,
                                   layout_.tables, radixes_[0].base(), context);
  layout_.kept = AllIndices(DigitShare::kCombinations);
  MakeTables();
}

bool PadicDigits::StepUntil(size_t steps) {
  if (steps <= steps_) return true;
  std::atomic<bool> right = true;
  const auto run = [&](int stepper) {
    for (size_t step = steps_; step < steps && right; ++step) {
      const auto own = [&] { return Step(stepper); };
      if (!(steppers_.size() == 1 ? trial_.Step(own) : own())) right = false;
    }
  };
  pool_.Run(static_cast<int>(steppers_.size()), run);
  if (!right) return false;
  steps_ = steps;
  if (steps_ > cached_steps_) {
    cached_steps_ = 2 * steps_ + 64;
    for (Radix& radix : radixes_)  // In place: the probes refer to them.
      radix = *Radix::Create(radix.base(), cached_steps_);
  }
  return true;
}

bool PadicDigits::Step(size_t stepper) {
  if (steppers_.size() > 1) pool_.Poll();
  PadicStepper& own = *steppers_[stepper];
  if (!own.Next()) return false;
  MatrixView<const int64_t> digits = own.digits();
  if (entries_)
    entries_->Append(stepper % radixes_.size(), digits, own.residual());
  if (share_) digits = share_->Append(digits);
  const size_t tables = rows_.size() / steppers_.size();
  const size_t columns = digits.rows / tables;
  const auto keep = [&](size_t k, size_t end) {
    for (; k < end; ++k) {
      const size_t table = stepper * tables + k;
      int64_t* kept = rows_[table].data();
      for (size_t c = k * columns; c < (k + 1) * columns; ++c) {
        const int64_t* all = digits.row(c);
        for (const uint32_t j : layout_.kept) *kept++ = all[j];
      }
      if (!tables_.empty()) tables_[table].Append(rows_[table]);
      listener_(table, rows_[table]);
    }
  };
  pool_.ForRanges(tables, 2.0 * tables * rows_[0].size(), keep);
  return true;
}

std::optional<double> PadicDigits::digit_bytes() const {
  if (tables_.empty()) return std::nullopt;
  return 1.0 * tables_.size() * tables_[0].bytes() +
         (share_ ? share_->bytes() : 0);
}

void PadicDigits::DropDigits() {
  tables_.clear();
  if (share_) share_->pieces().clear();
}

std::optional<double> PadicDigits::EntriesProgress() const {
  if (!entries_) return std::nullopt;
  return entries_->Progress();
}

}  // namespace lacuna::internal
