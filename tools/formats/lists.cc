#include "lacuna/tools/formats/lists.h"

#include <algorithm>
#include <map>
#include <optional>
#include <string_view>
#include <utility>

#include "absl/strings/str_cat.h"
#include "lacuna/blackbox/io/decode.h"
#include "lacuna/blackbox/io/line_reader.h"
#include "lacuna/blackbox/io/number.h"
#include "lacuna/blackbox/io/whole_file.h"
#include "lacuna/field/status_macros.h"

namespace lacuna::tools {
namespace {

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

struct WrittenFacet {
  size_t line;
  std::vector<std::string_view> words;
};

// Where there are brackets, they alone end facets.
absl::StatusOr<std::vector<WrittenFacet>> SplitFacets(LineReader& lines) {
  constexpr std::string_view kOpening = "[{(", kClosing = "]})",
                             kEnds = "[{(]}) \t,;\"'#%";
  std::vector<WrittenFacet> facets;
  std::vector<std::string_view> words;
  const auto end_facet = [&] {
    if (!words.empty())
      facets.push_back({lines.line(), std::exchange(words, {})});
  };
  size_t depth = 0;
  while (lines.Next()) {
    for (std::string_view rest = lines.text();
         !rest.empty() && rest[0] != '#' && rest[0] != '%' &&
         !rest.starts_with("//");) {
      const size_t length = std::min(rest.find_first_of(kEnds), rest.size());
      if (length > 0) {
        words.push_back(rest.substr(0, length));
      } else if (kOpening.find(rest[0]) != std::string_view::npos) {
        if (depth++ > 0 && !words.empty())
          return lines.Error("a facet holds both vertices and brackets");
        words.clear();  // As in "facets := [".
      } else if (kClosing.find(rest[0]) != std::string_view::npos) {
        if (depth-- == 0)
          return lines.Error("a bracket closes that did not open");
        end_facet();
      }
      rest.remove_prefix(std::max<size_t>(length, 1));
    }
    if (depth == 0) end_facet();
  }
  if (depth > 0) return lines.Error("the file ends inside a bracket");
  return facets;
}

}  // namespace

absl::StatusOr<std::vector<size_t>> ReadColumnList(const std::string& path,
                                                   size_t cols) {
  LACUNA_ASSIGN_OR_RETURN(std::string text, ReadText(path));
  std::replace_if(
      text.begin(), text.end(),
      [](char c) {
        return std::string_view("[]{}()").find(c) != std::string_view::npos;
      },
      ' ');
  const std::string name = internal::FileName(path);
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

absl::StatusOr<FacetList> ReadFacets(const std::string& path,
                                     const ReadOptions& options) {
  LACUNA_ASSIGN_OR_RETURN(const std::string text, ReadText(path));
  const std::string name = internal::FileName(path);
  LineReader lines(text, name);
  if (text.starts_with("%%MatrixMarket"))
    return lines.ErrorAt(1, "this is a matrix, not a list of facets");
  LACUNA_ASSIGN_OR_RETURN(std::vector<WrittenFacet> written,
                          SplitFacets(lines));
  if (written.empty()) return lines.ErrorAt(1, "the file has no facets");
  const auto is_number = [](std::string_view word) {
    return internal::ParseCount(word).value_or(SIZE_MAX) != SIZE_MAX;
  };
  const auto is_numbered = [&](const WrittenFacet& facet) {
    return std::all_of(facet.words.begin(), facet.words.end(), is_number);
  };
  if (written.size() > 1 && !is_number(written[0].words[0]) &&
      std::all_of(written.begin() + 1, written.end(), is_numbered)) {
    if (options.note)
      options.note(lines.Locate(
          written[0].line,
          "skipped as a title, since all other vertices are numbers"));
    written.erase(written.begin());
  }
  // Numbers go by their value, so 07 is 7.
  const bool numbered =
      std::all_of(written.begin(), written.end(), is_numbered);
  using Key = std::pair<size_t, std::string_view>;
  const auto key = [&](std::string_view word) {
    return numbered ? Key{*internal::ParseCount(word), {}} : Key{0, word};
  };
  std::map<Key, uint32_t> vertices;
  for (const WrittenFacet& facet : written) {
    for (const std::string_view word : facet.words) vertices[key(word)];
  }
  FacetList list;
  for (auto& [label, vertex] : vertices) {
    vertex = list.labels.size();
    list.labels.push_back(numbered ? absl::StrCat(label.first)
                                   : std::string(label.second));
  }
  for (const auto& [line, words] : written) {
    if (words.size() > kMaxFacetVertices)
      return lines.ErrorAt(line,
                           absl::StrCat("this facet is past the limit of ",
                                        kMaxFacetVertices, " vertices"));
    SimplicialComplex::Face& facet = list.facets.emplace_back();
    for (const std::string_view word : words) {
      const uint32_t vertex = vertices[key(word)];
      if (std::count(facet.begin(), facet.end(), vertex) > 0)
        return lines.ErrorAt(line, "this facet names the vertex " +
                                       internal::Quote(word) + " twice");
      facet.push_back(vertex);
    }
  }
  return list;
}

}  // namespace lacuna::tools
