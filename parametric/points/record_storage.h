#ifndef LACUNA_PARAMETRIC_POINTS_RECORD_STORAGE_H_
#define LACUNA_PARAMETRIC_POINTS_RECORD_STORAGE_H_

#include <gmpxx.h>

#include <optional>
#include <string>
#include <string_view>

#include "absl/status/statusor.h"
#include "lacuna/field/lane_program.h"
#include "lacuna/parametric/learn.h"

namespace lacuna::internal {

// What an EliminationRecord holds.
struct RecordStorage {
  // As in GenericElimination. The program has every division, so it fails
  // wherever an entry has a pole or a pivot vanishes.
  struct Elimination {
    LaneProgram program;
    OutputMatrix answer;
    Indices leading;
    size_t rank;
    bool solvable;
    bool is_probable;
  };

  ParametricProblem problem;
  std::optional<mpz_class> modulus;
  PolynomialSize minors;
  std::optional<Elimination> elimination = std::nullopt;
};

std::string SaveRecord(const RecordStorage& record);
absl::StatusOr<RecordStorage> LoadRecord(std::string_view bytes);

}  // namespace lacuna::internal

#endif  // LACUNA_PARAMETRIC_POINTS_RECORD_STORAGE_H_
