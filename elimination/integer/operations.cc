#include "lacuna/elimination/integer/operations.h"

#include <algorithm>
#include <map>

namespace lacuna::internal {

void AddMultiple(IntegerRow& target, const mpz_class& factor,
                 const IntegerRow& source) {
  if (source.empty()) return;
  if (std::ranges::includes(target, source, {}, &RowTerm<mpz_class>::column,
                            &RowTerm<mpz_class>::column)) {
    auto own = target.begin();
    bool cancelled = false;
    for (const auto& [column, value] : source) {
      while (own->column < column) ++own;
      mpz_addmul(own->value.get_mpz_t(), factor.get_mpz_t(), value.get_mpz_t());
      cancelled |= own->value == 0;
    }
    if (cancelled)
      std::erase_if(target, [](const auto& term) { return term.value == 0; });
    return;
  }
  IntegerRow sum;
  sum.reserve(std::max(target.size(), source.size()));
  auto own = target.begin();
  for (const auto& [column, value] : source) {
    while (own != target.end() && own->column < column)
      sum.push_back(std::move(*own++));
    sum.push_back(own != target.end() && own->column == column
                      ? std::move(*own++)
                      : RowTerm<mpz_class>{column, {}});
    mpz_addmul(sum.back().value.get_mpz_t(), factor.get_mpz_t(),
               value.get_mpz_t());
    if (sum.back().value == 0) sum.pop_back();
  }
  sum.insert(sum.end(), std::make_move_iterator(own),
             std::make_move_iterator(target.end()));
  target = std::move(sum);
}

namespace {

// Rows to which others are added. Merging a long row with each short one would
// be quadratic, so those terms wait until they are as many, or the row is read.
class GrowingRows {
 public:
  explicit GrowingRows(IntegerRows& rows) : rows_(rows) {}

  void Add(uint32_t target, const mpz_class& factor, uint32_t source) {
    constexpr size_t kLongerBy = 16;
    const IntegerRow& added = Settled(source);
    if (added.empty()) return;
    if (rows_[target].size() < kLongerBy * added.size())
      return AddMultiple(rows_[target], factor, added);
    IntegerRow& terms = waiting_[target];
    for (const auto& [j, value] : added) terms.push_back({j, factor * value});
    if (terms.size() > rows_[target].size()) Settled(target);
  }

  IntegerRow& Settled(uint32_t i) {
    if (auto node = waiting_.extract(i)) {
      std::ranges::sort(node.mapped(), {}, &RowTerm<mpz_class>::column);
      IntegerRow sum;
      for (auto& term : node.mapped()) {
        if (sum.empty() || sum.back().column != term.column) {
          sum.push_back(std::move(term));
        } else {
          sum.back().value += term.value;
        }
      }
      AddMultiple(rows_[i], 1, sum);
    }
    return rows_[i];
  }

  void SettleAll() {
    while (!waiting_.empty()) Settled(waiting_.begin()->first);
  }

 private:
  IntegerRows& rows_;
  std::map<uint32_t, IntegerRow> waiting_;
};

}  // namespace

IntegerRows RowsOf(const IntegerMatrix& a) {
  IntegerRows rows(a.rows());
  for (size_t i = 0; i < a.rows(); ++i) {
    rows[i].reserve(a.columns(i).size());
    a.ForEachInRow(i, [&](uint32_t j, size_t entry) {
      if (a.value.word(entry) != 0)
        rows[i].push_back({j, mpz_class(a.value[entry].get())});
    });
  }
  return rows;
}

RationalMatrix MatrixOf(const IntegerRows& rows, size_t cols) {
  RationalMatrix::Builder matrix(rows.size(), cols);
  mpq_class entry;
  for (size_t i = 0; i < rows.size(); ++i) {
    for (const auto& [j, value] : rows[i]) matrix.Add(i, j, entry = value);
  }
  return *std::move(matrix).Build();
}

double WordsOf(const IntegerRow& row) {
  constexpr double kTermWords = 6;  // A node and an allocation.
  double words = 0;
  for (const auto& [j, value] : row)
    words += kTermWords + mpz_size(value.get_mpz_t());
  return words;
}

IntegerRows TransposedRows(IntegerRows rows, size_t cols) {
  IntegerRows columns(cols);
  for (uint32_t i = 0; i < rows.size(); ++i) {
    for (auto& [j, value] : std::exchange(rows[i], {}))
      columns[j].push_back({i, std::move(value)});
  }
  return columns;
}

void ShortenModulo(IntegerRow& row, const mpz_class& modulus, size_t first) {
  for (auto& [j, value] : row) {
    if (j >= first && CompareSizes(value, modulus) >= 0) value %= modulus;
  }
  std::erase_if(row, [](const auto& term) { return term.value == 0; });
}

IntegerRow Combination(const mpz_class& a, const IntegerRow& x,
                       const mpz_class& b, const IntegerRow& y) {
  IntegerRow sum;
  if (a != 0) AddMultiple(sum, a, x);
  if (b != 0) AddMultiple(sum, b, y);
  return sum;
}

Operations::Mix Operations::Mix::Euclid(const mpz_class& x,
                                        const mpz_class& y) {
  Mix mix;
  mpz_class common;
  mpz_gcdext(common.get_mpz_t(), mix.a.get_mpz_t(), mix.b.get_mpz_t(),
             x.get_mpz_t(), y.get_mpz_t());
  mix.c = -y / common;
  mix.d = x / common;
  return mix;
}

void Operations::Mix::Apply(IntegerRow& x, IntegerRow& y) const {
  IntegerRow first = Combination(a, x, b, y);
  y = Combination(c, x, d, y);
  x = std::move(first);
}

void Operations::Add(uint32_t target, uint32_t source,
                     const mpz_class& factor) {
  if (kept_ && factor != 0) steps_.push_back({target, source, factor});
}

void Operations::Add(uint32_t first, uint32_t second, const Mix& mix) {
  if (!kept_) return;
  steps_.push_back({first, second, 0});
  mixes_.push_back(mix);
}

void Operations::Apply(IntegerRows& x, ProgressMeter& progress) const {
  GrowingRows rows(x);
  auto mix = mixes_.begin();
  for (const Step& step : steps_) {
    progress.Poll();
    if (step.factor != 0) {
      rows.Add(step.first, step.factor, step.second);
    } else {
      (mix++)->Apply(rows.Settled(step.first), rows.Settled(step.second));
    }
  }
  rows.SettleAll();
}

void Operations::ApplyTranspose(IntegerRows& x, ProgressMeter& progress) const {
  GrowingRows rows(x);
  auto mix = mixes_.rbegin();
  for (auto step = steps_.rbegin(); step != steps_.rend(); ++step) {
    progress.Poll();
    if (step->factor != 0) {
      rows.Add(step->second, step->factor, step->first);
    } else {
      Mix{mix->a, mix->c, mix->b, mix->d}.Apply(rows.Settled(step->first),
                                                rows.Settled(step->second));
      ++mix;
    }
  }
  rows.SettleAll();
}

void Operations::ApplyInverse(IntegerRows& x, ProgressMeter& progress) const {
  GrowingRows rows(x);
  auto mix = mixes_.rbegin();
  for (auto step = steps_.rbegin(); step != steps_.rend(); ++step) {
    progress.Poll();
    if (step->factor != 0) {
      rows.Add(step->first, -step->factor, step->second);
    } else {
      Mix{mix->d, -mix->b, -mix->c, mix->a}.Apply(rows.Settled(step->first),
                                                  rows.Settled(step->second));
      ++mix;
    }
  }
  rows.SettleAll();
}

}  // namespace lacuna::internal
