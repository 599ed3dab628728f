#include "lacuna/blackbox/rational_matrix.h"

#include <algorithm>
#include <numeric>
#include <utility>

#include "absl/strings/str_cat.h"

namespace lacuna {
namespace {

using internal::IntegerArray;

void Load(const IntegerArray& numerators, const IntegerArray& denominators,
          size_t i, mpq_class& value) {
  mpz_set(value.get_num_mpz_t(), numerators[i]);
  if (i < denominators.size()) {
    mpz_set(value.get_den_mpz_t(), denominators[i]);
  } else {
    value.get_den() = 1;
  }
}

// Dense storage takes 8 bytes a position, and sparse storage 12 an entry.
bool DenseIsSmaller(size_t rows, size_t cols, size_t nonzeros) {
  return nonzeros * 12 > rows * cols * 8;
}

}  // namespace

absl::StatusOr<RationalMatrix> RationalMatrix::FromRows(
    const std::vector<std::vector<mpq_class>>& rows) {
  const size_t cols = rows.empty() ? 0 : rows[0].size();
  Builder builder(rows.size(), cols);
  for (size_t i = 0; i < rows.size(); ++i) {
    if (rows[i].size() != cols) {
      return absl::InvalidArgumentError(
          absl::StrCat("row ", i, " has ", rows[i].size(),
                       " entries, but row 0 has ", cols));
    }
    for (size_t j = 0; j < cols; ++j) builder.Add(i, j, rows[i][j]);
  }
  return std::move(builder).Build();
}

absl::StatusOr<RationalMatrix> RationalMatrix::FromColumn(
    const std::vector<mpq_class>& column) {
  Builder builder(column.size(), 1);
  for (size_t i = 0; i < column.size(); ++i) builder.Add(i, 0, column[i]);
  return std::move(builder).Build();
}

mpq_class RationalMatrix::at(size_t row, size_t column) const {
  mpq_class value;
  if (row >= rows()) return value;
  const auto columns = numerators_.columns(row);
  const auto* found = std::lower_bound(columns.begin(), columns.end(), column);
  if (found != columns.end() && *found == column) {
    Load(numerators_.value, denominators_,
         numerators_.start[row] + (found - columns.begin()), value);
  }
  return value;
}

void RationalMatrix::ForEachNonzero(
    absl::FunctionRef<void(size_t, size_t, const mpq_class&)> visit) const {
  mpq_class value;
  for (size_t i = 0; i < rows(); ++i) {
    numerators_.ForEachInRow(i, [&](uint32_t j, size_t entry) {
      if (numerators_.value.word(entry) == 0) return;
      Load(numerators_.value, denominators_, entry, value);
      visit(i, j, value);
    });
  }
}

RationalMatrix::Builder::Builder(size_t rows, size_t cols)
    : rows_(rows), cols_(cols) {
  if (std::max(rows, cols) > kMaxDimension) {
    status_ = absl::InvalidArgumentError(
        absl::StrCat("a ", rows, "x", cols, " matrix is past the limit of ",
                     kMaxDimension, " rows or columns"));
  }
}

bool RationalMatrix::Builder::AddPosition(size_t row, size_t column,
                                          bool zero_denominator) {
  if (row < rows_ && column < cols_ && !zero_denominator) {
    positions_.push_back(row << 32 | column);
    return true;
  }
  status_.Update(absl::InvalidArgumentError(absl::StrCat(
      "entry (", row, ", ", column, ") ",
      zero_denominator
          ? "has a zero denominator"
          : absl::StrCat("is outside the ", rows_, "x", cols_, " matrix"))));
  return false;
}

void RationalMatrix::Builder::Add(size_t row, size_t column, int64_t numerator,
                                  int64_t denominator) {
  if (denominator < 0 || numerator == INT64_MIN) {
    Add(row, column, mpq_class(numerator, denominator));
    return;
  }
  if (!AddPosition(row, column, denominator == 0)) return;
  if (denominator != 1) {
    const int64_t common = std::gcd(numerator, denominator);
    numerator /= common;
    if (denominator != common) {
      denominators_.PadTo(numerators_.size(), 1);
      denominators_.Append(denominator / common);
    }
  }
  numerators_.Append(numerator);
}

void RationalMatrix::Builder::Add(size_t row, size_t column,
                                  const mpq_class& value) {
  if (!AddPosition(row, column, value.get_den() == 0)) return;
  if (value.get_den() == 1) {
    numerators_.Append(value.get_num_mpz_t());
    return;
  }
  mpq_class reduced = value;
  reduced.canonicalize();
  denominators_.PadTo(numerators_.size(), 1);
  denominators_.Append(reduced.get_den_mpz_t());
  numerators_.Append(reduced.get_num_mpz_t());
}

std::vector<size_t> RationalMatrix::Builder::SortedEntries() const {
  std::vector<size_t> order(positions_.size());
  std::vector<size_t> next(rows_ + 1);
  for (const uint64_t position : positions_) ++next[(position >> 32) + 1];
  std::partial_sum(next.begin(), next.end(), next.begin());
  for (size_t k = 0; k < order.size(); ++k)
    order[next[positions_[k] >> 32]++] = k;
  const auto before = [&](size_t a, size_t b) {
    return positions_[a] < positions_[b];
  };
  for (size_t i = 0; i < rows_; ++i) {
    const auto first = order.begin() + (i == 0 ? 0 : next[i - 1]);
    const auto last = order.begin() + next[i];
    if (!std::is_sorted(first, last, before)) std::sort(first, last, before);
  }
  return order;
}

absl::StatusOr<RationalMatrix> RationalMatrix::Builder::Build() && {
  if (!status_.ok()) return status_;
  std::vector<size_t> order = SortedEntries();

  // Sums go to the end of the arrays; `order` keeps one entry per nonzero.
  size_t kept = 0;
  for (size_t k = 0; k < order.size();) {
    size_t entry = order[k++];
    const uint64_t position = positions_[entry];
    if (k < order.size() && positions_[order[k]] == position) {
      mpq_class sum, term;
      Load(numerators_, denominators_, entry, sum);
      for (; k < order.size() && positions_[order[k]] == position;
           sum += term) {
        Load(numerators_, denominators_, order[k++], term);
      }
      entry = positions_.size();
      Add(position >> 32, position & UINT32_MAX, sum);
    }
    if (numerators_.word(entry) != 0) order[kept++] = entry;
  }
  order.resize(kept);

  RationalMatrix matrix;
  matrix.nonzeros_ = kept;
  internal::IntegerMatrix& a = matrix.numerators_;
  if (DenseIsSmaller(rows_, cols_, kept)) {
    static_cast<internal::Pattern&>(a) = internal::Pattern::Dense(rows_, cols_);
  } else {
    a.cols = cols_;
    a.start.assign(rows_ + 1, 0);
    a.column.reserve(kept);
    for (const size_t entry : order) {
      ++a.start[(positions_[entry] >> 32) + 1];
      a.column.push_back(static_cast<uint32_t>(positions_[entry]));
    }
    std::partial_sum(a.start.begin(), a.start.end(), a.start.begin());
  }
  a.value.Reserve(a.entries(), numerators_.limbs());
  for (const size_t entry : order) {
    const uint64_t position = positions_[entry];
    if (a.dense) {
      a.value.PadTo((position >> 32) * cols_ + (position & UINT32_MAX), 0);
    }
    if (entry < denominators_.size() && denominators_.word(entry) != 1) {
      matrix.denominators_.PadTo(a.value.size(), 1);
      matrix.denominators_.AppendFrom(denominators_, entry);
    }
    a.value.AppendFrom(numerators_, entry);
  }
  a.value.PadTo(a.entries(), 0);
  if (!matrix.is_integer()) matrix.denominators_.PadTo(a.entries(), 1);
  return matrix;
}

}  // namespace lacuna
