#include "lacuna/blackbox/io/sms.h"

#include <utility>

#include "lacuna/blackbox/io/number.h"
#include "lacuna/field/status_macros.h"

namespace lacuna::internal {

bool AtSms(const LineReader& lines) {
  const auto& words = lines.words();
  return words.size() == 3 && words[2].size() == 1 &&
         words[2].find_first_of("MmIiRr") == 0;
}

absl::StatusOr<RationalMatrix> ReadSms(LineReader& lines) {
  LACUNA_ASSIGN_OR_RETURN(const size_t rows,
                          lines.Count(0, "row count", kMaxDimension));
  LACUNA_ASSIGN_OR_RETURN(const size_t cols,
                          lines.Count(1, "column count", kMaxDimension));
  RationalMatrix::Builder builder(rows, cols);
  Number number;
  while (lines.Next()) {
    const auto& words = lines.words();
    if (words.size() != 3) return lines.Error("expected 'ROW COLUMN VALUE'");
    if (const absl::Status status = number.Parse(words[2]); !status.ok()) {
      return lines.Error(status);
    }
    if (words[0] == "0" && words[1] == "0" && number.is_zero()) {
      if (lines.Next())
        return lines.Error("more text after the closing '0 0 0'");
      return std::move(builder).Build();
    }
    LACUNA_ASSIGN_OR_RETURN(const size_t i, lines.Index(0, "row", rows));
    LACUNA_ASSIGN_OR_RETURN(const size_t j, lines.Index(1, "column", cols));
    number.AddTo(builder, i, j);
  }
  return lines.Error("the file ends before the closing '0 0 0'");
}

}  // namespace lacuna::internal
