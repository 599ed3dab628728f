#include "lacuna/io/text/comments.h"

#include <algorithm>
#include <cstring>

#include "absl/strings/ascii.h"
#include "absl/strings/str_cat.h"
#include "lacuna/io/text/number.h"

namespace lacuna::internal {
namespace {

constexpr size_t kNone = std::string_view::npos;
constexpr std::string_view kSeparators = ",;\t";

bool LooksLikeNumber(std::string_view word) {
  return word.find_first_of("0123456789") != kNone &&
         !absl::ascii_isalpha(word[0]) &&
         word.find_first_not_of("0123456789+-./eEdD") == kNone;
}

// What a spreadsheet shows in place of a value, in any language: "####" for one
// that is too wide, or an error such as "#SPILL!" or "#NV".
bool IsPlaceholder(std::string_view word) {
  if (!word.starts_with('#')) return false;
  if (word.find_first_not_of('#') == kNone || IsNonValue(word)) return true;
  return std::none_of(word.begin(), word.end(), absl::ascii_islower) &&
         (word.ends_with('!') || word.ends_with('?') ||
          (word.starts_with("#N") && word.size() <= 4));
}

// A line that has a comment, read as if it had none.
class CommentedLine {
 public:
  explicit CommentedLine(LineReader& line)
      : before_(line.words()),
        data_(line.text().begin(), line.comment().begin()),
        comment_(line.comment()) {
    constexpr std::string_view kGaps = ",;\t \"";
    for (size_t at = 0; at != kNone;) {
      const size_t end = comment_.find_first_of(kGaps, at);
      cells_.push_back(comment_.substr(at, end - at));
      at = comment_.find_first_not_of(kGaps, end);
    }
  }

  std::string_view mark() const { return cells_[0]; }

  bool IsPercentage() const {
    if (mark() != "%" || before_.empty() || !LooksLikeNumber(before_.back()) ||
        !data_.ends_with(' ') || !HasOnlyCells())
      return false;
    if (cells_.size() > 1) return cells_.back() == "%" || SeparatorFollows();
    // No spreadsheet parts cells by the blank that it puts inside one.
    return before_.size() == 1 || data_.find_first_of(kSeparators) != kNone;
  }

  // Whether it has a placeholder among other cells.
  bool HidesCells(size_t width) const {
    if (!IsPlaceholder(mark()) || !HasOnlyCells()) return false;
    // "#" and a tab start a comment as often as "#" and a blank do.
    const std::string_view separators = mark() == "#" ? ",;" : kSeparators;
    if (cells_.size() > 1 && SeparatorFollows(separators)) return true;
    if (!before_.empty()) {
      return cells_.size() == 1 &&
             separators.find(data_[data_.find_last_not_of(' ')]) != kNone;
    }
    // "## 1 2" is a comment, and "### 1 ###" a banner.
    return mark().size() > 2 && cells_.size() == width &&
           LooksLikeNumber(cells_.back());
  }

  bool IsLonePlaceholder() const {
    return before_.empty() && cells_.size() == 1 && mark().size() > 2 &&
           IsPlaceholder(mark());
  }

  // Whether it has nothing but numbers, and stands where they could count.
  bool CouldBeData(size_t width) const {
    const auto is_value = [](std::string_view cell) {
      const size_t start = cell.find_first_not_of("#%/");
      return IsPlaceholder(cell) || cell == "%" ||
             (start != kNone && LooksLikeNumber(cell.substr(start)));
    };
    if (!std::all_of(cells_.begin() + 1, cells_.end(), is_value)) return false;
    const bool bare = mark() == "#" || mark() == "%" || mark() == "//";
    if (!before_.empty())
      return cells_.size() > 1 ? bare || is_value(mark())
                               : mark() != "#" && is_value(mark());
    // The mark may be that of a row's label.
    return width > 0 && cells_.size() - bare == width &&
           (bare || width > 1 || is_value(mark()));
  }

 private:
  bool HasOnlyCells() const {
    return std::all_of(cells_.begin(), cells_.end(), [](std::string_view cell) {
      return LooksLikeNumber(cell) || IsPlaceholder(cell) || cell == "%" ||
             IsNonValue(cell);
    });
  }

  // Requires: a second cell.
  bool SeparatorFollows(std::string_view separators = kSeparators) const {
    return std::string_view(cells_[0].end(), cells_[1].begin())
               .find_first_of(separators) != kNone;
  }

  const std::vector<std::string_view>& before_;
  const std::string_view data_;
  const std::string_view comment_;
  std::vector<std::string_view> cells_;  // Of the comment, its mark included.
};

// Most files have comments only at their top, and need no second pass.
const char* EndOfMarks(std::string_view text) {
  if (text.empty()) return text.data();
  if (text.find("//") != kNone) return text.end();
  const char* end = text.data();
  for (const char mark : {'#', '%'}) {
    if (const void* last = memrchr(text.data(), mark, text.size()))
      end = std::max(end, static_cast<const char*>(last) + 1);
  }
  return end;
}

size_t CountNumberLines(LineReader lines) {
  size_t count = 0;
  while (lines.Next()) count += LooksLikeNumber(lines.words().back());
  return count;
}

absl::Status Refuse(const LineReader& lines, const std::string& cause) {
  return lines.Error(cause +
                     ", or give --comments anywhere if it is a comment");
}

}  // namespace

absl::Status CheckComments(LineReader lines, size_t width,
                           std::optional<size_t> rows,
                           const ReadOptions& options) {
  const char* const end = EndOfMarks(lines.rest());
  if (options.comments == Comments::kAnywhere || end == lines.rest().data())
    return absl::OkStatus();
  // A column of the right length has lost no line.
  if (width == 1 && rows && CountNumberLines(lines) >= *rows) width = 0;
  bool noted = !options.note;
  for (bool below_data = false; lines.rest().data() < end && lines.NextRaw();
       below_data |= lines.width() > 0) {
    if (lines.comment().empty()) continue;
    const CommentedLine line(lines);
    if (line.IsPercentage()) {
      return Refuse(
          lines, absl::StrCat(Quote(std::string(lines.words().back()) + " %"),
                              " may be a percentage: write it as a number"));
    }
    if (line.HidesCells(width) ||
        (width == 1 && (below_data || rows) && line.IsLonePlaceholder())) {
      return Refuse(lines,
                    absl::StrCat(Quote(line.mark()),
                                 " is what a spreadsheet shows in place of a "
                                 "value: save the value itself"));
    }
    if (!noted && line.CouldBeData(width)) {
      options.note(
          lines.Locate(lines.line(),
                       absl::StrCat("skipped ", Quote(lines.comment()),
                                    " as a comment, though it could be data")));
      noted = true;
    }
  }
  return absl::OkStatus();
}

}  // namespace lacuna::internal
