// How close lacuna's sparse product comes to the memory's read bandwidth.

#ifndef LACUNA_TOOLS_BENCHMARK_PEERS_BLACKBOX_STREAM_H_
#define LACUNA_TOOLS_BENCHMARK_PEERS_BLACKBOX_STREAM_H_

#include <algorithm>
#include <atomic>
#include <cstddef>
#include <cstdint>
#include <iomanip>
#include <limits>
#include <numeric>
#include <sstream>
#include <stdexcept>
#include <utility>
#include <vector>

#include "../tasks/sum.h"
#include "../tasks/unwrap.h"
#include "lacuna/blackbox/matrix_operator.h"
#include "lacuna/blackbox/rational_matrix.h"
#include "lacuna/field/prime_field.h"
#include "lacuna/runtime/random.h"
#include "lacuna/runtime/thread_pool.h"
#include "task.h"

namespace bench {

inline constexpr size_t kStreamColumns = 20'000;
inline constexpr size_t kStreamRowLength = 250;
inline constexpr size_t kBytesPerNonzero = 12;

// A random matrix, with one entry of each row in each band of columns. Sets
// `product` to its product with x.
inline lacuna::MatrixOperator StreamMatrix(const lacuna::PrimeField& field,
                                           const std::vector<uint64_t>& x,
                                           std::vector<uint64_t>& product,
                                           lacuna::Random& random) {
  constexpr size_t kBand = kStreamColumns / kStreamRowLength;
  lacuna::RationalMatrix::Builder builder(product.size(), kStreamColumns);
  for (size_t row = 0; row < product.size(); ++row) {
    for (size_t k = 0; k < kStreamRowLength; ++k) {
      const size_t column = k * kBand + random.Below(kBand);
      const uint64_t value = field.RandomNonzero(random);
      builder.Add(row, column, static_cast<int64_t>(value));
      product[row] = field.MultiplyAdd(value, x[column], product[row]);
    }
  }
  return Unwrap(lacuna::MatrixOperator::Create(
      field, Unwrap(std::move(builder).Build())));
}

inline void Stream(const Task& task) {
  const auto field = Unwrap(lacuna::PrimeField::Create(task.prime));
  lacuna::ThreadPool pool(task.threads);
  lacuna::Random random(1);
  std::vector<uint64_t> x(kStreamColumns), y(task.size), expected(task.size);
  for (uint64_t& entry : x) entry = field.RandomElement(random);
  const auto a = StreamMatrix(field, x, expected, random);
  const size_t bytes = task.size * kStreamRowLength * kBytesPerNonzero;
  const size_t blocks = bytes / sizeof(uint64_t) / kSumLanes;
  const std::vector<uint64_t> words(blocks * kSumLanes, 1);

  const auto product = [&] { a.Apply(x, absl::MakeSpan(y), pool); };
  const auto sum = [&] {
    std::atomic<uint64_t> total = 0;
    pool.Run(pool.threads(), [&](int part) {
      const size_t begin = blocks * part / pool.threads();
      const size_t end = blocks * (part + 1) / pool.threads();
      total += SumBlocks(words.data() + begin * kSumLanes, end - begin);
    });
    if (total != words.size()) throw std::runtime_error("the sum is wrong");
  };
  // They take turns, so that a busy spell of the machine meets both.
  constexpr int kTurns = 5;
  double seconds = std::numeric_limits<double>::infinity();
  double sum_seconds = seconds;
  for (int turn = 0; turn < kTurns; ++turn) {
    seconds = std::min(seconds, LeastSeconds(product));
    sum_seconds = std::min(sum_seconds, LeastSeconds(sum));
  }
  if (y != expected) throw std::runtime_error("the product is wrong");

  std::ostringstream remark;
  remark << std::fixed << std::setprecision(1) << bytes / seconds / 1e9
         << " GB/s, " << 100 * sum_seconds / seconds << "% of a sum's "
         << bytes / sum_seconds / 1e9 << " GB/s";
  Report(seconds, 0, remark.str());
}

}  // namespace bench

#endif  // LACUNA_TOOLS_BENCHMARK_PEERS_BLACKBOX_STREAM_H_
