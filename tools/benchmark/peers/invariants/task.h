#ifndef LACUNA_TOOLS_BENCHMARK_PEERS_INVARIANTS_TASK_H_
#define LACUNA_TOOLS_BENCHMARK_PEERS_INVARIANTS_TASK_H_

// What the programs of the invariants and structure suites share. Each is run
// as
//
//     PROGRAM METHOD KIND THREADS MATRIX RHS
//
// on an integer matrix of any shape. KIND is rank (modulo kPrime), det,
// nullspace, rref, smith, generators (of the cokernel), hermite, minpoly,
// charpoly, solve, integer (an integer solution), inverse, or many (solutions
// for ManyRightHandSides). Those two are digested by their first row. For
// homology and cycles, MATRIX has a facet a line.

#include <gmpxx.h>

#include <cstddef>
#include <cstdint>
#include <fstream>
#include <random>
#include <stdexcept>
#include <string>
#include <vector>

#include "../tasks/common.h"

namespace bench {

inline constexpr uint64_t kPrime = 65521;

struct Task {
  std::string method;
  std::string kind;
  int threads;
  std::string matrix;
  std::string rhs;
};

// A file as `lacuna generate` writes it.
struct Entries {
  struct Entry {
    size_t row;
    size_t column;
    long value;
  };

  explicit Entries(const std::string& path) {
    std::ifstream in(path);
    std::string banner;
    size_t count = 0;
    std::getline(in, banner) >> rows >> cols >> count;
    entries.resize(count);
    for (Entry& entry : entries) {
      in >> entry.row >> entry.column >> entry.value;
      --entry.row;
      --entry.column;
    }
    if (!in) throw std::runtime_error("cannot read " + path);
  }

  size_t rows = 0;
  size_t cols = 0;
  std::vector<Entry> entries;
};

inline constexpr size_t kManyColumns = 50;

// Row after row, in -100..100.
inline std::vector<long> ManyRightHandSides(size_t rows) {
  std::minstd_rand random;
  std::vector<long> entries(rows * kManyColumns);
  for (long& entry : entries) entry = static_cast<long>(random() % 201) - 100;
  return entries;
}

inline uint64_t Digest(const mpz_class& value) {
  return mpz_fdiv_ui(value.get_mpz_t(), (uint64_t{1} << 61) - 1);
}

inline uint64_t FractionDigest(const mpz_class& numerator,
                               const mpz_class& denominator) {
  return Digest(abs(numerator) / gcd(numerator, denominator));
}

// Zeros and the order do not count.
inline uint64_t DiagonalDigest(const std::vector<mpz_class>& diagonal) {
  uint64_t digest = 0;
  for (const mpz_class& entry : diagonal) digest += Digest(entry * entry);
  return digest;
}

// The digest of a matrix is the sum of those of its entries.
inline uint64_t EntryDigest(size_t row, size_t column, const mpz_class& value) {
  return Digest(value) * (1009 * row + 1) * (2003 * column + 1);
}

inline int Main(int argc, char** argv, void (*drive)(const Task&)) {
  return ExitCodeOf([&] {
    if (argc != 6)
      throw std::runtime_error("usage: PROGRAM METHOD KIND THREADS MATRIX RHS");
    drive({argv[1], argv[2], std::stoi(argv[3]), argv[4], argv[5]});
  });
}

}  // namespace bench

#endif  // LACUNA_TOOLS_BENCHMARK_PEERS_INVARIANTS_TASK_H_
