#include "lacuna/blackbox/stored/row_program.h"

#include <numeric>

#include "lacuna/field/kernels/costs.h"

namespace lacuna::internal {
namespace {

// Longer rows amortise a mispredicted end, and need no sorting.
constexpr uint32_t kLongRow = 32;

// A stable counting sort of `order` by key[order[i]].
void SortByKey(const std::vector<uint32_t>& key, std::vector<uint32_t>& order) {
  if (order.empty()) return;
  std::vector<uint32_t> next(*std::max_element(key.begin(), key.end()) + 2);
  for (const uint32_t k : key) ++next[k + 1];
  std::partial_sum(next.begin(), next.end(), next.begin());
  std::vector<uint32_t> sorted(order.size());
  for (const uint32_t row : order) sorted[next[key[row]]++] = row;
  order.swap(sorted);
}

std::vector<uint32_t> Schedule(const RowList& list, size_t slots,
                               bool chained) {
  std::vector<uint32_t> order(list.rows());
  std::iota(order.begin(), order.end(), 0);
  std::vector<uint32_t> key(list.rows());
  for (size_t i = 0; i < list.rows(); ++i) {
    key[i] = std::min(list.start[i + 1] - list.start[i], kLongRow);
  }
  SortByKey(key, order);
  if (!chained) return order;
  std::vector<uint32_t> ready(slots);  // The level after which a slot is final.
  for (size_t i = 0; i < list.rows(); ++i) {
    key[i] = 0;
    for (size_t k = list.start[i]; k < list.start[i + 1]; ++k) {
      key[i] = std::max(key[i], ready[list.source[k]]);
    }
    ready[list.target[i]] = key[i] + 1;
  }
  SortByKey(key, order);
  return order;
}

template <typename Sum, typename Word>
[[gnu::always_inline]] inline Sum Dot(const Word* value, const uint32_t* source,
                                      size_t begin, size_t end,
                                      const Word* input) {
  Sum sum = 0;
  size_t k = begin;
  for (; k + 2 <= end; k += 2) {
    sum += Sum{value[k]} * input[source[k]];
    sum += Sum{value[k + 1]} * input[source[k + 1]];
  }
  if (k < end) sum += Sum{value[k]} * input[source[k]];
  return sum;
}

}  // namespace

template <typename Word>
RowProgram<Word>::RowProgram(const PrimeField& field, const RowList& list,
                             size_t slots, bool chained)
    : field_(field),
      montgomery_(field),
      modulus_(field.is_narrow() ? KernelModulus(field) : KernelModulus()),
      start_(list.rows() + 1),
      target_(list.rows()),
      source_(list.terms()),
      scaled_(list.terms()),
      balanced_(field.is_narrow() ? list.terms() : 0) {
  const bool odd = field.modulus() % 2 == 1;
  uint32_t row = 0;
  uint32_t term = 0;
  for (const uint32_t i : Schedule(list, slots, chained)) {
    for (size_t k = list.start[i]; k < list.start[i + 1]; ++k, ++term) {
      source_[term] = list.source[k];
      scaled_[term] = odd ? montgomery_.Scale(list.value[k]) : list.value[k];
      if (field.is_narrow()) balanced_[term] = field.Balanced(list.value[k]);
    }
    target_[row] = list.target[i];
    start_[++row] = term;
  }
}

template <typename Word>
double RowProgram<Word>::nanoseconds() const {
  return kSparseTermNanoseconds * terms() + kSparseRowNanoseconds * rows();
}

template <typename Word>
void RowProgram<Word>::Run(size_t begin, size_t end, const Word* input,
                           Word* output) const {
  const Montgomery montgomery = montgomery_;  // Stores cannot alias the copies.
  const uint32_t* start = start_.data();
  const uint32_t* target = target_.data();
  const uint32_t* source = source_.data();
  const Word* value = scaled_.data();
  const uint64_t p = field_.modulus();
  if (p == 2) {
    for (size_t i = begin; i < end; ++i) {
      output[target[i]] =
          Dot<uint64_t>(value, source, start[i], start[i + 1], input) & 1;
    }
    return;
  }
  using Sum = std::conditional_t<sizeof(Word) == 4, uint64_t, __uint128_t>;
  const size_t run =
      sizeof(Word) == 4 ? ~uint64_t{0} / (p * p) : ProductsPerWideSum(field_);
  for (size_t i = begin; i < end; ++i) {
    size_t k = start[i];
    const size_t stop = start[i + 1];
    if (stop - k <= run) [[likely]] {
      output[target[i]] =
          montgomery.Reduce(Dot<Sum>(value, source, k, stop, input));
      continue;
    }
    __uint128_t total = 0;
    for (; k < stop; k += run) {
      const Sum part =
          Dot<Sum>(value, source, k, std::min(stop, k + run), input);
      total += sizeof(Word) == 4 ? part : field_.ReduceWide(part);
    }
    output[target[i]] = montgomery.Reduce(total);
  }
}

template <typename Word>
void RowProgram<Word>::RunLanes(const Word* input, Word* output,
                                size_t lanes) const {
  if constexpr (kLanes > 1) {
    if (lanes > 1)
      return kernels_->combine_rows(Rows(), lanes, modulus_, input, output);
  }
  Run(input, output);
}

template <typename Word>
void RowProgram<Word>::RunNarrowLanes(const uint32_t* input,
                                      uint32_t* output) const {
  kernels_->combine_rows(Rows(), kRowLanes, modulus_, input, output);
}

template <typename Word>
size_t RowProgram<Word>::RowAtShare(size_t part, size_t parts) const {
  if (part == parts) return rows();
  return std::lower_bound(start_.begin(), start_.end(),
                          terms() * part / parts) -
         start_.begin();
}

template class RowProgram<uint32_t>;
template class RowProgram<uint64_t>;

}  // namespace lacuna::internal
