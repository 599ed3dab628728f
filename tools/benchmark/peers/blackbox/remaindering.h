// Wiedemann with Chinese remaindering, from lacuna's public functions.

#ifndef LACUNA_TOOLS_BENCHMARK_PEERS_BLACKBOX_REMAINDERING_H_
#define LACUNA_TOOLS_BENCHMARK_PEERS_BLACKBOX_REMAINDERING_H_

#include <gmpxx.h>

#include <cstddef>
#include <cstdint>
#include <stdexcept>
#include <utility>
#include <vector>

#include "../tasks/unwrap.h"
#include "lacuna/blackbox/matrix_operator.h"
#include "lacuna/blackbox/rational_matrix.h"
#include "lacuna/field/prime_field.h"
#include "lacuna/krylov/krylov.h"
#include "lacuna/ratrecon/crt.h"
#include "lacuna/runtime/thread_pool.h"

namespace bench {

inline std::vector<uint64_t> ReduceColumn(const lacuna::PrimeField& field,
                                          const lacuna::RationalMatrix& b) {
  std::vector<uint64_t> residues(b.rows());
  b.ForEachNonzero([&](size_t row, size_t, const mpq_class& value) {
    residues[row] = mpz_fdiv_ui(value.get_num_mpz_t(), field.modulus());
  });
  return residues;
}

// Hadamard's bound, by the rows of (a b), on each determinant in Cramer's rule.
inline mpz_class CramerBound(const lacuna::RationalMatrix& a,
                             const lacuna::RationalMatrix& b) {
  std::vector<mpz_class> squares(a.rows());
  for (const auto* matrix : {&a, &b}) {
    matrix->ForEachNonzero([&](size_t row, size_t, const mpq_class& value) {
      squares[row] += value.get_num() * value.get_num();
    });
  }
  mpz_class product = 1;
  for (const mpz_class& square : squares) product *= square;
  return sqrt(product);
}

// det(a) x and then det(a), modulo `prime`. Empty if det(a) is 0 there.
inline std::vector<uint64_t> CramerImage(const lacuna::RationalMatrix& a,
                                         const lacuna::RationalMatrix& b,
                                         uint64_t prime) {
  const auto field = Unwrap(lacuna::PrimeField::Create(prime));
  const auto box = Unwrap(lacuna::MatrixOperator::Create(field, a));
  const uint64_t determinant = Unwrap(lacuna::KrylovDeterminant(box));
  if (determinant == 0) return {};
  auto image = Unwrap(lacuna::KrylovSolve(box, ReduceColumn(field, b)));
  for (uint64_t& entry : image) entry = field.Multiply(entry, determinant);
  image.push_back(determinant);
  return image;
}

// The numerators of x and then their denominator, checked against a x = b.
// Requires: integer entries, and one column in b.
inline std::vector<mpz_class> SolveByRemaindering(
    const lacuna::RationalMatrix& a, const lacuna::RationalMatrix& b,
    lacuna::ThreadPool& pool) {
  constexpr double kLongNanoseconds = 1e9;  // Worth every thread.
  const size_t n = a.rows();
  const mpz_class bound = 2 * CramerBound(a, b);
  std::vector<uint64_t> primes;
  std::vector<std::vector<uint64_t>> images;
  uint64_t candidate = uint64_t{1} << 30;
  for (mpz_class modulus = 1; modulus <= bound;) {
    std::vector<uint64_t> batch;
    for (mpz_class hoped = modulus; hoped <= bound; hoped *= candidate) {
      while (!lacuna::IsPrime(--candidate)) continue;
      batch.push_back(candidate);
    }
    std::vector<std::vector<uint64_t>> found(batch.size());
    pool.ForEach(batch.size(), kLongNanoseconds, [&](size_t k, int) {
      found[k] = CramerImage(a, b, batch[k]);
    });
    for (size_t k = 0; k < batch.size(); ++k) {
      if (found[k].empty()) continue;
      modulus *= batch[k];
      primes.push_back(batch[k]);
      images.push_back(std::move(found[k]));
    }
    if (primes.empty()) break;
  }
  if (primes.empty()) throw std::runtime_error("singular");

  const auto crt = Unwrap(lacuna::Crt::Create(primes));
  std::vector<mpz_class> x(n + 1);
  pool.ForEach(n + 1, kLongNanoseconds, [&](size_t i, int) {
    std::vector<uint64_t> residues;
    for (const auto& image : images) residues.push_back(image[i]);
    x[i] = Unwrap(crt.CombineSigned(residues));
  });

  std::vector<mpz_class> residual(n);
  a.ForEachNonzero([&](size_t row, size_t column, const mpq_class& value) {
    residual[row] += value.get_num() * x[column];
  });
  for (size_t i = 0; i < n; ++i) {
    if (residual[i] != b.at(i, 0).get_num() * x[n]) {
      throw std::runtime_error("the solution is wrong");
    }
  }
  return x;
}

}  // namespace bench

#endif  // LACUNA_TOOLS_BENCHMARK_PEERS_BLACKBOX_REMAINDERING_H_
