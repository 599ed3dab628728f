#ifndef LACUNA_FIELD_LANES_DECIMAL_TEXT_H_
#define LACUNA_FIELD_LANES_DECIMAL_TEXT_H_

#include <gmpxx.h>

#include <cstddef>
#include <optional>
#include <string>
#include <string_view>
#include <vector>

#include "absl/types/span.h"
#include "lacuna/field/lanes/lane_radix.h"

namespace lacuna::internal {

// Writes many integers in decimal: in lanes where several have like lengths,
// and else by GMP. Threads may share it.
class DecimalText {
 public:
  // One thread's texts, and its workspace.
  class Texts {
   public:
    std::string_view operator[](size_t k) const { return views_[k]; }

   private:
    friend class DecimalText;

    std::vector<std::string_view> views_;
    Buffer<char> bytes_;
    std::vector<size_t> order_;
    Buffer<uint64_t> words_;
    LaneBuffer source_, digits_;
    LaneRadix::Scratch scratch_;
  };

  // Longer numbers than `most_bits` are left to GMP, and so with 0 all are.
  explicit DecimalText(size_t most_bits,
                       const LaneKernels& kernels = BestLaneKernels());
  DecimalText(const DecimalText&) = delete;

  // Whether that many bits in all, in numbers of up to `most_bits`, repay the
  // tables.
  static bool PaysFor(double all_bits, double most_bits);
  // One thread's workspace.
  static double Bytes(double most_bits) {
    return 5 * LaneArithmetic::SpectrumBytes(most_bits);
  }

  // Replaces the texts by those of these numbers.
  void Convert(absl::Span<const mpz_srcptr> numbers, Texts& texts) const;

 private:
  // Returns the end of the bytes that it used.
  char* ConvertInLanes(absl::Span<const mpz_srcptr> numbers,
                       absl::Span<const size_t> chosen, char* bytes,
                       Texts& texts) const;

  size_t most_bits_;
  std::optional<LaneArithmetic> arithmetic_;
  std::optional<LaneRadix> radix_;
};

}  // namespace lacuna::internal

#endif  // LACUNA_FIELD_LANES_DECIMAL_TEXT_H_
