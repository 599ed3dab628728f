// An entry of N is a combination of X's digits, less a multiple of M:
//
//   N_j = sum of digit(l, k) T_j(l, k) - q_j M,   T_j(l, k) = U_lj p^k mod M.
//
// The leading bits of the T_j / M give q_j, and bound N_j. With U v = d e_1, a
// numerator is the sum of the v_j N_j: so it too is one combination of the
// digits, less the q_j v_j M.

#include "lacuna/lifting/proof/matrix_fraction.h"

#include <bit>

#include "lacuna/elimination/fractions/bareiss.h"
#include "lacuna/lifting/proof/batch_combination.h"
#include "lacuna/lifting/proof/numerators.h"
#include "lacuna/ratrecon/continued_fraction.h"
#include "lacuna/runtime/team_messages.h"

namespace lacuna::internal {
namespace {

// The kernels take digits of this length, so a wide one goes in two pieces.
constexpr int kPieceBits = kMaxPrimeBits / 2;
// The least slack in which a missing factor shows.
constexpr size_t kMinSlackBits = kMaxMissingBits + 20;

double BatchedNanoseconds(double bits) {
  return 1.1 * CombinationNanoseconds(bits / kPieceBits, bits);
}

double UnbatchedNanoseconds(size_t width, double bits) {
  return (0.85 + 0.09 * width) * OneByOneNanoseconds(bits);
}

class MatrixFraction {
 public:
  MatrixFraction(const PadicMatrix& x, size_t slack_bits, ThreadPool& pool)
      : x_(x),
        width_(x.width()),
        pieces_(x.tables[0].narrow() ? 1 : 2),
        terms_(pieces_ * x.tables.size() * x.steps),
        // A digit is below 2^30, or its two pieces together below 2^60.
        quotient_bits_(pieces_ * kPieceBits + std::bit_width(terms_) + 2),
        slack_bits_(std::max(slack_bits, kMinSlackBits)),
        // A fraction errs by under 2 units, and so a sum by under half of what
        // the slack allows.
        fraction_bits_(slack_bits_ + quotient_bits_),
        moduli_(x.members, x.steps),
        pool_(pool),
        count_(x.tables[0].count()),
        quotients_(count_ * width_) {
    for (const uint64_t prime : x.members.primes)
      radixes_.push_back(*Radix::Create(prime, x.steps));
  }

  std::optional<FirstColumn> Run(std::vector<mpz_class> u) {
    Bareiss elimination;
    elimination.Reset(width_);
    for (size_t k = 0; k < u.size(); ++k)
      elimination.at(k / width_, k % width_) = u[k];
    if (ProgressMeter unwatched; !elimination.Factor(unwatched))
      return std::nullopt;
    std::vector<mpz_class> v(width_);
    v[0] = 1;
    mpz_class denominator = elimination.Solve(absl::MakeSpan(v));
    // Terms must not be negative.
    for (size_t k = 0; k < u.size(); ++k) {
      if (v[k % width_] < 0) u[k] = -u[k];
    }
    for (mpz_class& entry : v) entry = abs(entry);

    const mpz_class missing = FindQuotients(u);
    if (missing == 0) return std::nullopt;
    if (missing != 1) {
      for (mpz_class& entry : u) entry *= missing;
      if (FindQuotients(u) != 1) return std::nullopt;
    }
    const size_t bits = mpz_sizeinbase(moduli_.product.get_mpz_t(), 2) * width_;
    return FirstColumn{
        denominator * missing,
        BatchedNanoseconds(bits) < UnbatchedNanoseconds(width_, bits)
            ? Numerators(v)
            : NumeratorsOneByOne(v)};
  }

 private:
  uint64_t Prime(size_t table) const {
    return x_.members.primes[table / width_];
  }

  void CopyPieces(size_t table, size_t piece, size_t i, size_t step,
                  MatrixView<int32_t> out) const {
    if (pieces_ == 1) return x_.tables[table].Copy(i, step, out);
    Matrix<int64_t> digits(out.rows, out.cols);
    x_.tables[table].Copy(i, step, digits.view());
    for (size_t row = 0; row < out.rows; ++row) {
      for (size_t k = 0; k < out.cols; ++k) {
        const int64_t digit = digits(row, k);
        out(row, k) =
            piece == 0 ? digit & ((1 << kPieceBits) - 1) : digit >> kPieceBits;
      }
    }
  }

