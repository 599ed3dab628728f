#include "lacuna/elimination/fractions/block_substitution.h"

#include "lacuna/blackbox/stored/numerators.h"
#include "lacuna/elimination/fractions/bareiss.h"
#include "lacuna/elimination/fractions/small_solve.h"
#include "lacuna/elimination/fractions/substitution.h"

namespace lacuna::internal {
namespace {

constexpr size_t kUnknownsPerReport = 64;
constexpr double kBytesPerSweptEntry = 128;
constexpr uint32_t kUnused = 0, kWanted = UINT32_MAX;

class Substitution {
 public:
  Substitution(const ScaledMatrix& a, const BlockForm& form,
               const RationalMatrix& b, BlockSolver& solver, Context& context)
      : scaled_(a),
        a_(a.matrix()),
        form_(form),
        b_(b),
        solver_(solver),
        context_(context),
        held_(context.memory),
        extractor_(a_, form),
        x_(b.cols(), FractionVector(a_.cols)) {
    sums_.reserve(x_.size());
    for (FractionVector& x : x_) sums_.emplace_back(x);
  }

  Outcome<Columns> Run(absl::Span<const size_t> wanted) && {
    MarkNeeded(wanted);
    double weight_left = 0;
    for (size_t block = 0; block < form_.blocks(); ++block)
      weight_left += Weight(block);
    const double weight = weight_left;
    Stage stage(context_.progress, "substituting", 1);
    for (size_t block = 0; block < form_.blocks();
         weight_left -= Weight(block++)) {
      if (!waiting_.empty() && MustSolveWaitingBefore(block)) {
        if (const auto setback = SolveWaiting(weight_left)) return *setback;
      }
      if (waiting_.empty() &&
          form_.start[block] >= counted_places_ + kUnknownsPerReport) {
        stage.Report(weight - weight_left, weight);
        Account(block);
      }
      const size_t size = form_.size(block);
      const size_t columns = IsNeeded(block) ? x_.size() : 0;
      if (solver_.Takes(block, size)) {
        AddWaiting(block, columns);
      } else if (size > 1 || a_.dense) {
        if (!SolveSmall(block, columns)) return Setback::kSingular;
      } else {
        const uint32_t row = form_.rows(block)[0];
        for (size_t c = 0; c < columns; ++c) {
          StartSum(row, c);
          sums_[c].SolveRow(a_, row, form_.columns(block)[0]);
        }
      }
    }
    if (const auto setback = SolveWaiting(0)) return *setback;
    for (FractionVector& x : x_) {
      for (size_t j = 0; j < scaled_.column_scales().size(); ++j) {
        x.numerator(j) *= scaled_.column_scales()[j];
      }
    }
    return std::move(x_);
  }

 private:
  struct Waiting {
    size_t block = 0;
    IntegerMatrix a;  // Empty if the block is the whole.
    IntegerColumns b;
    // For each of b: its column of x, and the denominator that it is over.
    std::vector<std::pair<size_t, FractionVector::Id>> nonzero;
    std::vector<uint32_t> wanted;
  };

  double Weight(size_t block) const {
    return 1.0 * form_.size(block) * form_.size(block);
  }

  bool IsNeeded(size_t block) const {
    const auto columns = form_.columns(block);
    return std::any_of(columns.begin(), columns.end(),
                       [&](uint32_t j) { return last_use_[j] != kUnused; });
  }

  static double Bytes(const mpz_class& value) {
    return sizeof(mp_limb_t) * mpz_size(value.get_mpz_t());
  }

  // Counts what the blocks before this one added to the solution, and frees
  // what
  // is no longer needed. Without that, one entry of a chain takes memory
  // quadratic in its length.
  void Account(size_t block) {
    const size_t first = std::exchange(counted_places_, form_.start[block]);
    for (size_t c = 0; c < x_.size(); ++c) {
      for (size_t k = first; k < counted_places_; ++k)
        new_bytes_ += Bytes(x_[c].numerator(form_.column[k]));
      for (; counted_[c] < x_[c].table_size(); ++counted_[c])
        new_bytes_ += Bytes(x_[c].table(counted_[c]));
    }
    // A sweep reads every entry, so it waits until that is cheap by comparison.
    if (new_bytes_ < kBytesPerSweptEntry * a_.cols * x_.size() &&
        context_.memory.Allows(4 * new_bytes_))
      return;
    const double growth = frees_ ? Sweep(block) - held_.bytes() : new_bytes_;
    context_.memory.Require(growth, "the rest of the solution");
    held_.Add(growth);
    new_bytes_ = 0;
  }

