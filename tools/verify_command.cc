#include <algorithm>
#include <string>
#include <string_view>
#include <unordered_map>
#include <vector>

#include "absl/strings/str_cat.h"
#include "lacuna/blackbox/io/matrix_market.h"
#include "lacuna/blackbox/io/number.h"
#include "lacuna/blackbox/io/plain.h"
#include "lacuna/blackbox/io/read.h"
#include "lacuna/blackbox/io/sms.h"
#include "lacuna/blackbox/io/whole_file.h"
#include "lacuna/elimination/scaling.h"
#include "lacuna/elimination/substitution.h"
#include "lacuna/field/status_macros.h"
#include "lacuna/tools/commands.h"
#include "lacuna/tools/inputs.h"
#include "lacuna/tools/output_file.h"
#include "lacuna/tools/run_record.h"

namespace lacuna::tools {
namespace {

using internal::FractionVector;
using Columns = std::vector<FractionVector>;

// A solution repeats a few huge denominators. Each is converted once, and no
// fraction is reduced, which would take longer than solving did.
absl::StatusOr<Columns> ReadPlainSolution(internal::LineReader& lines,
                                          size_t rows) {
  Columns x(internal::PlainColumns(lines), FractionVector(rows));
  std::vector<std::unordered_map<std::string_view, FractionVector::Id>> seen(
      x.size());
  const auto is_digits = [](std::string_view text) {
    return !text.empty() && std::all_of(text.begin(), text.end(), [](char c) {
      return c >= '0' && c <= '9';
    });
  };
  internal::Number number;
  const auto read = [&](size_t i, size_t c, std::string_view word) {
    const std::string_view above = word.substr(0, word.find('/'));
    const std::string_view below =
        word.substr(std::min(above.size() + 1, word.size()));
    if (!is_digits(above.substr(above.starts_with('-'))) || !is_digits(below) ||
        below[0] == '0') {
      LACUNA_RETURN_IF_ERROR(number.Parse(word));
      x[c].Set(i, number.value());
      return absl::OkStatus();
    }
    const auto [known, fresh] = seen[c].try_emplace(below);
    if (fresh) {
      known->second = x[c].AddReducedDenominator(
          mpz_class(std::string(below), 10).get_mpz_t());
    }
    x[c].numerator(i).set_str(std::string(above), 10);
    x[c].set_id(i, known->second);
    return absl::OkStatus();
  };
  LACUNA_RETURN_IF_ERROR(ForEachPlainValue(lines, rows, read));
  return x;
}

absl::StatusOr<Columns> ReadSolution(const std::string& path, size_t rows) {
  LACUNA_ASSIGN_OR_RETURN(const std::string text,
                          internal::ReadWholeFile(path));
  internal::LineReader lines(text, path);
  if (lines.Next(/*comments_too=*/true) && !AtSms(lines) &&
      lines.words()[0].find_first_of("-0123456789") == 0) {
    return ReadPlainSolution(lines, rows);
  }
  LACUNA_ASSIGN_OR_RETURN(const RationalMatrix matrix,
                          ParseVectors(text, path, rows));
  Columns x(matrix.cols(), FractionVector(rows));
  matrix.ForEachNonzero(
      [&](size_t i, size_t c, const mpq_class& value) { x[c].Set(i, value); });
  return x;
}

absl::Status CheckColumn(const internal::ScaledMatrix& a,
                         const RationalMatrix& b, size_t c, FractionVector& x) {
  for (size_t j = 0; j < a.column_scales().size(); ++j) {
    const mpz_class denominator = x.denominator(j) * a.column_scales()[j];
    x.set_id(j, x.AddReducedDenominator(denominator.get_mpz_t()));
  }
  internal::FractionSum sum(x);
  for (size_t i = 0; i < b.rows(); ++i) {
    mpq_class target = b.at(i, c);
    if (!a.row_scales().empty()) target *= a.row_scales()[i];
    sum.Start(target.get_num_mpz_t(), target.get_den_mpz_t());
    sum.SubtractRow(a.matrix(), i);
    if (sum.is_zero()) continue;
    return absl::FailedPreconditionError(
        absl::StrCat("not a solution: row ", i + 1, " of A x = b does not hold",
                     b.cols() > 1 ? absl::StrCat(" in column ", c + 1) : ""));
  }
  return absl::OkStatus();
}

}  // namespace

absl::Status RunVerify(const Invocation& call) {
  const auto& operands = call.arguments.operands();
  LACUNA_ASSIGN_OR_RETURN(const SolveOptions options,
                          OptionsFrom(call.arguments));
  RunRecord record;
  LACUNA_ASSIGN_OR_RETURN(const RationalMatrix a, ReadMatrix(operands[0]));
  LACUNA_ASSIGN_OR_RETURN(const RationalMatrix b,
                          RightHandSide(operands[1], a.rows()));
  LACUNA_ASSIGN_OR_RETURN(Columns x, ReadSolution(operands[2], a.cols()));
  if (a.cols() == 0)
    x.resize(b.cols());  // An empty file shows no column count.
  if (x.size() != b.cols()) {
    return absl::InvalidArgumentError(
        absl::StrCat(operands[2], ":1: ", x.size(),
                     " columns, but the right-hand side has ", b.cols()));
  }
  record.EndRead();

  const internal::ScaledMatrix scaled(a);
  std::vector<absl::Status> verdicts(x.size());
  ThreadPool(options.threads)
      .ForEach(x.size(), 10.0 * x.size() * a.nonzeros(), [&](size_t c, int) {
        verdicts[c] = CheckColumn(scaled, b, c, x[c]);
      });
  record.EndSolve();
  // It multiplies out in fractions.
  LACUNA_RETURN_IF_ERROR(
      record.Write(call.arguments.Text("--stats"),
                   {.method = Method::kRational, .primes = {}}));
  absl::Status verdict;
  for (const absl::Status& column : verdicts) verdict.Update(column);
  const auto path = call.arguments.Text("-o");
  if (verdict.ok() ||
      path) {  // An earlier "verified" must not stay in the file.
    LACUNA_RETURN_IF_ERROR(WriteOutput(path, [&](std::ostream& out) {
      out << (verdict.ok() ? "verified" : verdict.message()) << "\n";
    }));
  }
  return verdict;
}

}  // namespace lacuna::tools
