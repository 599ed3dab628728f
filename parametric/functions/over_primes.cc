#include "lacuna/parametric/functions/over_primes.h"

#include <algorithm>
#include <atomic>
#include <map>
#include <numeric>
#include <utility>

#include "lacuna/lifting/many_primes.h"
#include "lacuna/parametric/remainders.h"

namespace lacuna::internal {
namespace {

// An image is its number of denominators and of functions, the three lists of
// its shapes, and then its coefficients: those of the denominators below their
// leading ones, and those of the numerators. It is empty if the fit failed.
Image ImageOf(const FittedFunctions<PrimeField>& fitted) {
  const FunctionShapes shapes = fitted.Shapes();
  Image image = {fitted.denominators.size(), fitted.numerators.size()};
  for (const Indices* list :
       {&shapes.denominator_degrees, &shapes.denominator_of,
        &shapes.numerator_lengths})
    image.insert(image.end(), list->begin(), list->end());
  for (const auto& f : fitted.denominators)
    image.insert(image.end(), f.begin(), f.end() - 1);
  for (const auto& f : fitted.numerators)
    image.insert(image.end(), f.begin(), f.end());
  return image;
}

// Takes them off the image, which leaves the coefficients.
FunctionShapes TakeShapes(absl::Span<const uint64_t>& image) {
  const auto take = [&](size_t count) {
    const Indices list(image.begin(), image.begin() + count);
    image.remove_prefix(count);
    return list;
  };
  const Indices counts = take(2);
  return {take(counts[0]), take(counts[1]), take(counts[1])};
}

// An unlucky prime only ever lowers it.
std::pair<size_t, size_t> Weight(const FunctionShapes& shapes) {
  size_t degrees = 0;
  for (size_t k = 0; k < shapes.denominator_of.size(); ++k)
    degrees += shapes.numerator_lengths[k] +
               shapes.denominator_degrees[shapes.denominator_of[k]];
  return {degrees, shapes.denominator_degrees.size()};
}

class Remaindering : public ManyPrimesJob {
 public:
  Remaindering(const ModularFit& method, const PolynomialSize& size,
               Context& context)
      : method_(method),
        // A factor's coefficients are longer by at most its degree.
        most_bits_(2 * (size.bits + size.degree) + 4 * kWidePrimeBits),
        context_(context) {}

  Need Next() override {
    constexpr size_t kMaxMisses = 16;
    if (misses_ > kMaxMisses) return {};
    if (!state_) return {1, 1};
    if (Reconstruct() || state_->remainders.bits() > most_bits_) return {};
    const FunctionShapes& shapes = state_->shapes;
    const double terms =
        2.0 * *std::max_element(shapes.numerator_lengths.begin(),
                                shapes.numerator_lengths.end()) +
        1;
    const double words = terms * shapes.denominator_of.size();
    context_.memory.Require(2 * state_->remainders.bytes() + 8 * words,
                            "the functions");
    // Most answers take far less than their bound.
    const size_t guess =
        std::min(most_bits_ / 2, 3 * state_->remainders.bits());
    return {1, 1 + guess / kNarrowPrimeBits, PrimeWidth::k30Bits,
            terms * method_.term_nanoseconds + 10 * words,
            method_.bytes + 32 * words};
  }

  bool ChecksSavedImages() const override { return true; }

  Image Compute(const PrimeField& field, Context& context) const override {
    auto fitted =
        state_ ? method_.fit(field, &state_->shapes, context) : std::nullopt;
    if (!fitted) fitted = method_.fit(field, nullptr, context);
    return fitted ? ImageOf(*fitted) : Image();
  }

  void Add(const PrimeField& field, const Image& image) override {
    ++misses_;
    if (image.empty()) return;
    absl::Span<const uint64_t> rest = image;
    FunctionShapes shapes = TakeShapes(rest);
    if (!state_ || Weight(shapes) > Weight(state_->shapes)) {
      state_.emplace(std::move(shapes));
    } else if (shapes != state_->shapes) {
      return;
    }
    misses_ = 0;
    state_->remainders.Add(field, rest);
  }

