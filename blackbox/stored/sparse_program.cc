#include "lacuna/blackbox/stored/sparse_program.h"

#include <algorithm>
#include <bit>

#include "lacuna/blackbox/stored/limb_program.h"
#include "lacuna/blackbox/stored/line_program.h"
#include "lacuna/blackbox/stored/row_residues.h"
#include "lacuna/field/packed/packed_kernels.h"

namespace lacuna::internal {
namespace {

template <typename Word>
class WordProgram final : public SparseProgram {
 public:
  WordProgram(const PrimeField& field, const SlotSums& sums)
      : program_(field, ResidueRows(field, sums), sums.slots,
                 /*chained=*/true) {}

  void Run(PackedView slots) const override {
    program_.RunLanes(slots.row<Word>(0), slots.row<Word>(0), slots.cols);
  }

 private:
  const RowProgram<Word> program_;
};

}  // namespace

std::unique_ptr<const SparseProgram> SparseProgram::Compile(
    const PackedField& field, const SlotSums& sums) {
  switch (field.packing()) {
    case Packing::kBits:
    case Packing::kBytes:
      return CompileForLines(field, sums);
    case Packing::kNarrow:
      return std::make_unique<WordProgram<uint32_t>>(field.words(), sums);
    case Packing::kWords:
      return std::make_unique<WordProgram<uint64_t>>(field.words(), sums);
    case Packing::kLimbs:
      break;
  }
  return CompileForLimbs(static_cast<const LimbField&>(field), sums);
}

size_t LanesFor(const PackedField& field, size_t count) {
  // Slots of up to four lines keep the sums in registers.
  constexpr size_t kSlotBits = 4 * 8 * kLineBytes, kMinLimbLanes = 4;
  switch (field.packing()) {
    case Packing::kBits:
      return count <= 64 ? 64 : 8 * kLineBytes;
    case Packing::kBytes:
      return kLineBytes;
    case Packing::kNarrow:
      return count <= 1
                 ? 1
                 : std::bit_ceil(std::clamp(count, kFewLanes, kRowLanes));
    case Packing::kWords:
      return 1;
    case Packing::kLimbs:
      break;
  }
  return std::clamp<size_t>(
      count, 1,
      std::max(kMinLimbLanes, std::bit_floor(kSlotBits / field.bits())));
}

// On a Zen 5 core, like the costs of field/kernels/costs.h.
double PassNanoseconds(const PackedField& field, double terms, double rows) {
  constexpr double kLine = 1, kNarrowLane = 0.1, kWord = 1, kLimb = 0.15;
  switch (field.packing()) {
    case Packing::kBits:
    case Packing::kBytes:
      return kLine * (terms + 3 * rows) / LanesFor(field);
    case Packing::kNarrow:
      return kNarrowLane * (terms + 3 * rows);
    case Packing::kWords:
      return kWord * (terms + 3 * rows);
    case Packing::kLimbs:
      break;
  }
  return kLimb * field.bits() / 64 * (terms + 20 * rows);
}

RowList ResidueRows(const PrimeField& field, const SlotSums& sums) {
  RowList list;
  list.source.reserve(sums.terms);
  list.value.reserve(sums.terms);
  std::vector<uint64_t> scales;
  sums.for_each([&](const SlotSum& sum) {
    for (size_t k = 0; k < sum.sources.size(); ++k)
      list.AddTerm(sum.sources[k], sums.Residue(field, sum.values[k]));
    list.EndRow(sum.target);
    scales.push_back(sums.Divisor(field, sum));
  });
  InvertAll(field, scales);
  for (size_t i = 0; i < list.rows(); ++i) {
    for (size_t k = list.start[i]; scales[i] != 1 && k < list.start[i + 1]; ++k)
      list.value[k] = field.Multiply(list.value[k], scales[i]);
  }
  return list;
}

}  // namespace lacuna::internal
