#ifndef LACUNA_TOOLS_BENCHMARK_PEERS_TASKS_WRITTEN_H_
#define LACUNA_TOOLS_BENCHMARK_PEERS_TASKS_WRITTEN_H_

#include <fstream>
#include <stdexcept>
#include <string>
#include <utility>
#include <vector>

#include "lacuna/io/write.h"
#include "lacuna/io/write_solution.h"

namespace bench {

// lacuna's time runs until its answer is written. Each of these writes one to a
// file beside the input, and passes it on.
class AnswerFile {
 public:
  AnswerFile(const std::string& input, int threads)
      : path_(input + ".answer"), threads_(threads) {}

  lacuna::Solution operator()(lacuna::Solution x) const {
    Write([&](std::ostream& out) {
      return WriteSolution(x, out, {.threads = threads_}).ok();
    });
    return x;
  }
  lacuna::RationalMatrix operator()(lacuna::RationalMatrix a) const {
    Write([&](std::ostream& out) {
      return WriteMatrix(a, lacuna::MatrixForm::kMatrixMarket, out).ok();
    });
    return a;
  }
  // A number a line.
  template <typename Number>
  std::vector<Number> operator()(std::vector<Number> numbers) const {
    Write([&](std::ostream& out) {
      for (const Number& number : numbers) out << number << '\n';
      return true;
    });
    return numbers;
  }
  template <typename Number>
  Number One(Number number) const {
    return (*this)(std::vector{std::move(number)})[0];
  }

 private:
  template <typename Body>
  void Write(Body body) const {
    std::ofstream out(path_);
    if (!body(out) || !out.flush())
      throw std::runtime_error("cannot write " + path_);
  }

  std::string path_;
  int threads_;
};

}  // namespace bench

#endif  // LACUNA_TOOLS_BENCHMARK_PEERS_TASKS_WRITTEN_H_