  // Returns the bytes that are left.
  double Sweep(size_t block) {
    double bytes = 0;
    for (size_t c = 0; c < x_.size(); ++c) {
      for (size_t j = 0; j < a_.cols; ++j) {
        if (last_use_[j] <= block && x_[c].numerator(j) != 0) x_[c].Release(j);
      }
      x_[c].ReleaseUnusedDenominators();
      sums_[c].ForgetDenominators();
      bytes += x_[c].LimbBytes();
    }
    return bytes;
  }

  void MarkNeeded(absl::Span<const size_t> wanted) {
    frees_ = !wanted.empty();
    last_use_.assign(a_.cols, frees_ ? kUnused : kWanted);
    for (const size_t j : wanted) last_use_[j] = kWanted;
    for (size_t block = form_.blocks(); frees_ && block-- > 1;) {
      if (!IsNeeded(block)) continue;
      for (const uint32_t i : form_.rows(block)) {
        for (const uint32_t j : a_.columns(i)) {
          if (extractor_.place(j) < form_.start[block] &&
              last_use_[j] == kUnused)
            last_use_[j] = block + 1;
        }
      }
    }
  }

  // Starts a sum at b(row, c), scaled as that row of the matrix was.
  void StartSum(uint32_t row, size_t c) {
    const IntegerMatrix& b = Numerators(b_);
    const auto columns = b.columns(row);
    const auto* found = std::lower_bound(columns.begin(), columns.end(), c);
    if (found == columns.end() || *found != c) {
      sums_[c].Start(IntegerView(0));
      return;
    }
    const size_t entry = b.start[row] + (found - columns.begin());
    const IntegerView stored = b.value[entry];
    mpz_srcptr numerator = stored;
    if (!scaled_.row_scales().empty()) {
      mpz_mul(scratch_.get_mpz_t(), stored,
              scaled_.row_scales()[row].get_mpz_t());
      numerator = scratch_.get_mpz_t();
    }
    if (b_.is_integer()) {
      sums_[c].Start(numerator);
    } else {
      sums_[c].Start(numerator, Denominators(b_)[entry]);
    }
  }

  // The block's right-hand side c, as integers over the denominator returned.
  FractionVector::Id RightHandSide(size_t block, size_t c,
                                   absl::Span<mpz_class> numerators) {
    const auto rows = form_.rows(block);
    const auto columns = form_.columns(block);
    const uint32_t first = form_.start[block];
    for (size_t k = 0; k < rows.size(); ++k) {
      StartSum(rows[k], c);
      if (first > 0) {
        a_.ForEachInRow(rows[k], [&](uint32_t j, size_t entry) {
          if (extractor_.place(j) < first)
            sums_[c].SubtractProduct(a_.value[entry], j);
        });
      }
      sums_[c].Store(columns[k]);
    }
    return x_[c].TakeOverCommonDenominator(columns, numerators);
  }

  // Returns false if the block is singular.
  bool SolveSmall(size_t block, size_t columns) {
    const size_t size = form_.size(block);
    const uint32_t first = form_.start[block];
    bareiss_.Reset(size);
    for (size_t k = 0; k < size; ++k) {
      a_.ForEachInRow(form_.rows(block)[k], [&](uint32_t j, size_t entry) {
        if (extractor_.place(j) < first) return;
        mpz_set(bareiss_.at(k, extractor_.place(j) - first).get_mpz_t(),
                a_.value[entry]);
      });
    }
    if (!bareiss_.Factor(context_.progress)) return false;
    numerators_.resize(std::max(size, numerators_.size()));
    const auto numerators = absl::MakeSpan(numerators_.data(), size);
    for (size_t c = 0; c < columns; ++c) {
      FractionVector& x = x_[c];
      const FractionVector::Id below = RightHandSide(block, c, numerators);
      const mpz_class& own = bareiss_.Solve(numerators);
      scratch_ = x.table(below) * own;
      for (size_t k = 0; k < size; ++k) {
        const uint32_t j = form_.columns(block)[k];
        x.numerator(j).swap(numerators[k]);
        x.Settle(j, scratch_.get_mpz_t(), nullptr);
      }
    }
    return true;
  }

