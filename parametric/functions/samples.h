#ifndef LACUNA_PARAMETRIC_FUNCTIONS_SAMPLES_H_
#define LACUNA_PARAMETRIC_FUNCTIONS_SAMPLES_H_

#include <algorithm>
#include <cstddef>
#include <cstdint>
#include <functional>
#include <map>
#include <optional>
#include <set>
#include <utility>
#include <vector>

#include "absl/types/span.h"
#include "lacuna/field/dense/dense_product.h"
#include "lacuna/field/kernels/kernels.h"
#include "lacuna/field/polynomials.h"
#include "lacuna/runtime/context.h"

namespace lacuna::internal {

// Some rational functions over a finite field, known modulo a polynomial M that
// can grow: by their values at points, or as power series.
template <Field F>
class Samples {
 public:
  using Polynomials = std::vector<Vector<F>>;
  struct Multiple {
    uint32_t function;
    const Vector<F>* factor = nullptr;  // Null for 1.
  };

  virtual ~Samples() = default;

  virtual size_t functions() const = 0;
  // Gives M that degree. False if this field has too many poles.
  virtual bool Resize(size_t terms) = 0;
  virtual const Vector<F>& modulus() const = 0;
  // Modulo M. Those with one factor are quickest side by side.
  virtual Polynomials Residues(absl::Span<const Multiple> multiples) const = 0;
  // If all of this is in a shifted variable: undoes the shift.
  virtual void Unshift(Polynomials&) const {}
};

// Multiplies each vector, of at most `size` entries, by the square matrix whose
// rows next_row(row) gives in turn. It gets the row before, or at first zeros.
template <Field F, typename NextRow>
void MultiplyEach(const F& field, size_t size, NextRow next_row,
                  std::vector<Vector<F>>& vectors, ThreadPool& pool) {
  // Fewer vectors do not repay a matrix product, and more rows no longer fit
  // the cache.
  constexpr size_t kMinProductVectors = 8, kRowsAtOnce = 256;
  Vector<F> row(size);
  const auto by_products = [&]<typename Word>(const PrimeField& words, Word) {
    if constexpr (std::same_as<F, PrimeField>) {
      Matrix<Word> x(vectors.size(), size),
          rows(size, std::min(size, kRowsAtOnce));
      Matrix<Word> y(vectors.size(), rows.cols());
      for (size_t k = 0; k < vectors.size(); ++k) {
        std::copy(vectors[k].begin(), vectors[k].end(), x.row(k));
        vectors[k].resize(size);
      }
      for (size_t top = 0; top < size; top += kRowsAtOnce) {
        const size_t count = std::min(kRowsAtOnce, size - top);
        for (size_t i = 0; i < count; ++i) {
          next_row(row);
          for (size_t j = 0; j < size; ++j) rows(j, i) = row[j];
        }
        MultiplyInto<Word>(words, x.view(), rows.view(), Update::kAssign,
                           y.view(), pool);
        for (size_t k = 0; k < vectors.size(); ++k)
          std::copy_n(y.row(k), count, &vectors[k][top]);
      }
    }
  };
  if constexpr (std::same_as<F, PrimeField>) {
    if (vectors.size() >= kMinProductVectors && size > 0)
      return field.is_narrow() ? by_products(field, uint32_t{})
                               : by_products(field, uint64_t{});
  }
  std::vector<Vector<F>> products(vectors.size());
  for (size_t i = 0; i < size; ++i) {
    pool.Poll();
    next_row(row);
    for (size_t k = 0; k < vectors.size(); ++k)
      products[k].push_back(
          Dot(field, row.data(), vectors[k].data(), vectors[k].size()));
  }
  vectors = std::move(products);
}

// By values at distinct random points.
template <Field F>
class PointSamples : public Samples<F> {
 public:
  using Element = typename F::Element;
  using typename Samples<F>::Multiple, typename Samples<F>::Polynomials;
  // For each point, a vector of one coordinate: the values, or nothing.
  using Evaluate = std::function<std::vector<std::optional<Vector<F>>>(
      absl::Span<const Vector<F>>)>;

