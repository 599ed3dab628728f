#include "lacuna/io/facets.h"

#include <algorithm>
#include <iterator>
#include <unordered_map>
#include <variant>

#include "absl/strings/ascii.h"
#include "absl/strings/str_cat.h"
#include "lacuna/io/facet_text.h"
#include "lacuna/io/formats/preamble.h"
#include "lacuna/io/text/comments.h"
#include "lacuna/io/text/number.h"
#include "lacuna/runtime/status_macros.h"

namespace lacuna {
namespace {

using internal::LineReader;
using internal::Quote;
using Kind = FacetItem::Kind;

struct WrittenComplex {
  std::string_view name = {};
  std::vector<WrittenFacet> facets = {};
};

bool IsNumber(std::string_view word) {
  constexpr size_t kShort = 10;
  if (!word.empty() && word.size() < kShort &&
      std::ranges::all_of(word, absl::ascii_isdigit))
    return true;
  return internal::ParseCount(word).value_or(SIZE_MAX) != SIZE_MAX;
}

bool IsNumbered(const WrittenFacet& facet) {
  return std::all_of(facet.words.begin(), facet.words.end(), IsNumber);
}

bool IsNumberedItem(const FacetItem& item) {
  return std::all_of(item.facets.begin(), item.facets.end(), IsNumbered);
}

bool EndsAsName(std::string_view text) {
  return text.ends_with('=') || text.ends_with(':');
}

// "sphere" of "sphere := SimplicialComplex".
std::string_view NameIn(std::string_view text) {
  text = text.substr(0, text.rfind('='));
  return text.substr(0, text.find_last_not_of(" \t:\"'") + 1);
}

class ComplexReader {
 public:
  ComplexReader(const LineReader& lines, const ReadOptions& options,
                std::vector<FacetItem> items, size_t max_vertices)
      : lines_(lines),
        options_(options),
        items_(std::move(items)),
        max_vertices_(max_vertices) {}

  absl::StatusOr<std::vector<FacetList>> Run() && {
    std::vector<FacetList> lists;
    for (const WrittenComplex& complex : Group()) {
      if (complex.facets.empty()) continue;
      const size_t numbered = std::ranges::count_if(complex.facets, IsNumbered);
      NoteDoubtfulVertex(complex.facets, numbered);
      LACUNA_ASSIGN_OR_RETURN(
          lists.emplace_back(),
          Numbered(complex.facets, numbered == complex.facets.size()));
      lists.back().name = complex.name.empty()
                              ? absl::StrCat("complex ", lists.size())
                              : std::string(complex.name);
    }
    if (lists.empty()) return lines_.ErrorAt(1, "the file has no facets");
    return lists;
  }

 private:
  void Note(size_t line, const std::string& text) const {
    if (options_.note) options_.note(lines_.Locate(line, text));
  }

  bool MayBeTitle(size_t k) const {
    return options_.header != TableHeader::kAbsent && k + 1 < items_.size() &&
           items_[k].kind == Kind::kLine &&
           !IsNumber(items_[k].facets[0].words[0]);
  }

  // Whether words stand only in the first line, and in lines that open a
  // paragraph: all other vertices are numbers.
  bool HasTitles() const {
    for (size_t k = 0; k < items_.size(); ++k) {
      const FacetItem& item = items_[k];
      const bool is_title =
          MayBeTitle(k) && (k == 0 || (item.follows_blank_line &&
                                       IsNumberedItem(items_[k + 1])));
      if (!is_title &&
          (k == 0 || !(IsNumberedItem(item) ||
                       (item.kind == Kind::kLine && EndsAsName(item.text)))))
        return false;
    }
    return true;
  }

  // Where vertices are words, nothing else tells a title from a facet.
  bool FirstLineStandsApart() const {
    const std::vector<std::string_view>& title = items_[0].facets[0].words;
    for (size_t k = 1; k < items_.size(); ++k) {
      for (const WrittenFacet& facet : items_[k].facets) {
        if (std::ranges::find_first_of(facet.words, title) != facet.words.end())
          return false;
      }
    }
    return items_.size() > 3;
  }

  bool IsHeading(size_t k, bool has_titles) const {
    const FacetItem& item = items_[k];
    if (item.kind != Kind::kLine) return false;
    if (EndsAsName(item.text) ||
        (k == 0 && options_.header == TableHeader::kPresent))
      return true;
    if (!MayBeTitle(k)) return false;
    if (!has_titles && items_[k + 1].kind != Kind::kList) {
      if (k == 0 && FirstLineStandsApart())
        Note(item.facets[0].line,
             absl::StrCat("took ", Quote(item.text),
                          " for a facet: give --header if it is a title"));
      return false;
    }
    Note(item.facets[0].line,
         absl::StrCat("took ", Quote(item.text),
                      " for a title: give --no-header if it is a facet"));
    return true;
  }

