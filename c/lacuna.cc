#include "lacuna/c/lacuna.h"

#include <exception>
#include <numeric>

#include "absl/strings/str_cat.h"
#include "lacuna/blackbox/stored/lowest_terms.h"
#include "lacuna/runtime/status_macros.h"
#include "lacuna/solver/factored_matrix.h"
#include "lacuna/solver/solver.h"

struct lacuna_factors {
  lacuna::FactoredMatrix matrix;
  int threads;
};

namespace lacuna {
namespace {

absl::Status Null(const char* name) {
  return absl::InvalidArgumentError(absl::StrCat(name, " is null"));
}

// With no call, and no branch on the sign. GMP always has a first limb to read.
bool FitsWord(mpz_srcptr value) {
  const uint64_t limbs = std::abs(value->_mp_size);
  return limbs <= 1 && limbs * value->_mp_d[0] >> 63 == 0;
}
int64_t Word(mpz_srcptr value) {
  return static_cast<int64_t>(value->_mp_size * value->_mp_d[0]);
}

void Add(mpq_srcptr value, size_t row, size_t column,
         RationalMatrix::Builder& builder) {
  if (FitsWord(mpq_numref(value)) && FitsWord(mpq_denref(value))) {
    builder.Add(row, column, Word(mpq_numref(value)), Word(mpq_denref(value)));
  } else {
    builder.Add(
        row, column,
        mpq_class(mpz_class(mpq_numref(value)), mpz_class(mpq_denref(value))));
  }
}

absl::StatusOr<RationalMatrix> Dense(size_t rows, size_t cols, size_t row_step,
                                     size_t column_step, mpq_t* values) {
  RationalMatrix::Builder builder(rows, cols);
  if (std::max(rows, cols) > kMaxDimension) return std::move(builder).Build();
  if (values == nullptr && rows * cols > 0) return Null("an array of values");
  constexpr size_t kMaxReserved = 4096;
  builder.Reserve(std::min(rows * cols, kMaxReserved));
  for (size_t i = 0; i < rows; ++i) {
    for (size_t j = 0; j < cols; ++j)
      Add(values[i * row_step + j * column_step], i, j, builder);
  }
  return std::move(builder).Build();
}

absl::StatusOr<RationalMatrix> Convert(const lacuna_matrix* a) {
  if (a == nullptr) return Null("the matrix");
  if (a->row == nullptr && a->column == nullptr)
    return Dense(a->rows, a->cols, a->cols, 1, a->values);
  if (a->row == nullptr || a->column == nullptr ||
      (a->values == nullptr && a->count > 0))
    return Null("an array of the matrix");
  RationalMatrix::Builder builder(a->rows, a->cols);
  for (size_t k = 0; k < a->count; ++k)
    Add(a->values[k], a->row[k], a->column[k], builder);
  return std::move(builder).Build();
}

// For a solution of words over one word, as tiny systems have. It takes one
// long gcd, of the denominator and the numerators' product, which is mostly
// small.
bool StoreWords(const Solution& solution, mpq_t* x) {
  if (solution.cols() != 1 || solution.rows() == 0) return false;
  const mpz_class& below = solution.denominator(0);
  if (!FitsWord(below.get_mpz_t())) return false;
  const uint64_t denominator = Word(below.get_mpz_t());
  uint64_t product = 1;
  for (size_t i = 0; i < solution.rows(); ++i) {
    const mpz_srcptr above = solution.numerator(i).get_mpz_t();
    if (&solution.denominator(i) != &below || !FitsWord(above) ||
        Word(above) == 0)
      return false;
    product = __uint128_t{product} * std::abs(Word(above)) % denominator;
  }
  const int64_t shared = std::gcd(product, denominator);
  for (size_t i = 0; i < solution.rows(); ++i) {
    const int64_t above = Word(solution.numerator(i).get_mpz_t()),
                  common = std::gcd(above % shared, shared);
    mpq_set_si(x[i], above / common, denominator / common);
  }
  return true;
}

void Store(const Solution& solution, int threads, mpq_t* x) {
  if (StoreWords(solution, x)) return;
  internal::LocalContext context(/*seed=*/0, threads);
  const internal::LowestTerms terms(solution, *context);
  const size_t rows = solution.rows(), count = rows * solution.cols();
  constexpr double kEntryNanoseconds = 300;
  context->pool.ForRanges(
      count, count * kEntryNanoseconds, [&](size_t k, size_t end) {
        for (mpz_class common; k < end; ++k) {
          const size_t i = k % rows, c = k / rows;
          terms.CommonFactor(i, c, common);
          mpz_divexact(mpq_numref(x[k]), solution.numerator(i, c).get_mpz_t(),
                       common.get_mpz_t());
          mpz_divexact(mpq_denref(x[k]), solution.denominator(i, c).get_mpz_t(),
                       common.get_mpz_t());
        }
      });
}

lacuna_status Failure(lacuna_status code, std::string_view message,
                      lacuna_report* report) {
  if (report != nullptr)
    report->message[message.copy(report->message, sizeof report->message - 1)] =
        0;
  return code;
}

// No exception may reach C.
template <typename Body>
lacuna_status Guarded(lacuna_report* report, Body body) {
  if (report != nullptr) *report = {1, ""};
  try {
    const absl::Status status = body();
    if (status.ok()) return LACUNA_OK;
    const lacuna_status code =
        absl::IsFailedPrecondition(status)  ? LACUNA_NO_SOLUTION
        : absl::IsResourceExhausted(status) ? LACUNA_OUT_OF_MEMORY
                                            : LACUNA_INVALID_ARGUMENT;
    return Failure(code, {status.message().data(), status.message().size()},
                   report);
  } catch (const std::exception& error) {
    return Failure(LACUNA_OUT_OF_MEMORY, error.what(), report);
  }
}

}  // namespace
}  // namespace lacuna

