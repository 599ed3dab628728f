#ifndef LACUNA_TOOLS_BENCHMARK_PEERS_PARAMETERS_TASK_H_
#define LACUNA_TOOLS_BENCHMARK_PEERS_PARAMETERS_TASK_H_

// What the programs of the parameters suite share. Each is run as
//
//     PROGRAM KIND MODULUS THREADS MATRIX RHS
//
// A MODULUS of 0 means the rationals. The KIND is one of:
//
//     solve      A x = ones, over Q(d); the digest is the sum of x at kPoint
//     proved     the same, with a proof
//     rref       the whole form of a matrix of numbers
//     rows       kRows of its rows
//     functions  those rows, as functions of d
//     point      those rows at one more of many points

#include <gmpxx.h>

#include <cstddef>
#include <cstdint>
#include <cstdio>
#include <fstream>
#include <stdexcept>
#include <string>
#include <vector>

#include "../tasks/common.h"

namespace bench {

inline constexpr size_t kRows = 4;
inline constexpr unsigned kPoint = 1'000'003;

struct Task {
  std::string kind;
  mpz_class modulus;
  int threads;
  std::string matrix;
};

// What pencil.py writes.
struct Pencil {
  explicit Pencil(const std::string& path) {
    std::ifstream in(path);
    std::string word;
    size_t count = 0;
    std::getline(in, word) >> size >> size >> count;
    entries.resize(count);
    for (Entry& entry : entries) {
      in >> entry.row >> entry.column >> entry.slope;
      in.ignore(2) >> entry.constant;
    }
    if (!in) throw std::runtime_error("cannot read " + path);
  }

  // They count from 1.
  struct Entry {
    long row;
    long column;
    long slope;
    long constant;
  };

  long size = 0;
  std::vector<Entry> entries;
};

inline uint64_t Digest(mpq_class sum) {
  sum.canonicalize();
  return mpz_fdiv_ui(sum.get_num_mpz_t(), UINT32_MAX) << 32 |
         mpz_fdiv_ui(sum.get_den_mpz_t(), UINT32_MAX);
}

inline int Main(int argc, char** argv, void (*drive)(const Task&)) {
  return ExitCodeOf([&] {
    if (argc != 6)
      throw std::runtime_error(
          "usage: PROGRAM KIND MODULUS THREADS MATRIX RHS");
    drive({argv[1], mpz_class(argv[2]), std::stoi(argv[3]), argv[4]});
  });
}

}  // namespace bench

#endif  // LACUNA_TOOLS_BENCHMARK_PEERS_PARAMETERS_TASK_H_
