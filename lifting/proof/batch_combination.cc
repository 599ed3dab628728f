#include "lacuna/lifting/proof/batch_combination.h"

#include <cstring>

#include "lacuna/field/kernels/costs.h"

namespace lacuna::internal {
namespace {

// Terms are cut into chunks of three bytes. With 30-bit digits, a sum of 480
// products and a carry stays below 2^63.
constexpr size_t kChunkBytes = 3;
constexpr size_t kChunkBits = 8 * kChunkBytes;
constexpr size_t kMaxTerms = 480;
// Zero chunks on top take the carries.
constexpr size_t kSpareChunks = 3;
constexpr size_t kGroup = 8 * kTileRows;

// Writes the chunks of `term` as row k of consecutive panels.
void Scatter(const mpz_class& term, size_t k, size_t depth, size_t width,
             std::vector<mp_limb_t>& padded, Buffer<int32_t>& panels) {
  const size_t limbs = mpz_size(term.get_mpz_t());
  std::fill(
      std::copy_n(mpz_limbs_read(term.get_mpz_t()), limbs, padded.begin()),
      padded.end(), 0);
  const auto* from = reinterpret_cast<const char*>(padded.data());
  for (size_t at = k * width; at < panels.size(); at += depth * width) {
    for (size_t j = 0; j < width; ++j, from += kChunkBytes) {
      uint32_t word = 0;
      std::memcpy(&word, from, sizeof word);
      panels[at + j] = static_cast<int32_t>(word & ((1 << kChunkBits) - 1));
    }
  }
}

// sum += the number with these unnormalised chunks, a multiple of 8 of them.
void Gather(const int64_t* chunks, size_t count, std::vector<mp_limb_t>& limbs,
            mpz_class& sum) {
  auto* to = reinterpret_cast<char*>(limbs.data());
  int64_t carry = 0;
  for (size_t j = 0; j < count; ++j, to += kChunkBytes) {
    carry += chunks[j];
    const auto word = static_cast<uint32_t>(carry);
    std::memcpy(to, &word,
                sizeof word);  // The next chunk overwrites the excess.
    carry >>= kChunkBits;
  }
  const auto size = static_cast<mp_size_t>(count * kChunkBits / 64);
  if (carry < 0) mpn_neg(limbs.data(), limbs.data(), size);
  mpz_t view;
  mpz_add(sum.get_mpz_t(), sum.get_mpz_t(),
          mpz_roinit_n(view, limbs.data(), carry < 0 ? -size : size));
}

}  // namespace

double CombinationNanoseconds(size_t terms, size_t term_bits) {
  const double chunks =
      static_cast<double>(term_bits) / kChunkBits + kMaxPanelWidth;
  return chunks *
         (terms * ProductNanoseconds(true) + 1.0 + 1.0 * terms / kMaxTerms);
}

void AddCombinations(
    size_t terms, size_t term_bits,
    absl::FunctionRef<const mpz_class&()> next_term,
    absl::FunctionRef<void(size_t, size_t, MatrixView<int32_t>)> copy_digits,
    absl::Span<mpz_class> sums, ThreadPool& pool) {
  const Kernels& kernels = BestKernels();
  const size_t width = kernels.panel_width;
  const size_t chunks =
      (term_bits / kChunkBits + 1 + kSpareChunks + kMaxPanelWidth - 1) /
      kMaxPanelWidth * kMaxPanelWidth;
  const size_t limb_count = chunks * kChunkBits / 64 + 1;
  const size_t slices = (terms + kMaxTerms - 1) / kMaxTerms;
  std::vector<mp_limb_t> padded(limb_count);
  Buffer<int32_t> panels;
  for (size_t slice = 0; slice < slices; ++slice) {
    const size_t first_term = terms * slice / slices;
    const size_t depth = terms * (slice + 1) / slices - first_term;
    panels.resize(depth * chunks);
    for (size_t k = 0; k < depth; ++k)
      Scatter(next_term(), k, depth, width, padded, panels);

    const double work = sums.size() * CombinationNanoseconds(depth, term_bits);
    pool.ForRanges(sums.size(), work, [&](size_t first, size_t end) {
      Matrix<int32_t> digits(kGroup, depth);
      Matrix<int64_t> products(kGroup, chunks);
      std::vector<mp_limb_t> limbs(limb_count);
      for (; first < end; first += kGroup) {
        const size_t count = std::min(kGroup, end - first);
        copy_digits(first, first_term, digits.view().Block(0, 0, count, depth));
        for (size_t j = 0; j < chunks; j += width) {
          kernels.exact_product(digits.row(0), depth, depth, &panels[j * depth],
                                products.view().Block(0, j, count, width));
        }
        for (size_t i = 0; i < count; ++i) {
          Gather(products.row(i), chunks, limbs, sums[first + i]);
          std::fill_n(products.row(i), chunks, 0);
        }
      }
    });
  }
}

}  // namespace lacuna::internal
