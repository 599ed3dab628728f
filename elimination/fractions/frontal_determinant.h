// Multifrontal elimination without fractions, over integers or polynomials.
//
// A front holds its Schur complement times the determinant of its pivots. Those
// entries are minors, so Bareiss's exact division applies front by front, and
// no gcd is ever taken.
//
// A Ring has an Element whose default is zero, One(), Multiply(a, b),
// Add(sum, term), Negate(a) and Divide(a, b), which is exact. The last three
// change their first argument.

#ifndef LACUNA_ELIMINATION_FRACTIONS_FRONTAL_DETERMINANT_H_
#define LACUNA_ELIMINATION_FRACTIONS_FRONTAL_DETERMINANT_H_

#include <algorithm>
#include <cstddef>
#include <cstdint>
#include <iterator>
#include <optional>
#include <utility>
#include <vector>

#include "lacuna/elimination/structure/fronts.h"
#include "lacuna/runtime/progress_meter.h"

namespace lacuna::internal {

template <typename Ring>
class FrontalDeterminant {
 public:
  using Element = typename Ring::Element;
  // The value of a stored entry.
  using Entry = absl::FunctionRef<Element(size_t)>;

  // Of the matrix with those entries on `a`, and `shift` added to its diagonal.
  // Nothing if zero pivots make the fronts far wider than planned.
  static std::optional<Element> Of(const Ring& ring, const Pattern& a,
                                   Entry entry, const Element& shift,
                                   const Fronts& plan,
                                   ProgressMeter& progress) {
    return FrontalDeterminant(ring, a, plan).Run(entry, shift, progress);
  }

 private:
  // Rows and columns are named by their steps, and rise. Those of earlier steps
  // are there because they have found no pivot yet.
  struct Front {
    Element& at(size_t i, size_t j) { return entries[i * columns.size() + j]; }

    Indices rows;
    Indices columns;
    std::vector<Element> entries;
    Element determinant;
  };
  struct Original {
    uint32_t row;
    uint32_t column;
    size_t entry;
  };

  FrontalDeterminant(const Ring& ring, const Pattern& a, const Fronts& plan)
      : ring_(ring), plan_(plan), first_(a.cols + 2), originals_(a.entries()) {
    Indices step_of(a.cols);
    for (size_t k = 0; k < a.cols; ++k) step_of[plan.steps[k].index] = k;
    const auto for_each = [&](auto visit) {
      for (size_t i = 0; i < a.rows(); ++i) {
        a.ForEachInRow(i, [&](uint32_t j, size_t entry) {
          visit(std::min(step_of[i], step_of[j]),
                Original{step_of[i], step_of[j], entry});
        });
      }
    };
    for_each([&](uint32_t step, Original) { ++first_[step + 2]; });
    for (size_t k = 1; k < first_.size(); ++k) first_[k] += first_[k - 1];
    for_each([&](uint32_t step, Original original) {
      originals_[first_[step + 1]++] = original;
    });
  }

  std::optional<Element> Run(Entry entry, const Element& shift,
                             ProgressMeter& progress) {
    const size_t n = plan_.steps.size();
    std::vector<Front> fronts(n), roots;
    Stage stage(progress, "eliminating", 0.9);
    for (uint32_t step = 0; step < n; ++step) {
      stage.Report(step, n);
      std::vector<Front> joined;
      joined.reserve(plan_.steps[step].children.size() + 1);
      joined.push_back(OwnFront(step, entry, shift));
      for (const uint32_t child : plan_.steps[step].children)
        joined.push_back(std::move(fronts[child]));
      Front front = JoinAll(std::move(joined), progress);
      while (EliminateOne(front, step)) progress.Poll();
      if (front.rows.size() > 2 * plan_.widest + 8) return std::nullopt;
      if (front.rows.empty()) {
        roots.push_back(std::move(front));
      } else {
        fronts[step] = std::move(front);
      }
    }
    if (pivot_rows_.size() < n) return Element();
    if (n == 0) return ring_.One();
    Element determinant = JoinAll(std::move(roots), progress).determinant;
    if (PermutationSign(pivot_rows_, pivot_columns_) < 0)
      ring_.Negate(determinant);
    return determinant;
  }

