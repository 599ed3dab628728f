#include "lacuna/blackbox/stored/line_program.h"

#include <algorithm>
#include <numeric>
#include <vector>

#include "lacuna/field/kernels/machine_profile.h"
#include "lacuna/field/packed/packed_kernels.h"

namespace lacuna::internal {
namespace {

class LineProgram final : public SparseProgram {
 public:
  LineProgram(const PrimeField& field, const PackedKernels& kernels,
              const SlotSums& sums)
      : p_(field.modulus()), kernels_(kernels) {
    source_.reserve(sums.terms + SlotRows::kLookAhead);
    factor_.reserve(p_ == 2 ? 0 : sums.terms);
    sums.for_each([&](const SlotSum& sum) {
      const uint64_t scale = field.Inverse(sums.Divisor(field, sum));
      for (size_t k = 0; k < sum.sources.size(); ++k) {
        const uint64_t value = sums.Residue(field, sum.values[k]);
        if (value == 0) continue;
        source_.push_back(sum.sources[k]);
        if (p_ != 2) factor_.push_back(field.Multiply(value, scale) * 0x10001);
      }
      target_.push_back(sum.target);
      start_.push_back(source_.size());
    });
    if (p_ == 2 && sums.slots * kLineBytes > ThisMachine().second_level_bytes)
      TransposeLongRows(sums.slots);
    source_.resize(source_.size() + SlotRows::kLookAhead);
  }

  void Run(PackedView slots) const override {
    const SlotRows rows{target_.size(), start_.data(), target_.data(),
                        source_.data(), factor_.data()};
    if (p_ != 2) return kernels_.byte_rows(rows, p_, slots.data);
    uint64_t* const words = slots.row<uint64_t>(0);
    const bool lines = slots.stride == kLineBytes;
    PackedMatrix sums(long_targets_.size(), slots.cols, 1);
    uint64_t* const long_sums = sums.view().row<uint64_t>(0);
    const size_t listed = list_start_.size() - 1;
    if (lines) {
      kernels_.bit_rows(rows, words);
      kernels_.bit_columns(list_start_.data(), lists_.data(), listed, words,
                           long_sums);
    }
    for (size_t i = 0; i < rows.count && !lines; ++i) {
      uint64_t sum = 0;
      for (size_t k = start_[i]; k < start_[i + 1]; ++k)
        sum ^= words[source_[k]];
      words[target_[i]] = sum;
    }
    for (size_t j = 0; j < listed && !lines; ++j) {
      for (size_t k = list_start_[j]; k < list_start_[j + 1]; ++k)
        long_sums[lists_[k]] ^= words[j];
    }
    ScatterRows(sums.view(), long_targets_, slots);
  }

 private:
  // In a sieve's matrix a few rows, those of the small primes, hold most terms,
  // each of which would fetch its slot from far away. Stored by columns, they
  // read the slots once, in order, and their own sums stay in the cache. They
  // are made last, so no other row may read them.
  void TransposeLongRows(size_t slots) {
    constexpr size_t kMinLength = 24;
    const auto length = [&](uint32_t i) { return start_[i + 1] - start_[i]; };
    std::vector<bool> is_read(slots);
    for (size_t i = 0; i < target_.size(); ++i) {
      for (size_t k = start_[i]; k < start_[i + 1]; ++k) {
        if (source_[k] != target_[i]) is_read[source_[k]] = true;
      }
    }
    std::vector<uint32_t> chosen;
    for (uint32_t i = 0; i < target_.size(); ++i) {
      if (length(i) >= kMinLength && !is_read[target_[i]]) chosen.push_back(i);
    }
    std::sort(chosen.begin(), chosen.end(),
              [&](uint32_t i, uint32_t k) { return length(i) > length(k); });
    chosen.resize(std::min<size_t>(
        {chosen.size(),
         static_cast<size_t>(ThisMachine().second_level_bytes) / 2 / kLineBytes,
         UINT16_MAX}));
    size_t terms = 0;
    for (const uint32_t i : chosen) terms += length(i);
    if (terms < 4 * slots) return;

    list_start_.assign(slots + 2, 0);
    lists_.resize(terms);
    for (const uint32_t i : chosen) {
      for (size_t k = start_[i]; k < start_[i + 1]; ++k)
        ++list_start_[source_[k] + 2];
    }
    std::partial_sum(list_start_.begin(), list_start_.end(),
                     list_start_.begin());
    for (const uint32_t i : chosen) {
      for (size_t k = start_[i]; k < start_[i + 1]; ++k)
        lists_[list_start_[source_[k] + 1]++] = long_targets_.size();
      long_targets_.push_back(std::exchange(target_[i], UINT32_MAX));
    }
    list_start_.pop_back();
    std::vector<uint32_t> start = {0}, source;
    source.reserve(source_.size() - terms + SlotRows::kLookAhead);
    for (size_t i = 0; i < target_.size(); ++i) {
      if (target_[i] == UINT32_MAX) continue;
      source.insert(source.end(), source_.begin() + start_[i],
                    source_.begin() + start_[i + 1]);
      start.push_back(source.size());
    }
    std::erase(target_, UINT32_MAX);
    start_.swap(start);
    source_.swap(source);
  }

  const uint32_t p_;
  const PackedKernels& kernels_;
  std::vector<uint32_t> start_ = {0}, target_, source_, factor_;
  // The long rows: for each slot, those that read it.
  std::vector<uint32_t> long_targets_, list_start_ = {0};
  std::vector<uint16_t> lists_;
};

}  // namespace

std::unique_ptr<const SparseProgram> CompileForLines(const PackedField& field,
                                                     const SlotSums& sums) {
  return std::make_unique<LineProgram>(field.words(),
                                       PackedKernelsFor(field.kernels()), sums);
}

}  // namespace lacuna::internal
