#include "lacuna/integer/integer_certificate.h"

#include <utility>

#include "absl/strings/str_cat.h"
#include "lacuna/blackbox/stored/lowest_terms.h"
#include "lacuna/blackbox/stored/rearrange.h"
#include "lacuna/blackbox/stored/solution_storage.h"
#include "lacuna/integer/coprime_base.h"
#include "lacuna/lifting/proof/equations.h"
#include "lacuna/ratrecon/balanced_product.h"
#include "lacuna/runtime/failure.h"

namespace lacuna::internal {
namespace {

mpq_class BalancedSum(absl::Span<const mpq_class> terms) {
  if (terms.size() <= 1) return terms.empty() ? 0 : terms[0];
  const size_t half = terms.size() / 2;
  return BalancedSum(terms.first(half)) + BalancedSum(terms.subspan(half));
}

// y . (that column of b), with a gcd for each denominator and not each term.
mpq_class Value(const FractionVector& y, const RationalMatrix& b,
                size_t column) {
  std::map<FractionVector::Id, mpq_class> sums;
  for (size_t i = 0; i < y.size(); ++i) {
    if (y.numerator(i) != 0) sums[y.id(i)] += b.at(i, column) * y.numerator(i);
  }
  std::vector<mpq_class> terms;
  terms.reserve(sums.size());
  for (const auto& [id, sum] : sums) terms.emplace_back(sum / y.table(id));
  return BalancedSum(terms);
}

}  // namespace

// Each factor of a coprime base comes from one fraction that has most of it.
CommonDenominator WeighDenominators(const std::vector<mpz_class>& denominators,
                                    ProgressMeter& progress) {
  CommonDenominator result;
  std::vector<mpz_class> factors;
  for (const auto& [base, powers] :
       FactorOverCoprimeBase(denominators, progress)) {
    const size_t k = powers[0].number;
    result.weights.try_emplace(k, denominators[k]).first->second /=
        factors.emplace_back(Power(base, powers[0].exponent));
  }
  result.value = BalancedProduct(factors);
  return result;
}

void FailForFractions(const RationalMatrix& a, const RationalMatrix& b,
                      size_t column, FractionVector y,
                      const mpz_class& least_denominator, Context& context) {
  if (Value(y, b, column).get_den() != least_denominator ||
      Equations(Transposed(a), std::nullopt, context.progress)
              .FirstFraction(y) != kNoIndex)
    Fail(absl::InternalError("a certificate failed its check"));
  std::vector<mpq_class>& certificate = context.stats.certificate;
  certificate.resize(y.size());
  Indices support;
  for (uint32_t i = 0; i < y.size(); ++i) {
    if (y.numerator(i) != 0) support.push_back(i);
  }
  SolutionStorage storage(support.size());
  storage.Append(std::move(y).Select(support, support.size()));
  const Solution entries(std::move(storage));
  const LowestTerms terms(entries, context);
  mpz_class common;
  for (size_t i = 0; i < entries.rows(); ++i) {
    terms.CommonFactor(i, 0, common);
    certificate[support[i]].get_num() = entries.numerator(i) / common;
    certificate[support[i]].get_den() = entries.denominator(i) / common;
  }
  FailForDenominator(least_denominator, column, b.cols(), context);
}

void FailForDenominator(const mpz_class& least_denominator, size_t column,
                        size_t columns, Context& context) {
  context.stats.least_denominator = least_denominator;
  Fail(absl::FailedPreconditionError(absl::StrCat(
      "the system has no integer solution",
      columns > 1 ? absl::StrCat(" for right-hand side ", column + 1) : "",
      ": the least denominator is ", least_denominator.get_str())));
}

}  // namespace lacuna::internal
