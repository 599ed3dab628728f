#include "lacuna/integer/modular_smith.h"

#include <numeric>

#include "lacuna/blackbox/stored/numerators.h"
#include "lacuna/blackbox/stored/rearrange.h"
#include "lacuna/integer/local_smith.h"
#include "lacuna/integer/prime_part.h"
#include "lacuna/invariants/determinant_search.h"
#include "lacuna/invariants/invariant_call.h"
#include "lacuna/invariants/rank_search.h"
#include "lacuna/planner/regular.h"
#include "lacuna/solver/general.h"

// Let M be a largest regular minor, and g the product of the invariant factors.
// Then |det M| = g u v, where v is the index of M's columns in the lattice of
// all columns on its rows, and u is the same for rows. Denominators of
// solutions with M divide u and v, which leaves a multiple of g.
//
// They also divide M's largest invariant factor. For a prime that they take out
// of det M in full, M has no other factor with it. Then neither has the matrix,
// and the denominators give u and v exactly, once they cover all other lines.
// Only the remaining primes need an elimination.
namespace lacuna::internal {
namespace {

// A combination of lines hides a prime p with probability about 1 / p. So past
// kSmallPrimes, kSureCombinations of them hide none.
constexpr uint64_t kSmallPrimes = 1 << 11;
constexpr size_t kSureCombinations = 10;
constexpr size_t kFirstCombinations = 2;
constexpr uint64_t kTrialDivisors = 1 << 17;

// `value` without the primes of `other`.
mpz_class CoprimePart(mpz_class value, const mpz_class& other) {
  for (mpz_class common = gcd(value, other); common != 1;
       common = gcd(value, common))
    RemovePowers(value, common);
  return value;
}

// One side of the minor: solves with it for the other columns of `a`.
class Side {
 public:
  Side(const RationalMatrix& a, const Indices& rows, const Indices& columns)
      : minor_(Submatrix(a, rows, columns)),
        others_(Submatrix(a, rows, OtherIndices(a.cols(), columns))) {}

  const RationalMatrix& minor() const { return minor_; }
  const mpz_class& index() const { return index_; }
  bool is_exact() const { return exact_; }

  void Refine(size_t combinations, Context& context) {
    if (exact_) return;
    exact_ = others_.cols() <= combinations || others_.nonzeros() == 0;
    if (others_.nonzeros() == 0) return;
    if (exact_) return Include(others_, index_, context);
    std::vector<int64_t> weights(others_.cols() * combinations);
    for (int64_t& weight : weights) weight = context.random.Below(1 << 20);
    RationalMatrix::Builder mixed(others_.rows(), combinations);
    const IntegerMatrix& entries = Numerators(others_);
    for (size_t i = 0; i < entries.rows(); ++i) {
      for (size_t c = 0; c < combinations; ++c) {
        mpq_class sum;
        entries.ForEachInRow(i, [&](uint32_t j, size_t entry) {
          mpz_addmul_ui(sum.get_num_mpz_t(), entries.value[entry],
                        weights[j * combinations + c]);
        });
        mixed.Add(i, c, sum);
      }
    }
    return Include(*std::move(mixed).Build(), index_, context);
  }

  // Most of the minor's largest invariant factor.
  mpz_class RandomDenominator(Context& context) const {
    RationalMatrix::Builder b(minor_.rows(), 1);
    for (size_t i = 0; i < minor_.rows(); ++i)
      b.Add(i, 0, context.random.Between(-1000, 1000));
    mpz_class denominator = 1;
    Include(*std::move(b).Build(), denominator, context);
    return denominator;
  }

 private:
  void Include(const RationalMatrix& b, mpz_class& multiple,
               Context& context) const {
    constexpr size_t kBatch = 64;
    const Indices rows = AllIndices(b.rows()), columns = AllIndices(b.cols());
    for (size_t first = 0; first < b.cols(); first += kBatch) {
      const Stage stage(context.progress, nullptr, 0.25);
      Columns x = SolveMinor(
          minor_,
          Submatrix(b, rows,
                    absl::MakeConstSpan(columns).subspan(first, kBatch)),
          context);
      for (FractionVector& column : x)
        multiple =
            lcm(multiple, OverLeastDenominator(std::move(column)).denominator);
    }
  }

  const RationalMatrix minor_;
  const RationalMatrix others_;
  mpz_class index_ = 1;
  bool exact_ = false;
};

class Search {
 public:
  Search(const RationalMatrix& a, size_t rank, double error_bound,
         Context& context)
      : a_(a), context_(context), result_{{rank, {}}, error_bound} {}

  Probable<Torsion> RunRegular(const mpz_class& determinant,
                               const mpz_class& local) && {
    indices_ = 1;
    return Finish(determinant, local);
  }

