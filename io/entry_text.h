#ifndef LACUNA_IO_ENTRY_TEXT_H_
#define LACUNA_IO_ENTRY_TEXT_H_

#include <gmpxx.h>

#include <cstddef>
#include <map>
#include <optional>
#include <string>
#include <unordered_map>
#include <utility>
#include <vector>

#include "lacuna/blackbox/solution.h"
#include "lacuna/blackbox/stored/lowest_terms.h"
#include "lacuna/field/lanes/decimal_text.h"
#include "lacuna/runtime/context.h"

namespace lacuna::internal {

// The texts of a solution's entries, which count row by row. It borrows the
// solution. Threads may share it.
class EntryText {
 public:
  // One thread's latest entries, and what it remembers between them.
  class Batch {
   private:
    friend class EntryText;

    struct Entry {
      mpz_class above, below;  // Unless the solution's own numbers serve.
      size_t text = 0;  // The numerator's. A new denominator has the next.
      bool has_denominator = false;
      std::string* known = nullptr;
    };

    std::vector<Entry> entries_;
    std::vector<mpz_srcptr> numbers_;
    DecimalText::Texts texts_;
    mpz_class common_;
    // The texts of long denominators, by the factor taken out.
    std::map<std::pair<const mpz_class*, mpz_class>, std::string> known_;
    double known_bytes_ = 0;
  };

  // Decimals with that many places; or with `over_one`, the numerators over the
  // least common denominator; or else fractions in lowest terms.
  EntryText(const Solution& x, std::optional<size_t> digits, bool over_one,
            Context& context);

  // Requires: `over_one`.
  const mpz_class& common_denominator() const { return scale_; }

  // The rough length of all texts, and of one.
  double bytes() const { return bytes_; }
  double Bytes(size_t entry) const;

  // Makes the batch hold those entries, and remember about `memo_bytes` at
  // most.
  void Convert(size_t first, size_t end, double memo_bytes, Batch& batch) const;
  // Call it for each entry of the batch, in order, counting from 0.
  void Append(size_t index, Batch& batch, std::string& text) const;

 private:
  void FindCommonDenominator();
  // Of the numerator and the denominator that are written, roughly.
  std::pair<double, double> LimbsOf(size_t entry) const;
  static void AddFraction(const mpz_class& numerator,
                          const mpz_class& denominator, Batch::Entry& entry,
                          Batch& batch);

  const Solution& x_;
  const std::optional<size_t> digits_;
  mpz_class scale_ = 1;  // 10^digits, or the common denominator.
  // What each stored denominator shares with all its numerators.
  std::unordered_map<const mpz_class*, mpz_class> excess_;
  std::optional<LowestTerms> terms_;
  std::optional<DecimalText> decimal_;
  double bytes_ = 0;
};

}  // namespace lacuna::internal

#endif  // LACUNA_IO_ENTRY_TEXT_H_
