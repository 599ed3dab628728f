#ifndef LACUNA_BLACKBOX_FUNCTION_MATRIX_H_
#define LACUNA_BLACKBOX_FUNCTION_MATRIX_H_

#include <cstddef>
#include <string>
#include <vector>

#include "lacuna/field/rational_function.h"

namespace lacuna {

// A sparse matrix of rational functions in one parameter.
struct FunctionMatrix {
  struct Entry {
    size_t row;
    size_t column;
    RationalFunction value;
  };

  // Zero where there is no entry.
  RationalFunction at(size_t row, size_t column) const;

  size_t rows = 0;
  size_t cols = 0;
  std::string parameter = {};
  // The nonzeros, row by row and from left to right.
  std::vector<Entry> entries = {};
};

}  // namespace lacuna

#endif  // LACUNA_BLACKBOX_FUNCTION_MATRIX_H_
