#ifndef LACUNA_RUNTIME_SCOPED_VALUE_H_
#define LACUNA_RUNTIME_SCOPED_VALUE_H_

#include <utility>

namespace lacuna::internal {

// Gives a variable a value until the scope ends, by an exception too. It stands
// in for absl::Cleanup, whose target a consumer's own Abseil need not offer.
template <typename T>
class ScopedValue {
 public:
  ScopedValue(T& variable, T value)
      : variable_(variable), before_(std::exchange(variable, value)) {}
  ScopedValue(const ScopedValue&) = delete;
  ScopedValue& operator=(const ScopedValue&) = delete;
  ~ScopedValue() { variable_ = before_; }

 private:
  T& variable_;
  T before_;
};

}  // namespace lacuna::internal

#endif  // LACUNA_RUNTIME_SCOPED_VALUE_H_
