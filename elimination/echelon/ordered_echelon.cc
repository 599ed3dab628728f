#include "lacuna/elimination/echelon/ordered_echelon.h"

#include "lacuna/blackbox/stored/matrix_fingerprint.h"
#include "lacuna/blackbox/stored/rearrange.h"
#include "lacuna/blackbox/stored/reduce.h"
#include "lacuna/field/dense/dense_echelon.h"
#include "lacuna/field/kernels/costs.h"
#include "lacuna/field/packed/best_field.h"

namespace lacuna::internal {
namespace {

constexpr double kTermNanoseconds = 8;
constexpr size_t kMinDenseRows = 48;
constexpr size_t kDenseBatch = 512;

template <typename F>
class Eliminator {
 public:
  using Element = typename F::Element;
  using Row = SparseRow<Element>;

  Eliminator(const F& field, std::vector<Row> rows, size_t cols,
             const MinorLimits& limits, Context& context)
      : field_(field),
        limits_(limits),
        context_(context),
        active_(std::in_place, field, std::move(rows), cols),
        packed_(FieldFor(field.modulus(), context)),
        term_bytes_(kWords ? 28 : 44 + CardinalityBits(field) / 8),
        term_nanoseconds_(kTermNanoseconds *
                          (kWords ? 1 : 8 + packed_->bits() / 64)) {
    form_.tails.resize(cols);
  }

  std::optional<OrderedEchelon<F>> Run(const Digest& key) && {
    const double rows = active_->live_rows();
    Snapshots snapshots(context_.checkpoint, key);
    const auto state = [&](Archive& archive) { Visit(archive); };
    snapshots.Restore(state);
    Stage stage(context_.progress, "eliminating", 0.9);
    for (uint32_t i = 0; (i = active_->Shortest()) != kNoIndex;) {
      if (form_.minor.rank() % 16 == 15) {
        stage.Report(rows - active_->live_rows(), 2 * rows);
        snapshots.SaveIfDue(state);
      }
      if (!WithinLimits()) return std::nullopt;
      if (IsDense()) {
        snapshots.SaveResult(state);
        if (!FinishDensely(key)) return std::nullopt;
        break;
      }
      Pivot(i);
    }
    snapshots.SaveResult(state);
    if (!SubstituteBack()) return std::nullopt;
    form_.minor.nanoseconds = Nanoseconds();
    return std::move(form_);
  }

 private:
  static constexpr bool kWords = std::same_as<F, PrimeField>;

  static Element ElementOf(const mpz_class& residue) {
    if constexpr (kWords) {
      return residue.get_ui();
    } else {
      return residue;
    }
  }

  void Visit(Archive& archive) {
    archive(form_.minor, form_.tails, kept_terms_);
    std::vector<Row> rows(active_->rows());
    for (size_t i = 0; i < rows.size(); ++i) {
      Row row = active_->row(i);
      archive(row);
      if (archive.reading()) rows[i] = std::move(row);
    }
    if (archive.reading())
      active_.emplace(field_, std::move(rows), form_.tails.size());
  }

  double Nanoseconds() const {
    return term_nanoseconds_ * active_->work() + other_nanoseconds_;
  }
  bool WithinLimits(double more_bytes = 0) const {
    return term_bytes_ * (active_->entries() + kept_terms_) + more_bytes <=
               limits_.bytes &&
           Nanoseconds() <= limits_.nanoseconds;
  }

  // Of a dense multiply-add. Bits and bytes count as narrow words: the dense
  // form comes back entry by entry.
  double DenseNanoseconds() const {
    return kWords ? ProductNanoseconds(/*narrow=*/packed_->bits() < 64)
                  : packed_->ProductNanoseconds(kDenseBatch);
  }

  // Whether a sparse pivot now costs more than a dense one.
  bool IsDense() const {
    const double density = 1.0 * active_->entries() / active_->live_rows() /
                           active_->live_columns();
    return active_->live_rows() >= kMinDenseRows &&
           density * density * term_nanoseconds_ > DenseNanoseconds();
  }

  void Pivot(uint32_t i) {
    Row row = active_->Take(i);
    const auto pivot = row.begin();
    const uint32_t column = pivot->column;
    const Element inverse = field_.Inverse(pivot->value);
    for (auto& term : row) term.value = field_.Multiply(term.value, inverse);
    for (const uint32_t other : active_->RowsWith(column))
      active_->AddMultiple(other, field_.Negate(*active_->Find(other, column)),
                           row);
    form_.minor.rows.push_back(i);
    form_.minor.columns.push_back(column);
    row.erase(pivot);
    kept_terms_ += row.size();
    form_.tails[column] = std::move(row);
  }

