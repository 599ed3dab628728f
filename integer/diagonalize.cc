#include "lacuna/integer/diagonalize.h"

#include "lacuna/integer/dense_hermite.h"

namespace lacuna::internal {
namespace {

using Line = std::vector<mpz_class>;

// With the operations so far, which tell one use of a core from another.
Digest KeyOfCore(const std::vector<Line>& lines, Peeled& form,
                 const Checkpoint* checkpoint) {
  if (checkpoint == nullptr) return {};
  Fingerprint key = checkpoint->NewFingerprint();
  key.Add("hermite").Add(lines.size());
  for (const Line& line : lines) key.Add(line);
  const auto add = [&](char* bytes, size_t count) {
    key.Add(BytesOf(bytes, count));
  };
  Archive(add, /*reading=*/false)(form.rows, form.columns, form.core_rows,
                                  form.core_columns);
  return key.value();
}

bool HasOneEntry(const Line& line) {
  return std::count_if(line.begin(), line.end(),
                       [](const mpz_class& value) { return value != 0; }) == 1;
}

// Makes diag(a, b) into diag(gcd, lcm).
void Chain(Peeled::Pivot& first, Peeled::Pivot& second, Peeled& form) {
  const auto mix = Operations::Mix::Euclid(first.value, second.value);
  form.columns.Add(first.column, second.column, mpz_class(1));
  form.rows.Add(first.row, second.row, mix);
  form.columns.Add(second.column, first.column, mpz_class(mix.b * mix.c));
  first.value /= mix.d;
  second.value *= mix.d;
}

// Gcd and lcm sort each prime's exponents as min and max would, so any sorting
// network makes a chain. Batcher's is shallow, which keeps the transforms
// short.
void ChainPivots(Peeled& form, ProgressMeter& progress) {
  std::stable_sort(form.pivots.begin(), form.pivots.end(),
                   [](const auto& x, const auto& y) {
                     return CompareSizes(x.value, y.value) < 0;
                   });
  const auto is_unit = [](const auto& pivot) { return abs(pivot.value) == 1; };
  const auto pivots = absl::MakeSpan(form.pivots)
                          .subspan(std::ranges::count_if(form.pivots, is_unit));
  const size_t n = pivots.size();
  for (size_t run = 1; run < n; run *= 2) {
    for (size_t gap = run; gap > 0; gap /= 2) {
      for (size_t k = 0; k + gap < n; ++k) {
        // Only within the two runs that are being merged.
        if ((k / gap % 2 == 0) != (gap == run) ||
            k / (2 * run) != (k + gap) / (2 * run))
          continue;
        progress.Poll();
        Peeled::Pivot &first = pivots[k], &second = pivots[k + gap];
        if (Divides(first.value, second.value)) continue;
        Divides(second.value, first.value) ? std::swap(first, second)
                                           : Chain(first, second, form);
      }
    }
  }
}

}  // namespace

void DiagonalizeCore(Peeled& form, Context& context) {
  if (form.core.empty()) return;
  DenseLines lines =
      DenseLinesOf(std::exchange(form.core, {}), form.core_columns.size());
  Snapshots snapshots(context.checkpoint,
                      KeyOfCore(lines, form, context.checkpoint));
  Indices names = std::exchange(form.core_rows, {}),
          crossing = std::exchange(form.core_columns, {});
  bool transposed = false;
  EchelonState run;

  const auto state = [&](Archive& archive) {
    archive(form.rows, form.columns, lines, names, crossing, transposed,
            run.lines_done, run.pivot_columns, run.pivot_lines);
  };
  snapshots.Restore(state);
  for (;; transposed = !transposed) {
    MakeEchelon(
        lines, names, transposed ? form.columns : form.rows, run,
        [&] { snapshots.SaveIfDue(state); }, context);
    if (std::all_of(lines.begin(), lines.end(), HasOneEntry)) break;
    std::vector<Line> turned(crossing.size(), Line(names.size()));
    for (size_t i = 0; i < names.size(); ++i) {
      for (size_t j = 0; j < crossing.size(); ++j)
        turned[j][i].swap(lines[i][j]);
    }
    lines = std::move(turned);
    names.swap(crossing);
  }
  for (size_t i = 0, j = 0; i < lines.size(); ++i) {
    while (lines[i][j] == 0) ++j;
    form.pivots.push_back({transposed ? crossing[j] : names[i],
                           transposed ? names[i] : crossing[j], lines[i][j]});
  }
}

Peeled Diagonalize(const IntegerMatrix& a, Context& context) {
  constexpr double kEntryBytes = 64;
  Peeled form =
      Peel(a, {.keep_operations = true, .allow_fill = true, .try_units = true},
           context);
  context.memory.Require(
      kEntryBytes * form.core_rows.size() * form.core_columns.size(),
      "the dense core of the transforms");
  DiagonalizeCore(form, context);
  ChainPivots(form, context.progress);
  return form;
}

}  // namespace lacuna::internal
