#ifndef LACUNA_BLACKBOX_PRECONDITIONERS_H_
#define LACUNA_BLACKBOX_PRECONDITIONERS_H_

// Random regular operators that make a matrix generic, for n log n operations.
// Chen, Eberly, Kaltofen, Saunders, Turner and Villard (2002) analyse both.

#include <algorithm>
#include <bit>
#include <cstddef>
#include <memory>
#include <numeric>
#include <utility>
#include <vector>

#include "lacuna/blackbox/compose.h"
#include "lacuna/blackbox/sparse.h"

namespace lacuna {

// A butterfly network with determinant 1. Over a large field, its first r rows
// very likely keep any r independent vectors independent, for every r.
template <Field F>
Operator<F> Butterfly(const F& field, size_t size, Random& random) {
  // Each switch maps (u, v) to (u + a v, u + v + a v).
  struct Switch {
    size_t first;
    size_t second;
    typename F::Element a;
  };
  const auto switches = std::make_shared<std::vector<Switch>>();
  const auto add_network = [&](size_t start, size_t length) {
    for (size_t gap = 1; gap < length; gap *= 2) {
      for (size_t i = 0; i < length; ++i) {
        if ((i & gap) == 0)
          switches->push_back(
              {start + i, start + i + gap, field.RandomElement(random)});
      }
    }
  };
  // Any size is a sum of powers of two. From the smallest part, which stands
  // last, each gets a network and is then joined to all that follows it.
  for (size_t start = size; start > 0;) {
    const size_t length = size_t{1} << std::countr_zero(start),
                 following = size - start;
    start -= length;
    add_network(start, length);
    for (size_t i = start; i < start + following; ++i)
      switches->push_back({i, i + length, field.RandomElement(random)});
  }
  return {field, size, size,
          [field, switches](auto x, auto y) {
            std::copy(x.begin(), x.end(), y.begin());
            for (const Switch& s : *switches) {
              y[s.first] =
                  field.Add(y[s.first], field.Multiply(s.a, y[s.second]));
              y[s.second] = field.Add(y[s.second], y[s.first]);
            }
          },
          [field, switches](auto x, auto y) {
            std::copy(x.begin(), x.end(), y.begin());
            for (auto s = switches->rbegin(); s != switches->rend(); ++s) {
              y[s->first] = field.Add(y[s->first], y[s->second]);
              y[s->second] =
                  field.Add(y[s->second], field.Multiply(s->a, y[s->first]));
            }
          }};
}

// A sparse mixing that also suits small fields: a unit upper and a unit lower
// triangle with about log2(size) random entries a row, and a shuffle.
template <Field F>
Operator<F> SparseMixer(const F& field, size_t size, Random& random) {
  const auto lower_triangle = [&] {
    std::vector<SparseVector<F>> rows(size);
    for (size_t i = 0; i < size; ++i) {
      rows[i].terms.push_back({i, field.One()});
      for (size_t k = std::min<size_t>(i, std::bit_width(size)); k > 0; --k) {
        rows[i].terms.push_back(
            {random.Below(i), RandomNonzero(field, random)});
      }
    }
    return *SparseRows(field, size, std::move(rows));
  };
  std::vector<size_t> order(size);
  std::iota(order.begin(), order.end(), 0);
  for (size_t i = 1; i < size; ++i)
    std::swap(order[i], order[random.Below(i + 1)]);
  const Operator<F> lower = lower_triangle(),
                    upper = Transpose(lower_triangle());
  return *Product(upper,
                  *Product(lower, *Permutation(field, std::move(order))));
}

}  // namespace lacuna

#endif  // LACUNA_BLACKBOX_PRECONDITIONERS_H_
