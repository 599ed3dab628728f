#include "lacuna/io/formats/linear_form.h"

#include <algorithm>
#include <iterator>
#include <optional>

#include "absl/strings/str_cat.h"
#include "lacuna/blackbox/stored/expression.h"
#include "lacuna/io/formats/read_limits.h"
#include "lacuna/runtime/status_macros.h"

namespace lacuna::internal {
namespace {

// An expression, which takes brackets only where they are needed.
struct Text {
  enum Binding { kSum, kProduct, kAtom };

  void Bind(Binding least) {
    if (binding >= least) return;
    text = "(" + text + ")";
    binding = kAtom;
  }
  void MultiplyBy(const Text& factor) {
    if (factor.text == "1") return;
    if (text == "1") {
      *this = factor;
      return;
    }
    Bind(kProduct);
    text +=
        factor.binding == kSum ? "*(" + factor.text + ")" : "*" + factor.text;
    binding = kProduct;
  }
  void Negate() {
    Bind(kProduct);
    *this = {"-" + text, kProduct};
  }

  std::string text;
  Binding binding = kAtom;
};

class Collector : public ExpressionVisitor {
 public:
  Collector(absl::Span<const std::string> parameters, size_t text_bytes)
      : parameters_(parameters),
        spare_bytes_(kFreeCopiedBytes + 1.0 * kMaxCopyRatio * text_bytes) {}

  LinearForm Result() && {
    LinearForm form;
    for (auto& [name, coefficient] : top().terms)
      form.terms.emplace_back(name, std::move(coefficient.text));
    if (top().constant) form.constant = std::move(top().constant->text);
    return form;
  }

  void Integer(std::string_view digits) override {
    stack_.push_back({{}, Text{std::string(digits)}});
  }
  void Name(std::string_view name) override {
    if (std::count(parameters_.begin(), parameters_.end(), name) > 0)
      return Integer(name);
    stack_.push_back({{{name, Text{"1"}}}, std::nullopt});
  }
  void Add() override {
    Form y = Pop();
    std::move(y.terms.begin(), y.terms.end(), std::back_inserter(top().terms));
    if (!y.constant) return;
    if (top().constant) {
      top().constant->text += "+" + y.constant->text;
      top().constant->binding = Text::kSum;
    } else {
      top().constant = std::move(y.constant);
    }
  }
  void Multiply() override {
    Form factor = Pop();
    if (!factor.terms.empty()) std::swap(factor, top());
    if (!RequireNumber(factor)) return;
    ForEachCoefficient(factor.constant->text.size(),
                       [&](Text& x) { x.MultiplyBy(*factor.constant); });
  }
  void Negate() override {
    ForEachCoefficient(1, [](Text& x) { x.Negate(); });
  }
  void Invert() override {
    if (!RequireNumber(top())) return;
    Text& x = *top().constant;
    x.Bind(Text::kAtom);
    x = {"1/" + x.text, Text::kProduct};
  }
  void Power(uint32_t exponent) override {
    if (exponent == 1 || !RequireNumber(top())) return;
    Text& x = *top().constant;
    x.Bind(Text::kAtom);
    x = {absl::StrCat(x.text, "^", exponent), Text::kProduct};
  }

 private:
  // It has terms, or a constant, or both.
  struct Form {
    std::vector<std::pair<std::string_view, Text>> terms;
    std::optional<Text> constant;
  };

  Form& top() { return stack_.back(); }
  Form Pop() {
    Form form = std::move(top());
    stack_.pop_back();
    return form;
  }

  bool RequireNumber(const Form& form) {
    if (form.terms.empty()) return true;
    complaint = absl::StrCat("is not linear in ", Quote(form.terms[0].first),
                             ": name any parameters with --parameters");
    return false;
  }

  // Each grows by about that many bytes.
  template <typename Change>
  void ForEachCoefficient(size_t bytes, Change change) {
    spare_bytes_ -= (bytes + 1.0) * top().terms.size();
    if (spare_bytes_ < 0) {
      complaint = absl::StrCat("expands past the limit of ", kMaxCopyRatio,
                               " to 1 when it is multiplied out");
      return;
    }
    for (auto& term : top().terms) change(term.second);
    if (top().constant) change(*top().constant);
  }

  const absl::Span<const std::string> parameters_;
  double spare_bytes_;
  std::vector<Form> stack_;
};

}  // namespace

absl::StatusOr<LinearForm> ParseLinearForm(
    std::string_view text, absl::Span<const std::string> parameters) {
  Collector collector(parameters, text.size());
  LACUNA_RETURN_IF_ERROR(ParseExpression(text, collector));
  return std::move(collector).Result();
}

std::string Negated(const std::string& expression) {
  return expression.find_first_of("+-") == std::string::npos
             ? "-" + expression
             : "-(" + expression + ")";
}

}  // namespace lacuna::internal
