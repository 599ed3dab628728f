#include "lacuna/elimination/echelon/sparse_echelon.h"

#include "lacuna/blackbox/stored/rearrange.h"
#include "lacuna/elimination/echelon/dense_finish.h"

namespace lacuna::internal {
namespace {

// Past this density, a round finds too few pivots to pay for itself.
constexpr double kMaxSparseDensity = 0.03;
// Tearing finds next to nothing in a matrix this full.
constexpr double kMaxTornDensity = 0.3;
constexpr double kTornEntryNanoseconds = 60;
// A Schur complement in parts and whole, and then its transposed pattern.
constexpr double kSparseEntryBytes = 28;

Digest KeyOfMatrix(std::string_view job, const PrimeField& field,
                   const ResidueMatrix& a, const Context& context) {
  return KeyOf(context.checkpoint, job, field.modulus(), a.cols,
               BytesOf(a.start.data(), a.start.size()),
               BytesOf(a.column.data(), a.column.size()),
               BytesOf(a.value.data(), a.value.size()));
}

class Rounds {
 public:
  Rounds(const PrimeField& field, ResidueMatrix a, const MinorLimits& limits,
         Team& team, Context& context)
      : field_(field),
        limits_(limits),
        team_(team),
        context_(context),
        a_(std::move(a)),
        row_names_(AllIndices(a_.rows())),
        column_names_(AllIndices(a_.cols)) {}

  std::optional<Minor> Run() && {
    for (DropEmptyLines(); a_.entries() > 0; DropEmptyLines()) {
      context_.progress.Poll();
      const Tearing tearing = TakeStructuralPivots();
      SchurComplement schur(field_, a_, tearing);
      Multiply(schur.pivot_product());
      if (schur.cols() == 0) break;
      MinorLimits left = limits_;
      left.nanoseconds -= minor_.nanoseconds;
      const double max_entries =
          std::min(limits_.bytes / kSparseEntryBytes,
                   kMaxSparseDensity * schur.rows() * schur.cols());
      const auto estimate = tearing.pivots.empty()
                                ? SchurComplement::Estimate{INFINITY, INFINITY}
                                : schur.EstimateSparse();
      const double round =
          estimate.nanoseconds + kTornEntryNanoseconds * estimate.entries;
      if (estimate.entries < max_entries && round < left.nanoseconds) {
        // The finish is cheaper still if little rank is left, which only trying
        // shows.
        MinorLimits trial = left;
        trial.nanoseconds = round;
        if (round > 2 * kTornEntryNanoseconds * a_.entries() &&
            Finish(schur, trial))
          break;
        if (auto next = schur.Sparse(2 * max_entries, estimate.nanoseconds,
                                     context_.pool)) {
          minor_.nanoseconds += estimate.nanoseconds;
          a_ = *std::move(next);
          continue;
        }
      }
      if (!Finish(schur, left)) return std::nullopt;
      break;
    }
    if (transposed_) minor_.rows.swap(minor_.columns);
    return std::move(minor_);
  }

 private:
  static void Keep(Indices& names, const Indices& kept) {
    Indices chosen(kept.size());
    for (size_t k = 0; k < kept.size(); ++k) chosen[k] = names[kept[k]];
    names = std::move(chosen);
  }

  void Multiply(const mpz_class& factor) {
    minor_.determinant = minor_.determinant * factor % field_.modulus();
  }

  void DropEmptyLines() {
    Indices rows, columns, place(a_.cols);
    for (size_t i = 0; i < a_.rows(); ++i) {
      if (!a_.columns(i).empty()) rows.push_back(i);
    }
    a_.start.erase(std::unique(a_.start.begin(), a_.start.end()),
                   a_.start.end());
    for (const uint32_t j : a_.column) place[j] = 1;
    for (size_t j = 0; j < a_.cols; ++j) {
      if (std::exchange(place[j], columns.size()) != 0) columns.push_back(j);
    }
    for (uint32_t& j : a_.column) j = place[j];
    a_.cols = columns.size();
    Keep(row_names_, rows);
    Keep(column_names_, columns);
  }

  // Leaves the matrix no wider than high, and the names as those of its core.
  Tearing TakeStructuralPivots() {
    if (a_.cols > a_.rows()) {
      a_ = a_.Transposed();
      row_names_.swap(column_names_);
      minor_.rows.swap(minor_.columns);
      transposed_ = !transposed_;
    }
    const bool full = a_.entries() > kMaxTornDensity * a_.rows() * a_.cols;
    Tearing tearing = full ? Tearing::Whole(a_.rows(), a_.cols) : Tear(a_);
    minor_.nanoseconds += (full ? 5 : kTornEntryNanoseconds) * a_.entries();
    // The elimination order of the matrix as it was given.
    for (size_t k = 0, count = tearing.pivots.size(); k < count; ++k) {
      const auto [i, j] = tearing.pivots[transposed_ ? k : count - 1 - k];
      minor_.rows.push_back(row_names_[i]);
      minor_.columns.push_back(column_names_[j]);
    }
    Keep(row_names_, tearing.core_rows);
    Keep(column_names_, tearing.core_columns);
    return tearing;
  }

  bool Finish(SchurComplement& schur, const MinorLimits& limits) {
    const std::optional<Minor> core = FinishDensely(
        schur, limits, KeyOfMatrix("dense finish", field_, a_, context_), team_,
        context_);
    if (!core) return false;
    for (const uint32_t i : core->rows) minor_.rows.push_back(row_names_[i]);
    for (const uint32_t j : core->columns)
      minor_.columns.push_back(column_names_[j]);
    Multiply(core->determinant);
    minor_.proved_largest = core->proved_largest;
    minor_.dense_rank = core->dense_rank;
    minor_.nanoseconds += core->nanoseconds;
    return true;
  }

  const PrimeField field_;
  const MinorLimits& limits_;
  Team& team_;
  Context& context_;
  // All of these are in the present orientation.
  ResidueMatrix a_;
  Indices row_names_;
  Indices column_names_;
  Minor minor_;
  bool transposed_ = false;
};

}  // namespace

std::optional<Minor> FindMinor(const PrimeField& field, ResidueMatrix a,
                               const MinorLimits& limits, Context& context,
                               Team* team) {
  TeamOfOne one;
  Team& members = team != nullptr ? *team : one;
  // With the random state, so that a resumed run goes on to draw the same
  // primes.
  const Digest key = KeyOfMatrix("minor", field, a, context);
  Snapshots snapshots(
      context.checkpoint,
      KeyOf(context.checkpoint, key, static_cast<uint64_t>(limits.proof),
            BytesOf(&context.random)));
  std::optional<Minor> minor = Minor();
  const auto state = [&](Archive& archive) { archive(*minor, context.random); };
  if (HoldsForAll(members, snapshots.has_state()) && snapshots.Restore(state))
    return minor;
  const Stage stage(context.progress, "finding pivots", 0.9);
  minor = Rounds(field, std::move(a), limits, members, context).Run();
  if (minor) snapshots.SaveResult(state);
  return minor;
}

}  // namespace lacuna::internal