  bool FinishDensely(const Digest& key) {
    Indices rows, columns;
    for (size_t i = 0; i < active_->rows(); ++i) {
      if (!active_->row(i).empty()) rows.push_back(i);
    }
    for (size_t j = 0; j < active_->cols(); ++j) {
      if (active_->count(j) > 0) columns.push_back(j);
    }
    const Indices place = PlacesIn(active_->cols(), columns);
    DenseEchelon dense(*packed_, columns.size());
    Indices& done = form_.minor.rows;
    Snapshots snapshots(
        context_.checkpoint,
        KeyOf(context_.checkpoint, key, packed_->bits(),
              BytesOf(done.data(), done.size()),
              BytesOf(form_.minor.columns.data(), done.size())));
    size_t top = 0;
    const auto state = [&](Archive& archive) { archive(top, dense, done); };
    snapshots.Restore(state);
    Stage stage(context_.progress, "eliminating", 0.8);
    for (; top < rows.size() && dense.rank() < columns.size();
         top += kDenseBatch) {
      stage.Report(top, rows.size());
      if (top > 0) snapshots.SaveIfDue(state);
      const size_t count = std::min(kDenseBatch, rows.size() - top);
      const double words =
          (2.0 * dense.rank() + count) * dense.free_columns().size();
      other_nanoseconds_ += words * count * DenseNanoseconds();
      if (!WithinLimits(packed_->entry_bytes() *
                        (words + 3.0 * count * columns.size())))
        return false;
      PackedMatrix block = packed_->Zeros(count, columns.size());
      for (size_t k = 0; k < count; ++k) {
        for (const auto& [j, value] : active_->Take(rows[top + k])) {
          if constexpr (kWords) {
            packed_->Set(block.view(), k, place[j], value);
          } else {
            packed_->SetLarge(block.view(), k, place[j], value.get_mpz_t());
          }
        }
      }
      for (const uint32_t k : dense.Add(block.view(), context_.pool))
        done.push_back(rows[top + k]);
    }
    // The rows not taken are in the span of the form.
    for (const uint32_t i : rows) active_->Take(i);
    form_.minor.dense_rank = dense.rank();
    mpz_class value;
    for (size_t k = 0; k < dense.rank(); ++k) {
      form_.minor.columns.push_back(columns[dense.pivots()[k]]);
      Row& tail = form_.tails[form_.minor.columns.back()];
      ForEachNonzero(dense.tails(), k, [&](size_t j) {
        packed_->Get(dense.tails(), k, j, value);
        tail.push_back({columns[dense.free_columns()[j]], ElementOf(value)});
      });
      kept_terms_ += tail.size();
      if (!WithinLimits()) return false;
    }
    return true;
  }

  // A tail holds only later pivots, so going backwards reduces each in one
  // step.
  bool SubstituteBack() {
    const Indices& pivots = form_.minor.columns;
    const Indices place = PlacesIn(active_->cols(), pivots);
    std::vector<Element> sums(active_->cols());
    Indices reached;
    const auto add = [&](const Element& factor, const auto& term) {
      Element& sum = sums[term.column];
      if (sum == 0) reached.push_back(term.column);
      sum = field_.MultiplyAdd(factor, term.value, sum);
    };
    Stage stage(context_.progress, "substituting", 0.9);
    for (size_t k = pivots.size(); k-- > 0;) {
      if (k % 64 == 0) stage.Report(pivots.size() - k, pivots.size());
      Row& tail = form_.tails[pivots[k]];
      for (const auto& term : tail) {
        if (place[term.column] == kNoIndex) {
          add(field_.One(), term);
          continue;
        }
        const Element factor = field_.Negate(term.value);
        for (const auto& known : form_.tails[term.column]) add(factor, known);
        other_nanoseconds_ +=
            term_nanoseconds_ / 2 * form_.tails[term.column].size();
      }
      kept_terms_ -= tail.size();
      tail.clear();
      if (!std::is_sorted(reached.begin(), reached.end()))
        std::sort(reached.begin(), reached.end());
      for (const uint32_t j : reached) {
        if (sums[j] != 0)
          tail.push_back({j, std::exchange(sums[j], Element{})});
      }
      tail.shrink_to_fit();
      reached.clear();
      kept_terms_ += tail.size();
      if (!WithinLimits()) return false;
    }
    return true;
  }

  const F field_;
  const MinorLimits& limits_;
  Context& context_;
  std::optional<ActiveRows<F>> active_;
  const std::unique_ptr<const PackedField> packed_;
  const double term_bytes_;
  const double term_nanoseconds_;
  OrderedEchelon<F> form_;
  size_t kept_terms_ = 0;
  double other_nanoseconds_ = 0;
};

}  // namespace

template <typename F>
std::optional<OrderedEchelon<F>> EchelonInOrder(
    const F& field, const RationalMatrix& a, absl::Span<const uint32_t> rows,
    absl::Span<const uint32_t> order, const MinorLimits& limits,
    Context& context) {
  std::vector<SparseRow<typename F::Element>> chosen(a.rows());
  {
    auto reduced = ValueOrFail(ReduceRows(field, a));
    const Indices place = PlacesIn(a.cols(), order);
    for (const uint32_t i : rows) {
      chosen[i].reserve(reduced[i].terms.size());
      for (auto& term : std::exchange(reduced[i].terms, {}))
        chosen[i].push_back({place[term.index], std::move(term.value)});
      std::sort(
          chosen[i].begin(), chosen[i].end(),
          [](const auto& x, const auto& y) { return x.column < y.column; });
    }
  }
  const Digest key = KeyOf(
      context.checkpoint, "echelon", mpz_class(field.modulus()).get_mpz_t(), a,
      BytesOf(rows.data(), rows.size()), BytesOf(order.data(), order.size()));
  return Eliminator<F>(field, std::move(chosen), a.cols(), limits, context)
      .Run(key);
}

template std::optional<OrderedEchelon<PrimeField>> EchelonInOrder(
    const PrimeField&, const RationalMatrix&, absl::Span<const uint32_t>,
    absl::Span<const uint32_t>, const MinorLimits&, Context&);
template std::optional<OrderedEchelon<BigPrimeField>> EchelonInOrder(
    const BigPrimeField&, const RationalMatrix&, absl::Span<const uint32_t>,
    absl::Span<const uint32_t>, const MinorLimits&, Context&);

}  // namespace lacuna::internal
