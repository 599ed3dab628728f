#ifndef LACUNA_BLACKBOX_STORED_ROW_PROGRAM_H_
#define LACUNA_BLACKBOX_STORED_ROW_PROGRAM_H_

#include <cstddef>
#include <cstdint>
#include <type_traits>
#include <vector>

#include "lacuna/field/kernels/kernels.h"
#include "lacuna/field/montgomery.h"

namespace lacuna::internal {

// A list of assignments  v[target] = sum of value * v[source]  mod p. It can be
// a sparse matrix, or, as rows may read earlier results, a triangular solve.
struct RowList {
  std::vector<uint32_t> start = {0};
  std::vector<uint32_t> target;
  std::vector<uint32_t> source;
  std::vector<uint64_t> value;

  size_t rows() const { return target.size(); }
  size_t terms() const { return source.size(); }
  void AddTerm(uint32_t slot, uint64_t coefficient) {
    source.push_back(slot);
    value.push_back(coefficient);
  }
  void EndRow(uint32_t slot) {
    target.push_back(slot);
    start.push_back(source.size());
  }
};

// A RowList compiled for speed: independent rows stand together, ordered by
// length, so that the CPU overlaps them and predicts where each ends.
template <typename Word>
class RowProgram {
 public:
  // `chained` says that the input is the output, of `slots` words. Each slot is
  // then written at most once, and other rows read it only after that.
  RowProgram(const PrimeField& field, const RowList& list, size_t slots,
             bool chained);

  size_t rows() const { return target_.size(); }
  size_t terms() const { return source_.size(); }
  double nanoseconds() const;

  void Run(const Word* input, Word* output) const {
    Run(0, rows(), input, output);
  }
  // The row before which that share of the terms lies.
  size_t RowAtShare(size_t part, size_t parts) const;
  // Some of the rows, if they are not chained.
  void Run(size_t begin, size_t end, const Word* input, Word* output) const;

  // Several vectors at once, interleaved: slot i starts at word i * lanes.
  // Requires: 1 lane, or up to kLanes that Kernels::combine_rows takes.
  static constexpr size_t kLanes = sizeof(Word) == 4 ? kRowLanes : 1;
  void RunLanes(const Word* input, Word* output, size_t lanes = kLanes) const;
  // As RunLanes, for kRowLanes vectors. Requires: a narrow field.
  void RunNarrowLanes(const uint32_t* input, uint32_t* output) const;

 private:
  KernelRows Rows() const {
    return {rows(), start_.data(), target_.data(), source_.data(),
            balanced_.data()};
  }

  PrimeField field_;
  const Kernels* kernels_ = &BestKernels();
  Montgomery montgomery_;
  KernelModulus modulus_;
  std::vector<uint32_t> start_;
  std::vector<uint32_t> target_;
  std::vector<uint32_t> source_;
  std::vector<Word> scaled_;       // For Run.
  std::vector<int32_t> balanced_;  // For several lanes.
};

// Calls body(std::integral_constant<size_t, k>()) for k = min(lanes, kMost).
// Requires: lanes from GroupLanes.
template <size_t kMost, typename Body>
void WithLanes(size_t lanes, Body body) {
  if constexpr (kMost > 1) {
    if (lanes < kMost)
      return WithLanes < kMost == kFewLanes ? 1 : kMost / 2 > (lanes, body);
  }
  body(std::integral_constant<size_t, kMost>());
}

}  // namespace lacuna::internal

#endif  // LACUNA_BLACKBOX_STORED_ROW_PROGRAM_H_
