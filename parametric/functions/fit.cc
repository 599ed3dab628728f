#include "lacuna/parametric/functions/fit.h"

namespace lacuna::internal {
namespace {

using Polynomial = Vector<PrimeField>;
using Multiple = Samples<PrimeField>::Multiple;

// Terms past those that are needed. They show up shapes that are too small.
constexpr size_t kSpareTerms = 2;
// From this degree on, a denominator is found from several of its functions at
// once. That takes 5/8 of the terms, but a sigma basis in place of Euclid's
// algorithm. On random systems the two are level at about 400.
constexpr size_t kMinTogetherDegree = 400, kSharers = 4;
// Degrees are alike if they differ by at most this part.
constexpr size_t kNearRatio = 8;

class KnownShapes {
 public:
  KnownShapes(const PrimeField& field, Samples<PrimeField>& samples,
              const FunctionShapes& shapes, Context& context)
      : field_(field),
        samples_(samples),
        shapes_(shapes),
        context_(context),
        members_(shapes.denominator_degrees.size()) {
    for (uint32_t k = 0; k < shapes.denominator_of.size(); ++k)
      members_[shapes.denominator_of[k]].push_back(k);
    for (Indices& members : members_)
      std::stable_sort(
          members.begin(), members.end(),
          [&](uint32_t k, uint32_t l) { return length(k) < length(l); });
    fitted_.denominators.resize(members_.size());
    fitted_.denominator_of = shapes.denominator_of;
    fitted_.numerators.resize(shapes.denominator_of.size());
  }

  std::optional<FittedFunctions<PrimeField>> Fit() && {
    // The long denominator with the most functions. Others of like degree
    // mostly differ from it by short factors.
    const auto weight = [&](size_t d) {
      return degree(d) < kMinSharedDegree ? 0 : members_[d].size();
    };
    size_t main = 0;
    for (size_t d = 1; d < members_.size(); ++d) {
      if (weight(d) > weight(main)) main = d;
    }
    const auto is_near = [&](size_t d) {
      return d != main && weight(main) > 0 &&
             kNearRatio * std::max(degree(d), degree(main)) <=
                 (kNearRatio + 1) * std::min(degree(d), degree(main));
    };
    size_t terms = 0;
    for (size_t d = 0; d < members_.size(); ++d)
      terms = std::max({terms, length(members_[d].back()),
                        IsShared(d)  ? TermsTogether(d)
                        : is_near(d) ? 0
                                     : TermsAlone(d)});
    if (!samples_.Resize(terms + kSpareTerms)) return std::nullopt;
    const bool has_main = IsShared(main)
                              ? FindTogether(main)
                              : FindAlone({static_cast<uint32_t>(main)});
    Indices alone;
    for (uint32_t d = 0; d < members_.size(); ++d) {
      if (degree(d) == 0) {
        fitted_.denominators[d] = {1};
      } else if (d == main ? !has_main
                           : !(has_main && is_near(d) && FindNear(d, main)) &&
                                 !(IsShared(d) && FindTogether(d))) {
        alone.push_back(d);
        terms = std::max(terms, TermsAlone(d));
      }
    }
    if ((terms + kSpareTerms >= samples_.modulus().size() &&
         !samples_.Resize(terms + kSpareTerms)) ||
        !FindAlone(alone) || !FindNumerators())
      return std::nullopt;
    samples_.Unshift(fitted_.denominators);
    samples_.Unshift(fitted_.numerators);
    for (uint32_t k = 0; k < fitted_.numerators.size(); ++k)
      fitted_.numerators[k].resize(length(k));
    return std::move(fitted_);
  }

 private:
  size_t length(uint32_t function) const {
    return shapes_.numerator_lengths[function];
  }
  size_t degree(size_t d) const { return shapes_.denominator_degrees[d]; }

  bool IsShared(size_t d) const {
    return degree(d) >= kMinTogetherDegree && members_[d].size() >= kSharers &&
           TermsTogether(d) < TermsAlone(d);
  }
  size_t TermsAlone(size_t d) const {
    return length(members_[d][0]) + degree(d);
  }
  // Neighbours and the shortest are the likeliest to depend on each other, so
  // the sharers are spread out.
  uint32_t Sharer(size_t d, size_t k) const {
    return members_[d][(2 * k + 1) * members_[d].size() / (2 * kSharers)];
  }
  size_t TermsTogether(size_t d) const {
    return length(Sharer(d, kSharers - 1)) + degree(d) / kSharers + kSharers;
  }

  bool FindTogether(size_t d) {
    std::vector<Multiple> sharers;
    for (size_t k = 0; k < kSharers; ++k) sharers.push_back({Sharer(d, k)});
    auto denominator = SharedDenominator(
        field_, samples_.modulus(), samples_.Residues(sharers),
        length(sharers.back().function), degree(d), context_.pool);
    if (!denominator) return false;
    fitted_.denominators[d] = *std::move(denominator);
    return true;
  }

  bool FindNear(size_t d, size_t main) {
    const Polynomial& known = fitted_.denominators[main];
    const auto fraction = ConfirmedFraction(
        field_, samples_.modulus(),
        samples_.Residues({{members_[d][0], &known}})[0], kSpareTerms);
    if (fraction)
      fitted_.denominators[d] = DividedBy(field_, *fraction, known).denominator;
    return fitted_.denominators[d].size() == degree(d) + 1;
  }

  bool FindAlone(absl::Span<const uint32_t> denominators) {
    for (size_t first = 0; first < denominators.size(); first += kFitBatch) {
      const auto some = denominators.subspan(first, kFitBatch);
      std::vector<Multiple> shortest;
      for (const uint32_t d : some) shortest.push_back({members_[d][0]});
      std::vector<Polynomial> residues = samples_.Residues(shortest);
      for (size_t k = 0; k < some.size(); ++k) {
        auto fraction =
            FractionByEuclid(field_, samples_.modulus(), std::move(residues[k]),
                             [&](size_t, size_t own) {
                               return own <= length(shortest[k].function);
                             });
        if (!fraction || fraction->denominator.size() != degree(some[k]) + 1)
          return false;
        fitted_.denominators[some[k]] = std::move(fraction->denominator);
      }
    }
    return true;
  }

  bool FindNumerators() {
    std::vector<Multiple> all;
    for (size_t d = 0; d < members_.size(); ++d) {
      for (const uint32_t k : members_[d])
        all.push_back({k, &fitted_.denominators[d]});
    }
    for (size_t first = 0; first < all.size(); first += kFitBatch) {
      context_.progress.Poll();
      const auto some = absl::MakeConstSpan(all).subspan(first, kFitBatch);
      const std::vector<Polynomial> numerators = samples_.Residues(some);
      for (size_t k = 0; k < some.size(); ++k) {
        if (numerators[k].size() > length(some[k].function)) return false;
        fitted_.numerators[some[k].function] = numerators[k];
      }
    }
    return true;
  }

  const PrimeField field_;
  Samples<PrimeField>& samples_;
  const FunctionShapes& shapes_;
  Context& context_;
  std::vector<Indices> members_;  // Of each denominator, the shortest first.
  FittedFunctions<PrimeField> fitted_;
};

}  // namespace

std::optional<FittedFunctions<PrimeField>> FitKnownShapes(
    const PrimeField& field, Samples<PrimeField>& samples,
    const FunctionShapes& shapes, Context& context) {
  return KnownShapes(field, samples, shapes, context).Fit();
}

}  // namespace lacuna::internal
