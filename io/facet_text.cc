#include "lacuna/io/facet_text.h"

#include <algorithm>
#include <iterator>

#include "absl/strings/ascii.h"
#include "lacuna/io/text/number.h"
#include "lacuna/runtime/status_macros.h"

namespace lacuna {
namespace {

using internal::LineReader;
using Kind = FacetItem::Kind;
using Facets = std::vector<WrittenFacet>;

constexpr size_t kNone = std::string_view::npos;
constexpr std::string_view kOpening = "[{(", kClosing = "]})",
                           kEnds = "[{(]}) \t,;\"'";

// As in "K # RP2 = [[1, 2, 3], ...".
bool AssignsList(std::string_view text) {
  const size_t equals = text.find('=');
  if (equals == kNone) return false;
  const size_t first = text.find_first_not_of(" \t", equals + 1);
  return first != kNone && kOpening.find(text[first]) != kNone;
}

// Lists of lists are several complexes, unless list k has the faces of
// dimension k, or each facet merely has brackets to spare.
bool AreOneComplex(const std::vector<Facets>& lists) {
  bool graded = true, lone = true;
  for (size_t k = 0; k < lists.size(); ++k) {
    lone &= lists[k].size() == 1;
    for (const WrittenFacet& facet : lists[k])
      graded &= facet.words.size() == k + 1;
  }
  return graded || lone;
}

class Splitter {
 public:
  Splitter(LineReader lines, const ReadOptions& options)
      : lines_(std::move(lines)), options_(options) {}

  absl::StatusOr<std::vector<FacetItem>> Run() && {
    while (lines_.NextRaw()) {
      if (lines_.width() > 0) {
        LACUNA_RETURN_IF_ERROR(SplitLine());
      } else {
        blank_ |= lines_.comment().empty();
      }
    }
    if (depth_ > 0) return lines_.Error("the file ends inside a bracket");
    return std::move(items_);
  }

 private:
  absl::Status SplitLine() {
    std::string_view rest = lines_.text();
    while (!rest.empty() && !AtComment(rest)) {
      const size_t length = WordLength(rest);
      if (length > 0) {
        words_.push_back(rest.substr(0, length));
      } else if (kOpening.find(rest[0]) != kNone) {
        LACUNA_RETURN_IF_ERROR(Open());
      } else if (kClosing.find(rest[0]) != kNone) {
        LACUNA_RETURN_IF_ERROR(Close());
      }
      rest.remove_prefix(std::max<size_t>(length, 1));
    }
    if (internal::IsNonValue(rest) &&
        options_.comments != Comments::kAnywhere) {
      return lines_.Error(
          internal::Quote(rest.substr(0, rest.find_first_of(kEnds))) +
          " is a spreadsheet's error: mend the cell, or give --comments "
          "anywhere if it is a comment");
    }
    if (depth_ > 0 || words_.empty()) return absl::OkStatus();
    const std::string_view text = WordsAsText();
    if (text != ":") {  // Maple ends so.
      Add(Kind::kLine, text, {});
      items_.back().facets.push_back(TakeFacet());
    }
    words_.clear();
    return absl::OkStatus();
  }

  bool AtComment(std::string_view rest) const {
    if (rest[0] != '#') return rest[0] == '%' || rest.starts_with("//");
    return options_.comments == Comments::kAnywhere || depth_ > 0 ||
           words_.empty() || internal::ParseCount(words_[0]) ||
           !AssignsList(rest);
  }

  // Names have marks, as "sphere_#1" does, but "3#last" ends in a comment.
  size_t WordLength(std::string_view rest) const {
    const size_t plain =
        std::ranges::find_if_not(rest, absl::ascii_isalnum) - rest.begin();
    if (plain == rest.size() || rest[plain] == ' ') return plain;
    const std::string_view word = rest.substr(0, rest.find_first_of(kEnds));
    const size_t mark = word.find_first_of("#%");
    if (mark == kNone || mark == 0) return word.size();
    const bool digit_follows =
        mark + 1 < word.size() && absl::ascii_isdigit(word[mark + 1]);
    const bool is_comment =
        options_.comments == Comments::kAnywhere ||
        (internal::ParseCount(word.substr(0, mark)) && !digit_follows);
    return is_comment ? mark : word.size();
  }

  absl::Status Open() {
    if (depth_++ > 0 && !words_.empty())
      return lines_.Error("a facet holds both vertices and brackets");
    is_innermost_ = true;
    if (depth_ == 1) {
      name_ = WordsAsText();  // As in "facets := [".
      words_.clear();
    }
    return absl::OkStatus();
  }

  absl::Status Close() {
    if (depth_ == 0) return lines_.Error("a bracket closes that did not open");
    --depth_;
    if (!words_.empty()) facets_.push_back(TakeFacet());
    const bool ends_list = !std::exchange(is_innermost_, false);
    if (!facets_.empty() && ends_list) {
      lists_.push_back(std::exchange(facets_, {}));
    } else if (!facets_.empty() && depth_ == 0) {
      Add(Kind::kFacet, name_, std::exchange(facets_, {}));
    }
    if (depth_ == 0) EndLists();
    return absl::OkStatus();
  }

  void EndLists() {
    const bool merge = AreOneComplex(lists_);
    for (size_t k = 0; k < lists_.size(); ++k) {
      if (k == 0 || !merge)
        Add(Kind::kList, lists_.size() == 1 || merge ? name_ : "", {});
      Facets& facets = items_.back().facets;
      std::move(lists_[k].begin(), lists_[k].end(), std::back_inserter(facets));
    }
    lists_.clear();
  }

  std::string_view WordsAsText() const {
    if (words_.empty()) return {};
    return {words_.front().begin(), words_.back().end()};
  }

  WrittenFacet TakeFacet() {
    WrittenFacet facet{lines_.line(), words_};
    words_.clear();
    return facet;
  }

  void Add(Kind kind, std::string_view text, Facets facets) {
    items_.push_back(
        {kind, text, std::exchange(blank_, false), std::move(facets)});
  }

  LineReader lines_;
  const ReadOptions& options_;
  std::vector<FacetItem> items_;
  bool blank_ = false;
  size_t depth_ = 0;
  bool is_innermost_ = false;  // Whether the last bracket was an opening one.
  // Of the outermost bracket that is open.
  std::string_view name_;
  std::vector<Facets> lists_;
  Facets facets_;
  std::vector<std::string_view> words_;
};

}  // namespace

absl::StatusOr<std::vector<FacetItem>> SplitFacets(LineReader lines,
                                                   const ReadOptions& options) {
  return Splitter(std::move(lines), options).Run();
}

}  // namespace lacuna
