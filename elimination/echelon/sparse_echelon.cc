#include "lacuna/elimination/echelon/sparse_echelon.h"

#include <algorithm>

#include "lacuna/blackbox/stored/matrix_fingerprint.h"
#include "lacuna/blackbox/stored/numerators.h"
#include "lacuna/elimination/echelon/leading_pivots.h"
#include "lacuna/elimination/echelon/sparse_schur.h"
#include "lacuna/runtime/team_messages.h"

namespace lacuna::internal {
namespace {

// Past this density, a round finds too few pivots to pay for itself.
constexpr double kMaxSparseDensity = 0.03;
// Tearing finds next to nothing in a matrix this full.
constexpr double kMaxTornDensity = 0.3;
constexpr double kTornEntryNanoseconds = 60;
// A Schur complement in parts and whole, and then its transposed pattern.
constexpr double kSparseEntryBytes = 28;

Digest KeyOfMatrix(std::string_view job, const PackedField& field,
                   const IntegerMatrix& given, const Context& context) {
  return KeyOf(context.checkpoint, job, field.modulus().get_mpz_t(),
               field.bits(), given);
}

Pattern FirstColumns(const Pattern& a, size_t cols) {
  Pattern first{.cols = cols, .column = {}};
  first.column.reserve(a.entries());
  for (size_t i = 0; i < a.rows(); ++i, first.EndRow()) {
    for (const uint32_t j : a.columns(i)) {
      if (j < cols) first.column.push_back(j);
    }
  }
  return first;
}

}  // namespace

SparseEchelon::SparseEchelon(const PackedField& field, SharedResidues a,
                             const Options& options, Context& context)
    : field_(field),
      options_(options),
      cols_(a->cols),
      context_(context),
      a_(std::move(a)) {
  if (options.pivots == Pivots::kLeftmostWithoutRows && !IsFull())
    a_ =
        std::make_shared<IntegerMatrix>(SpreadStarts(field, *a_, context.pool));
  row_names_ = AllIndices(a_->rows());
  column_names_ = AllIndices(cols_);
  StartRound();
}

bool SparseEchelon::IsFull() const {
  return a_->entries() > kMaxTornDensity * a_->rows() * a_->cols;
}

void SparseEchelon::DropEmptyLines() {
  Indices rows, columns;
  for (size_t i = 0; i < a_->rows(); ++i) {
    if (!a_->columns(i).empty()) rows.push_back(i);
  }
  std::vector<uint8_t> used(a_->cols);
  for (size_t k = 0, count = 0; k < a_->column.size() && count < used.size();
       ++k)
    count += std::exchange(used[a_->column[k]], 1) == 0;
  for (size_t j = 0; j < used.size(); ++j) {
    if (used[j] != 0) columns.push_back(j);
  }
  if (rows.size() == a_->rows() && columns.size() == a_->cols) return;
  a_ = std::make_shared<IntegerMatrix>(a_->Submatrix(rows, columns));
  row_names_ = Picked(row_names_, rows);
  column_names_ = Picked(column_names_, columns);
}

Tearing SparseEchelon::FindPivots() const {
  const IntegerMatrix& a = *a_;
  if (IsFull()) return Tearing::Whole(a.rows(), a.cols);
  if (options_.pivots == Pivots::kForMinor) return Tear(a);
  if (options_.pivots != Pivots::kAny) return LeadingPivots(a);
  const size_t unknowns =
      std::lower_bound(column_names_.begin(), column_names_.end(),
                       cols_ - options_.sides) -
      column_names_.begin();
  mpz_class common;
  const auto is_unit = [&](uint32_t i, uint32_t j) {
    if (field_.is_prime()) return true;
    const IndexSpan row = a.columns(i);
    const size_t entry =
        a.start[i] + (std::find(row.begin(), row.end(), j) - row.begin());
    mpz_gcd(common.get_mpz_t(), a.value[entry], field_.modulus().get_mpz_t());
    return common == 1;
  };
  Tearing tearing = unknowns == a.cols
                        ? Tear(a, is_unit)
                        : Tear(FirstColumns(a, unknowns), is_unit);
  std::sort(tearing.core_columns.begin(), tearing.core_columns.end());
  for (size_t j = unknowns; j < a.cols; ++j) tearing.core_columns.push_back(j);
  return tearing;
}

void SparseEchelon::StartRound() {
  context_.progress.Poll();
  schur_.reset();
  DropEmptyLines();
  // The dense finish is cheapest on a matrix that is no wider than high.
  if (options_.pivots == Pivots::kForMinor && a_->cols > a_->rows()) {
    a_ = std::make_shared<IntegerMatrix>(a_->Transposed());
    row_names_.swap(column_names_);
    minor_.rows.swap(minor_.columns);
    transposed_ = !transposed_;
  }
  tearing_ = a_->entries() == 0 ? Tearing() : FindPivots();
  minor_.nanoseconds += (IsFull() ? 5 : kTornEntryNanoseconds) * a_->entries();
  // The elimination order of the matrix as it was given.
  for (size_t k = 0, count = tearing_.pivots.size(); k < count; ++k) {
    const auto [i, j] = tearing_.pivots[transposed_ ? k : count - 1 - k];
    minor_.rows.push_back(row_names_[i]);
    minor_.columns.push_back(column_names_[j]);
  }
  schur_.emplace(field_, *a_, tearing_);
  minor_.determinant =
      minor_.determinant * schur_->PivotProduct() % field_.modulus();
  if (options_.pivots != Pivots::kForMinor && !tearing_.pivots.empty()) {
    all_column_names_ = column_names_;
    substitution_nanoseconds_ += schur_->ProductNanoseconds();
  }
  row_names_ = Picked(row_names_, tearing_.core_rows);
  column_names_ = Picked(column_names_, tearing_.core_columns);
  finished_ = row_names_.empty() || column_names_.empty();
}

void SparseEchelon::KeepSubstitution() {
  schur_->ReleasePrograms();
  if (!all_column_names_.empty())
    substitutions_.push_back(
        schur_->Substitution(std::exchange(all_column_names_, {}), cols_));
}

bool SparseEchelon::TrySparseRound(const MinorLimits& limits) {
  if (tearing_.pivots.empty()) return false;
  const double max_entries = std::min(
      limits.bytes / (kSparseEntryBytes +
                      (field_.bits() > 64 ? 2 * field_.entry_bytes() : 0)),
      kMaxSparseDensity * schur_->rows() * schur_->cols());
  const SparseEstimate estimate = EstimateSparseSchur(
      *schur_, {max_entries, limits.nanoseconds - minor_.nanoseconds});
  const double round =
      estimate.nanoseconds + kTornEntryNanoseconds * estimate.entries;
  if (estimate.entries >= max_entries ||
      minor_.nanoseconds + round >= limits.nanoseconds)
    return false;
  // The finish is cheaper still if little rank is left, which only trying
  // shows.
  MinorLimits trial = limits;
  trial.nanoseconds = minor_.nanoseconds + round;
  if (round > 2 * kTornEntryNanoseconds * a_->entries() && Finish(trial))
    return false;
  std::optional<IntegerMatrix> next = SparseSchur(
      *schur_, 2 * max_entries, estimate.nanoseconds, context_.pool);
  if (!next) return false;
  minor_.nanoseconds += estimate.nanoseconds;
  KeepSubstitution();
  a_ = std::make_shared<IntegerMatrix>(*std::move(next));
  return true;
}

void SparseEchelon::Filter(const MinorLimits& limits) {
  while (!finished_ && TrySparseRound(limits)) StartRound();
}

Digest SparseEchelon::CoreKey() const {
  const Digest key = KeyOfMatrix("dense finish", field_, *a_, context_);
  if (options_.pivots == Pivots::kForMinor) return key;
  return KeyOf(
      context_.checkpoint, key,
      BytesOf(tearing_.core_rows.data(), tearing_.core_rows.size()),
      BytesOf(tearing_.core_columns.data(), tearing_.core_columns.size()));
}

bool SparseEchelon::Finish(const MinorLimits& limits) {
  if (finished_) return true;
  MinorLimits left = limits;
  left.nanoseconds -= minor_.nanoseconds;
  TeamOfOne one;
  dense_ =
      FinishDensely(*schur_, left, CoreKey(),
                    options_.team != nullptr ? *options_.team : one, context_);
  schur_->ReleasePrograms();
  if (!dense_) return false;
  Append(dense_->minor);
  return true;
}

void SparseEchelon::FinishAsRegular(const mpz_class& determinant) {
  Minor core;
  core.rows = core.columns = AllIndices(row_names_.size());
  core.determinant = determinant;
  Append(core);
}

void SparseEchelon::Append(const Minor& core) {
  for (const uint32_t i : core.rows) minor_.rows.push_back(row_names_[i]);
  for (const uint32_t j : core.columns)
    minor_.columns.push_back(column_names_[j]);
  minor_.determinant = minor_.determinant * core.determinant % field_.modulus();
  minor_.proved_largest = core.proved_largest;
  minor_.dense_rank = core.dense_rank;
  minor_.nanoseconds += core.nanoseconds;
  finished_ = true;
}

Minor SparseEchelon::minor() const {
  Minor minor = minor_;
  if (transposed_) minor.rows.swap(minor.columns);
  return minor;
}

Indices SparseEchelon::FreeColumns() const {
  Indices taken = minor_.columns;
  if (!finished_)
    taken.insert(taken.end(), column_names_.begin(), column_names_.end());
  return OtherIndices(cols_, taken);
}

void SparseEchelon::Substitute(PackedView x) {
  KeepSubstitution();
  if (substitutions_.empty() || x.cols == 0) return;
  ThreadPool& pool = context_.pool;
  const size_t lanes = LanesFor(field_, x.cols);
  pool.ForRanges(
      (x.cols + lanes - 1) / lanes, x.cols * substitution_nanoseconds_,
      [&](size_t group, size_t end) {
        PackedMatrix slots = field_.Zeros(cols_, lanes);
        for (; group < end; ++group) {
          pool.Poll();
          const PackedView own = x.Block(
              0, group * lanes, cols_, std::min(lanes, x.cols - group * lanes));
          Copy(own, slots.view().Block(0, 0, cols_, own.cols));
          for (size_t k = substitutions_.size(); k-- > 0;)
            substitutions_[k]->Run(slots.view());
          Copy(slots.view(), own);
        }
      });
}

PackedMatrix SparseEchelon::KernelVectors(IndexSpan free) {
  PackedMatrix x = field_.Zeros(cols_, free.size());
  if (dense_) {
    const DenseEchelon& form = dense_->form;
    Indices places =
        PlacesIn(cols_, Picked(column_names_, form.free_columns()));
    places = Picked(places, free);
    // A free column outside the core has no tail: it is gathered as any other,
    // and then cleared.
    Indices outside;
    for (size_t k = 0; k < places.size(); ++k) {
      if (places[k] != kNoIndex) continue;
      outside.push_back(k);
      places[k] = 0;
    }
    if (outside.size() < places.size()) {
      PackedMatrix tails = field_.Zeros(form.rank(), free.size());
      GatherColumns(form.tails(), places, tails.view());
      for (size_t i = 0; i < form.rank(); ++i) {
        for (const uint32_t k : outside) field_.Set(tails.view(), i, k, 0);
      }
      field_.Negate(tails.view());
      ScatterRows(tails.view(), Picked(column_names_, form.pivots()), x.view());
    }
  }
  for (size_t k = 0; k < free.size(); ++k) field_.Set(x.view(), free[k], k, 1);
  Substitute(x.view());
  return x;
}

void SparseEchelon::ForEachCongruence(
    absl::FunctionRef<void(uint32_t, const SparseRow<mpz_class>&)> visit) {
  constexpr size_t kBatch = 256;
  if (!dense_) return;
  const DenseEchelon& form = dense_->form;
  const auto terms_of = [&](ConstPackedView rows, size_t i) {
    SparseRow<mpz_class> terms;
    ForEachNonzero(rows, i, [&](size_t j) {
      terms.push_back({column_names_[form.free_columns()[j]], 0});
      field_.Get(rows, i, j, terms.back().value);
    });
    return terms;
  };
  for (size_t k = 0; k < form.rank(); ++k) {
    const uint32_t pivot = column_names_[form.pivots()[k]];
    if (pivot < cols_ - options_.sides) continue;
    SparseRow<mpz_class> terms = terms_of(form.tails(), k);
    terms.push_back({pivot, 1});
    visit(row_names_[dense_->minor.rows[k]], terms);
  }
  const IndexSpan all = dense_->passed_over;
  for (size_t top = 0; top < all.size() && !form.free_columns().empty();
       top += kBatch) {
    const IndexSpan rows = all.subspan(top, kBatch);
    PackedMatrix rest = field_.Zeros(rows.size(), form.free_columns().size());
    form.Reduce(schur_->DenseRows(rows, context_.pool).view(), rest.view(),
                context_.pool);
    for (size_t k = 0; k < rows.size(); ++k) {
      if (!IsZero(rest.view().Rows(k)))
        visit(row_names_[rows[k]], terms_of(rest.view(), k));
    }
  }
}

SharedResidues EchelonInput(const RationalMatrix& a, const mpz_class& modulus) {
  if (a.is_integer() && a.nonzeros() > kMaxTornDensity * a.rows() * a.cols())
    return {SharedResidues(), &Numerators(a)};
  return ResiduesOf(a, modulus);
}

std::optional<Minor> SavedMinor(
    std::string_view job, const PackedField& field, const IntegerMatrix& a,
    Proof proof, Team& team, Context& context,
    absl::FunctionRef<std::optional<Minor>()> find) {
  // With the random state, so that a resumed run goes on to draw the same
  // primes.
  const Digest key = KeyOfMatrix(job, field, a, context);
  Snapshots snapshots(context.checkpoint, KeyOf(context.checkpoint, key,
                                                static_cast<uint64_t>(proof),
                                                BytesOf(&context.random)));
  std::optional<Minor> minor = Minor();
  const auto state = [&](Archive& archive) { archive(*minor, context.random); };
  if (HoldsForAll(team, snapshots.has_state()) && snapshots.Restore(state))
    return minor;
  const Stage stage(context.progress, "finding pivots", 0.9);
  minor = find();
  if (minor) snapshots.SaveResult(state);
  return minor;
}

std::optional<Minor> FindMinor(const PackedField& field, SharedResidues a,
                               const MinorLimits& limits, Context& context,
                               Team* team) {
  TeamOfOne one;
  return SavedMinor(
      "minor", field, *a, limits.proof, team != nullptr ? *team : one, context,
      [&] {
        SparseEchelon echelon(field, std::move(a), {.team = team}, context);
        echelon.Filter(limits);
        return echelon.Finish(limits) ? std::optional(echelon.minor())
                                      : std::nullopt;
      });
}

}  // namespace lacuna::internal
