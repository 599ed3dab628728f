#ifndef LACUNA_PARAMETRIC_PROBLEM_H_
#define LACUNA_PARAMETRIC_PROBLEM_H_

#include <cstddef>
#include <vector>

#include "lacuna/blackbox/parametric_matrix.h"

namespace lacuna {

// Each gives what the function of that name gives for numbers.
enum class ParametricJob {
  kSolve,
  kInverse,
  kReducedEchelonForm,
  kNullspace,
  kRank,
  kDeterminant,
};

// What is wanted of a matrix with parameters. Indices count from 0.
//
// Every function that takes one fails with InvalidArgument if a shape or an
// index does not suit the job, if the modulus is no prime, or if an entry
// always divides by zero modulo it; and otherwise as InvariantOptions says.
struct ParametricProblem {
  bool operator==(const ParametricProblem&) const = default;

  ParametricJob job = ParametricJob::kSolve;
  ParametricMatrix a = {};
  // For kSolve, with the same parameters.
  ParametricMatrix b = {};
  // As in SolveOptions and EchelonOptions. Only what they need is computed.
  std::vector<size_t> entries = {};
  std::vector<size_t> column_order = {};
};

}  // namespace lacuna

#endif  // LACUNA_PARAMETRIC_PROBLEM_H_
