#include "lacuna/blackbox/stored/expression_table.h"

#include <algorithm>
#include <tuple>
#include <utility>

#include "absl/strings/ascii.h"
#include "absl/strings/str_cat.h"
#include "absl/strings/str_replace.h"
#include "lacuna/blackbox/stored/expression.h"
#include "lacuna/blackbox/stored/expression_values.h"
#include "lacuna/runtime/random.h"
#include "lacuna/runtime/status_macros.h"

namespace lacuna::internal {
namespace {

// Whether it does so at an arbitrary point modulo each of two large primes.
bool AlwaysDividesByZero(std::string_view text,
                         const std::vector<std::string>& parameters) {
  Random random(text.size());
  for (const auto& [bits, offset] : {std::pair(62, 57), std::pair(189, 25)}) {
    std::vector<mpq_class> point(parameters.size());
    for (mpq_class& x : point) x = random.Next();
    auto values = ValuesAtPoint::Create(std::move(point),
                                        (mpz_class(1) << bits) - offset);
    if (ExpressionEvaluator(parameters, *values)(text)) return false;
  }
  return true;
}

// 2e-1 could be 0.2, or lack a star.
bool HasAmbiguousExponent(std::string_view text,
                          const std::vector<std::string>& parameters) {
  if (std::none_of(parameters.begin(), parameters.end(),
                   [](const auto& name) { return name == "e" || name == "E"; }))
    return false;
  for (size_t k = 0; k < text.size();) {
    const size_t length = PlainNameLength(text.substr(k));
    if (length > 0 && k > 0 &&
        (absl::ascii_isdigit(text[k - 1]) || text[k - 1] == '.') &&
        std::count(parameters.begin(), parameters.end(),
                   text.substr(k, length)) > 0)
      return true;
    k += std::max<size_t>(length, 1);
  }
  return false;
}

absl::Status Refuse(std::string_view text, const char* cause) {
  return absl::InvalidArgumentError(absl::StrCat(Quote(text), cause));
}

}  // namespace

absl::StatusOr<ExpressionTable> ExpressionTable::Create(
    std::vector<std::string> parameters) {
  for (const std::string& name : parameters) {
    if (name.empty() || PlainNameLength(name) != name.size())
      return Refuse(name,
                    " cannot name a parameter: that takes a letter, and then "
                    "letters, digits and underscores");
    if (std::count(parameters.begin(), parameters.end(), name) > 1)
      return Refuse(name, " names two parameters");
  }
  ExpressionTable table;
  table.parameters_ = std::move(parameters);
  return table;
}

ExpressionTable ExpressionTable::Copy() const {
  ExpressionTable copy;
  copy.parameters_ = parameters_;
  copy.spare_work_ = spare_work_;
  copy.AddAll(*this);
  return copy;
}

std::vector<uint32_t> ExpressionTable::AddAll(const ExpressionTable& other) {
  std::vector<uint32_t> numbers;
  for (size_t k = 0; k < other.size(); ++k) {
    const auto known = by_text_.find(other.text(k));
    numbers.push_back(known != by_text_.end()
                          ? known->second
                          : Store(other.text(k), other.size_of(k)));
  }
  return numbers;
}

absl::StatusOr<uint32_t> ExpressionTable::Add(std::string_view text) {
  if (const auto known = by_text_.find(text); known != by_text_.end())
    return known->second;
  LACUNA_ASSIGN_OR_RETURN(const ExpressionSize size,
                          MeasureExpression(text, parameters_));
  std::string plain(text);
  std::erase_if(plain, absl::ascii_isspace);
  absl::StrReplaceAll({{"**", "^"}}, &plain);
  if (plain.size() != text.size()) {
    if (const auto known = by_text_.find(plain); known != by_text_.end())
      return known->second;
  }
  spare_work_ += kExpansionBitsPerByte * text.size() - size.work;
  if (spare_work_ < 0) {
    spare_work_ = 0;
    return Refuse(text,
                  " takes the size of the entries, once they are multiplied "
                  "out, past its limit");
  }
  if (HasAmbiguousExponent(plain, parameters_))
    return Refuse(text,
                  " is ambiguous: write a star before the parameter, or the "
                  "power of ten as 10^k");
  if (size.divides && AlwaysDividesByZero(plain, parameters_))
    return Refuse(text, " divides by zero");
  return Store(std::move(plain), size);
}

uint32_t ExpressionTable::AddNumber(const mpq_class& value) {
  const auto add = [&] {
    std::string text = value.get_str();
    if (const auto known = by_text_.find(text); known != by_text_.end())
      return known->second;
    const auto size = [](const mpz_class& x) {
      return PolynomialSize{0, 1.0 * mpz_sizeinbase(x.get_mpz_t(), 2)};
    };
    return Store(std::move(text), {size(value.get_num()), size(value.get_den()),
                                   0, value.get_den() != 1});
  };
  if (value.get_den() != 1 || !value.get_num().fits_slong_p()) return add();
  const auto [place, is_new] =
      by_integer_.try_emplace(value.get_num().get_si());
  if (is_new) place->second = add();
  return place->second;
}

uint32_t ExpressionTable::Store(std::string text, const ExpressionSize& size) {
  sizes_.push_back(size);
  texts_.push_back(std::make_unique<std::string>(std::move(text)));
  return by_text_[*texts_.back()] = sizes_.size() - 1;
}

absl::StatusOr<ExpressionMatrix> ExpressionMatrix::Assemble(
    size_t rows, size_t cols, ExpressionTable table,
    std::vector<PlacedExpression> entries) {
  const auto before = [](const PlacedExpression& x, const PlacedExpression& y) {
    return std::tie(x.row, x.column) < std::tie(y.row, y.column);
  };
  if (!std::is_sorted(entries.begin(), entries.end(), before))
    std::stable_sort(entries.begin(), entries.end(), before);
  ExpressionMatrix a;
  a.cols = cols;
  a.start.reserve(rows + 1);
  a.column.reserve(entries.size());
  a.expression.reserve(entries.size());
  for (size_t k = 0, end = 0; k < entries.size(); k = end) {
    for (++end; end < entries.size() && !before(entries[k], entries[end]);)
      ++end;
    uint32_t expression = entries[k].expression;
    if (end > k + 1) {
      std::string sum = table.text(expression);
      for (size_t l = k + 1; l < end && sum.size() <= kMaxExpressionBytes; ++l)
        absl::StrAppend(&sum, "+", table.text(entries[l].expression));
      LACUNA_ASSIGN_OR_RETURN(expression, table.Add(sum));
    }
    if (table.text(expression) == "0") continue;
    while (a.rows() < entries[k].row) a.EndRow();
    a.column.push_back(entries[k].column);
    a.expression.push_back(expression);
  }
  while (a.rows() < rows) a.EndRow();
  a.table = std::move(table);
  return a;
}

std::vector<bool> ExpressionMatrix::UsedExpressions() const {
  std::vector<bool> used(table.size());
  for (const uint32_t k : expression) used[k] = true;
  return used;
}

std::string ExpressionMatrix::PlaceOf(uint32_t used_expression) const {
  const size_t entry =
      std::find(expression.begin(), expression.end(), used_expression) -
      expression.begin();
  return absl::StrCat(
      "the entry in row ",
      std::upper_bound(start.begin(), start.end(), entry) - start.begin(),
      ", column ", column[entry] + 1);
}

}  // namespace lacuna::internal
