#include "lacuna/field/dense_algebra.h"

#include "absl/strings/str_cat.h"
#include "lacuna/field/dense/dense_lu.h"
#include "lacuna/field/dense/dense_product.h"
#include "lacuna/runtime/call.h"
#include "lacuna/runtime/failure.h"
#include "lacuna/runtime/status_macros.h"

namespace lacuna {
namespace {

template <typename Word>
absl::Status Check(const PrimeField& field, const Matrix<Word>& a,
                   size_t rows) {
  if (sizeof(Word) < sizeof(uint64_t) && !field.is_narrow()) {
    return absl::InvalidArgumentError(absl::StrCat(
        "32-bit entries need an odd prime below 2^31, not ", field.modulus()));
  }
  if (a.rows() != rows) {
    return absl::InvalidArgumentError(absl::StrCat(
        "a ", a.rows(), "x", a.cols(), " matrix should have ", rows, " rows"));
  }
  if (std::any_of(a.row(0), a.row(rows),
                  [&](Word entry) { return entry >= field.modulus(); })) {
    return absl::InvalidArgumentError("an entry is not below the modulus");
  }
  return absl::OkStatus();
}

absl::Status Singular(const PrimeField& field) {
  return absl::FailedPreconditionError(
      absl::StrCat("the matrix is singular mod ", field.modulus()));
}

// Runs the body, which needs that many words.
template <typename Word, typename Body>
absl::StatusOr<Matrix<Word>> Run(ThreadPool& pool, const CallOptions& options,
                                 double words, Body body) {
  return internal::Call<Matrix<Word>>(
      internal::SettingsOf(options, pool),
      [&](internal::Context& context) -> absl::StatusOr<Matrix<Word>> {
        context.memory.Require(words * sizeof(Word), "the matrix");
        return body(context);
      });
}

}  // namespace

template <typename Word>
absl::StatusOr<Matrix<Word>> Multiply(const PrimeField& field,
                                      const Matrix<Word>& a,
                                      const Matrix<Word>& b, ThreadPool& pool,
                                      const CallOptions& options) {
  LACUNA_RETURN_IF_ERROR(Check(field, a, a.rows()));
  LACUNA_RETURN_IF_ERROR(Check(field, b, a.cols()));
  return Run<Word>(pool, options, 1.0 * a.rows() * b.cols(),
                   [&](internal::Context& context) {
                     Matrix<Word> product(a.rows(), b.cols());
                     MultiplyInto(field, a.view(), b.view(), Update::kAssign,
                                  product.view(), context.pool);
                     return product;
                   });
}

template <typename Word>
absl::StatusOr<Matrix<Word>> Inverse(const PrimeField& field, Matrix<Word> a,
                                     ThreadPool& pool,
                                     const CallOptions& options) {
  LACUNA_RETURN_IF_ERROR(Check(field, a, a.cols()));
  return Run<Word>(pool, options, 0, [&](internal::Context& context) {
    if (!InvertInPlace(field, a.view(), context.pool))
      internal::Fail(Singular(field));
    return std::move(a);
  });
}

template <typename Word>
absl::StatusOr<Matrix<Word>> Solve(const PrimeField& field, Matrix<Word> a,
                                   const Matrix<Word>& b, ThreadPool& pool,
                                   const CallOptions& options) {
  LACUNA_RETURN_IF_ERROR(Check(field, a, a.cols()));
  LACUNA_RETURN_IF_ERROR(Check(field, b, a.cols()));
  return Run<Word>(pool, options, a.rows() * (a.cols() + 3.0 * b.cols()),
                   [&](internal::Context& context) {
                     const auto factored =
                         DenseLu<Word>::Factor(field, std::move(a), context);
                     const auto* lu = std::get_if<DenseLu<Word>>(&factored);
                     if (lu == nullptr) internal::Fail(Singular(field));
                     Matrix<Word> x(b.cols(), b.rows());
                     lu->Solve(b.Transposed().view(), x.view(), context.pool);
                     return x.Transposed();
                   });
}

#define LACUNA_INSTANTIATE(Word)                                         \
  template absl::StatusOr<Matrix<Word>> Multiply(                        \
      const PrimeField&, const Matrix<Word>&, const Matrix<Word>&,       \
      ThreadPool&, const CallOptions&);                                  \
  template absl::StatusOr<Matrix<Word>> Inverse(                         \
      const PrimeField&, Matrix<Word>, ThreadPool&, const CallOptions&); \
  template absl::StatusOr<Matrix<Word>> Solve(                           \
      const PrimeField&, Matrix<Word>, const Matrix<Word>&, ThreadPool&, \
      const CallOptions&);
LACUNA_INSTANTIATE(uint32_t)
LACUNA_INSTANTIATE(uint64_t)

}  // namespace lacuna