lacuna_status lacuna_solve(const lacuna_matrix* a, size_t vectors, mpq_t* b,
                           mpq_t* x, int threads, lacuna_report* report) {
  return lacuna::Guarded(report, [&] {
    LACUNA_ASSIGN_OR_RETURN(const auto matrix, lacuna::Convert(a));
    LACUNA_ASSIGN_OR_RETURN(const auto targets,
                            lacuna::Dense(a->rows, vectors, 1, a->rows, b));
    if (x == nullptr && a->cols * vectors > 0) return lacuna::Null("x");
    lacuna::SolveStats stats;
    LACUNA_ASSIGN_OR_RETURN(const auto solution,
                            Solve(matrix, targets, {.threads = threads},
                                  report != nullptr ? &stats : nullptr));
    lacuna::Store(solution, threads, x);
    if (report != nullptr) report->unique = stats.unique;
    return absl::OkStatus();
  });
}

lacuna_status lacuna_factor(const lacuna_matrix* a, int threads,
                            lacuna_factors** factors, lacuna_report* report) {
  return lacuna::Guarded(report, [&] {
    if (factors == nullptr) return lacuna::Null("factors");
    LACUNA_ASSIGN_OR_RETURN(auto matrix, lacuna::Convert(a));
    LACUNA_ASSIGN_OR_RETURN(
        auto factored, lacuna::FactoredMatrix::Create(std::move(matrix),
                                                      {.threads = threads}));
    *factors = new lacuna_factors{std::move(factored), threads};
    return absl::OkStatus();
  });
}

lacuna_status lacuna_factors_solve(lacuna_factors* factors, int transposed,
                                   size_t vectors, mpq_t* b, mpq_t* x,
                                   lacuna_report* report) {
  return lacuna::Guarded(report, [&] {
    if (factors == nullptr) return lacuna::Null("factors");
    const size_t n = factors->matrix.matrix().rows();
    LACUNA_ASSIGN_OR_RETURN(const auto targets,
                            lacuna::Dense(n, vectors, 1, n, b));
    if (x == nullptr && n * vectors > 0) return lacuna::Null("x");
    LACUNA_ASSIGN_OR_RETURN(const auto solution,
                            transposed != 0
                                ? factors->matrix.SolveTransposed(targets)
                                : factors->matrix.Solve(targets));
    lacuna::Store(solution, factors->threads, x);
    return absl::OkStatus();
  });
}

lacuna_status lacuna_factors_replace_column(lacuna_factors* factors,
                                            size_t column,
                                            const lacuna_matrix* values,
                                            lacuna_report* report) {
  return lacuna::Guarded(report, [&] {
    if (factors == nullptr) return lacuna::Null("factors");
    LACUNA_ASSIGN_OR_RETURN(const auto converted, lacuna::Convert(values));
    return factors->matrix.ReplaceColumn(column, converted);
  });
}

void lacuna_factors_free(lacuna_factors* factors) { delete factors; }
