#ifndef LACUNA_BLACKBOX_STORED_EXPRESSION_TABLE_H_
#define LACUNA_BLACKBOX_STORED_EXPRESSION_TABLE_H_

#include <gmpxx.h>

#include <cstddef>
#include <cstdint>
#include <memory>
#include <string>
#include <string_view>
#include <unordered_map>
#include <vector>

#include "absl/status/statusor.h"
#include "lacuna/blackbox/stored/expression_size.h"
#include "lacuna/blackbox/stored/integer_matrix.h"

namespace lacuna::internal {

// Distinct expressions in some parameters, checked and without blanks. Large
// systems repeat a few entries, which are so parsed and evaluated once.
class ExpressionTable {
 public:
  // Fails: InvalidArgument if a parameter is no name, or is named twice.
  static absl::StatusOr<ExpressionTable> Create(
      std::vector<std::string> parameters);

  ExpressionTable() = default;
  ExpressionTable(ExpressionTable&&) noexcept = default;
  ExpressionTable& operator=(ExpressionTable&&) noexcept = default;

  ExpressionTable Copy() const;

  const std::vector<std::string>& parameters() const { return parameters_; }
  size_t size() const { return texts_.size(); }
  const std::string& text(size_t k) const { return *texts_[k]; }
  const ExpressionSize& size_of(size_t k) const { return sizes_[k]; }

  // Returns its number. Fails: InvalidArgument with the cause, if it is
  // malformed, past a limit, or divides by zero everywhere.
  absl::StatusOr<uint32_t> Add(std::string_view text);
  // Returns the numbers that they have here. Requires: the same parameters.
  std::vector<uint32_t> AddAll(const ExpressionTable& other);
  // Requires: lowest terms.
  uint32_t AddNumber(const mpq_class& value);

 private:
  uint32_t Store(std::string text, const ExpressionSize& size);

  std::vector<std::string> parameters_;
  std::vector<std::unique_ptr<std::string>> texts_;  // They never move.
  std::vector<ExpressionSize> sizes_;
  std::unordered_map<std::string_view, uint32_t> by_text_;
  std::unordered_map<int64_t, uint32_t> by_integer_;
  double spare_work_ = kFreeExpansionBits;
};

struct PlacedExpression {
  uint32_t row;
  uint32_t column;
  uint32_t expression;
};

// What a ParametricMatrix holds.
struct ExpressionMatrix : Pattern {
  // Entries at one position are summed. Fails: as ExpressionTable::Add.
  static absl::StatusOr<ExpressionMatrix> Assemble(
      size_t rows, size_t cols, ExpressionTable table,
      std::vector<PlacedExpression> entries);

  // The table may have further expressions, which no entry uses.
  std::vector<bool> UsedExpressions() const;
  // "the entry in row 1, column 2", for the first that uses it.
  std::string PlaceOf(uint32_t used_expression) const;

  ExpressionTable table;
  std::vector<uint32_t> expression;  // For each entry.
};

}  // namespace lacuna::internal

#endif  // LACUNA_BLACKBOX_STORED_EXPRESSION_TABLE_H_
