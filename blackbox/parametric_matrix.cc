#include "lacuna/blackbox/parametric_matrix.h"

#include <algorithm>
#include <utility>

#include "absl/strings/ascii.h"
#include "absl/strings/str_cat.h"
#include "lacuna/blackbox/stored/expression.h"
#include "lacuna/blackbox/stored/expression_table.h"
#include "lacuna/blackbox/stored/expression_values.h"
#include "lacuna/runtime/status_macros.h"

namespace lacuna {
namespace {

using internal::ExpressionMatrix;
using internal::ExpressionTable;
using internal::PlacedExpression;

absl::StatusOr<ParametricMatrix> Assemble(
    size_t rows, size_t cols, ExpressionTable table,
    std::vector<PlacedExpression> entries) {
  LACUNA_ASSIGN_OR_RETURN(
      ExpressionMatrix storage,
      ExpressionMatrix::Assemble(rows, cols, std::move(table),
                                 std::move(entries)));
  return internal::AdoptExpressions(std::move(storage));
}

std::string Substituted(std::string_view text,
                        const std::map<std::string, mpq_class>& values) {
  std::string result;
  while (!text.empty()) {
    const std::string name(text.substr(0, internal::PlainNameLength(text)));
    // After a digit, a letter starts the exponent of a decimal.
    const bool in_number =
        !result.empty() &&
        (absl::ascii_isdigit(result.back()) || result.back() == '.');
    const auto value = in_number ? values.end() : values.find(name);
    const size_t length = std::max<size_t>(name.size(), 1);
    result += value == values.end() ? text.substr(0, length)
                                    : "(" + value->second.get_str() + ")";
    text.remove_prefix(length);
  }
  return result;
}

}  // namespace

ParametricMatrix internal::AdoptExpressions(ExpressionMatrix storage) {
  ParametricMatrix a;
  a.storage_ = std::make_shared<ExpressionMatrix>(std::move(storage));
  return a;
}

ParametricMatrix::ParametricMatrix()
    : storage_(std::make_shared<ExpressionMatrix>()) {}

absl::StatusOr<ParametricMatrix> ParametricMatrix::FromEntries(
    size_t rows, size_t cols, std::vector<std::string> parameters,
    const std::vector<Entry>& entries) {
  if (std::max(rows, cols) > kMaxDimension)
    return absl::InvalidArgumentError(
        absl::StrCat("a dimension is past the limit of ", kMaxDimension));
  LACUNA_ASSIGN_OR_RETURN(ExpressionTable table,
                          ExpressionTable::Create(std::move(parameters)));
  std::vector<PlacedExpression> placed;
  placed.reserve(entries.size());
  for (const auto& [i, j, text] : entries) {
    const auto added = i < rows && j < cols
                           ? table.Add(text)
                           : absl::InvalidArgumentError("out of range");
    if (!added.ok())
      return absl::InvalidArgumentError(
          absl::StrCat("entry (", i, ", ", j, "): ", added.status().message()));
    placed.push_back(
        {static_cast<uint32_t>(i), static_cast<uint32_t>(j), *added});
  }
  return Assemble(rows, cols, std::move(table), std::move(placed));
}

absl::StatusOr<ParametricMatrix> ParametricMatrix::FromRows(
    std::vector<std::string> parameters,
    const std::vector<std::vector<std::string>>& rows) {
  const size_t cols = rows.empty() ? 0 : rows[0].size();
  std::vector<Entry> entries;
  for (size_t i = 0; i < rows.size(); ++i) {
    if (rows[i].size() != cols)
      return absl::InvalidArgumentError("the rows differ in length");
    for (size_t j = 0; j < cols; ++j) entries.push_back({i, j, rows[i][j]});
  }
  return FromEntries(rows.size(), cols, std::move(parameters), entries);
}

absl::StatusOr<ParametricMatrix> ParametricMatrix::FromNumbers(
    std::vector<std::string> parameters, const RationalMatrix& a) {
  LACUNA_ASSIGN_OR_RETURN(ExpressionTable table,
                          ExpressionTable::Create(std::move(parameters)));
  std::vector<PlacedExpression> entries;
  entries.reserve(a.nonzeros());
  a.ForEachNonzero([&](uint32_t i, uint32_t j, const mpq_class& value) {
    entries.push_back({i, j, table.AddNumber(value)});
  });
  return Assemble(a.rows(), a.cols(), std::move(table), std::move(entries));
}

size_t ParametricMatrix::rows() const { return storage_->rows(); }
size_t ParametricMatrix::cols() const { return storage_->cols; }

const std::vector<std::string>& ParametricMatrix::parameters() const {
  return storage_->table.parameters();
}

void ParametricMatrix::ForEachEntry(
    absl::FunctionRef<void(size_t, size_t, const std::string&)> visit) const {
  const ExpressionMatrix& a = storage();
  for (size_t i = 0; i < a.rows(); ++i)
    a.ForEachInRow(i, [&](uint32_t j, size_t entry) {
      visit(i, j, a.table.text(a.expression[entry]));
    });
}

ParametricMatrix ParametricMatrix::Transposed() const {
  ExpressionMatrix transposed;
  static_cast<internal::Pattern&>(transposed) = storage_->Transposed();
  transposed.table = storage_->table.Copy();
  transposed.expression.resize(storage_->entries());
  std::vector<size_t> next = transposed.start;
  for (size_t entry = 0; entry < storage_->entries(); ++entry)
    transposed.expression[next[storage_->column[entry]]++] =
        storage_->expression[entry];
  return internal::AdoptExpressions(std::move(transposed));
}

absl::StatusOr<ParametricMatrix> ParametricMatrix::With(
    const std::map<std::string, mpq_class>& values) const {
  if (values.empty()) return *this;
  std::vector<std::string> rest = parameters();
  for (const auto& [name, value] : values) {
    if (std::erase(rest, name) == 0)
      return absl::InvalidArgumentError(internal::Quote(name) +
                                        " is not a parameter");
  }
  const ExpressionMatrix& a = storage();
  LACUNA_ASSIGN_OR_RETURN(ExpressionTable table,
                          ExpressionTable::Create(std::move(rest)));
  const std::vector<bool> used = a.UsedExpressions();
  std::vector<uint32_t> renamed(used.size());
  for (size_t k = 0; k < used.size(); ++k) {
    if (!used[k]) continue;
    const auto added = table.Add(Substituted(a.table.text(k), values));
    if (!added.ok())
      return absl::InvalidArgumentError(
          absl::StrCat(a.PlaceOf(k), ", ", internal::Quote(a.table.text(k)),
                       ", has no value there: ", added.status().message()));
    renamed[k] = *added;
  }
  ExpressionMatrix fixed{a, std::move(table), a.expression};
  for (uint32_t& expression : fixed.expression)
    expression = renamed[expression];
  return internal::AdoptExpressions(std::move(fixed));
}

absl::StatusOr<RationalMatrix> ParametricMatrix::At(
    const std::vector<mpq_class>& point,
    const std::optional<mpz_class>& modulus) const {
  if (point.size() != parameters().size())
    return absl::InvalidArgumentError(
        absl::StrCat("the point has ", point.size(), " values, but there are ",
                     parameters().size(), " parameters"));
  if (modulus && *modulus < 2)
    return absl::InvalidArgumentError("the modulus must be above 1");
  auto ring = internal::ValuesAtPoint::Create(point, modulus);
  if (!ring)
    return absl::OutOfRangeError("a value of the point divides by zero");
  internal::ExpressionEvaluator evaluate(parameters(), *ring);
  const ExpressionMatrix& a = storage();
  std::vector<std::optional<mpq_class>> values(a.table.size());
  RationalMatrix::Builder builder(rows(), cols());
  builder.Reserve(a.entries());
  for (size_t i = 0; i < rows(); ++i) {
    for (size_t entry = a.start[i]; entry < a.start[i + 1]; ++entry) {
      const uint32_t k = a.expression[entry];
      if (!values[k]) values[k] = evaluate(a.table.text(k));
      if (!values[k])
        return absl::OutOfRangeError(
            absl::StrCat(a.PlaceOf(k), ": ", evaluate.status().message()));
      if (*values[k] != 0) builder.AddReduced(i, a.column[entry], *values[k]);
    }
  }
  return std::move(builder).Build();
}

bool ParametricMatrix::operator==(const ParametricMatrix& other) const {
  const ExpressionMatrix &a = storage(), &b = other.storage();
  return parameters() == other.parameters() && a.cols == b.cols &&
         a.start == b.start && a.column == b.column &&
         std::equal(a.expression.begin(), a.expression.end(),
                    b.expression.begin(), [&](uint32_t x, uint32_t y) {
                      return a.table.text(x) == b.table.text(y);
                    });
}

}  // namespace lacuna
