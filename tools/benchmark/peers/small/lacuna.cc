// lacuna's C interface.

#include "lacuna/c/lacuna.h"

#include "task.h"

namespace {

// An mpq_class is laid out as its mpq_t.
mpq_t* Array(std::vector<mpq_class>& values) {
  return reinterpret_cast<mpq_t*>(values.data());
}

void Drive(bench::Task& task) {
  const size_t n = task.size;
  std::vector<std::vector<mpq_class>> x(bench::kSystems,
                                        std::vector<mpq_class>(n));
  const double seconds = bench::LeastSeconds([&] {
    for (size_t k = 0; k < x.size(); ++k) {
      const lacuna_matrix a = {n, n,       Array(task.systems[k]),
                               0, nullptr, nullptr};
      if (lacuna_solve(&a, 1, a.values + n * n, Array(x[k]), 0, nullptr) !=
          LACUNA_OK)
        throw std::runtime_error("no solution");
    }
  });
  uint64_t digest = 0;
  for (const auto& solution : x) {
    for (const mpq_class& value : solution) bench::MixFraction(digest, value);
  }
  bench::Report(seconds, digest);
}

}  // namespace

int main(int argc, char** argv) { return bench::Main(argc, argv, Drive); }
