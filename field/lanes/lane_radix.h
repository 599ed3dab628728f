#ifndef LACUNA_FIELD_LANES_LANE_RADIX_H_
#define LACUNA_FIELD_LANES_LANE_RADIX_H_

#include <cstddef>
#include <cstdint>
#include <vector>

#include "lacuna/field/lanes/lane_arithmetic.h"

namespace lacuna::internal {

// Converts a number in each lane from another base to the arithmetic's. Short
// runs of digits go through a table of powers, and halves are joined by a
// product in the new base, so nothing is divided. Threads may share it.
class LaneRadix {
 public:
  struct Scratch {
    LaneBuffer spectrum;
    std::vector<LaneBuffer> upper_halves;
  };

  // Source digits are at most half their base in magnitude. For a base above
  // 2^kPieceBits, each comes as two pieces: low + high * 2^kPieceBits, where
  // `low` is at most 2^(kPieceBits - 1).
  static constexpr int kPieceBits = 31;

  // It borrows the arithmetic, which must allow products as long as a number of
  // `most` source digits. Requires: 2 <= base < 2^63.
  LaneRadix(const LaneArithmetic& arithmetic, uint64_t base, size_t most);

  // The rough single-thread time per number of that many bits.
  static double Nanoseconds(double bits);

  size_t pieces() const { return pieces_; }
  // Of the result, for that many source digits.
  size_t Digits(size_t count) const {
    return arithmetic_.DigitsFor(count * source_bits_);
  }

  // Returns the carried result, which lives in `out`.
  double* Convert(const double* source, size_t count, LaneBuffer& out,
                  Scratch& scratch) const;

 private:
  // The weights of the pieces from `first` on, for kCombinedDigits digits.
  struct Tile {
    size_t first = 0;
    std::vector<double> weights;
  };
  // The spectra of base^(leaf * 2^level): for a shorter upper half, and a whole
  // one.
  struct Level {
    SharedSpectrum shorter, whole;
  };

  // Returns the digits of base^leaf.
  std::vector<int64_t> MakeTiles(uint64_t base);
  void MakeLevels(const std::vector<int64_t>& leaf_power, size_t most);
  void ConvertInto(const double* source, size_t count, double* out,
                   Scratch& scratch) const;

  const LaneArithmetic& arithmetic_;
  const size_t pieces_;
  const double source_bits_;
  size_t leaf_;  // In source digits.
  std::vector<Tile> tiles_;
  std::vector<Level> levels_;
};

}  // namespace lacuna::internal

#endif  // LACUNA_FIELD_LANES_LANE_RADIX_H_
