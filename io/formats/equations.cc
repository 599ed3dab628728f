#include "lacuna/io/formats/equations.h"

#include <algorithm>
#include <deque>
#include <optional>
#include <unordered_map>
#include <utility>

#include "absl/strings/ascii.h"
#include "absl/strings/str_cat.h"
#include "lacuna/blackbox/stored/expression.h"
#include "lacuna/io/formats/brackets.h"
#include "lacuna/io/formats/linear_form.h"
#include "lacuna/io/formats/read_limits.h"
#include "lacuna/io/text/unknown_names.h"
#include "lacuna/runtime/status_macros.h"

namespace lacuna::internal {
namespace {

constexpr size_t kNone = std::string_view::npos;

bool Has(std::string_view text, char c) { return text.find(c) != kNone; }

absl::Span<const std::string> ParametersOf(const LineReader& lines) {
  if (lines.parameters() == nullptr) return {};
  return *lines.parameters();
}

// A line of Kira's, as the unknown and its coefficient.
std::optional<std::pair<std::string_view, std::string_view>> SplitTerm(
    std::string_view line, absl::Span<const std::string> parameters) {
  const std::string_view name = line.substr(0, UnknownLength(line));
  const std::string_view rest = Trimmed(line.substr(name.size()));
  if (name.empty() || !rest.starts_with('*') ||
      std::count(parameters.begin(), parameters.end(), name) > 0)
    return std::nullopt;
  return std::pair(name, Trimmed(rest.substr(1)));
}

// With the lines that an operator or an open bracket joins to it, or a lone
// closing bracket follows.
std::string_view LastStatement(std::string_view text) {
  std::string_view last;
  while (!text.empty()) {
    const size_t end = text.find_last_of("\r\n");
    const std::string_view line = WithoutComment(text.substr(end + 1));
    text = text.substr(0, end == kNone ? 0 : end);
    if (line.find_first_not_of("}];:") == kNone) continue;
    if (!last.empty() && !Has("+-*/^=(", line.back())) break;
    last = line;
    if (Has(last, '=')) break;
  }
  return last;
}

// "A = [1, 2]" and "x = (1)" are lists.
bool IsAssignment(const LineReader& lines, std::string_view first,
                  std::string_view last) {
  if (first.starts_with("(*") || first.starts_with("/*")) return true;
  if (Has("{[(", first[0]) || !AtBrackets(lines)) return false;
  return !ParseLinearForm(first.substr(first.rfind('=') + 1),
                          ParametersOf(lines))
              .ok() ||
         (first.data() == last.data() && !Has(first, '*'));
}

class EquationReader {
 public:
  EquationReader(Input& input, ExpressionTable table)
      : input_(input),
        lines_(input.lines),
        parameters_(ParametersOf(lines_)),
        sides_(table.Copy()),
        table_(std::move(table)),
        spare_bytes_(kFreeCopiedBytes +
                     1.0 * kMaxCopyRatio * lines_.rest().size()) {}

  absl::StatusOr<NamedEquations> Read() && {
    LACUNA_RETURN_IF_ERROR(
        input_.format == FileFormat::kKira ? ReadTerms() : ReadStatements());
    if (rows_ == 0) return lines_.Error("the file has no equations");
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
      const auto term = SplitTerm(line, parameters_);
      const absl::Status status = term ? AddTerm(term->first, term->second)
                                       : AddSide(line, /*left=*/true);
      if (!status.ok()) return lines_.Error(status);
    }
    rows_ += open;
    return absl::OkStatus();
  }

  // A comma, a semicolon or a line end ends an equation, unless it is in
  // brackets or the line ends in an operator. The whole may be a list.
  absl::Status ReadStatements() {
    std::string statement;
    size_t first_line = 0, depth = 0;
    const auto finish = [&] {
      const absl::Status status = AddEquation(Trimmed(statement));
      statement.clear();
      return status.ok()
                 ? status
                 : lines_.ErrorAt(first_line, std::string(status.message()));
    };
    while (lines_.NextRaw()) {
      for (const char c : WithoutComment(lines_.text())) {
        if (statement.empty() && Has("{[ \t", c)) continue;
        if (depth == 0 && Has(",;]}", c)) {
          LACUNA_RETURN_IF_ERROR(finish());
          continue;
        }
        if (statement.empty()) first_line = lines_.line();
        depth += Has("([{", c) - (depth > 0 && Has(")]}", c));
        statement += c;
      }
      if (statement.empty()) continue;
      if (depth == 0 && !Has("+-*/^=", statement.back())) {
        LACUNA_RETURN_IF_ERROR(finish());
      } else if (statement.back() != ' ' && depth > 0) {
        statement += ' ';
      }
    }
    return finish();
  }

  absl::Status AddEquation(std::string_view text) {
    if (text.empty()) return absl::OkStatus();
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

bool HasBlankLineInside(LineReader lines) {
  for (bool blank = false; lines.NextRaw();) {
    if (blank && !WithoutComment(lines.text()).empty()) return true;
    blank |= Trimmed(lines.text()).empty();
  }
  return false;
}

}  // namespace

FileFormat FormatOfEquations(const LineReader& top) {
  LineReader lines = top;
  std::string_view first;
  while (first.find_first_not_of("{[") == kNone && lines.NextRaw()) {
    if (!lines.integers().empty()) return FileFormat::kAuto;
    first = WithoutComment(lines.text());
  }
  if (first.find_first_of("=*") == kNone &&
      (first.empty() || !Has("+-", first.back())))
    return FileFormat::kAuto;
  const std::string_view last = LastStatement(lines.from_here());
  if (Has(last, '=')) {
    // The first equation may be longer than its first line.
    const bool starts = Has(first, '=') ? !IsAssignment(lines, first, last)
                                        : Has("+-*", first.back());
    return starts ? FileFormat::kEquations : FileFormat::kAuto;
  }
  const auto parameters = ParametersOf(lines);
  if (Has(first, '=') || !SplitTerm(first, parameters) ||
      !(SplitTerm(last, parameters) || last.ends_with(']')))
    return FileFormat::kAuto;
  // Kira also names unknowns by numbers, which a column of products has too.
  return !absl::ascii_isdigit(first[0]) || HasBlankLineInside(lines)
             ? FileFormat::kKira
             : FileFormat::kAuto;
}

absl::StatusOr<NamedEquations> ReadEquations(Input& input) {
  const auto parameters = ParametersOf(input.lines);
  LACUNA_ASSIGN_OR_RETURN(
      ExpressionTable table,
      ExpressionTable::Create({parameters.begin(), parameters.end()}));
  return EquationReader(input, std::move(table)).Read();
}

}  // namespace lacuna::internal
