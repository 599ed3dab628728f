#include "lacuna/io/text/tabs.h"

#include <algorithm>

#include "lacuna/io/formats/table.h"

namespace lacuna::internal {
namespace {

// Values shorter than the narrowest usual tab stop need no extra tab to line
// up.
constexpr size_t kTabStop = 4;

bool HasExtraTab(std::string_view text) {
  if (text.find('\t') == std::string_view::npos) return false;
  char last = '\n';
  for (const char c : text) {
    if (c == '\t' && (last == '\t' || last == '\n' || last == '\r'))
      return true;
    if (c != ' ') last = c;
  }
  return false;
}

// A line, if each tab ends a cell.
struct Cells {
  size_t count = 0;
  std::vector<size_t> filled;
};

// Nothing if it has no values, or if something else than tabs parts them.
std::optional<Cells> CellsOf(LineReader& line) {
  std::string_view text = line.text();
  text.remove_suffix(line.comment().size());
  Cells cells;
  for (const char c : text) {
    if (c == '\t') {
      ++cells.count;
    } else if (c != ' ' &&
               (cells.filled.empty() || cells.filled.back() != cells.count)) {
      cells.filled.push_back(cells.count);
    }
  }
  ++cells.count;
  if (cells.filled.empty() || cells.filled.size() != line.width())
    return std::nullopt;
  return cells;
}

}  // namespace

absl::Status CheckTabs(const Input& input) {
  LineReader lines = input.lines;
  if (input.has_labels || AtDenominator(lines)) lines.Next();
  if (input.options.empty_cells != EmptyCells::kAuto ||
      !HasExtraTab(lines.from_here()))
    return absl::OkStatus();
  std::optional<Cells> first;
  size_t rows = 0, cols = 0, longest = 0, gap_line = 0;
  bool same_places = true, same_count = true;
  for (; !lines.at_end(); lines.Next(), ++rows) {
    const std::optional<Cells> cells = CellsOf(lines);
    if (!cells) return absl::OkStatus();
    if (!first) first = cells;
    same_places &= cells->filled == first->filled;
    same_count &= cells->count == first->count;
    cols = std::max(cols, cells->filled.back() + 1);
    if (gap_line == 0 && cells->filled.back() >= cells->filled.size())
      gap_line = lines.line();
    for (const std::string_view word : lines.words())
      longest = std::max(longest, word.size());
  }
  if (gap_line == 0) return absl::OkStatus();
  // The same tabs before every line only indent it.
  if (same_places &&
      first->filled.back() - first->filled.front() < first->filled.size())
    return absl::OkStatus();
  // Editors strip the tabs at a line's end, which leaves uneven counts.
  if (!same_places && (same_count || (rows == cols && longest < kTabStop))) {
    return lines.ErrorAt(
        gap_line,
        "a cell between tabs is empty: give --empty-cells zero if such cells "
        "are 0, or --empty-cells skip if the tabs only line up the values");
  }
  input.Note(
      gap_line,
      "took extra tabs for blanks: give --empty-cells zero if they stand "
      "for cells that are 0");
  return absl::OkStatus();
}

}  // namespace lacuna::internal
