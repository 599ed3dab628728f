#include "lacuna/io/formats/harwell_boeing.h"

#include "absl/strings/ascii.h"
#include "absl/strings/str_cat.h"
#include "lacuna/io/formats/entry_list.h"
#include "lacuna/io/text/fortran_fields.h"
#include "lacuna/runtime/status_macros.h"

namespace lacuna::internal {
namespace {

struct Header {
  size_t size_line = 0;
  Shape shape;
  size_t entries = 0;
  bool pattern = false;
  Symmetry symmetry = Symmetry::kGeneral;
  FortranFormat pointers, indices, values, vector_values;

  size_t vectors = 0;  // Right-hand sides.
  bool sparse_vectors = false;
  size_t vector_entries = 0;
  bool has_extras =
      false;  // Starting guesses and solutions, which are skipped.
};

bool IsOneOf(char c, std::string_view letters) {
  return letters.find(absl::ascii_tolower(c)) != std::string_view::npos;
}

bool AtTypeLine(LineReader& lines) {
  if (!lines.integers().empty() || lines.width() < 4) return false;
  const std::string_view type = lines.words()[0];
  return type.size() == 3 && IsOneOf(type[0], "rcipq") &&
         IsOneOf(type[1], "suhzr") && IsOneOf(type[2], "ae") &&
         ParseCount(lines.words()[1]);
}

absl::Status ReadType(Input& input, Header& header) {
  LineReader& lines = input.lines;
  const std::string_view type = lines.words()[0];
  if (IsOneOf(type[0], "c")) {
    return lines.Error("complex matrices are not supported");
  }
  if (IsOneOf(type[0], "q")) {
    return lines.Error("this matrix has its values in another file");
  }
  if (IsOneOf(type[2], "e")) {
    return lines.Error("elemental matrices are not supported: assemble it");
  }
  header.pattern = IsOneOf(type[0], "p");
  if (IsOneOf(type[1], "sh")) header.symmetry = Symmetry::kSymmetric;
  if (IsOneOf(type[1], "z")) header.symmetry = Symmetry::kSkew;
  header.size_line = lines.line();
  LACUNA_ASSIGN_OR_RETURN(header.shape.rows,
                          lines.Count(1, "row count", kMaxDimension));
  LACUNA_ASSIGN_OR_RETURN(header.shape.cols,
                          lines.Count(2, "column count", kMaxDimension));
  LACUNA_ASSIGN_OR_RETURN(header.entries,
                          lines.Count(3, "entry count", INT64_MAX));
  return absl::OkStatus();
}

absl::Status ReadFormats(LineReader& lines, bool has_vectors, Header& header) {
  lines.Next();
  const std::string_view text = lines.text();
  std::vector<FortranFormat> formats;
  for (size_t at = 0, depth = 0, start = 0; at < text.size(); ++at) {
    if (text[at] == '(') {
      if (depth == 0) start = at + 1;
      ++depth;
    }
    if (text[at] != ')' || depth == 0) continue;
    if (--depth > 0) continue;
    const std::string_view inside = text.substr(start, at - start);
    const auto format = FortranFormat::Parse(inside);
    if (!format) {
      return lines.Error(absl::StrCat("the Fortran format ", Quote(inside),
                                      " is not like 16I5 or 1P,4E20.12"));
    }
    formats.push_back(*format);
  }
  const size_t needed = 2 + !header.pattern + has_vectors;
  if (formats.size() < needed) {
    return lines.Error(
        absl::StrCat("expected ", needed, " Fortran formats, such as (16I5)"));
  }
  header.pointers = formats[0];
  header.indices = formats[1];
  if (!header.pattern) header.values = formats[2];
  header.vector_values = formats.back();
  return absl::OkStatus();
}

absl::Status ReadVectorLine(LineReader& lines, Header& header) {
  lines.Next();
  const auto& words = lines.words();
  std::string type;  // Its letters may have blanks between them.
  size_t at = 0;
  for (; at < words.size() && !ParseCount(words[at]); ++at) type += words[at];
  if (type.empty() || !IsOneOf(type[0], "fm") || at == words.size()) {
    return lines.Error(
        "expected the type of the right-hand sides, F or M, and their number");
  }
  header.sparse_vectors = IsOneOf(type[0], "m");
  for (const char c : type) header.has_extras |= IsOneOf(c, "gx");
  LACUNA_ASSIGN_OR_RETURN(header.vectors,
                          lines.Count(at, "vector count", kMaxDimension));
  if (header.sparse_vectors && at + 1 < words.size()) {
    LACUNA_ASSIGN_OR_RETURN(header.vector_entries,
                            lines.Count(at + 1, "entry count", INT64_MAX));
  }
  return absl::OkStatus();
}

absl::Status ReadHeader(Input& input, Header& header) {
  LineReader& lines = input.lines;
  const bool has_vectors =
      lines.width() > 4 && ParseCount(lines.words()[4]) != 0;
  if (!lines.Next() || !AtTypeLine(lines)) {
    return lines.Error("expected a type such as RUA, and three sizes");
  }
  LACUNA_RETURN_IF_ERROR(ReadType(input, header));
  LACUNA_RETURN_IF_ERROR(ReadFormats(lines, has_vectors, header));
  return has_vectors ? ReadVectorLine(lines, header) : absl::OkStatus();
}

// Column pointers, row indices and, given their format, values.
absl::Status ReadColumns(Input& input, const Header& header, size_t count,
                         const FortranFormat* value_format,
                         EntryList& entries) {
  const auto [rows, cols] = entries.shape();
  entries.set_size_line(header.size_line);
  entries.Expect(count, /*least_bytes_each=*/2);
  std::vector<size_t> start;
  FortranFields pointers(input, header.pointers, cols + 1, "column pointers");
  for (size_t j = 0, last = 1; j <= cols; ++j) {
    LACUNA_ASSIGN_OR_RETURN(last,
                            pointers.NextCount(j == cols ? count + 1 : last,
                                               j == 0 ? 1 : count + 1));
    start.push_back(last - 1);
  }
  std::vector<uint32_t> row;
  FortranFields indices(input, header.indices, count, "row indices");
  for (size_t k = 0; k < count; ++k) {
    LACUNA_ASSIGN_OR_RETURN(const size_t i, indices.NextCount(1, rows));
    row.push_back(i - 1);
  }
  FortranFields values(input, value_format ? *value_format : FortranFormat(),
                       count, "values");
  for (size_t j = 0; j < cols; ++j) {
    for (size_t k = start[j]; k < start[j + 1]; ++k) {
      std::string_view value = "1";
      if (value_format != nullptr) {
        LACUNA_ASSIGN_OR_RETURN(value, values.NextValue());
      }
      LACUNA_RETURN_IF_ERROR(entries.Add(row[k], j, value));
    }
  }
  return absl::OkStatus();
}

absl::Status ReadFullVectors(Input& input, const Header& header,
                             EntryList& entries) {
  const auto [rows, cols] = entries.shape();
  FortranFields values(input, header.vector_values, rows * cols,
                       "vector entries");
  for (size_t k = 0; k < rows * cols; ++k) {
    LACUNA_ASSIGN_OR_RETURN(const std::string_view value, values.NextValue());
    LACUNA_RETURN_IF_ERROR(entries.Add(k % rows, k / rows, value));
  }
  return absl::OkStatus();
}

absl::StatusOr<RationalMatrix> ReadVectors(Input& input, const Header& header) {
  input.rows = header.shape.rows;
  EntryList entries(input, {header.shape.rows, header.vectors});
  LACUNA_RETURN_IF_ERROR(header.sparse_vectors
                             ? ReadColumns(input, header, header.vector_entries,
                                           &header.vector_values, entries)
                             : ReadFullVectors(input, header, entries));
  return entries.Build();
}

}  // namespace

bool FindHarwellBoeing(LineReader& lines) {
  constexpr int kMaxLinesAbove = 8;
  LineReader ahead = lines;
  // A card has 80 characters; splitting a long row would be a waste.
  constexpr size_t kMaxCardBytes = 200;
  for (int k = 0; k < kMaxLinesAbove && !ahead.at_end(); ++k) {
    if (ahead.text().size() > kMaxCardBytes) return false;
    const LineReader above = ahead;
    const bool has_counts = ahead.width() >= 3 && ParseCount(ahead.words()[0]);
    if (ahead.Next() && has_counts && AtTypeLine(ahead)) {
      lines = above;
      return true;
    }
  }
  return false;
}

absl::StatusOr<RationalMatrix> ReadHarwellBoeing(
    Input& input, std::optional<RationalMatrix>& b) {
  Header header;
  LACUNA_RETURN_IF_ERROR(ReadHeader(input, header));
  LACUNA_RETURN_IF_ERROR(input.CheckRows(header.size_line, header.shape.rows));
  LACUNA_ASSIGN_OR_RETURN(
      RationalMatrix a,
      ReadWithSymmetry(
          input, header.shape, header.symmetry, [&](EntryList& entries) {
            return ReadColumns(input, header, header.entries,
                               header.pattern ? nullptr : &header.values,
                               entries);
          }));
  if (header.vectors > 0) {
    LACUNA_ASSIGN_OR_RETURN(b, ReadVectors(input, header));
  }
  if (!header.has_extras && input.lines.Next()) {
    return input.lines.Error("more text than the header gives");
  }
  return a;
}

}  // namespace lacuna::internal
