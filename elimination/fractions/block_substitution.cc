#include "lacuna/elimination/fractions/block_substitution.h"

#include <algorithm>
#include <utility>

#include "lacuna/elimination/fractions/bareiss.h"
#include "lacuna/elimination/fractions/substitution.h"
#include "lacuna/runtime/status_macros.h"
#include "lacuna/runtime/watch.h"

namespace lacuna::internal {
namespace {

constexpr size_t kBlocksPerReport = 64;

class Substitution {
 public:
  Substitution(const ScaledMatrix& a, const BlockForm& form,
               const RationalMatrix& b, BlockSolver& solver)
      : scaled_(a),
        a_(a.matrix()),
        form_(form),
        b_(b),
        solver_(solver),
        extractor_(a_, form),
        x_(b.cols(), FractionVector(a_.cols)) {
    sums_.reserve(x_.size());
    for (FractionVector& x : x_) sums_.emplace_back(x);
  }

  absl::StatusOr<std::vector<FractionVector>> Run(
      absl::Span<const size_t> wanted) && {
    MarkNeeded(wanted);
    for (size_t block = 0; block < form_.blocks(); ++block) {
      if (block % kBlocksPerReport == kBlocksPerReport - 1)
        Report("substituting", 1.0 * block / form_.blocks());
      const size_t size = form_.size(block);
      const size_t columns = IsNeeded(block) ? x_.size() : 0;
      if (solver_.Takes(block, size)) {
        LACUNA_RETURN_IF_ERROR(SolveLarge(block, columns));
      } else if (size > 1 || a_.dense) {
        LACUNA_RETURN_IF_ERROR(SolveSmall(block, columns));
      } else {
        const uint32_t row = form_.rows(block)[0];
        for (size_t c = 0; c < columns; ++c) {
          StartSum(row, c);
          sums_[c].SolveRow(a_, row, form_.columns(block)[0]);
        }
      }
    }
    for (FractionVector& x : x_) {
      for (size_t j = 0; j < scaled_.column_scales().size(); ++j) {
        x.numerator(j) *= scaled_.column_scales()[j];
      }
    }
    return std::move(x_);
  }

 private:
  bool IsNeeded(size_t block) const {
    const auto columns = form_.columns(block);
    return std::any_of(columns.begin(), columns.end(),
                       [&](uint32_t j) { return needed_[j]; });
  }

  void MarkNeeded(absl::Span<const size_t> wanted) {
    needed_.assign(a_.cols, wanted.empty());
    if (wanted.empty()) return;
    for (const size_t j : wanted) needed_[j] = true;
    for (size_t block = form_.blocks(); block-- > 1;) {
      if (!IsNeeded(block)) continue;
      for (const uint32_t i : form_.rows(block)) {
        for (const uint32_t j : a_.columns(i)) {
          needed_[j] |= extractor_.place(j) < form_.start[block];
        }
      }
    }
  }

  // Starts a sum at b(row, c), scaled as that row of the matrix was.
  void StartSum(uint32_t row, size_t c) {
    const IntegerMatrix& b = b_.internal_numerators();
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
      sums_[c].Start(numerator, b_.internal_denominators()[entry]);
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

  absl::Status SolveSmall(size_t block, size_t columns) {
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
    if (!bareiss_.Factor()) return SingularError();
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
    return absl::OkStatus();
  }

  absl::Status SolveLarge(size_t block, size_t columns) {
    const auto unknowns = form_.columns(block);
    IntegerColumns b(columns, std::vector<mpz_class>(unknowns.size()));
    std::vector<FractionVector::Id> below(columns);
    for (size_t c = 0; c < columns; ++c) {
      below[c] = RightHandSide(block, c, absl::MakeSpan(b[c]));
    }
    std::vector<uint32_t> wanted;
    for (size_t k = 0; k < unknowns.size(); ++k) {
      if (needed_[unknowns[k]]) wanted.push_back(k);
    }
    LACUNA_ASSIGN_OR_RETURN(
        std::vector<FractionVector> parts,
        solver_.Solve(block, {extractor_.Block(block), b, wanted}));
    for (size_t c = 0; c < columns; ++c)
      x_[c].Adopt(unknowns, parts[c], below[c]);
    return absl::OkStatus();
  }

  const ScaledMatrix& scaled_;
  const IntegerMatrix& a_;
  const BlockForm& form_;
  const RationalMatrix& b_;
  BlockSolver& solver_;
  BlockExtractor extractor_;
  std::vector<uint8_t> needed_;  // Asked for, or used by a later block.
  std::vector<FractionVector> x_;
  std::vector<FractionSum> sums_;
  Bareiss bareiss_;
  std::vector<mpz_class> numerators_;
  mpz_class scratch_;
};

}  // namespace

absl::Status SingularError() {
  return absl::FailedPreconditionError("the matrix is singular");
}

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

absl::StatusOr<std::vector<FractionVector>> SubstituteBlocks(
    const ScaledMatrix& a, const BlockForm& form, const RationalMatrix& b,
    absl::Span<const size_t> wanted, BlockSolver& solver) {
  return Substitution(a, form, b, solver).Run(wanted);
}

}  // namespace lacuna::internal
