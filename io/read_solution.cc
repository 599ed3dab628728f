#include "lacuna/io/read_solution.h"

#include <unordered_map>

#include "absl/strings/str_cat.h"
#include "lacuna/blackbox/stored/solution_storage.h"
#include "lacuna/io/formats/formats.h"
#include "lacuna/io/read.h"
#include "lacuna/io/read_call.h"
#include "lacuna/io/text/number.h"
#include "lacuna/io/text/whole_file.h"

namespace lacuna {
namespace {

using internal::Columns;
using internal::FractionVector;

bool IsDigits(std::string_view text) {
  return !text.empty() && std::all_of(text.begin(), text.end(), [](char c) {
    return c >= '0' && c <= '9';
  });
}

class SolutionSink : public internal::ValueSink {
 public:
  SolutionSink(Columns& x, bool decimal_comma)
      : x_(x), known_(x.size()), number_(decimal_comma) {}

  absl::Status SetDenominator(std::string_view word) override {
    LACUNA_ASSIGN_OR_RETURN(common_, internal::ParseDenominator(word));
    return absl::OkStatus();
  }

  absl::Status Put(size_t i, size_t c, std::string_view word) override {
    // The shape is checked afterwards.
    if (c >= x_.size() || i >= x_[c].size()) return absl::OkStatus();
    const size_t slash = std::min(word.find('/'), word.size());
    const std::string_view above = word.substr(0, slash);
    const std::string_view below =
        slash < word.size() ? word.substr(slash + 1) : "1";
    if (!IsDigits(above.substr(above.starts_with('-'))) || !IsDigits(below) ||
        below[0] == '0') {
      LACUNA_RETURN_IF_ERROR(number_.Parse(word));
      mpq_class value = number_.fraction();
      value.get_den() *= common_;
      x_[c].Set(i, value);
      return absl::OkStatus();
    }
    const auto [known, fresh] = known_[c].try_emplace(std::string(below));
    if (fresh) {
      const mpz_class denominator = mpz_class(known->first, 10) * common_;
      known->second = x_[c].AddReducedDenominator(denominator.get_mpz_t());
    }
    x_[c].numerator(i).set_str(std::string(above), 10);
    x_[c].set_id(i, known->second);
    return absl::OkStatus();
  }

 private:
  Columns& x_;
  std::vector<std::unordered_map<std::string, FractionVector::Id>> known_;
  internal::Number number_;
  mpz_class common_ = 1;
};

absl::StatusOr<Solution> ReadOpened(internal::Input& input,
                                    std::string_view text,
                                    std::string_view name, size_t rows,
                                    size_t cols) {
  const size_t line = input.lines.line();
  Columns x(cols, FractionVector(rows));
  internal::Shape shape;
  if (internal::ListsValues(input.format)) {
    SolutionSink sink(x, input.decimal_comma);
    LACUNA_ASSIGN_OR_RETURN(shape, ReadValues(input, sink));
  } else {
    LACUNA_ASSIGN_OR_RETURN(const RationalMatrix matrix,
                            ParseVectors(text, name, rows, input.options));
    shape = {matrix.rows(), matrix.cols()};
    matrix.ForEachNonzero([&](size_t i, size_t c, const mpq_class& value) {
      if (c < cols) x[c].Set(i, value);
    });
  }
  LACUNA_RETURN_IF_ERROR(input.CheckRows(line, shape.rows));
  // No rows show no columns.
  if (shape.cols == cols || rows == 0)
    return Solution(SolutionStorage(rows, std::move(x)));
  return input.lines.ErrorAt(
      line,
      absl::StrCat(shape.cols, " columns, but the right-hand side has ", cols));
}

absl::StatusOr<Solution> ParseAs(std::string_view text, std::string_view name,
                                 size_t rows, size_t cols,
                                 const ReadOptions& options) {
  return internal::CallReader<Solution>(
      text, name, rows, options, [&](internal::Input& input) {
        return ReadOpened(input, text, name, rows, cols);
      });
}

}  // namespace

absl::StatusOr<Solution> ParseSolution(std::string_view text,
                                       std::string_view name, size_t rows,
                                       size_t cols,
                                       const ReadOptions& options) {
  if (cols == 0) return Solution(SolutionStorage(rows));
  ReadOptions own = options;
  own.vector_format = FileFormat::kAuto;
  own.header = TableHeader::kAuto;
  auto x = ParseAs(text, name, rows, cols, own);
  if (!absl::IsInvalidArgument(x.status()) || cols != 3) return x;
  // Three columns of small integers may happen to look like triplets.
  own.vector_format = FileFormat::kDense;
  auto table = ParseAs(text, name, rows, cols, own);
  return std::move(table.ok() ? table : x);
}

absl::StatusOr<Solution> ReadSolution(const std::string& path, size_t rows,
                                      size_t cols, const ReadOptions& options) {
  LACUNA_ASSIGN_OR_RETURN(const std::string text,
                          internal::ReadWholeFile(path));
  return ParseSolution(text, internal::FileName(path), rows, cols, options);
}

}  // namespace lacuna
