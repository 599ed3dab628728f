#include "lacuna/io/lists.h"

#include <algorithm>

#include "absl/strings/str_cat.h"
#include "lacuna/io/text/comments.h"
#include "lacuna/io/text/decode.h"
#include "lacuna/io/text/number.h"
#include "lacuna/io/text/whole_file.h"
#include "lacuna/runtime/status_macros.h"

namespace lacuna {

using internal::LineReader;

absl::StatusOr<std::string> ReadText(const std::string& path) {
  LACUNA_ASSIGN_OR_RETURN(const std::string bytes,
                          internal::ReadWholeFile(path));
  std::string storage;
  const auto text = internal::Decode(bytes, storage);
  if (text.ok()) return std::string(*text);
  return absl::InvalidArgumentError(
      absl::StrCat(internal::FileName(path), ": ", text.status().message()));
}

absl::StatusOr<std::vector<size_t>> ReadColumnList(const std::string& path,
                                                   size_t cols,
                                                   const ReadOptions& options) {
  LACUNA_ASSIGN_OR_RETURN(std::string text, ReadText(path));
  std::replace_if(
      text.begin(), text.end(),
      [](char c) {
        return std::string_view("[]{}()").find(c) != std::string_view::npos;
      },
      ' ');
  const std::string name = internal::FileName(path);
  LACUNA_RETURN_IF_ERROR(CheckComments(LineReader(text, name), /*width=*/1,
                                       std::nullopt, options));
  std::vector<size_t> columns;
  std::vector<bool> seen(cols);
  for (LineReader lines(text, name); lines.Next();) {
    for (const std::string_view word : lines.words()) {
      const size_t column = internal::ParseCount(word).value_or(0);
      if (column < 1 || column > cols)
        return lines.Error(absl::StrCat(internal::Quote(word),
                                        " is not a column in 1..", cols));
      if (seen[column - 1])
        return lines.Error(absl::StrCat("column ", column, " is named twice"));
      seen[column - 1] = true;
      columns.push_back(column - 1);
    }
  }
  return columns;
}

}  // namespace lacuna
