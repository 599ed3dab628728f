// One system with a parameter: as rational functions, and at many points.

#include <iostream>

#include "lacuna/parametric/generic.h"
#include "lacuna/parametric/record.h"

int main() {
  const auto a =
      lacuna::ParametricMatrix::FromRows({"d"}, {{"d-4", "1"}, {"2", "d-3"}});
  const auto b = lacuna::ParametricMatrix::FromRows({"d"}, {{"1"}, {"1"}});
  if (!a.ok() || !b.ok()) return 1;
  const lacuna::ParametricProblem problem{lacuna::ParametricJob::kSolve, *a,
                                          *b};

  const auto x = lacuna::SolveGenerically(problem, {.prove = true});
  if (!x.ok()) return 1;
  const std::string first = x->value.matrix.at(0, 0).ToString("d");
  std::cout << first << "\n";

  const auto record = lacuna::EliminationRecord::Learn(problem);
  if (!record.ok()) return 1;
  const auto answers = record->Replay({{0}, {2}, {4}});
  if (!answers.ok()) return 1;
  for (const auto& answer : answers->value) {
    if (answer.ok()) {
      std::cout << answer->matrix.at(0, 0) << "\n";
    } else {
      std::cout << answer.status().message() << "\n";
    }
  }
  // The matrix is singular at d = 2.
  return first == "(d-4)/(d^2-7*d+10)" &&
                 answers->value[0]->matrix.at(0, 0) == mpq_class(-2, 5) &&
                 !answers->value[1].ok()
             ? 0
             : 1;
}