  // Adds each digit times next_term(its table, its step) to its row's sum.
  template <typename NextTerm>
  void Combine(size_t term_bits, NextTerm next_term,
               std::vector<mpz_class>& sums) const {
    const auto copy_digits = [&](size_t i, size_t first,
                                 MatrixView<int32_t> out) {
      for (size_t left = 0, count = 0; left < out.cols; left += count) {
        const size_t run = (first + left) / x_.steps,
                     step = (first + left) % x_.steps;
        count = std::min(out.cols - left, x_.steps - step);
        CopyPieces(run / pieces_, run % pieces_, i, step,
                   out.Block(0, left, out.rows, count));
      }
    };
    size_t index = 0;
    mpz_class shifted;
    AddCombinations(
        terms_, term_bits + (pieces_ - 1) * kPieceBits,
        [&]() -> const mpz_class& {
          const size_t run = index / x_.steps;
          const mpz_class& term = next_term(run / pieces_, index++ % x_.steps);
          return run % pieces_ == 0 ? term : shifted = term << kPieceBits;
        },
        copy_digits, absl::MakeSpan(sums), pool_);
  }

  // Sets starts_ and their digits.
  void Expand(const std::vector<mpz_class>& u) {
    starts_.clear();
    start_digits_ = Matrix<int64_t>(x_.tables.size() * width_, x_.steps);
    for (size_t r = 0; r < x_.members.primes.size(); ++r) {
      const mpz_class weight = moduli_.Weight(r);
      for (const mpz_class& entry : u) {
        int64_t* digits = start_digits_.row(starts_.size());
        mpz_class& start = starts_.emplace_back(entry * weight);
        mpz_mod(start.get_mpz_t(), start.get_mpz_t(),
                moduli_.moduli[r].get_mpz_t());
        radixes_[r].ToDigits(start, {digits, x_.steps});
      }
    }
  }

  // For each k, the T_j / M of a table in fixed point, side by side. Each T_j /
  // M is a base-p fraction, and one step drops its first digit.
  std::vector<mpz_class> Fractions(size_t table) const {
    std::vector<mpz_class> packed(x_.steps);
    const mpz_class one = mpz_class(1) << fraction_bits_;
    for (size_t j = width_; j-- > 0;) {
      const int64_t* digit = start_digits_.row(table * width_ + j);
      mpz_class fraction;
      for (size_t k = x_.steps; k-- > 0;) {
        mpz_addmul_ui(fraction.get_mpz_t(), one.get_mpz_t(), *digit++);
        fraction /= Prime(table);
        packed[k] <<= fraction_bits_ + quotient_bits_;
        packed[k] += fraction;
      }
    }
    return packed;
  }

  // Returns 1 if N is small enough on every member, else the factor that U
  // seems to lack, or 0.
  mpz_class FindQuotients(const std::vector<mpz_class>& u) {
    Expand(u);
    const size_t field_bits = fraction_bits_ + quotient_bits_;
    const mpz_class one = mpz_class(1) << fraction_bits_;
    const mpz_class tolerance = one >> (slack_bits_ + 1);
    // With this offset no field is negative, and a small N_j of either sign
    // leaves a fractional part below twice the tolerance.
    const mpz_class bias = mpz_class(1) << (quotient_bits_ - 1);
    mpz_class offset;
    for (size_t j = 0; j < width_; ++j)
      offset = (offset << field_bits) + one * bias + tolerance;
    std::vector<mpz_class> sums(count_, offset), fractions;
    Combine(
        width_ * field_bits,
        [&](size_t table, size_t k) -> const mpz_class& {
          if (k == 0) fractions = Fractions(table);
          return fractions[k];
        },
        sums);

    mpz_class missing = 1, part;
    const auto take = [&](mpz_class& sum, size_t bits) {
      mpz_fdiv_r_2exp(part.get_mpz_t(), sum.get_mpz_t(), bits);
      sum >>= bits;
    };
    const auto fits = [&] {
      return mpz_sizeinbase(missing.get_mpz_t(), 2) <= kMaxMissingBits;
    };
    bool small = true;
    for (size_t i = 0; i < sums.size() && fits(); ++i) {
      for (size_t j = 0; j < width_; ++j) {
        take(sums[i], fraction_bits_);
        if (mpz_sizeinbase(part.get_mpz_t(), 2) >
            fraction_bits_ - slack_bits_) {
          small = false;
          missing = lcm(missing, LastConvergent(part, one, 1 << 20)->get_den());
        }
        take(sums[i], quotient_bits_);
        quotients_[i * width_ + j] = part - bias;
      }
    }
    if (!small && missing == 1) missing = 0;
    for (const auto& report : Gather(x_.members.team, {missing}))
      missing = lcm(missing, report[0]);
    return fits() ? missing : 0;
  }

