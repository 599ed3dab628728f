#ifndef LACUNA_FIELD_DENSE_TEAM_SUM_H_
#define LACUNA_FIELD_DENSE_TEAM_SUM_H_

#include "lacuna/field/matrix.h"
#include "lacuna/field/prime_field.h"
#include "lacuna/runtime/team.h"

namespace lacuna::internal {

// Replaces each residue by its sum over the members, in one message.
template <typename Word>
void SumOverTeam(const PrimeField& field, MatrixView<Word> residues,
                 Team& team);

}  // namespace lacuna::internal

#endif  // LACUNA_FIELD_DENSE_TEAM_SUM_H_
