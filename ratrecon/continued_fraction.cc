#include "lacuna/ratrecon/continued_fraction.h"

#include <algorithm>

#include "lacuna/ratrecon/half_gcd.h"
#include "lacuna/ratrecon/words.h"

namespace lacuna {
namespace {

using ratrecon_internal::AddProduct;
using ratrecon_internal::BitLength;
using ratrecon_internal::Euclid;
using ratrecon_internal::SubtractProduct;

// Taking back one quotient is a linear pass. Past this many, which is about 220
// bits of denominator, the expansion starts again to stay subquadratic.
constexpr int kMaxUndoSteps = 128;

}  // namespace

// (D, N - whole * D)^T = Q (a, b)^T always holds. The quotients in Q are those
// of N/D whenever a > b > 0, and the convergent is then whole + Q10 / Q00.
struct ContinuedFraction::State {
  // Expands whole + numerator / denominator from its first quotient.
  void Start(const mpz_class& numerator, const mpz_class& denominator) {
    mpz_class carry, rest;
    mpz_fdiv_qr(carry.get_mpz_t(), rest.get_mpz_t(), numerator.get_mpz_t(),
                denominator.get_mpz_t());
    whole += carry;
    euclid = Euclid(denominator, std::move(rest), 2);
  }

  // Adds `digit` to N, by adding Q^-1 (0, digit)^T to the remainders.
  void AddToNumerator(const mpz_class& digit) {
    (euclid.odd ? AddProduct : SubtractProduct)(euclid.a, euclid.q[0][1],
                                                digit);
    (euclid.odd ? SubtractProduct : AddProduct)(euclid.b, euclid.q[0][0],
                                                digit);
  }

  // Goes back to a true convergent whose denominator is within the bound.
  void Retreat(const mpz_class& bound) {
    const auto& q = euclid.q;
    for (int undone = 0;; ++undone) {
      if (euclid.a > euclid.b && euclid.b > 0 && q[0][0] <= bound) return;
      if (q[0][1] == 0 || undone == kMaxUndoSteps) break;
      euclid.Undo();
    }
    Start(q[1][0] * euclid.a + q[1][1] * euclid.b,
          q[0][0] * euclid.a + q[0][1] * euclid.b);
  }

  // Goes on to the last convergent whose denominator is within the bound.
  void Proceed(const mpz_class& bound) {
    const mpz_class& denominator = euclid.q[0][0];
    // Q00 a <= D < 2 Q00 a, so Q00 is within the bound while a >= D / bound.
    const int64_t spare = BitLength(bound) - BitLength(denominator);
    euclid.Advance(std::max<int64_t>(BitLength(euclid.a) + 1 - spare, 0));
    while (euclid.b != 0) {
      const int64_t gap = BitLength(euclid.a) - BitLength(euclid.b);
      if (BitLength(denominator) + gap - 1 > BitLength(bound)) return;
      euclid.Step();
      if (denominator > bound) return euclid.Undo();
    }
  }

  mpz_class whole;
  Euclid euclid{1, 0, 2};
};

absl::StatusOr<ContinuedFraction> ContinuedFraction::Create(
    const mpz_class& numerator, const mpz_class& denominator) {
  if (denominator < 1) {
    return absl::InvalidArgumentError("the denominator must be at least 1");
  }
  auto state = std::make_unique<State>();
  state->Start(numerator, denominator);
  return ContinuedFraction(std::move(state));
}

ContinuedFraction::ContinuedFraction(std::unique_ptr<State> state)
    : state_(std::move(state)) {}
ContinuedFraction::ContinuedFraction(ContinuedFraction&&) noexcept = default;
ContinuedFraction& ContinuedFraction::operator=(ContinuedFraction&&) noexcept =
    default;
ContinuedFraction::~ContinuedFraction() = default;

void ContinuedFraction::Refine(size_t shift, const mpz_class& digit) {
  state_->euclid.a <<= shift;
  state_->euclid.b <<= shift;
  state_->AddToNumerator(digit);
}

absl::Status ContinuedFraction::RefineByFactor(const mpz_class& alpha,
                                               const mpz_class& digit) {
  if (alpha < 1) return absl::InvalidArgumentError("alpha must be at least 1");
  state_->euclid.a *= alpha;
  state_->euclid.b *= alpha;
  state_->AddToNumerator(digit);
  return absl::OkStatus();
}

absl::StatusOr<mpq_class> ContinuedFraction::Convergent(
    const mpz_class& max_denominator) {
  if (max_denominator < 1) {
    return absl::InvalidArgumentError(
        "the denominator bound must be at least 1");
  }
  state_->Retreat(max_denominator);
  state_->Proceed(max_denominator);
  const auto& q = state_->euclid.q;
  mpq_class convergent(q[1][0], q[0][0]);
  AddProduct(convergent.get_num(), state_->whole, q[0][0]);
  return convergent;
}

absl::StatusOr<mpq_class> LastConvergent(const mpz_class& numerator,
                                         const mpz_class& denominator,
                                         const mpz_class& max_denominator) {
  auto fraction = ContinuedFraction::Create(numerator, denominator);
  if (!fraction.ok()) return fraction.status();
  return fraction->Convergent(max_denominator);
}

}  // namespace lacuna
