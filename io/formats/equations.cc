#include "lacuna/io/formats/equations.h"

#include <optional>
#include <utility>

#include "absl/strings/str_cat.h"
#include "lacuna/blackbox/stored/expression.h"
#include "lacuna/io/formats/equation_format.h"
#include "lacuna/io/formats/linear_form.h"
#include "lacuna/io/formats/read_limits.h"
#include "lacuna/io/formats/statements.h"
#include "lacuna/io/text/expression_words.h"
#include "lacuna/io/text/unknown_names.h"
#include "lacuna/runtime/status_macros.h"

namespace lacuna::internal {
namespace {

constexpr size_t kNone = std::string_view::npos;

class EquationReader {
 public:
  EquationReader(Input& input, ExpressionTable table)
      : input_(input),
        lines_(input.lines),
        parameters_(lines_.parameter_names()),
        sides_(table.Copy()),
        table_(std::move(table)),
        spare_bytes_(kFreeCopiedBytes +
                     1.0 * kMaxCopyRatio * lines_.rest().size()) {}

  absl::StatusOr<NamedEquations> Read() && {
    LACUNA_RETURN_IF_ERROR(
        input_.format == FileFormat::kKira ? ReadTerms() : ReadStatements());
    if (names_.size() == 0)
      return lines_.Error("the file has no equation with an unknown");
    LACUNA_RETURN_IF_ERROR(input_.CheckShape(
        lines_.line(), {rows_, names_.size()}, entries_.size() + rows_));
    auto a = ExpressionMatrix::Assemble(rows_, names_.size(), std::move(table_),
                                        std::move(entries_));
    auto b = ExpressionMatrix::Assemble(rows_, 1, std::move(sides_),
                                        std::move(constants_));
    if (!a.ok() || !b.ok())
      return lines_.Error(a.ok() ? b.status() : a.status());
    return NamedEquations{*std::move(a), *std::move(b),
                          std::move(names_).Take()};
  }

 private:
  absl::Status ReadTerms() {
    bool open = false;
    while (lines_.NextRaw()) {
      const std::string_view line = WithoutComment(lines_.text());
      if (line.empty()) {
        // A line with only a comment ends nothing.
        if (Trimmed(lines_.text()).empty()) rows_ += std::exchange(open, false);
        continue;
      }
      open = true;
      if (const absl::Status status = AddLine(line); !status.ok())
        return lines_.Error(status);
    }
    rows_ += open;
    return absl::OkStatus();
  }

  absl::Status AddLine(std::string_view line) {
    const auto term = SplitTerm(line, lines_);
    // Ratracer takes all after the star for the coefficient, and algebra does
    // not.
    if (IsSum(term ? term->second : line))
      return absl::InvalidArgumentError(
          Quote(line) + " is not one term: put its coefficient in brackets");
    if (term) return AddTerm(term->first, term->second);
    LACUNA_RETURN_IF_ERROR(AddSide(line, /*left=*/true));
    return constants_.empty()
               ? absl::OkStatus()
               : absl::InvalidArgumentError(Quote(line) +
                                            " is not a multiple of an unknown");
  }

  absl::Status ReadStatements() {
    for (StatementReader statements(lines_);;) {
      LACUNA_ASSIGN_OR_RETURN(const auto text, statements.Next());
      if (!text) return absl::OkStatus();
      if (const absl::Status status = AddEquation(*text); !status.ok())
        return lines_.ErrorAt(statements.line(), std::string(status.message()));
    }
  }

  absl::Status AddEquation(std::string_view text) {
    const size_t equals = text.find('=');
    if (equals == kNone)
      return absl::InvalidArgumentError(
          Quote(text) +
          " has no '='; a line that goes on must end in an operator");
    const size_t length = text.substr(equals).starts_with("==") ? 2 : 1;
    LACUNA_RETURN_IF_ERROR(AddSide(Trimmed(text.substr(0, equals)), true));
    LACUNA_RETURN_IF_ERROR(
        AddSide(Trimmed(text.substr(equals + length)), false));
    ++rows_;
    return absl::OkStatus();
  }

  absl::Status AddSide(std::string_view text, bool left) {
    LACUNA_ASSIGN_OR_RETURN(const LinearForm form,
                            ParseLinearForm(text, parameters_));
    for (const auto& [name, coefficient] : form.terms)
      LACUNA_RETURN_IF_ERROR(
          AddTerm(name, left ? coefficient : Negated(coefficient)));
    if (form.constant.empty()) return absl::OkStatus();
    LACUNA_ASSIGN_OR_RETURN(
        const uint32_t constant,
        sides_.Add(left ? Negated(form.constant) : form.constant));
    constants_.push_back({rows_, 0, constant});
    return absl::OkStatus();
  }

  absl::Status AddTerm(std::string_view name, std::string_view coefficient) {
    spare_bytes_ -= coefficient.size();
    if (spare_bytes_ < 0)
      return absl::InvalidArgumentError(
          absl::StrCat("the equations expand past the limit of ", kMaxCopyRatio,
                       " to 1 when they are multiplied out"));
    LACUNA_ASSIGN_OR_RETURN(const uint32_t expression, table_.Add(coefficient));
    entries_.push_back({rows_, names_.Add(name), expression});
    return absl::OkStatus();
  }

  Input& input_;
  LineReader& lines_;
  const absl::Span<const std::string> parameters_;
  ExpressionTable sides_;
  ExpressionTable table_;
  double spare_bytes_;
  UnknownNames names_;
  uint32_t rows_ = 0;
  std::vector<PlacedExpression> entries_;
  std::vector<PlacedExpression> constants_;
};

}  // namespace

absl::StatusOr<NamedEquations> ReadEquations(Input& input) {
  const auto parameters = input.lines.parameter_names();
  LACUNA_ASSIGN_OR_RETURN(
      ExpressionTable table,
      ExpressionTable::Create({parameters.begin(), parameters.end()}));
  return EquationReader(input, std::move(table)).Read();
}

}  // namespace lacuna::internal