  std::optional<std::vector<RationalFunction>> Result() && {
    if (!done_) return std::nullopt;
    state_->remainders = {};
    // Equal denominators are one object.
    std::map<std::pair<uint32_t, mpz_class>, SharedPolynomial> scaled;
    std::vector<RationalFunction> functions;
    for (size_t k = 0; k < state_->numerators.size(); ++k) {
      const uint32_t d = state_->shapes.denominator_of[k];
      auto& [numerator, factor] = *state_->numerators[k];
      SharedPolynomial& denominator = scaled[{d, factor}];
      if (denominator == nullptr) {
        std::vector<mpz_class> own = *state_->denominators[d];
        for (mpz_class& c : own) c *= factor;
        denominator = Shared(std::move(own));
      }
      Trim(numerator);
      functions.push_back(
          AdoptFunction(Shared(std::move(numerator)), denominator));
    }
    return functions;
  }

 private:
  using Polynomial = std::vector<mpz_class>;

  struct State {
    explicit State(FunctionShapes own)
        : shapes(std::move(own)),
          denominators(shapes.denominator_degrees.size()),
          numerators(shapes.numerator_lengths.size()) {
      for (const Indices* list :
           {&shapes.denominator_degrees, &shapes.numerator_lengths}) {
        for (const uint32_t length : *list)
          starts.push_back(starts.back() + length);
      }
    }

    FunctionShapes shapes;
    std::vector<size_t> starts = {0};  // Of each polynomial's coefficients.
    Remainders remainders;
    // What is found stays found. A denominator is primitive, and a numerator
    // comes with the integer that divides it too.
    std::vector<std::optional<Polynomial>> denominators;
    std::vector<std::optional<std::pair<Polynomial, mpz_class>>> numerators;
  };

  // Calls find(k) for each that is missing, until one stays so.
  template <typename List, typename Find>
  bool FindMissing(List& list, Find find) {
    std::atomic<bool> failed = false;
    const size_t first =
        std::find(list.begin(), list.end(), std::nullopt) - list.begin();
    // The one that failed last time mostly fails again, and wakes no thread.
    const auto find_one = [&](size_t k, int) {
      if (failed || list[first + k]) return;
      find(first + k);
      if (!list[first + k]) failed = true;
    };
    if (first < list.size()) find_one(0, 0);
    if (!failed)
      context_.pool.ForEach(list.size() - first,
                            10 * state_->remainders.bytes(), find_one);
    return !failed;
  }

  bool Reconstruct() {
    const PhaseScope phase(context_.progress, Phase::kReconstruction);
    State& state = *state_;
    const auto scaled = [&](size_t k, mpz_class& scale) {
      return state.remainders.Scaled(
          state.starts[k], state.starts[k + 1] - state.starts[k], scale);
    };
    done_ = FindMissing(state.denominators,
                        [&](size_t d) {
                          mpz_class scale = 1;
                          state.denominators[d] = scaled(d, scale);
                          if (state.denominators[d])
                            state.denominators[d]->push_back(scale);
                        }) &&
            FindMissing(state.numerators, [&](size_t k) {
              const mpz_class& top =
                  state.denominators[state.shapes.denominator_of[k]]->back();
              mpz_class scale = top;
              if (auto f = scaled(state.denominators.size() + k, scale))
                state.numerators[k].emplace(*std::move(f), scale / top);
            });
    return done_;
  }

  const ModularFit& method_;
  const double most_bits_;
  Context& context_;
  std::optional<State> state_;
  size_t misses_ = 0;  // Primes in a row that were of no use.
  bool done_ = false;
};

}  // namespace

std::optional<std::vector<RationalFunction>> FunctionsOverPrimes(
    const ModularFit& method, const PolynomialSize& size, const Digest& key,
    Context& context) {
  Remaindering job(method, size, context);
  RunOverPrimes(job, key, context);
  return std::move(job).Result();
}

}  // namespace lacuna::internal
