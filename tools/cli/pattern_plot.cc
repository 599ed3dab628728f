#include "lacuna/tools/cli/pattern_plot.h"

#include <cmath>
#include <string>

#include "absl/strings/str_cat.h"
#include "absl/strings/str_format.h"
#include "lacuna/elimination/factor.h"
#include "lacuna/elimination/structure/block_form.h"

namespace lacuna::tools {
namespace {

using BlockForm = std::vector<DiagonalBlock>;

constexpr size_t kMaxCells = 240;  // Along a side.
constexpr int kShades = 4;
constexpr int kPanel = 480;  // This and the next two are in pixels.
constexpr int kMargin = 24;
constexpr int kTop = 84;

// The length of the first character if it is UTF-8 that XML allows, and else 0.
size_t CharacterBytes(std::string_view text) {
  const auto lead = static_cast<uint8_t>(text[0]);
  if (lead < 0x80) return lead >= ' ' ? 1 : 0;
  const size_t bytes = lead >= 0xF0 ? 4 : lead >= 0xE0 ? 3 : 2;
  if (lead < 0xC0 || lead > 0xF4 || text.size() < bytes) return 0;
  uint32_t code = lead & (0x7F >> bytes);
  for (size_t k = 1; k < bytes; ++k) {
    if ((text[k] & 0xC0) != 0x80) return 0;
    code = code << 6 | (text[k] & 0x3F);
  }
  constexpr uint32_t kLeast[] = {0x80, 0x800, 0x10000};
  const bool allowed = code >= kLeast[bytes - 2] && code <= 0x10FFFF &&
                       (code < 0xD800 || code > 0xDFFF) && code != 0xFFFE &&
                       code != 0xFFFF;
  return allowed ? bytes : 0;
}

std::string Escape(std::string_view text) {
  std::string escaped;
  while (!text.empty()) {
    const size_t bytes = CharacterBytes(text);
    if (bytes == 0) {
      escaped += '?';
    } else if (std::string_view("<>&\"'").find(text[0]) != text.npos) {
      absl::StrAppend(&escaped, "&#", static_cast<int>(text[0]), ";");
    } else {
      escaped += text.substr(0, bytes);
    }
    text.remove_prefix(std::max<size_t>(bytes, 1));
  }
  return escaped;
}

// Counts of nonzeros in squares of `step` rows and columns.
struct Grid {
  size_t step, rows, cols;
  std::vector<size_t> count;
};

Grid CountNonzeros(const RationalMatrix& a, const BlockForm* form) {
  const auto cells = [](size_t size, size_t step) {
    return std::max<size_t>((size + step - 1) / step, 1);
  };
  const size_t step = cells(std::max(a.rows(), a.cols()), kMaxCells);
  Grid grid = {step, cells(a.rows(), step), cells(a.cols(), step), {}};
  grid.count.resize(grid.rows * grid.cols);
  std::vector<uint32_t> row_place(form ? a.rows() : 0),
      column_place(row_place.size());
  for (size_t b = 0, place = 0; form && b < form->size(); ++b) {
    const auto& [rows, columns] = (*form)[b];
    for (size_t k = 0; k < rows.size(); ++k)
      row_place[rows[k]] = column_place[columns[k]] = place++;
  }
  a.ForEachNonzero([&](size_t i, size_t j, const mpq_class&) {
    ++grid.count[(form ? row_place[i] : i) / step * grid.cols +
                 (form ? column_place[j] : j) / step];
  });
  return grid;
}

// One path a shade, made of the runs of cells that have it.
void DrawCells(const Grid& grid, std::ostream& out) {
  const double most = *std::max_element(grid.count.begin(), grid.count.end());
  const auto shade = [&](size_t i, size_t j) {
    const size_t count = grid.count[i * grid.cols + j];
    return static_cast<int>(
        count == 0 ? 0 : std::ceil(kShades * std::sqrt(count / most)));
  };
  std::array<std::string, kShades + 1> paths;
  for (size_t i = 0; i < grid.rows; ++i) {
    for (size_t j = 0; j < grid.cols;) {
      const size_t first = j;
      const int level = shade(i, j);
      while (j < grid.cols && shade(i, j) == level) ++j;
      absl::StrAppend(&paths[level], "M", first, " ", i, "h", j - first);
    }
  }
  for (int level = 1; level <= kShades; ++level) {
    if (paths[level].empty()) continue;
    out << absl::StrFormat(
        "<path transform='translate(0 .5)' stroke='#14365c' opacity='%.2f' "
        "shape-rendering='crispEdges' d='%s'/>\n",
        0.2 + 0.8 * level / kShades, paths[level]);
  }
}

// Those too small to see are left out, which bounds their number.
void DrawBlocks(const BlockForm& form, size_t step, double scale,
                std::ostream& out) {
  size_t start = 0;
  for (const DiagonalBlock& block : form) {
    const double corner = 1.0 * start / step;
    const double side = 1.0 * block.rows.size() / step;
    start += block.rows.size();
    if (side * scale < 4) continue;
    out << absl::StrFormat(
        "<rect x='%g' y='%g' width='%g' height='%g' fill='#e8590c' "
        "fill-opacity='.08' stroke='#e8590c' stroke-width='%g'/>\n",
        corner, corner, side, side, 1.5 / scale);
  }
}

void DrawText(int x, int y, int size, std::string_view text,
              std::ostream& out) {
  out << absl::StrFormat("<text x='%d' y='%d' font-size='%d'>%s</text>\n", x, y,
                         size, Escape(text));
}

void DrawPanel(const RationalMatrix& a, const BlockForm* form, int x,
               std::ostream& out) {
  const Grid grid = CountNonzeros(a, form);
  const double scale = 1.0 * kPanel / std::max(grid.rows, grid.cols);
  out << absl::StrFormat(
      "<g transform='translate(%d %d) scale(%g)'>\n"
      "<rect width='%d' height='%d' fill='none' stroke='#888' "
      "stroke-width='%g'/>\n",
      x, kTop, scale, grid.cols, grid.rows, 1 / scale);
  DrawCells(grid, out);
  if (form != nullptr) DrawBlocks(*form, grid.step, scale, out);
  out << "</g>\n";
}

std::string DescribeBlocks(const BlockForm& form) {
  size_t largest = 0;
  for (const DiagonalBlock& block : form)
    largest = std::max(largest, block.rows.size());
  if (form.size() == 1) return "permuted: one block";
  return absl::StrCat("permuted: ", form.size(),
                      " blocks, the largest of size ", largest);
}

}  // namespace

void WritePatternSvg(const RationalMatrix& a, std::string_view title,
                     std::ostream& out) {
  const bool square = a.rows() == a.cols() && a.rows() > 0;
  std::optional<BlockForm> form;
  if (auto blocks = BlockTriangularForm(a); square && blocks.ok())
    form = *std::move(blocks);
  const int width = kMargin + (form ? 2 : 1) * (kPanel + kMargin);
  const int height = kTop + kPanel + kMargin;
  out << absl::StrFormat(
      "<svg xmlns='http://www.w3.org/2000/svg' width='%d' height='%d' "
      "viewBox='0 0 %d %d' font-family='sans-serif'>\n"
      "<rect width='100%%' height='100%%' fill='white'/>\n",
      width, height, width, height);
  DrawText(kMargin, 36, 18, title, out);
  DrawText(
      kMargin, kTop - 12, 14,
      absl::StrCat(a.rows(), " x ", a.cols(), ", ", a.nonzeros(), " nonzeros",
                   square && !form ? ", structurally singular" : ""),
      out);
  DrawPanel(a, nullptr, kMargin, out);
  if (form) {
    DrawText(2 * kMargin + kPanel, kTop - 12, 14, DescribeBlocks(*form), out);
    DrawPanel(a, &*form, 2 * kMargin + kPanel, out);
  }
  out << "</svg>\n";
}

}  // namespace lacuna::tools
