#include "lacuna/invariants/characteristic_methods.h"

#include <algorithm>
#include <utility>

#include "lacuna/blackbox/stored/numerators.h"
#include "lacuna/blackbox/stored/reduce.h"
#include "lacuna/elimination/fractions/frontal_determinant.h"
#include "lacuna/krylov/krylov_solver.h"
#include "lacuna/krylov/stored_operator.h"

namespace lacuna::internal {
namespace {

// The start of any method mod p, with its prime and its share of remaindering.
constexpr double kSetUpNanoseconds = 20e3;
// A multiply-add modulo a wide prime, and the allocations of a product.
constexpr double kWideNanoseconds = 1.2;
constexpr double kPolynomialNanoseconds = 60;
// For each entry and each power, and for each pair of rows.
constexpr double kSequenceNanoseconds = 2.5, kRecurrenceNanoseconds = 8;
constexpr double kBlockSequenceNanoseconds = 0.5, kSigmaBasisNanoseconds = 4;

template <Field F>
struct FieldPolynomials {
  using Element = Vector<F>;

  Element One() const { return {field.One()}; }
  Element Multiply(const Element& f, const Element& g) const {
    return f.size() < g.size() ? PolynomialProduct(field, f, g)
                               : PolynomialProduct(field, g, f);
  }
  void Add(Element& sum, const Element& term) const {
    sum.resize(std::max(sum.size(), term.size()));
    for (size_t i = 0; i < term.size(); ++i)
      sum[i] = field.Add(sum[i], term[i]);
    Trim(sum);
  }
  void Negate(Element& f) const {
    for (auto& coefficient : f) coefficient = field.Negate(coefficient);
  }
  // Divisors are principal minors of x I - A, and so monic.
  void Divide(Element& f, const Element& g) const {
    if (g.size() > 1) f = internal::Divide(field, f, g);
  }
  Element Constant(mpz_srcptr value) const {
    Element f(1);
    if constexpr (std::same_as<F, PrimeField>) {
      f[0] = mpz_fdiv_ui(value, field.modulus());
    } else {
      mpz_mod(f[0].get_mpz_t(), value, field.modulus().get_mpz_t());
    }
    Trim(f);
    return f;
  }

  const F& field;
};

struct IntegerPolynomials {
  using Element = IntegerPolynomial;

