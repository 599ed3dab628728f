#include "lacuna/lifting/numeric/float_matrix.h"

#include <cmath>
#include <cstdlib>

namespace lacuna::internal {
namespace {

// Per stored term.
constexpr double kDiagonalNanoseconds = 0.08;
constexpr double kDenseNanoseconds = 0.2;
constexpr double kSparseNanoseconds = 0.6;
// Past this many stored terms per nonzero, diagonals are no faster than rows.
constexpr size_t kMaxDiagonalWaste = 3;

size_t WholeGroups(size_t rows) {
  return (rows + kDiagonalRows - 1) / kDiagonalRows * kDiagonalRows;
}

}  // namespace

FloatMatrix::FloatMatrix(const IntegerMatrix& a)
    : a_(a), padded_x_(a.rows() + 2 * kDiagonalRows, 0) {
  if (!a.dense && StoreDiagonals()) return;
  values_.resize(a.entries());
  std::copy_n(a.value.words(), a.entries(), values_.begin());
  nanoseconds_ =
      a.entries() * (a.dense ? kDenseNanoseconds : kSparseNanoseconds) +
      2.0 * size();
}

bool FloatMatrix::StoreDiagonals() {
  struct Survey {
    size_t count = 0;
    int64_t value = 0;
    bool constant = true;
    size_t place = 0;  // In values_.
  };
  const size_t n = size();
  std::vector<Survey> surveys(2 * n);  // Diagonal j - i is at n + j - i.
  for (size_t i = 0; i < n; ++i) {
    a_.ForEachInRow(i, [&](uint32_t j, size_t entry) {
      Survey& survey = surveys[n + j - i];
      survey.constant &=
          survey.count++ == 0 || survey.value == a_.value.word(entry);
      survey.value = a_.value.word(entry);
    });
  }
  size_t terms = 0, stored = 0;
  for (size_t k = 0; k < surveys.size(); ++k) {
    if (surveys[k].count == 0) continue;
    const size_t length = std::min(k, 2 * n - k);
    surveys[k].constant &= surveys[k].count == length;
    surveys[k].place = stored;
    if (!surveys[k].constant) stored += WholeGroups(n);
    terms += surveys[k].constant ? length : n;
  }
  if (terms > kMaxDiagonalWaste * a_.entries()) return false;

  values_.assign(stored, 0);
  for (size_t i = 0; i < n; ++i) {
    a_.ForEachInRow(i, [&](uint32_t j, size_t entry) {
      const Survey& survey = surveys[n + j - i];
      if (!survey.constant) values_[survey.place + i] = a_.value.word(entry);
    });
  }
  for (size_t k = 0; k < surveys.size(); ++k) {
    if (surveys[k].count == 0) continue;
    diagonals_.push_back(
        {static_cast<int64_t>(k - n), static_cast<double>(surveys[k].value),
         surveys[k].constant ? nullptr : &values_[surveys[k].place]});
  }
  nanoseconds_ = kDiagonalNanoseconds * (terms + stored + 2 * n);
  return true;
}

FloatMatrix::Totals FloatMatrix::ForRows(
    ThreadPool& pool, absl::FunctionRef<Totals(const Rows&)> pass) {
  // An iteration takes several passes, and the other cores must fetch x.
  const double shareable = nanoseconds_ / 2;
  const size_t groups = WholeGroups(size()) / kDiagonalRows;
  const size_t parts = std::min<size_t>(pool.ThreadsFor(shareable), groups);
  if (parts <= 1) return pass({0, size(), 0, 1});
  totals_.resize(parts);
  pool.ForRanges(parts, shareable, [&](size_t part, size_t end) {
    for (; part < end; ++part)
      totals_[part] =
          pass({groups * part / parts * kDiagonalRows,
                std::min(size(), groups * (part + 1) / parts * kDiagonalRows),
                part, parts});
  });
  Totals all;
  for (const Totals& own : totals_) {
    for (size_t k = 0; k < 2; ++k) {
      all.sums[k] += own.sums[k];
      // Not a number counts as largest.
      if (!std::isnan(all.peaks[k]) && !(own.peaks[k] <= all.peaks[k]))
        all.peaks[k] = own.peaks[k];
    }
  }
  return all;
}

FloatVector FloatMatrix::NewVector() const {
  return FloatVector(WholeGroups(size()), 0);
}

void FloatMatrix::Load(const FloatVector& x, const Rows& rows) {
  std::copy_n(x.data() + rows.begin, rows.size(),
              &padded_x_[kDiagonalRows + rows.begin]);
}

void FloatMatrix::Multiply(FloatVector& y, const Rows& rows) const {
  const double* x = &padded_x_[kDiagonalRows];
  if (by_diagonals())
    return kernels_.diagonal_product(diagonals_.data(), diagonals_.size(), x,
                                     size(), rows.begin, WholeGroups(rows.end),
                                     y.data());
  for (size_t i = rows.begin; i < rows.end; ++i) {
    const double* row = values_.data() + a_.start[i];
    if (a_.dense) {
      y[i] = kernels_.float_dot(row, x, size());
      continue;
    }
    double sum = 0;
    for (const uint32_t j : a_.columns(i)) sum += *row++ * x[j];
    y[i] = sum;
  }
}

}  // namespace lacuna::internal
