#include "lacuna/io/write_solution.h"

#include <algorithm>
#include <string>
#include <vector>

#include "lacuna/io/entry_text.h"
#include "lacuna/io/ordered_output.h"
#include "lacuna/runtime/call.h"

namespace lacuna {
namespace {

using internal::EntryText;

// Text is made in pieces that stay in the cache. Those of a short text are
// smaller, as fresh memory for them would cost more than making them.
constexpr double kLeastPieceBytes = 1 << 15, kPieceBytes = 1 << 18;
constexpr double kPieces = 64;
// Long entries are converted several at a time, and so get longer pieces.
constexpr size_t kBatchEntries = 16;
constexpr double kMostPieceBytes = 1 << 22;
constexpr double kByteNanoseconds = 1;

// The text around and between the values.
struct Frame {
  std::string open = "";
  const char* row_open = "";
  const char* between_values = ", ";
  const char* row_close = "";
  const char* between_rows = ",\n";
  const char* close = "";
};

// GP ends a statement at a line end, and has a form of its own for one row.
Frame PariFrame(size_t rows, size_t cols) {
  if (cols == 1) return {.open = "[", .between_rows = ", ", .close = "]~\n"};
  if (rows == 0 || cols == 0) {
    return {
        .open = "matrix(" + std::to_string(rows) + ", " + std::to_string(cols),
        .between_rows = "",
        .close = ")\n"};
  }
  if (rows == 1) return {.open = "Mat([", .close = "])\n"};
  return {.open = "[", .between_rows = "; ", .close = "]\n"};
}

Frame FrameOf(SolutionForm form, const Solution& x, bool exact) {
  const bool vector = x.cols() == 1;
  const auto lists = [&](const std::string& open, const char* row_open,
                         const char* row_close, const char* close) {
    return Frame{.open = open + "\n",
                 .row_open = vector ? "" : row_open,
                 .row_close = vector ? "" : row_close,
                 .close = close};
  };
  switch (form) {
    case SolutionForm::kMaple:
      return lists(vector ? "x := Vector([" : "x := Matrix([", "[", "]",
                   "\n]):\n");
    case SolutionForm::kMathematica:
      return lists("{", "{", "}", "\n}\n");
    case SolutionForm::kSage:
      return lists(std::string(vector ? "x = vector(" : "x = matrix(") +
                       (exact ? "QQ, [" : "["),
                   "[", "]", "\n])\n");
    case SolutionForm::kPari:
      return PariFrame(x.rows(), x.cols());
    case SolutionForm::kJson:  // Strings, as most parsers round numbers.
      if (x.cols() == 0) return lists("[", "[", "]", "\n]\n");
      return {.open = "[\n",
              .row_open = "[\"",
              .between_values = "\", \"",
              .row_close = "\"]",
              .close = "\n]\n"};
    default:
      return {.between_values = " ", .row_close = "\n", .between_rows = ""};
  }
}

// Counting entries row by row: those at which pieces start, and then the end.
std::vector<size_t> CutIntoPieces(const EntryText& entries, size_t count,
                                  double most_bytes) {
  std::vector<size_t> cuts = {0};
  const double usual =
      std::clamp(entries.bytes() / kPieces, kLeastPieceBytes, kPieceBytes);
  double bytes = 0;
  for (size_t k = 1; k <= count; ++k) {
    bytes += entries.Bytes(k - 1);
    if (k == count || bytes >= most_bytes ||
        (bytes >= usual && (k - cuts.back()) % kBatchEntries == 0)) {
      cuts.push_back(k);
      bytes = 0;
    }
  }
  return cuts;
}

void Write(const Solution& x, std::optional<size_t> digits, SolutionForm form,
           std::ostream& out, internal::Context& context) {
  const EntryText entries(x, digits, form == SolutionForm::kCommon, context);
  const Frame frame = FrameOf(form, x, !digits);
  if (form == SolutionForm::kCommon)
    out << "denominator " << entries.common_denominator().get_str() << "\n";
  out << frame.open;
  for (size_t i = 0; i < x.rows() && x.cols() == 0; ++i)
    out << (i > 0 ? frame.between_rows : "") << frame.row_open
        << frame.row_close;

  // A thread holds a few pieces, and the numbers and the texts that make one.
  constexpr double kPiecesPerThread = 16;
  const double pieces =
      kPiecesPerThread *
      context.pool.ThreadsFor(kByteNanoseconds * entries.bytes());
  const double most_bytes =
      context.memory.Allows(std::min(pieces * kMostPieceBytes,
                                     kPiecesPerThread * entries.bytes()))
          ? kMostPieceBytes
          : context.memory.left() / pieces;
  const std::vector<size_t> cuts =
      CutIntoPieces(entries, x.rows() * x.cols(), most_bytes);
  std::vector<EntryText::Batch> batches(cuts.size() > 2 ? context.pool.threads()
                                                        : 1);
  const auto make = [&](size_t piece, int thread, std::string& text) {
    EntryText::Batch& batch = batches[thread];
    entries.Convert(cuts[piece], cuts[piece + 1], most_bytes, batch);
    for (size_t k = cuts[piece]; k < cuts[piece + 1]; ++k) {
      const size_t column = k % x.cols();
      if (column == 0 && k > 0) text += frame.between_rows;
      text += column == 0 ? frame.row_open : frame.between_values;
      entries.Append(k - cuts[piece], batch, text);
      if (column + 1 == x.cols()) text += frame.row_close;
    }
  };
  internal::WriteInOrder(cuts.size() - 1, kByteNanoseconds * entries.bytes(),
                         make, out, context);
  out << frame.close;
}

}  // namespace

absl::Status WriteSolution(const Solution& x, std::ostream& out,
                           const WriteOptions& options) {
  if (options.digits && options.form == SolutionForm::kCommon)
    return absl::InvalidArgumentError(
        "the common form is exact, and takes no digits");
  return RunCall(internal::SettingsOf(options),
                 [&](internal::Context& context) {
                   Write(x, options.digits, options.form, out, context);
                 });
}

}  // namespace lacuna
