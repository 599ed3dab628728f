#include "lacuna/io/formats/matrix_market.h"

#include <algorithm>

#include "absl/strings/ascii.h"
#include "absl/strings/str_cat.h"
#include "lacuna/io/formats/coordinates.h"
#include "lacuna/io/text/commas.h"
#include "lacuna/runtime/buffer.h"
#include "lacuna/runtime/status_macros.h"

namespace lacuna::internal {
namespace {

struct Header {
  bool coordinate = false;
  bool pattern = false;
  bool integer = false;
  Symmetry symmetry = Symmetry::kGeneral;
};

// In lower case, without the percent signs.
std::vector<std::string> BannerWords(std::string_view line) {
  constexpr size_t kMaxBannerBytes = 256;
  std::vector<std::string> words(1);
  for (const char c : line.substr(0, kMaxBannerBytes)) {
    if (std::string_view(" \t,;\"%").find(c) == std::string_view::npos) {
      words.back() += absl::ascii_tolower(c);
    } else if (!words.back().empty()) {
      words.emplace_back();
    }
  }
  if (words.back().empty()) words.pop_back();
  if (words.size() > 1 && words[0] == "matrix" && words[1] == "market") {
    words.erase(words.begin());
    words[0] = "matrixmarket";
  }
  return words;
}

absl::Status ReadBanner(const LineReader& lines, Header& header) {
  const std::vector<std::string> words = BannerWords(lines.text());
  if (words.size() != 5 || words[0] != "matrixmarket" || words[1] != "matrix") {
    return lines.Error(
        "the banner must read '%%MatrixMarket matrix FORMAT FIELD SYMMETRY'");
  }
  const std::string& format = words[2];
  const std::string& field = words[3];
  const std::string& symmetry = words[4];
  header.coordinate = format == "coordinate";
  if (!header.coordinate && format != "array") {
    return lines.Error(absl::StrCat("the format ", Quote(format),
                                    " is neither coordinate nor array"));
  }
  if (field == "complex") {
    return lines.Error("complex matrices are not supported");
  }
  if (field == "symbolic" && lines.parameters() == nullptr)
    return lines.Error(
        "the field is 'symbolic': name the parameters with --parameters");
  header.pattern = field == "pattern";
  header.integer = field == "integer" || field == "unsigned-integer";
  if (!header.pattern && !header.integer && field != "real" &&
      field != "double" && field != "rational" && field != "symbolic") {
    return lines.Error(
        absl::StrCat("the field ", Quote(field),
                     " is not integer, real, rational or pattern"));
  }
  if (header.pattern && !header.coordinate) {
    return lines.Error("a pattern needs the coordinate format");
  }
  if (symmetry == "symmetric" || symmetry == "hermitian") {
    header.symmetry = Symmetry::kSymmetric;
  } else if (symmetry == "skew-symmetric" || symmetry == "skew") {
    header.symmetry = Symmetry::kSkew;
  } else if (symmetry != "general") {
    return lines.Error(
        absl::StrCat("the symmetry ", Quote(symmetry),
                     " is not general, symmetric or skew-symmetric"));
  }
  return absl::OkStatus();
}

// The fast path for a general array of plain integers: turning it into rows
// here costs far less than sorting its entries. It returns false, and has added
// nothing, if the array is anything else.
bool ReadIntegerArray(LineReader lines, EntryList& entries) {
  const auto [rows, cols] = entries.shape();
  if (rows * cols == 0 || rows * cols > lines.rest().size()) return false;
  std::vector<int64_t> values;
  values.reserve(rows * cols);
  AdviseHugePages(values.data(), rows * cols * sizeof(int64_t));
  size_t nonzeros = 0;
  while (lines.Next()) {
    if (lines.integers().size() != 1 || values.size() == rows * cols)
      return false;
    values.push_back(lines.integers()[0]);
    nonzeros += values.back() != 0;
  }
  if (values.size() != rows * cols) return false;
  entries.Expect(nonzeros, /*least_bytes_each=*/2);
  for (size_t i = 0; i < rows; ++i) {
    for (size_t j = 0; j < cols; ++j) {
      // Only a symmetry can make this fail.
      entries.Add(i, j, values[j * rows + i]).IgnoreError();
    }
  }
  return true;
}

// Values go down the columns, from the diagonal if the matrix has a symmetry.
absl::Status ReadArray(LineReader& lines, Symmetry symmetry,
                       EntryList& entries) {
  const auto [rows, cols] = entries.shape();
  const bool general = symmetry == Symmetry::kGeneral;
  if (general && ReadIntegerArray(lines, entries)) return absl::OkStatus();
  const bool skew = symmetry == Symmetry::kSkew;
  const size_t count =
      general ? rows * cols : rows * (rows + 1) / 2 - (skew ? rows : 0);
  entries.Expect(count, /*least_bytes_each=*/2);
  for (size_t k = 0, i = skew, j = 0; k < count; ++k, ++i) {
    if (!lines.Next()) return TooFewEntries(lines, k, count);
    if (lines.width() != 1) {
      return lines.Error(absl::StrCat("expected one value, but the line has ",
                                      lines.width(), " words"));
    }
    if (i == rows) {
      ++j;
      i = general ? 0 : j + skew;
    }
    LACUNA_RETURN_IF_ERROR(lines.integers().empty()
                               ? entries.Add(i, j, lines.words()[0])
                               : entries.Add(i, j, lines.integers()[0]));
  }
  return lines.Next() ? TooManyEntries(lines, count) : absl::OkStatus();
}

}  // namespace

bool IsMatrixMarketBanner(std::string_view line) {
  // A mistyped banner must get an error, and not pass for a comment: its
  // symmetry would be lost.
  const std::vector<std::string> words = BannerWords(line);
  if (words.empty()) return false;
  if (line.find("%%") != std::string_view::npos &&
      std::any_of(words.begin(), words.end(), [](const std::string& word) {
        return word.starts_with("matrixmarket");
      })) {
    return true;
  }
  return words.size() > 2 && words[1] == "matrix" &&
         (words[2] == "coordinate" || words[2] == "array");
}

absl::StatusOr<RationalMatrix> ReadMatrixMarket(Input& input) {
  LineReader& lines = input.lines;
  Header header;
  LACUNA_RETURN_IF_ERROR(ReadBanner(lines, header));
  if (!lines.Next() || lines.width() != (header.coordinate ? 3 : 2)) {
    return lines.Error(header.coordinate
                           ? "expected the size line 'ROWS COLUMNS ENTRIES'"
                           : "expected the size line 'ROWS COLUMNS'");
  }
  LACUNA_ASSIGN_OR_RETURN(const Shape shape, input.ReadShape());
  size_t count = 0;
  if (header.coordinate) {
    LACUNA_ASSIGN_OR_RETURN(count, lines.Count(2, "entry count", INT64_MAX));
  }
  if (!header.pattern) LACUNA_RETURN_IF_ERROR(SettleCommas(input));
  const CoordinateStyle style = {DeclaredBase(input), header.pattern};
  return ReadWithSymmetry(
      input, shape, header.symmetry, [&](EntryList& entries) {
        if (header.integer) entries.RequireIntegers();
        return header.coordinate ? ReadCoordinates(lines, style, count, entries)
                                 : ReadArray(lines, header.symmetry, entries);
      });
}

}  // namespace lacuna::internal
