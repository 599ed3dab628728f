// What the programs of the polymatrix suite share. Each is run as
//
//     PROGRAM product|basis PRIME ROWS COLS LENGTH THREADS
//
// A product multiplies ROWS x COLS by COLS x ROWS, both of LENGTH coefficients.
// A basis is a left sigma basis of a ROWS x COLS series at order LENGTH.
// The last line printed holds the least time of a few runs, then a digest of
// what is unique in the result.

#ifndef LACUNA_TOOLS_BENCHMARK_PEERS_POLYMATRIX_TASK_H_
#define LACUNA_TOOLS_BENCHMARK_PEERS_POLYMATRIX_TASK_H_

#include <algorithm>
#include <chrono>
#include <cstddef>
#include <cstdint>
#include <cstdlib>
#include <iostream>
#include <limits>
#include <stdexcept>
#include <string>
#include <vector>

namespace bench {

struct Task {
  bool is_product;
  uint64_t prime;  // Below 2^32.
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

  // Times `run`, which must do all the work each time.
  template <typename Run>
  static double Time(Run run) {
    constexpr int kMaxRuns = 10;
    constexpr double kEnoughSeconds = 1;
    double least = std::numeric_limits<double>::infinity();
    double total = 0;
    for (int i = 0; i < kMaxRuns && total < kEnoughSeconds; ++i) {
      const auto start = std::chrono::steady_clock::now();
      run();
      const std::chrono::duration<double> elapsed =
          std::chrono::steady_clock::now() - start;
      least = std::min(least, elapsed.count());
      total += elapsed.count();
    }
    return least;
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
    std::cout << seconds << ' ' << digest << '\n';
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
          row[j * size + k] = (row[j * size + k] + weight * entry) % prime;
        }
      }
    }
    std::vector<__uint128_t> residual(cols * length);
    Fill(0, [&](size_t k, size_t i, size_t j, uint64_t value) {
      for (size_t l = 0; l < std::min(size, length - k); ++l) {
        residual[j * length + k + l] += row[i * size + l] * value;
      }
    });
    for (const __uint128_t sum : residual) {
      if (sum % prime != 0) throw std::runtime_error("the basis is wrong");
    }
    std::sort(degrees.begin(), degrees.end());
    uint64_t digest = 0;
    for (const size_t degree : degrees) Mix(digest, degree);
    std::cout << seconds << ' ' << digest << '\n';
  }

 private:
  static void Mix(uint64_t& state, uint64_t word) {
    state = (state ^ (state >> 29)) * 0x9e3779b97f4a7c15 + word;
  }
  uint64_t Next(uint64_t& state) const {
    Mix(state, 1);
    return (state >> 16) % prime;
  }
};

inline int Main(int argc, char** argv, void (*drive)(const Task&)) {
  try {
    if (argc != 7) {
      throw std::runtime_error(
          "usage: PROGRAM product|basis PRIME ROWS COLS LENGTH THREADS");
    }
    drive({std::string(argv[1]) == "product", std::stoull(argv[2]),
           std::stoull(argv[3]), std::stoull(argv[4]), std::stoull(argv[5]),
           std::stoi(argv[6])});
    return EXIT_SUCCESS;
  } catch (const std::exception& error) {
    std::cerr << error.what() << '\n';
    return EXIT_FAILURE;
  }
}

}  // namespace bench

#endif  // LACUNA_TOOLS_BENCHMARK_PEERS_POLYMATRIX_TASK_H_