  // A large block waits for others that it does not depend on, so that threads
  // can take one each.
  void AddWaiting(size_t block, size_t columns) {
    const auto unknowns = form_.columns(block);
    Waiting& own = waiting_.emplace_back();
    own.block = block;
    if (form_.blocks() > 1) own.a = extractor_.Block(block);
    // Where b is sparse, most blocks see zeros, whose solution is known.
    for (size_t c = 0; c < columns; ++c) {
      std::vector<mpz_class> side(unknowns.size());
      const FractionVector::Id below =
          RightHandSide(block, c, absl::MakeSpan(side));
      if (std::all_of(side.begin(), side.end(),
                      [](const mpz_class& value) { return value == 0; }))
        continue;
      own.b.push_back(std::move(side));
      own.nonzero.emplace_back(c, below);
    }
    for (size_t k = 0; k < unknowns.size(); ++k) {
      if (last_use_[unknowns[k]] != kUnused) own.wanted.push_back(k);
      is_waiting_[unknowns[k]] = true;
    }
  }

  bool MustSolveWaitingBefore(size_t block) const {
    // Nothing is counted or freed while blocks wait.
    constexpr size_t kMostPerThread = 32;
    const size_t threads = context_.pool.threads();
    if (threads == 1 || waiting_.size() >= kMostPerThread * threads ||
        !solver_.Takes(block, form_.size(block)))
      return true;
    for (const uint32_t i : form_.rows(block)) {
      for (const uint32_t j : a_.columns(i)) {
        if (is_waiting_[j]) return true;
      }
    }
    return false;
  }

  // `weight_left` is that of the blocks after them.
  std::optional<Setback> SolveWaiting(double weight_left) {
    if (waiting_.empty()) return std::nullopt;
    std::vector<size_t> blocks;
    std::vector<BlockSystem> systems;
    double weight = 0;
    for (const Waiting& own : waiting_) {
      blocks.push_back(own.block);
      systems.push_back({form_.blocks() > 1 ? own.a : a_, own.b, own.wanted});
      weight += Weight(own.block);
    }
    const Stage part(context_.progress, "planning",
                     weight / (weight + weight_left));
    Outcome<std::vector<Columns>> parts = solver_.Solve(blocks, systems);
    if (!parts) return parts.setback();
    for (size_t w = 0; w < waiting_.size(); ++w) {
      const auto unknowns = form_.columns(blocks[w]);
      for (size_t k = 0; k < waiting_[w].nonzero.size(); ++k) {
        const auto [c, below] = waiting_[w].nonzero[k];
        x_[c].Adopt(unknowns, (*parts)[w][k], below);
      }
      for (const uint32_t j : unknowns) is_waiting_[j] = false;
    }
    waiting_.clear();
    return std::nullopt;
  }

  const ScaledMatrix& scaled_;
  const IntegerMatrix& a_;
  const BlockForm& form_;
  const RationalMatrix& b_;
  BlockSolver& solver_;
  Context& context_;
  Reservation held_;
  BlockExtractor extractor_;
  // For each unknown: kWanted, kUnused, or the last block that uses it, from 1.
  std::vector<uint32_t> last_use_;
  bool frees_ = false;
  size_t counted_places_ = 0;
  double new_bytes_ = 0;  // That held_ does not count yet.
  std::vector<FractionVector> x_;
  std::vector<size_t> counted_ =
      std::vector<size_t>(x_.size());  // Of each table.
  std::vector<FractionSum> sums_;
  std::vector<Waiting> waiting_;
  std::vector<bool> is_waiting_ = std::vector<bool>(a_.cols);  // By unknown.
  Bareiss bareiss_;
  std::vector<mpz_class> numerators_;
  mpz_class scratch_;
};

}  // namespace

BlockExtractor::BlockExtractor(const IntegerMatrix& a, const BlockForm& form)
    : a_(a), form_(form), place_(a.cols) {
  for (size_t k = 0; k < a.cols; ++k) place_[form.column[k]] = k;
}

const IntegerMatrix& BlockExtractor::Block(size_t block) {
  if (form_.blocks() == 1) return a_;
  const uint32_t first = form_.start[block];
  block_ = IntegerMatrix();
  block_.cols = form_.size(block);
  for (const uint32_t i : form_.rows(block)) {
    a_.ForEachInRow(i, [&](uint32_t j, size_t entry) {
      if (place_[j] < first) return;
      block_.column.push_back(place_[j] - first);
      block_.value.AppendFrom(a_.value, entry);
    });
    block_.EndRow();
  }
  return block_;
}

Outcome<Columns> SubstituteBlocks(const ScaledMatrix& a, const BlockForm& form,
                                  const RationalMatrix& b,
                                  absl::Span<const size_t> wanted,
                                  BlockSolver& solver, Context& context) {
  return Substitution(a, form, b, solver, context).Run(wanted);
}

}  // namespace lacuna::internal