  Probable<Torsion> Run(Side& right, Side& left) && {
    right.Refine(kFirstCombinations, context_);
    left.Refine(kFirstCombinations, context_);
    mpz_class largest = right.RandomDenominator(context_);
    largest = lcm(largest, lcm(right.index(), left.index()));
    const auto found = [&] {
      const Stage stage(context_.progress, nullptr, 0.5);
      return FindDeterminant(right.minor(), context_, &largest);
    }();
    Doubt(found.error_bound);
    const mpz_class determinant = abs(found.value.get_num());
    const auto product = [&] {
      return mpz_class(determinant / right.index() / left.index());
    };
    const auto exact = [&] { return right.is_exact() && left.is_exact(); };

    mpz_class local = determinant / largest;
    if (!exact()) local *= mpz_class::primorial(kSmallPrimes);
    // One elimination is cheaper than more solves, and proves more.
    if (!exact() && CoprimePart(product(), local) < kTrialDivisors)
      local = product();
    if (!exact() && CoprimePart(product(), local) != 1) {
      right.Refine(context_.prove ? SIZE_MAX : kSureCombinations, context_);
      left.Refine(context_.prove ? SIZE_MAX : kSureCombinations, context_);
      if (!exact()) Doubt(kErrorBound);
    }
    if (exact()) indices_ = right.index() * left.index();
    return Finish(product(), local);
  }

 private:
  // `product` is a multiple of the factors' product, and equal to it in the
  // primes outside `local`, which only the last factor has.
  Probable<Torsion> Finish(const mpz_class& product, const mpz_class& local) {
    const mpz_class cyclic = CoprimePart(product, local);
    if (cyclic != 1) ++result_.value.orders[cyclic];
    AddLocalParts(product / cyclic, local);
    return std::move(result_);
  }

  void Doubt(double error_bound) {
    result_.error_bound = std::max(result_.error_bound, error_bound);
  }

  // `product` is a multiple of those parts, and has only primes of `local`.
  void AddLocalParts(mpz_class product, const mpz_class& local) {
    for (uint64_t p = 2; p < kTrialDivisors && product != 1; ++p) {
      if (!mpz_divisible_ui_p(product.get_mpz_t(), p)) continue;
      const mpz_class prime = p;
      AddPrime(prime, RemovePowers(product, prime));
    }
    std::vector<mpz_class> bases =
        CoprimeBase({product, gcd(product, local)}, context_.progress);
    while (!bases.empty()) {
      const mpz_class base = std::move(bases.back());
      bases.pop_back();
      if (base.fits_slong_p() && IsPrime(base.get_ui())) {
        AddPrime(base, RemovePowers(product, base));
        continue;
      }
      const mpz_class divisor = AddUnsplit(base);
      if (divisor == 0) continue;
      for (mpz_class& part : CoprimeBase({divisor, base}, context_.progress))
        bases.push_back(std::move(part));
    }
  }

  void AddPrime(const mpz_class& prime, size_t most) {
    const auto counts = PrimePart(
        a_, result_.value.rank, *PrimeField::Create(prime.get_ui()), most,
        /*exactly=*/indices_ % prime != 0,
        result_.error_bound > 0 ? Proof::kNever : Proof::kIfCheap, context_);
    Doubt(counts.error_bound);
    AddPowers(prime, counts.value);
  }

  // Returns a divisor of the base if it must be split after all, and else 0.
  mpz_class AddUnsplit(const mpz_class& base) {
    const size_t rank = result_.value.rank;
    for (size_t exponent = 2;; exponent *= 2) {
      const LocalForm form = LocalSmithForm(RowsOf(Numerators(a_)), a_.cols(),
                                            rank, base, exponent, context_);
      if (form.divisor != 0) return form.divisor;
      if (std::accumulate(form.counts.begin(), form.counts.end(), size_t{0}) <
          rank)
        continue;
      AddPowers(base, form.counts);
      return mpz_class(0);
    }
  }

  void AddPowers(const mpz_class& base, const std::vector<size_t>& counts) {
    mpz_class power = base;
    for (size_t exponent = 1; exponent < counts.size();
         ++exponent, power *= base) {
      if (counts[exponent] > 0) result_.value.orders[power] += counts[exponent];
    }
  }

  const RationalMatrix& a_;
  Context& context_;
  Probable<Torsion> result_;
  // Has every prime of u v. It is 0 while those are not all known.
  mpz_class indices_ = 0;
};

}  // namespace

Probable<Torsion> ModularSmith(const RationalMatrix& a, Context& context) {
  Probable<Minor> minor = FindRationalMinor(a, context);
  Indices &rows = minor.value.rows, &columns = minor.value.columns;
  if (rows.empty()) return Probable<Torsion>{{}, minor.error_bound};
  std::sort(rows.begin(), rows.end());
  std::sort(columns.begin(), columns.end());
  Side right(a, rows, columns), left(Transposed(a), columns, rows);
  return Search(a, rows.size(), minor.error_bound, context).Run(right, left);
}

Probable<Torsion> SmithOfRegular(const RationalMatrix& a,
                                 const Probable<mpz_class>& determinant,
                                 const mpz_class& repeated, Context& context) {
  return Search(a, a.rows(), determinant.error_bound, context)
      .RunRegular(determinant.value, repeated);
}

}  // namespace lacuna::internal
