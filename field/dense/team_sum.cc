#include "lacuna/field/dense/team_sum.h"

#include <cstdint>

namespace lacuna::internal {
namespace {

// Each residue is `words` words of the message.
template <typename Word, typename Pack, typename Unpack>
void Sum(MatrixView<Word> residues, size_t words, Team& team, Pack pack,
         Unpack unpack) {
  Buffer<uint64_t> message(residues.rows * residues.cols * words);
  const auto for_each = [&](auto visit) {
    uint64_t* at = message.data();
    for (size_t i = 0; i < residues.rows; ++i) {
      Word* row = residues.row(i);
      for (size_t j = 0; j < residues.cols; ++j, at += words) visit(row[j], at);
    }
  };
  for_each(pack);
  team.AllReduce(message.data(), message.size());
  for_each(unpack);
}

}  // namespace

template <typename Word>
void SumOverTeam(const PrimeField& field, MatrixView<Word> residues,
                 Team& team) {
  if (field.modulus() <= UINT64_MAX / team.size()) {
    return Sum(
        residues, 1, team, [](Word residue, uint64_t* to) { *to = residue; },
        [field](Word& residue, const uint64_t* sum) {
          residue = field.Reduce(*sum);
        });
  }
  Sum(
      residues, 2, team,
      [](uint64_t residue, uint64_t* to) {
        to[0] = residue & UINT32_MAX;
        to[1] = residue >> 32;
      },
      [field](Word& residue, const uint64_t* sum) {
        residue = field.ReduceWide((__uint128_t{sum[1]} << 32) + sum[0]);
      });
}

template void SumOverTeam(const PrimeField&, MatrixView<uint8_t>, Team&);
template void SumOverTeam(const PrimeField&, MatrixView<uint32_t>, Team&);
template void SumOverTeam(const PrimeField&, MatrixView<uint64_t>, Team&);

}  // namespace lacuna::internal
