// What the programs of the blackbox suite share. Each is run as
//
//     PROGRAM METHOD KIND SIZE PRIME THREADS [MATRIX RHS]
//
// on a square integer system. KIND is one of
//
//     minpoly, rank, solve  modulo PRIME
//     charpoly              over the integers
//     padic, cra            a solve over the rationals
//     stream                the sparse product modulo PRIME, on a matrix of
//                           SIZE rows that the program makes itself
//
// METHOD chooses among a peer's ways to do it.

#ifndef LACUNA_TOOLS_BENCHMARK_PEERS_BLACKBOX_TASK_H_
#define LACUNA_TOOLS_BENCHMARK_PEERS_BLACKBOX_TASK_H_

#include <gmpxx.h>

#include <cstddef>
#include <cstdint>
#include <stdexcept>
#include <string>

#include "../tasks/common.h"

namespace bench {

struct Task {
  std::string method;
  std::string kind;
  size_t size;
  uint64_t prime;
  int threads;
  std::string matrix;
  std::string rhs;
};

// In any terms.
struct Fraction {
  mpz_class numerator;
  mpz_class denominator = 1;
};

// Reports the fractions get(0), ..., get(count - 1).
template <typename Get>
void ReportFractions(double seconds, size_t count, Get get) {
  const mpz_class prime = (uint64_t{1} << 61) - 1;
  uint64_t digest = count;
  for (size_t i = 0; i < count; ++i) {
    const auto [numerator, denominator] = get(i);
    mpz_class value = denominator;
    if (!mpz_invert(value.get_mpz_t(), value.get_mpz_t(), prime.get_mpz_t())) {
      throw std::runtime_error("the check prime divides a denominator");
    }
    value *= numerator;
    Mix(digest, mpz_fdiv_ui(value.get_mpz_t(), prime.get_ui()));
  }
  Report(seconds, digest);
}

// Reports a vector of elements in [0, PRIME).
template <typename Vector>
void ReportResidues(double seconds, const Vector& residues) {
  uint64_t digest = residues.size();
  for (const auto residue : residues) {
    Mix(digest, static_cast<uint64_t>(residue));
  }
  Report(seconds, digest);
}

inline int Main(int argc, char** argv, void (*drive)(const Task&)) {
  return ExitCodeOf([&] {
    if (argc != 6 && argc != 8) {
      throw std::runtime_error(
          "usage: PROGRAM METHOD KIND SIZE PRIME THREADS [MATRIX RHS]");
    }
    drive({argv[1], argv[2], std::stoull(argv[3]), std::stoull(argv[4]),
           std::stoi(argv[5]), argc == 8 ? argv[6] : "",
           argc == 8 ? argv[7] : ""});
  });
}

}  // namespace bench

#endif  // LACUNA_TOOLS_BENCHMARK_PEERS_BLACKBOX_TASK_H_
