#ifndef LACUNA_TOOLS_BENCHMARK_PEERS_MODULI_TASK_H_
#define LACUNA_TOOLS_BENCHMARK_PEERS_MODULI_TASK_H_

// What the programs of the moduli suite share. Each is run as
//
//     PROGRAM KIND MODULUS THREADS MATRIX RHS
//
// MATRIX is a file, or a number n for n x n random bits. A MODULUS of 0 means
// the rationals. KIND, and what the digest is made of:
//
//     dependencies  kDependencies vectors of the left kernel: that there are
//     some left-kernel   all of it: its dimension logs          a kernel of
//     dimension 1: the sum of the vector that ends in 1 rref          the sum
//     of the form's entries, and its rank solve         the first unknown

#include <gmpxx.h>

#include <cstddef>
#include <cstdint>
#include <fstream>
#include <random>
#include <stdexcept>
#include <string>

#include "../tasks/common.h"

namespace bench {

inline constexpr size_t kDependencies = 64;

struct Task {
  bool is_generated() const {
    return matrix.find_first_not_of("0123456789") == std::string::npos;
  }

  std::string kind;
  mpz_class modulus;
  int threads;
  std::string matrix;
  std::string rhs;
};

// Calls start(rows, cols), and then add(row, column, value) row by row.
template <typename Start, typename Add>
void ReadEntries(const Task& task, Start start, Add add) {
  mpz_class value = 1;
  if (task.is_generated()) {
    const size_t n = std::stoul(task.matrix);
    start(n, n);
    std::mt19937_64 random;
    uint64_t bits = 0;
    for (size_t k = 0; k < n * n; ++k, bits >>= 1) {
      if (k % 64 == 0) bits = random();
      // A product keeps the generator's linear recurrence out of the matrix.
      if (k % 64 == 0) bits ^= bits * 0x9e3779b97f4a7c15 >> 29;
      if ((bits & 1) != 0) add(k / n, k % n, value);
    }
    return;
  }
  std::ifstream in(task.matrix);
  std::string banner;
  size_t rows = 0, cols = 0, count = 0;
  std::getline(in, banner) >> rows >> cols >> count;
  start(rows, cols);
  for (size_t i = 0, j = 0; count > 0 && in >> i >> j >> value; --count)
    add(i - 1, j - 1, value);
  if (!in) throw std::runtime_error("cannot read " + task.matrix);
}

inline uint64_t Digest(const Task& task, const mpz_class& sum,
                       size_t rank = 0) {
  const mpz_class residue =
      task.modulus == 0 ? sum : mpz_class(sum % task.modulus);
  return mpz_fdiv_ui(residue.get_mpz_t(), uint64_t{1} << 32) + (rank << 32);
}

inline int Main(int argc, char** argv, void (*drive)(const Task&)) {
  return ExitCodeOf([&] {
    if (argc != 6)
      throw std::runtime_error(
          "usage: PROGRAM KIND MODULUS THREADS MATRIX RHS");
    drive({argv[1], mpz_class(argv[2]), std::stoi(argv[3]), argv[4], argv[5]});
  });
}

}  // namespace bench

#endif  // LACUNA_TOOLS_BENCHMARK_PEERS_MODULI_TASK_H_
