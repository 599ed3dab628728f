#ifndef LACUNA_KRYLOV_BERLEKAMP_MASSEY_H_
#define LACUNA_KRYLOV_BERLEKAMP_MASSEY_H_

#include <algorithm>
#include <cstddef>
#include <utility>

#include "lacuna/field/vectors.h"

namespace lacuna {

// The shortest linear recurrence of a sequence, as its terms arrive.
//
// Its degree never exceeds that of the whole sequence's recurrence, and it is
// that recurrence once there are twice that many terms.
template <Field F>
class BerlekampMassey {
 public:
  explicit BerlekampMassey(F field)
      : field_(std::move(field)),
        current_{field_.One()},
        previous_(current_),
        previous_inverse_(field_.One()) {}

  size_t terms() const { return terms_.size(); }
  size_t degree() const { return current_.size() - 1; }
  // Monic and constant first: sum over j of f[j] * term(i + j) = 0.
  const Vector<F>& polynomial() const { return current_; }

  // For early termination: how many terms past twice the degree the recurrence
  // has predicted. Each makes it likelier to be final, but none proves it.
  size_t confirmations() const {
    return terms() - std::min(terms(), 2 * degree());
  }

  void Append(typename F::Element term) {
    terms_.push_back(std::move(term));
    const auto error =
        internal::Dot(field_, current_.data(),
                      &terms_[terms() - current_.size()], current_.size());
    ++gap_;
    if (error == typename F::Element{}) return;
    const typename F::Element factor =
        field_.Negate(field_.Multiply(error, previous_inverse_));
    const bool grows = 2 * degree() < terms();
    Vector<F> before;
    if (grows) {
      before = current_;
      current_.insert(current_.begin(), terms() - 2 * degree(),
                      typename F::Element{});
    }
    internal::AddMultiple(field_, factor, previous_.data(), previous_.size(),
                          &current_[current_.size() - gap_ - previous_.size()]);
    if (!grows) return;
    previous_ = std::move(before);
    previous_inverse_ = field_.Inverse(error);
    gap_ = 0;
  }

 private:
  F field_;
  Vector<F> terms_;
  Vector<F> current_;
  Vector<F> previous_;  // The recurrence before the degree last grew.
  typename F::Element previous_inverse_;  // Of the error that ended it.
  size_t gap_ = 0;                        // Terms since then.
};

}  // namespace lacuna

#endif  // LACUNA_KRYLOV_BERLEKAMP_MASSEY_H_
