#include "lacuna/lifting/search/padic_search.h"

namespace lacuna::internal {

double PadicSearch::BoundBits(const SystemBounds& bounds) {
  // Room for the probes' weights and the reconstruction's margin.
  constexpr double kProbeBits = 100;
  return bounds.numerator_bits + bounds.determinant_bits + kProbeBits;
}

PadicSearch::PadicSearch(PadicDigits& digits, const SystemBounds& bounds,
                         Context& context)
    : digits_(digits),
      bounds_(bounds),
      context_(context),
      bound_steps_(digits.StepsFor(BoundBits(bounds))) {
  // No solution is shorter than |b| / |A|.
  Restart(context.switches.early_stop
              ? digits.StepsFor(bounds.rhs_bits - bounds.row_sum_bits)
              : bound_steps_);
  digits.SetListener([this](size_t table, absl::Span<const int64_t> row) {
    search_.value().Append(table, row);
  });
}

// Threads with a prime each should seldom wait for each other.
size_t PadicSearch::stride() const {
  const size_t steps = digits_.steps();
  if (digits_.radixes().size() == 1) return 1;
  const size_t due = std::min(search_.value().next_attempt(), bound_steps_);
  return std::clamp(due, steps + 1, steps + 2 + steps / kVectorFeeds) - steps;
}

std::optional<Candidate> PadicSearch::Find() {
  DenominatorSearch& search = search_.value();
  if (digits_.steps() < bound_steps_ || !digits_.digit_bytes())
    return search.Find();
  ++late_attempts_;
  std::optional<Candidate> candidate =
      search.FindWithin(std::ceil(bounds_.determinant_bits));
  if (!candidate) Reject();
  return candidate;
}

bool PadicSearch::exhausted() const {
  // Past the bound, an attempt fails only by bad luck in the weights, at odds
  // of 2^-16 or less. So this many failures show that A is not regular after
  // all.
  constexpr int kMaxAttemptsPastBound = 8;
  return late_attempts_ >= kMaxAttemptsPastBound;
}

void PadicSearch::Restart(size_t first_attempt) {
  const TestSwitches& switches = context_.switches;
  const SearchPace pace{
      .bit_nanoseconds = digits_.step_nanoseconds() / digits_.step_bits(),
      .expected_bits = bounds_.determinant_bits,
      .allow_vector = switches.vector_reconstruction && switches.early_stop};
  const std::vector<DigitTable>& tables = digits_.tables();
  DenominatorSearch& search =
      search_.emplace(digits_.radixes(), digits_.members(), tables[0].count(),
                      pace, first_attempt, context_.random);
  for (size_t prime = 0; prime < tables.size(); ++prime)
    tables[prime].ForEachStep([&](size_t, absl::Span<const int64_t> row) {
      search.Append(prime, row);
    });
}

}  // namespace lacuna::internal