  // A heading starts a complex, and so does a list that is named or not the
  // first.
  std::vector<WrittenComplex> Group() {
    const bool has_titles = HasTitles();
    std::vector<WrittenComplex> complexes(1);
    bool has_list = false, noted = false;
    for (size_t k = 0; k < items_.size(); ++k) {
      FacetItem& item = items_[k];
      if (IsHeading(k, has_titles)) {
        complexes.push_back({NameIn(item.text)});
        continue;
      }
      if (item.kind == Kind::kList) {
        if (!complexes.back().facets.empty() &&
            (has_list || !item.text.empty()))
          complexes.emplace_back();
        if (complexes.back().name.empty() ||
            item.text.find('=') != std::string_view::npos)
          complexes.back().name = NameIn(item.text);
        has_list = true;
      }
      const bool could_be_vertices =
          item.kind == Kind::kFacet ||
          (item.kind == Kind::kList &&
           IsNumber(item.text.substr(0, item.text.find_first_of(" \t,;"))));
      if (could_be_vertices && !item.text.empty() && !EndsAsName(item.text) &&
          !std::exchange(noted, true))
        Note(item.facets[0].line,
             absl::StrCat("skipped ", Quote(item.text), " before the bracket"));
      std::move(item.facets.begin(), item.facets.end(),
                std::back_inserter(complexes.back().facets));
    }
    return complexes;
  }

  void NoteDoubtfulVertex(const std::vector<WrittenFacet>& facets,
                          size_t numbered) const {
    if (numbered == facets.size()) return;
    for (const auto& [line, words] : facets) {
      for (const std::string_view word : words) {
        const size_t mark = word.find_first_of("#%");
        if (mark != std::string_view::npos &&
            (mark + 1 == word.size() || !absl::ascii_isdigit(word[mark + 1]))) {
          return Note(line, absl::StrCat("took ", Quote(word),
                                         " for a vertex: give --comments "
                                         "anywhere if a comment starts in it"));
        }
        if (2 * numbered > facets.size() && !IsNumber(word)) {
          return Note(line, absl::StrCat("took ", Quote(word),
                                         " for a vertex: end the line with a "
                                         "colon if it names a complex"));
        }
      }
    }
  }

  absl::StatusOr<FacetList> Numbered(const std::vector<WrittenFacet>& written,
                                     bool numbered) const {
    // Numbers go by their value, so 07 is 7.
    using Label = std::variant<size_t, std::string_view>;
    const auto key = [&](std::string_view word) {
      return numbered ? Label(*internal::ParseCount(word)) : Label(word);
    };
    // Vertices are numbered as they come, and at the end in order.
    std::unordered_map<Label, uint32_t> vertices;
    FacetList list;
    list.facets.reserve(written.size());
    for (const auto& [line, words] : written) {
      if (words.size() > max_vertices_)
        return lines_.ErrorAt(line,
                              absl::StrCat("this facet is past the limit of ",
                                           max_vertices_, " vertices"));
      std::vector<uint32_t>& facet = list.facets.emplace_back();
      facet.reserve(words.size());
      for (const std::string_view word : words) {
        const uint32_t vertex =
            vertices.try_emplace(key(word), vertices.size()).first->second;
        if (std::count(facet.begin(), facet.end(), vertex) > 0)
          return lines_.ErrorAt(
              line, "this facet names the vertex " + Quote(word) + " twice");
        facet.push_back(vertex);
      }
    }
    std::vector<std::pair<Label, uint32_t>> labels(vertices.begin(),
                                                   vertices.end());
    std::ranges::sort(labels);
    std::vector<uint32_t> place(labels.size());
    for (const auto& [label, vertex] : labels) {
      place[vertex] = list.labels.size();
      list.labels.push_back(
          numbered ? absl::StrCat(std::get<size_t>(label))
                   : std::string(std::get<std::string_view>(label)));
    }
    for (std::vector<uint32_t>& facet : list.facets) {
      for (uint32_t& vertex : facet) vertex = place[vertex];
    }
    return list;
  }

  const LineReader& lines_;
  const ReadOptions& options_;
  std::vector<FacetItem> items_;
  const size_t max_vertices_;
};

}  // namespace

bool IsLabelledMatrix(std::string_view text) {
  const ReadOptions silent;
  internal::Input input{.lines = LineReader(text, ""),
                        .options = silent,
                        .rows = std::nullopt,
                        .format = FileFormat::kAuto};
  return SkipPreamble(input).ok() &&
         (input.format == FileFormat::kMatrixMarket ||
          input.format == FileFormat::kSms);
}

absl::StatusOr<std::vector<FacetList>> ParseComplexes(
    std::string_view text, std::string_view name, size_t max_vertices,
    const ReadOptions& options) {
  const LineReader lines(text, name);
  LACUNA_ASSIGN_OR_RETURN(std::vector<FacetItem> items,
                          SplitFacets(lines, options));
  const bool has_lines = !items.empty() && items.back().kind == Kind::kLine;
  LACUNA_RETURN_IF_ERROR(
      CheckComments(lines, has_lines ? items.back().facets[0].words.size() : 0,
                    std::nullopt, options));
  return ComplexReader(lines, options, std::move(items), max_vertices).Run();
}

}  // namespace lacuna
