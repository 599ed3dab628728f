#ifndef LACUNA_RUNTIME_OUTCOME_H_
#define LACUNA_RUNTIME_OUTCOME_H_

#include <cassert>
#include <concepts>
#include <optional>
#include <type_traits>
#include <utility>

namespace lacuna::internal {

// Why a step has no result, where its caller can do something about it.
enum class Setback {
  kSingular,       // Proved.
  kUnluckyPrime,   // Another prime, point or projection may do.
  kNotApplicable,  // Another method may do.
};

template <typename T>
class [[nodiscard]] Outcome {
 public:
  // NOLINTBEGIN(google-explicit-constructor): returned as a plain value is.
  template <std::convertible_to<T> U = T>
    requires(!std::same_as<std::decay_t<U>, Setback>)
  Outcome(U&& value) : value_(std::forward<U>(value)) {}
  Outcome(Setback setback) : setback_(setback) {}
  // NOLINTEND(google-explicit-constructor)

  explicit operator bool() const { return value_.has_value(); }
  bool Is(Setback setback) const { return !value_ && setback_ == setback; }
  Setback setback() const {
    assert(!value_);
    return setback_;
  }

  T& operator*() & {
    assert(value_);
    return *value_;
  }
  const T& operator*() const& {
    assert(value_);
    return *value_;
  }
  T&& operator*() && { return std::move(**this); }
  T* operator->() { return &**this; }
  const T* operator->() const { return &**this; }

 private:
  std::optional<T> value_;
  Setback setback_ = Setback::kNotApplicable;
};

}  // namespace lacuna::internal

#endif  // LACUNA_RUNTIME_OUTCOME_H_
