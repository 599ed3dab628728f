#ifndef LACUNA_LIFTING_SEARCH_PADIC_SEARCH_H_
#define LACUNA_LIFTING_SEARCH_PADIC_SEARCH_H_

#include <cstddef>
#include <optional>

#include "lacuna/lifting/padic/padic_digits.h"
#include "lacuna/lifting/search/denominator_search.h"

namespace lacuna::internal {

// Looks for the common denominator of a source's one table for each prime.
class PadicSearch : public CandidateSearch {
 public:
  PadicSearch(PadicDigits& digits, const SystemBounds& bounds,
              Context& context);

  size_t stride() const override;
  std::optional<Candidate> Find() override;
  void Reject() override { Restart(digits_.steps() + digits_.steps() / 4 + 1); }
  bool exhausted() const override;

  // The precision by which a search is sure to have ended, but for bad luck.
  static double BoundBits(const SystemBounds& bounds);
  // Vector reconstruction mostly ends it at this share of that.
  static constexpr double kUsualShare = 0.6;

 private:
  // Draws new weights, so that a failed candidate does not come back.
  void Restart(size_t first_attempt);

  PadicDigits& digits_;
  const SystemBounds bounds_;
  Context& context_;
  const size_t bound_steps_;
  int late_attempts_ = 0;
  std::optional<DenominatorSearch> search_;
};

}  // namespace lacuna::internal

#endif  // LACUNA_LIFTING_SEARCH_PADIC_SEARCH_H_