  // It takes points in multiples of `batch`.
  PointSamples(const F& field, size_t functions, size_t batch,
               Evaluate evaluate, Context& context)
      : field_(field),
        functions_(functions),
        batch_(batch),
        evaluate_(std::move(evaluate)),
        context_(context) {}

  size_t functions() const override { return functions_; }
  const Vector<F>& modulus() const override { return modulus_; }

  bool Resize(size_t terms) override {
    constexpr double kElementBytes = std::is_integral_v<Element> ? 8 : 64;
    context_.memory.Require(2 * kElementBytes * terms * functions_,
                            "the samples");
    if (!Collect(terms)) return false;
    while (points_.size() < terms) {
      points_.push_back(pool_[points_.size()]);
      Vector<F> product(1);
      product.insert(product.end(), modulus_.begin(), modulus_.end());
      AddMultiple(field_, Element(field_.Negate(points_.back())),
                  modulus_.data(), modulus_.size(), product.data());
      modulus_ = std::move(product);
    }
    weights_ = ValuesAtPoints(Derivative(field_, modulus_));
    for (Element& weight : weights_) weight = field_.Inverse(weight);
    return true;
  }

  // Lagrange's formula. Row k has coefficient k of each M / (x - point), and
  // the rows come from the top by Horner's rule.
  Polynomials Residues(absl::Span<const Multiple> multiples) const override {
    const size_t size = points_.size();
    std::map<const Vector<F>*, Vector<F>> scales = {{nullptr, weights_}};
    Polynomials residues(multiples.size(), Vector<F>(size));
    for (size_t i = 0; i < size; ++i) {
      for (size_t k = 0; k < multiples.size(); ++k)
        residues[k][i] = values_[i][multiples[k].function];
    }
    for (size_t k = 0; k < multiples.size(); ++k) {
      const auto [place, is_new] = scales.try_emplace(multiples[k].factor);
      Vector<F>& scale = place->second;
      if (is_new) {
        scale = ValuesAtPoints(*multiples[k].factor);
        Scale(field_, weights_.data(), scale.data(), size, scale.data());
      }
      Scale(field_, scale.data(), residues[k].data(), size, residues[k].data());
    }
    size_t power = size;
    MultiplyEach(
        field_, size,
        [&](Vector<F>& row) { HornerStep(modulus_[power--], row); }, residues,
        context_.pool);
    for (Vector<F>& residue : residues) {
      std::reverse(residue.begin(), residue.end());
      Trim(residue);
    }
    return residues;
  }

 private:
  bool Collect(size_t terms) {
    const PhaseScope phase(context_.progress, Phase::kSteps);
    // The field has many times more elements than there are poles.
    constexpr size_t kFreeMisses = 8;
    for (size_t misses = 0; pool_.size() < terms;) {
      if (misses > kFreeMisses + pool_.size()) return false;
      Polynomials points((terms - pool_.size() + batch_ - 1) / batch_ * batch_);
      for (Vector<F>& point : points)
        point = RandomVector(field_, 1, context_.random);
      auto values = evaluate_(points);
      for (size_t k = 0; k < points.size(); ++k) {
        if (!values[k] || !drawn_.insert(points[k][0]).second) {
          ++misses;
          continue;
        }
        pool_.push_back(points[k][0]);
        values_.push_back(*std::move(values[k]));
      }
    }
    return true;
  }

  void HornerStep(const Element& coefficient, Vector<F>& values) const {
    Scale(field_, points_.data(), values.data(), values.size(), values.data());
    for (Element& value : values) value = field_.Add(value, coefficient);
  }
  Vector<F> ValuesAtPoints(const Vector<F>& f) const {
    Vector<F> values(points_.size());
    for (size_t i = f.size(); i-- > 0;) HornerStep(f[i], values);
    return values;
  }

  const F field_;
  const size_t functions_;
  const size_t batch_;
  const Evaluate evaluate_;
  Context& context_;

  std::set<Element> drawn_;
  Vector<F> pool_;      // All points that have values,
  Polynomials values_;  // and those.
  Vector<F> points_;    // The first few, where M is zero.
  Vector<F> modulus_ = {field_.One()};
  Vector<F> weights_;  // 1 / M' at each.
};

}  // namespace lacuna::internal

#endif  // LACUNA_PARAMETRIC_FUNCTIONS_SAMPLES_H_
