#include "lacuna/io/formats/sms.h"

#include <algorithm>

#include "lacuna/io/formats/coordinates.h"
#include "lacuna/runtime/status_macros.h"

namespace lacuna::internal {
namespace {

bool AtClosingLine(LineReader& lines) {
  if (lines.width() != 3) return false;
  if (!lines.integers().empty() && lines.integers()[0] != 0) return false;
  for (const std::string_view word : lines.words()) {
    if (ParseCount(word) != 0) return false;
  }
  return true;
}

}  // namespace

bool AtSms(LineReader& lines) {
  const auto& words = lines.words();
  return words.size() == 3 && ParseCount(words[0]) && words[2].size() == 1 &&
         words[2].find_first_of("MmIiPpRr") == 0;
}

absl::StatusOr<RationalMatrix> ReadSms(Input& input) {
  LineReader& lines = input.lines;
  if (!AtSms(lines)) return lines.Error("expected the header 'ROWS COLUMNS M'");
  LACUNA_ASSIGN_OR_RETURN(const Shape shape, input.ReadShape());
  EntryList entries(input, shape);
  // There is no count, but most lines have indices as long as the sizes.
  const size_t line_bytes = std::max<size_t>(
      lines.words()[0].size() + lines.words()[1].size() + 2, 6);
  entries.Expect(lines.rest().size() / line_bytes, line_bytes);
  const CoordinateStyle style = {.base = DeclaredBase(input)};
  while (lines.Next()) {
    if (AtClosingLine(lines)) {
      if (!lines.Next()) return entries.Build();
      return lines.Error("more text after the closing '0 0 0'");
    }
    LACUNA_RETURN_IF_ERROR(ReadCoordinate(lines, style, entries));
  }
  return lines.Error("the file ends before the closing '0 0 0'");
}

}  // namespace lacuna::internal
