// The grammar of entries with parameters: integers, decimals and names, with
// + - * / ^ and round brackets. An exponent is an integer, and ** is ^.

#ifndef LACUNA_BLACKBOX_STORED_EXPRESSION_H_
#define LACUNA_BLACKBOX_STORED_EXPRESSION_H_

#include <cstddef>
#include <cstdint>
#include <optional>
#include <string>
#include <string_view>
#include <utility>
#include <vector>

#include "absl/status/status.h"
#include "absl/types/span.h"

namespace lacuna::internal {

// docs/formats.md lists these, with the limits of expression_size.h.
inline constexpr size_t kMaxExpressionBytes = 64 << 20;
inline constexpr int kMaxExpressionNesting = 200;
inline constexpr uint32_t kMaxExpressionExponent = 1'000'000;

// Takes an expression in postfix order. Each call replaces its operands, on a
// stack of the visitor's own, by its result.
class ExpressionVisitor {
 public:
  virtual ~ExpressionVisitor() = default;

  virtual void Integer(std::string_view digits) = 0;
  // It may carry indices, as in f[1,-2] and f#3.
  virtual void Name(std::string_view name) = 0;
  virtual void Add() = 0;
  virtual void Multiply() = 0;
  virtual void Negate() = 0;
  virtual void Invert() = 0;
  virtual void Power(uint32_t exponent) = 0;

  // Setting it ends the parse. It follows the quoted expression in a message.
  std::string complaint;
};

// Fails: InvalidArgument with the text and the cause, but not the place.
absl::Status ParseExpression(std::string_view text, ExpressionVisitor& visitor);

// Of the name that the text starts with, or 0: without its indices, and with.
size_t PlainNameLength(std::string_view text);
size_t NameLength(std::string_view text);

// Input text for a message: in quotes, cut short, and printable.
std::string Quote(std::string_view text);

// Computes an expression in a Ring, which has a Value and these members:
//
//   Value Integer(std::string_view digits);
//   Value Parameter(size_t index);
//   void Add(Value& x, Value y);
//   void Multiply(Value& x, Value y);
//   void Negate(Value& x);
//   bool Invert(Value& x);  // False for zero.
//   void Power(Value& x, uint32_t exponent);
template <typename Ring>
class ExpressionEvaluator : private ExpressionVisitor {
 public:
  using Value = typename Ring::Value;

  // It borrows both.
  ExpressionEvaluator(absl::Span<const std::string> parameters, Ring& ring)
      : parameters_(parameters), ring_(ring) {}

  // Nothing if the text is malformed or divides by zero: see status().
  std::optional<Value> operator()(std::string_view text) {
    stack_.clear();
    complaint.clear();
    status_ = ParseExpression(text, *this);
    if (!status_.ok()) return std::nullopt;
    return Pop();
  }
  const absl::Status& status() const { return status_; }

 private:
  Value Pop() {
    Value top = std::move(stack_.back());
    stack_.pop_back();
    return top;
  }

  void Integer(std::string_view digits) override {
    stack_.push_back(ring_.Integer(digits));
  }
  void Name(std::string_view name) override {
    for (size_t k = 0; k < parameters_.size(); ++k) {
      if (parameters_[k] == name) return stack_.push_back(ring_.Parameter(k));
    }
    complaint =
        "has the name " + Quote(name) + ", which is not among the --parameters";
  }
  void Add() override {
    Value y = Pop();
    ring_.Add(stack_.back(), std::move(y));
  }
  void Multiply() override {
    Value y = Pop();
    ring_.Multiply(stack_.back(), std::move(y));
  }
  void Negate() override { ring_.Negate(stack_.back()); }
  void Invert() override {
    if (!ring_.Invert(stack_.back())) complaint = "divides by zero";
  }
  void Power(uint32_t exponent) override {
    ring_.Power(stack_.back(), exponent);
  }

  const absl::Span<const std::string> parameters_;
  Ring& ring_;
  std::vector<Value> stack_;
  absl::Status status_;
};

}  // namespace lacuna::internal

#endif  // LACUNA_BLACKBOX_STORED_EXPRESSION_H_
