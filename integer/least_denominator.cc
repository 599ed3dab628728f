#include "lacuna/integer/least_denominator.h"

#include "lacuna/blackbox/stored/numerators.h"
#include "lacuna/blackbox/stored/rearrange.h"
#include "lacuna/elimination/integer/congruences.h"
#include "lacuna/planner/regular.h"

namespace lacuna::internal {
namespace {

constexpr size_t kFirstColumns = 3;

class Search {
 public:
  Search(const RationalMatrix& a, const Minor& minor, Context& context)
      : a_(a),
        context_(context),
        rows_(Sorted(minor.rows)),
        columns_(Sorted(minor.columns)) {
    minor_ = Submatrix(a, rows_, columns_);
  }

  LeastDenominator Run(const RationalMatrix& b) {
    Indices fresh = OtherIndices(a_.cols(), columns_);
    fresh.resize(std::min(fresh.size(), kFirstColumns));
    for (bool first = true;; first = false) {
      AddColumns(first ? &b : nullptr, fresh);
      Indices binding;
      LeastDenominator result{BestSolution(binding), {}};
      if (result.x.denominator == 1) return result;
      result.certificate = Certificate(binding, result.x.denominator);
      fresh = Violations(result.certificate);
      if (fresh.empty()) return result;
    }
  }

 private:
  void AddColumns(const RationalMatrix* b, const Indices& fresh) {
    const size_t offset = b != nullptr;
    const Indices place = PlacesIn(a_.cols(), fresh);
    RationalMatrix::Builder targets(rows_.size(), offset + fresh.size());
    for (size_t k = 0; k < rows_.size(); ++k) {
      if (b != nullptr) targets.Add(k, 0, b->at(rows_[k], 0));
      Numerators(a_).ForEachInRow(rows_[k], [&](uint32_t j, size_t entry) {
        if (place[j] != kNoIndex)
          CopyEntry(a_, entry, k, offset + place[j], targets);
      });
    }
    Columns x = SolveMinor(minor_, *std::move(targets).Build(), context_);
    for (FractionVector& column : x) {
      solved_.push_back(OverLeastDenominator(std::move(column)));
      modulus_ = lcm(modulus_, solved_.back().denominator);
    }
    for (CommonFractions& column : solved_) {
      const mpz_class factor =
          modulus_ / std::exchange(column.denominator, modulus_);
      for (mpz_class& numerator : column.numerators) numerator *= factor;
    }
    free_.insert(free_.end(), fresh.begin(), fresh.end());
  }

  // The weights t make the solved columns sum to integers, and t[0] is least.
  // `binding` gets the unknowns whose congruences imply all others.
  CommonFractions BestSolution(Indices& binding) const {
    CongruenceLattice lattice(solved_.size(), modulus_, context_.progress);
    std::vector<mpz_class> coefficients(solved_.size());
    for (size_t k = 0; k < columns_.size(); ++k) {
      for (size_t c = 0; c < solved_.size(); ++c)
        coefficients[c] = solved_[c].numerators[k];
      if (lattice.Require(coefficients)) binding.push_back(k);
    }
    const IntegerRow& weights = lattice.basis()[0];
    CommonFractions x{std::vector<mpz_class>(a_.cols()), weights[0].value};
    for (const auto& [c, weight] : weights) {
      if (c > 0) x.numerators[free_[c - 1]] = -weight;
    }
    context_.pool.ForEach(
        columns_.size(), 1e3 * columns_.size(), [&](size_t k, int) {
          mpz_class& sum = x.numerators[columns_[k]];
          for (const auto& [c, weight] : weights)
            sum += weight * solved_[c].numerators[k];
          mpz_divexact(sum.get_mpz_t(), sum.get_mpz_t(), modulus_.get_mpz_t());
        });
    return x;
  }

  // y = w / minor, for integers w that make every solved column an integer but
  // the first, which they make 1 / denominator.
  CommonFractions Certificate(const Indices& binding,
                              const mpz_class& denominator) {
    CongruenceLattice lattice(1 + binding.size(), modulus_, context_.progress);
    std::vector<mpz_class> coefficients(1 + binding.size());
    for (size_t c = 0; c < solved_.size(); ++c) {
      coefficients[0] = c == 0 ? mpz_class(-modulus_ / denominator) : 0;
      for (size_t l = 0; l < binding.size(); ++l)
        coefficients[1 + l] = solved_[c].numerators[binding[l]];
      lattice.Require(coefficients);
    }
    RationalMatrix::Builder w(columns_.size(), 1);
    for (const auto& [l, weight] : lattice.basis()[0]) {
      if (l > 0) w.Add(binding[l - 1], 0, mpq_class(weight));
    }
    Columns y = SolveMinor(Transposed(minor_), *std::move(w).Build(), context_);
    FractionVector whole(a_.rows());
    whole.Adopt(rows_, y[0], FractionVector::kOne);
    return OverLeastDenominator(std::move(whole));
  }

  // Some of the columns in which y a is no integer.
  Indices Violations(const CommonFractions& y) const {
    const IntegerMatrix& a = Numerators(a_);
    std::vector<mpz_class> sums(a.cols);
    for (const uint32_t i : rows_) {
      a.ForEachInRow(i, [&](uint32_t j, size_t entry) {
        mpz_addmul(sums[j].get_mpz_t(), y.numerators[i].get_mpz_t(),
                   a.value[entry]);
      });
    }
    Indices found;
    for (size_t j = 0; j < a.cols && found.size() <= free_.size(); ++j) {
      if (sums[j] % y.denominator != 0) found.push_back(j);
    }
    return found;
  }

  const RationalMatrix& a_;
  Context& context_;
  Indices rows_;
  Indices columns_;
  RationalMatrix minor_;
  Indices free_;
  // For b, and then each of free_; all over modulus_.
  std::vector<CommonFractions> solved_;
  mpz_class modulus_ = 1;
};

}  // namespace

LeastDenominator SolveForLeastDenominator(const RationalMatrix& a,
                                          const RationalMatrix& b,
                                          const Minor& minor,
                                          Context& context) {
  return Search(a, minor, context).Run(b);
}

}  // namespace lacuna::internal
