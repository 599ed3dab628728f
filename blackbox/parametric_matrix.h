#ifndef LACUNA_BLACKBOX_PARAMETRIC_MATRIX_H_
#define LACUNA_BLACKBOX_PARAMETRIC_MATRIX_H_

#include <gmpxx.h>

#include <cstddef>
#include <map>
#include <memory>
#include <optional>
#include <string>
#include <string_view>
#include <vector>

#include "absl/functional/function_ref.h"
#include "absl/status/statusor.h"
#include "lacuna/blackbox/rational_matrix.h"

namespace lacuna {

class ParametricMatrix;

namespace internal {
struct ExpressionMatrix;
ParametricMatrix AdoptExpressions(ExpressionMatrix storage);
}  // namespace internal

// An immutable sparse matrix whose entries are rational expressions in some
// parameters, such as "(d-4)/(2*s)". docs/formats.md has their grammar and its
// limits. Copies share the entries. Indices count from 0.
class ParametricMatrix {
 public:
  struct Entry {
    size_t row;
    size_t column;
    std::string expression;
  };

  // The 0 x 0 matrix, with no parameters.
  ParametricMatrix();

  // Entries at one position are summed. All three fail with InvalidArgument for
  // a bad name, index, shape or expression.
  static absl::StatusOr<ParametricMatrix> FromEntries(
      size_t rows, size_t cols, std::vector<std::string> parameters,
      const std::vector<Entry>& entries);
  static absl::StatusOr<ParametricMatrix> FromRows(
      std::vector<std::string> parameters,
      const std::vector<std::vector<std::string>>& rows);
  static absl::StatusOr<ParametricMatrix> FromNumbers(
      std::vector<std::string> parameters, const RationalMatrix& a);

  size_t rows() const;
  size_t cols() const;
  const std::vector<std::string>& parameters() const;

  // Calls visit(row, column, expression) row by row, from left to right.
  void ForEachEntry(
      absl::FunctionRef<void(size_t, size_t, const std::string&)> visit) const;

  ParametricMatrix Transposed() const;

  // With numbers in place of some parameters. The others keep their order.
  // Fails: InvalidArgument for a name that is no parameter, or if an entry then
  // divides by zero or passes a limit.
  absl::StatusOr<ParametricMatrix> With(
      const std::map<std::string, mpq_class>& values) const;

  // With a value for each parameter, in their order. Under a modulus, the
  // entries are integers below it.
  // Fails: OutOfRange at a pole, where an entry divides by zero.
  // InvalidArgument for a point of the wrong length, or a modulus below 2.
  absl::StatusOr<RationalMatrix> At(
      const std::vector<mpq_class>& point,
      const std::optional<mpz_class>& modulus = std::nullopt) const;

  // Whether they are written alike.
  bool operator==(const ParametricMatrix& other) const;

  const internal::ExpressionMatrix& storage() const { return *storage_; }

 private:
  friend ParametricMatrix internal::AdoptExpressions(
      internal::ExpressionMatrix);

  std::shared_ptr<const internal::ExpressionMatrix> storage_;
};

}  // namespace lacuna

#endif  // LACUNA_BLACKBOX_PARAMETRIC_MATRIX_H_