  static size_t Place(const Indices& names, uint32_t name) {
    return std::lower_bound(names.begin(), names.end(), name) - names.begin();
  }

  // The matrix's entries between this step and later ones.
  Front OwnFront(uint32_t step, Entry entry, const Element& shift) const {
    const auto own =
        absl::MakeConstSpan(originals_)
            .subspan(first_[step], first_[step + 1] - first_[step]);
    Indices names = {step};
    for (const Original& x : own) names.push_back(std::max(x.row, x.column));
    std::sort(names.begin(), names.end());
    names.erase(std::unique(names.begin(), names.end()), names.end());
    Front front{names, names, std::vector<Element>(names.size() * names.size()),
                ring_.One()};
    for (const Original& x : own)
      front.at(Place(names, x.row), Place(names, x.column)) = entry(x.entry);
    ring_.Add(front.at(0, 0), shift);
    return front;
  }

  // In pairs, as a hub may have thousands.
  Front JoinAll(std::vector<Front> fronts, ProgressMeter& progress) const {
    for (size_t gap = 1; gap < fronts.size(); gap *= 2) {
      for (size_t k = 0; k + gap < fronts.size(); k += 2 * gap) {
        progress.Poll();
        fronts[k] = Join(std::move(fronts[k]), std::move(fronts[k + gap]));
      }
    }
    return std::move(fronts[0]);
  }

  Front Join(Front x, Front y) const {
    Front sum;
    std::ranges::set_union(x.rows, y.rows, std::back_inserter(sum.rows));
    std::ranges::set_union(x.columns, y.columns,
                           std::back_inserter(sum.columns));
    sum.entries.resize(sum.rows.size() * sum.columns.size());
    sum.determinant = ring_.Multiply(x.determinant, y.determinant);
    const auto add = [&](Front& part, const Element& scale) {
      for (size_t i = 0; i < part.rows.size(); ++i) {
        const size_t row = Place(sum.rows, part.rows[i]);
        for (size_t j = 0; j < part.columns.size(); ++j) {
          if (part.at(i, j) == zero_) continue;
          ring_.Add(sum.at(row, Place(sum.columns, part.columns[j])),
                    ring_.Multiply(part.at(i, j), scale));
        }
      }
    };
    add(x, y.determinant);
    add(y, x.determinant);
    return sum;
  }

  // Only rows and columns up to `step` are complete, and may give a pivot.
  bool EliminateOne(Front& front, uint32_t step) {
    for (size_t i = 0; i < Place(front.rows, step + 1); ++i) {
      for (size_t j = 0; j < Place(front.columns, step + 1); ++j) {
        if (front.at(i, j) == zero_) continue;
        Eliminate(front, i, j);
        return true;
      }
    }
    return false;
  }

  void Eliminate(Front& front, size_t row, size_t column) {
    Element pivot = std::move(front.at(row, column));
    std::vector<Element> rest;
    rest.reserve(front.entries.size());
    for (size_t i = 0; i < front.rows.size(); ++i) {
      if (i == row) continue;
      ring_.Negate(front.at(i, column));
      for (size_t j = 0; j < front.columns.size(); ++j) {
        if (j == column) continue;
        Element& minor =
            rest.emplace_back(ring_.Multiply(front.at(i, j), pivot));
        ring_.Add(minor, ring_.Multiply(front.at(i, column), front.at(row, j)));
        ring_.Divide(minor, front.determinant);
      }
    }
    pivot_rows_.push_back(front.rows[row]);
    pivot_columns_.push_back(front.columns[column]);
    front.rows.erase(front.rows.begin() + row);
    front.columns.erase(front.columns.begin() + column);
    front.entries = std::move(rest);
    front.determinant = std::move(pivot);
  }

  const Ring& ring_;
  const Fronts& plan_;
  const Element zero_{};
  std::vector<size_t> first_;  // Of each step's originals.
  std::vector<Original> originals_;
  Indices pivot_rows_;
  Indices pivot_columns_;
};

}  // namespace lacuna::internal

#endif  // LACUNA_ELIMINATION_FRACTIONS_FRONTAL_DETERMINANT_H_
