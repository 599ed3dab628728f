#ifndef LACUNA_KRYLOV_SEQUENCE_H_
#define LACUNA_KRYLOV_SEQUENCE_H_

#include <cstddef>
#include <utility>

#include "absl/types/span.h"
#include "lacuna/blackbox/operator.h"
#include "lacuna/field/field.h"
#include "lacuna/field/vectors.h"

namespace lacuna {

// The terms u' A^i v for i = 0, 1, ..., each computed when it is asked for.
// Requires: a square `a`, and vectors of its size.
template <Field F>
class KrylovSequence {
 public:
  KrylovSequence(Operator<F> a, Vector<F> u, Vector<F> v)
      : a_(std::move(a)),
        halved_(a_.is_symmetric() && u == v),
        u_(std::move(u)),
        v_(std::move(v)),
        spare_(v_) {}

  // With a symmetric `a` and u = v, only every second term applies `a`: they
  // are the products of neighbouring vectors A^j v.
  typename F::Element Next() {
    const size_t i = index_++;
    if (halved_ && i % 2 == 0) return Dot(v_, v_);
    if (i > 0) {
      a_.Apply(v_, absl::MakeSpan(spare_));
      v_.swap(spare_);
    }
    return Dot(halved_ ? spare_ : u_, v_);
  }

  // The latest A^j v.
  const Vector<F>& vector() const { return v_; }

 private:
  typename F::Element Dot(const Vector<F>& x, const Vector<F>& y) const {
    return internal::Dot(a_.field(), x.data(), y.data(), x.size());
  }

  Operator<F> a_;
  bool halved_;
  Vector<F> u_;
  Vector<F> v_;
  Vector<F> spare_;
  size_t index_ = 0;
};

}  // namespace lacuna

#endif  // LACUNA_KRYLOV_SEQUENCE_H_
