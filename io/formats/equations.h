// Systems with named unknowns: equations such as "2*a + 3*b = 1", and the files
// of Kira and Ratracer, which have a term such as "f[1,0]*(d-4)" on each line
// and a blank line after each equation.

#ifndef LACUNA_IO_FORMATS_EQUATIONS_H_
#define LACUNA_IO_FORMATS_EQUATIONS_H_

#include <string>
#include <vector>

#include "absl/status/statusor.h"
#include "lacuna/blackbox/stored/expression_table.h"
#include "lacuna/io/formats/input.h"

namespace lacuna::internal {

struct NamedEquations {
  ExpressionMatrix a;
  ExpressionMatrix b;                 // One column.
  std::vector<std::string> unknowns;  // In the order of their first appearance.
};

inline bool HasNamedUnknowns(FileFormat format) {
  return format == FileFormat::kEquations || format == FileFormat::kKira;
}

// From the line after the current one.
absl::StatusOr<NamedEquations> ReadEquations(Input& input);

}  // namespace lacuna::internal

#endif  // LACUNA_IO_FORMATS_EQUATIONS_H_