  std::vector<mpz_class> Numerators(const std::vector<mpz_class>& v) const {
    std::vector<mpz_class> multiples;  // v_j M.
    mpz_class term;
    for (const mpz_class& entry : v)
      term += multiples.emplace_back(entry * moduli_.product);
    const size_t bits = mpz_sizeinbase(term.get_mpz_t(), 2);

    std::vector<mpz_class> numerators(count_);
    Combine(
        bits,
        [&](size_t table, size_t k) -> const mpz_class& {
          term *= k == 0 ? 0 : Prime(table);
          for (size_t j = 0; j < width_; ++j) {
            const size_t start = table * width_ + j;
            if (k == 0) {
              term += v[j] * starts_[start];
            } else {
              mpz_submul_ui(term.get_mpz_t(), multiples[j].get_mpz_t(),
                            start_digits_(start, x_.steps - k));
            }
          }
          if (k == 0) term *= moduli_.cofactors[table / width_];
          return term;
        },
        numerators);
    pool_.ForRanges(
        numerators.size(), numerators.size() * width_ * bits / 100.0,
        [&](size_t i, size_t end) {
          for (; i < end; ++i) {
            for (size_t j = 0; j < width_; ++j)
              mpz_submul(numerators[i].get_mpz_t(), multiples[j].get_mpz_t(),
                         quotients_[i * width_ + j].get_mpz_t());
          }
        });
    return numerators;
  }

  // GMP's products win on long numbers.
  std::vector<mpz_class> NumeratorsOneByOne(
      const std::vector<mpz_class>& v) const {
    constexpr size_t kGroup = 16;  // Neighbours share cache lines in a table.
    std::vector<mpz_class> factors, numerators(count_);
    for (size_t k = 0; k < starts_.size(); ++k)
      factors.emplace_back(starts_[k] * moduli_.cofactors[k / width_ / width_]);
    pool_.ForEach((count_ + kGroup - 1) / kGroup, 1e6, [&](size_t group, int) {
      const size_t first = group * kGroup,
                   count = std::min(kGroup, count_ - first);
      Matrix<int64_t> digits(count, x_.steps);
      std::vector<mpz_class> n(count * width_);
      for (size_t table = 0; table < x_.tables.size(); ++table) {
        pool_.Poll();
        x_.tables[table].Copy(first, 0, digits.view());
        for (size_t i = 0; i < count; ++i) {
          const mpz_class entry =
              radixes_[table / width_].FromDigits({digits.row(i), x_.steps});
          for (size_t j = 0; j < width_; ++j)
            n[i * width_ + j] += entry * factors[table * width_ + j];
        }
      }
      for (size_t k = 0; k < n.size(); ++k) {
        moduli_.Balance(n[k]);
        numerators[first + k / width_] += n[k] * v[k % width_];
      }
    });
    return numerators;
  }

  const PadicMatrix& x_;
  const size_t width_;
  const size_t pieces_;
  const size_t terms_;
  const size_t quotient_bits_;
  const size_t slack_bits_;
  const size_t fraction_bits_;
  const TeamModuli moduli_;
  ThreadPool& pool_;
  const size_t count_;
  std::vector<Radix> radixes_;
  // T_j(l, 0) over its prime's cofactor, at m * table + j.
  std::vector<mpz_class> starts_;
  Matrix<int64_t> start_digits_;
  std::vector<mpz_class> quotients_;
};

}  // namespace

double FirstColumnNanoseconds(size_t width, double bits) {
  return std::min(BatchedNanoseconds(bits), UnbatchedNanoseconds(width, bits));
}

std::optional<FirstColumn> FirstColumnOfFraction(
    const PadicMatrix& x, std::vector<mpz_class> denominator, size_t slack_bits,
    ThreadPool& pool) {
  return MatrixFraction(x, slack_bits, pool).Run(std::move(denominator));
}

}  // namespace lacuna::internal
