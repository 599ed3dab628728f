#include "lacuna/io/points.h"

#include <algorithm>

#include "absl/strings/str_cat.h"
#include "absl/strings/str_join.h"
#include "lacuna/io/lists.h"
#include "lacuna/io/text/commas.h"
#include "lacuna/io/text/comments.h"
#include "lacuna/io/text/number.h"
#include "lacuna/io/text/whole_file.h"
#include "lacuna/runtime/status_macros.h"

namespace lacuna {

absl::StatusOr<std::vector<std::vector<mpq_class>>> ReadPoints(
    const std::string& path, const std::vector<std::string>& parameters,
    const ReadOptions& options) {
  LACUNA_ASSIGN_OR_RETURN(const std::string text, ReadText(path));
  const std::string name = internal::FileName(path);
  internal::Input input{.lines = internal::LineReader(text, name),
                        .options = options};
  internal::LineReader& lines = input.lines;
  LACUNA_RETURN_IF_ERROR(
      CheckComments(lines, parameters.size(), std::nullopt, options));
  if (lines.Next() && std::ranges::equal(lines.words(), parameters))
    lines.Next();
  if (lines.at_end()) return lines.Error("the file has no points");
  LACUNA_RETURN_IF_ERROR(SettleCommas(input));
  internal::Number number(input.decimal_comma);
  std::vector<std::vector<mpq_class>> points;
  for (; !lines.at_end(); lines.Next()) {
    if (lines.width() != parameters.size())
      return lines.Error(
          absl::StrCat("the line has ", lines.width(),
                       " values, but a point needs one for each of ",
                       absl::StrJoin(parameters, ",")));
    points.emplace_back();
    for (const std::string_view word : lines.words()) {
      if (const absl::Status status = number.Parse(word); !status.ok())
        return lines.Error(status);
      points.back().emplace_back(number.fraction()).canonicalize();
    }
  }
  return points;
}

}  // namespace lacuna