  static Element One() { return {1}; }
  static Element Multiply(const Element& f, const Element& g) {
    return Product(f, g);
  }
  static void Add(Element& sum, const Element& term) {
    sum.resize(std::max(sum.size(), term.size()));
    for (size_t i = 0; i < term.size(); ++i) sum[i] += term[i];
    Trim(sum);
  }
  static void Negate(Element& f) {
    for (mpz_class& coefficient : f) coefficient = -coefficient;
  }
  static void Divide(Element& f, const Element& g) {
    if (g.size() > 1) f = ExactQuotient(f, g).value();
  }
  static Element Constant(mpz_srcptr value) {
    return mpz_sgn(value) == 0 ? Element() : Element{mpz_class(value)};
  }
};

// No pivot vanishes, as each is monic.
template <typename Ring>
IntegerPolynomial ByFronts(const Ring& ring, const IntegerMatrix& a,
                           const Fronts& plan, Context& context) {
  typename Ring::Element x = ring.One();
  x.emplace(x.begin());
  const auto negated = [&](size_t entry) {
    typename Ring::Element f = ring.Constant(a.value[entry]);
    ring.Negate(f);
    return f;
  };
  auto f =
      FrontalDeterminant<Ring>::Of(ring, a, negated, x, plan, context.progress)
          .value();
  return {std::make_move_iterator(f.begin()), std::make_move_iterator(f.end())};
}

// Nothing if eigenvalues repeat: at all, or over 32 times for the block form.
template <BlackBox A>
std::optional<Vector<FieldOf<A>>> ByWiedemann(const A& a, Context& context) {
  KrylovSolver<FieldOf<A>> blocks(a, context);
  if (blocks.is_blocked()) return blocks.TryCharacteristicPolynomial();
  const size_t n = a.rows();
  const auto matrix = KrylovMatrixOf(a, KrylovMethod::kWiedemann, context).a;
  const auto u = RandomVector(a.field(), n, context.random);
  auto f = Recurrence(
      matrix, u,
      matrix.is_symmetric() ? u : RandomVector(a.field(), n, context.random), n,
      /*early=*/true, context);
  if (f.size() <= n) return std::nullopt;
  return f;
}

bool SuitsKernels(const mpz_class& prime, size_t size) {
  return prime > std::max<size_t>(size, 2) && prime < (1U << 31);
}

template <typename Coefficients>
std::optional<IntegerPolynomial> AsIntegers(
    const std::optional<Coefficients>& f) {
  if (!f) return std::nullopt;
  return IntegerPolynomial(f->begin(), f->end());
}

}  // namespace

CharacteristicMethods::CharacteristicMethods(const RationalMatrix& a,
                                             double bits, Context& context)
    : a_(a), bits_(bits) {
  CollectOffers(/*narrow=*/true, context);
}

CharacteristicMethods::CharacteristicMethods(const RationalMatrix& a,
                                             const mpz_class& modulus,
                                             Context& context)
    : a_(a) {
  CollectOffers(SuitsKernels(modulus, a.rows()), context);
}

double CharacteristicMethods::Price(const Offer& offer) const {
  return offer.nanoseconds * std::max(1.0, bits_ / BitsOf(offer.width));
}

void CharacteristicMethods::CollectOffers(bool narrow, Context& context) {
  const IntegerMatrix& a = Numerators(a_);
  const double n = a.rows(), entries = a_.nonzeros();
  const auto add = [&](Kind kind, PrimeWidth width, double nanoseconds,
                       double bytes) {
    if (kind != Kind::kHessenberg && !context.memory.Allows(bytes)) return;
    offers_.push_back({kind, width, kSetUpNanoseconds + nanoseconds, bytes});
    std::ranges::stable_sort(offers_, {},
                             [&](const Offer& x) { return Price(x); });
  };
  constexpr PrimeWidth kNarrow = PrimeWidth::k30Bits,
                       kWide = PrimeWidth::k60Bits;
  add(Kind::kHessenberg, kWide, kWideNanoseconds * n * n * n, 12 * n * n);
  if (narrow && n > 1) {
    add(Kind::kDense, kNarrow, DenseKrylov::Nanoseconds(n),
        DenseKrylov::Bytes(n));
  }
  if (narrow && n > 1 && !a.dense) {
    torn_.emplace(a);
    add(Kind::kTorn, kNarrow, torn_->nanoseconds(), torn_->bytes());
  }
  // Only against methods that cannot fail: a tree defeats Wiedemann's.
  fronts_ = PlanFronts(
      a,
      [](double pivots) {
        return kPolynomialNanoseconds + kWideNanoseconds * pivots * pivots;
      },
      Price(offers_[0]) / std::max(1.0, bits_ / kWidePrimeBits));
  if (fronts_) {
    add(Kind::kFronts, kWide, fronts_->nanoseconds - kSetUpNanoseconds,
        100 * entries + 16 * n * fronts_->widest * fronts_->widest);
  }
  if (narrow && n >= kMinBlockedSize &&
      context.memory.Allows(kBlockedRowBytes * n)) {
    add(Kind::kWiedemann, kNarrow,
        n * (kBlockSequenceNanoseconds * entries + kSigmaBasisNanoseconds * n),
        64 * entries + kBlockedRowBytes * n);
  } else {
    add(Kind::kWiedemann, kWide,
        n * (kSequenceNanoseconds * entries + kRecurrenceNanoseconds * n),
        64 * n);
  }
}

std::optional<IntegerPolynomial> CharacteristicMethods::TryExactly(
    Context& context) const {
  const double row_bits = bits_ / std::max<size_t>(a_.rows(), 1);
  const auto product = [&](double pivots) {
    return kPolynomialNanoseconds * (1 + 2 * pivots) +
           IntegerProductNanoseconds(pivots * (2 * pivots * row_bits + 64));
  };
  // An offer that may fail is no reason to pass this over.
  const Offer& sure = offers_[offers_[0].kind == Kind::kWiedemann];
  const std::optional<Fronts> plan =
      PlanFronts(Numerators(a_), product, Price(sure) + 4 * kSetUpNanoseconds);
  if (!plan ||
      plan->nanoseconds > 4 * Price(offers_[0]) + 4 * kSetUpNanoseconds)
    return std::nullopt;
  context.memory.Require(bits_ * a_.rows() * plan->widest, "the polynomial");
  return ByFronts(IntegerPolynomials(), Numerators(a_), *plan, context);
}

void CharacteristicMethods::Prepare(Context& context) {
  Context own = context.Alone(context.random.Next());
  own.checkpoint = nullptr;
  // It fails for nearly all primes or nearly none, so one tells.
  if (offers_[0].kind == Kind::kWiedemann &&
      !Try(Kind::kWiedemann, DrawPrime(own, width()).modulus(), own))
    offers_.erase(offers_.begin());
  if (offers_[0].kind == Kind::kDense)
    dense_.emplace(Numerators(a_), 1 + bits_ / kNarrowPrimeBits, own);
}

IntegerPolynomial CharacteristicMethods::Modulo(const mpz_class& prime,
                                                Context& context) const {
  for (const Offer& offer : offers_) {
    if (offer.kind == Kind::kHessenberg && !context.memory.Allows(offer.bytes))
      continue;
    if (std::optional<IntegerPolynomial> f = Try(offer.kind, prime, context))
      return *std::move(f);
  }
  return Try(Kind::kHessenberg, prime, context).value();
}

std::optional<IntegerPolynomial> CharacteristicMethods::Try(
    Kind kind, const mpz_class& prime, Context& context) const {
  const IntegerMatrix& a = Numerators(a_);
  if (kind == Kind::kTorn || kind == Kind::kDense) {
    if (!SuitsKernels(prime, a.rows())) return std::nullopt;
    const PrimeField field = *PrimeField::Create(prime.get_ui());
    if (kind == Kind::kTorn)
      return AsIntegers(torn_.value().Characteristic(field, context));
    return AsIntegers(std::optional(
        dense_ ? dense_->Characteristic(field, context)
               : DenseKrylov(a, 1, context).Characteristic(field, context)));
  }
  return WithPrimeField(
      prime, [&]<Field F>(const F& field) -> std::optional<IntegerPolynomial> {
        if (kind == Kind::kFronts)
          return ByFronts(FieldPolynomials<F>{field}, a, fronts_.value(),
                          context);
        const auto matrix = ValueOrFail(StoredOperator(field, a_));
        if (kind == Kind::kWiedemann)
          return AsIntegers(ByWiedemann(matrix, context));
        return AsIntegers(std::optional(CharacteristicByHessenberg(
            KrylovMatrixOf(matrix, KrylovMethod::kWiedemann, context).a,
            context)));
      });
}

}  // namespace lacuna::internal
