// What the programs of the polymatrix suite share. Each is run as
//
//     PROGRAM product|basis PRIME ROWS COLS LENGTH THREADS
//
// A product multiplies ROWS x COLS by COLS x ROWS, both of LENGTH coefficients.
// A basis is a left sigma basis of a ROWS x COLS series at order LENGTH.

#ifndef LACUNA_TOOLS_BENCHMARK_PEERS_POLYMATRIX_TASK_H_
#define LACUNA_TOOLS_BENCHMARK_PEERS_POLYMATRIX_TASK_H_

#include <algorithm>
#include <cstddef>
#include <cstdint>
#include <stdexcept>
#include <string>
#include <vector>

#include "../tasks/common.h"

namespace bench {

struct Task {
  bool is_product;
  uint64_t prime;  // Below 2^48, or 2^32 for the peers.
  size_t rows;
  size_t cols;
  size_t length;
  int threads;

  // Calls set(k, i, j, value) for each coefficient k of each entry of an input.
  // Input 0 is the left factor or the series, and input 1 the right factor.
  template <typename Set>
  void Fill(int input, Set set) const {
    uint64_t state = input + 1;
    for (size_t i = 0; i < (input == 0 ? rows : cols); ++i) {
      for (size_t j = 0; j < (input == 0 ? cols : rows); ++j) {
        for (size_t k = 0; k < length; ++k) set(k, i, j, Next(state));
      }
    }
  }

  // get(k, i, j) reads the product.
  template <typename Get>
  void ReportProduct(double seconds, Get get) const {
    uint64_t digest = 0;
    for (size_t i = 0; i < rows; ++i) {
      for (size_t j = 0; j < rows; ++j) {
        for (size_t k = 0; k < 2 * length - 1; ++k) Mix(digest, get(k, i, j));
      }
    }
    Report(seconds, digest);
  }

  // get(k, i, j) reads the basis for k < size. Only its sorted row degrees are
  // unique, so the order is checked here, on a random combination of its rows.
  template <typename Get>
  void ReportBasis(double seconds, size_t size, Get get) const {
    std::vector<size_t> degrees(rows);
    std::vector<uint64_t> row(rows * size);
    uint64_t state = 3;
    for (size_t i = 0; i < rows; ++i) {
      const uint64_t weight = Next(state);
      for (size_t j = 0; j < rows; ++j) {
        for (size_t k = 0; k < size; ++k) {
          const uint64_t entry = get(k, i, j);
          if (entry != 0) degrees[i] = std::max(degrees[i], k);
          row[j * size + k] =
              (row[j * size + k] + __uint128_t{weight} * entry) % prime;
        }
      }
    }
    std::vector<__uint128_t> residual(cols * length);
    Fill(0, [&](size_t k, size_t i, size_t j, uint64_t value) {
      for (size_t l = 0; l < std::min(size, length - k); ++l) {
        residual[j * length + k + l] += __uint128_t{row[i * size + l]} * value;
      }
    });
    for (const __uint128_t sum : residual) {
      if (sum % prime != 0) throw std::runtime_error("the basis is wrong");
    }
    std::sort(degrees.begin(), degrees.end());
    uint64_t digest = 0;
    for (const size_t degree : degrees) Mix(digest, degree);
    Report(seconds, digest);
  }

 private:
  uint64_t Next(uint64_t& state) const {
    Mix(state, 1);
    return (state >> 16) % prime;
  }
};

inline int Main(int argc, char** argv, void (*drive)(const Task&)) {
  return ExitCodeOf([&] {
    if (argc != 7) {
      throw std::runtime_error(
          "usage: PROGRAM product|basis PRIME ROWS COLS LENGTH THREADS");
    }
    drive({std::string(argv[1]) == "product", std::stoull(argv[2]),
           std::stoull(argv[3]), std::stoull(argv[4]), std::stoull(argv[5]),
           std::stoi(argv[6])});
  });
}

}  // namespace bench

#endif  // LACUNA_TOOLS_BENCHMARK_PEERS_POLYMATRIX_TASK_H_
