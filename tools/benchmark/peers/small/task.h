#ifndef LACUNA_TOOLS_BENCHMARK_PEERS_SMALL_TASK_H_
#define LACUNA_TOOLS_BENCHMARK_PEERS_SMALL_TASK_H_

// What the programs of the small suite share. Each is run as
//
//     PROGRAM SIZE LARGEST_NUMERATOR LARGEST_DENOMINATOR
//
// and solves kSystems dense random systems, from and to fractions in lowest
// terms.

#include <gmpxx.h>

#include <cstddef>
#include <stdexcept>
#include <string>
#include <vector>

#include "../tasks/common.h"

namespace bench {

inline constexpr size_t kSystems = 1000;

struct Task {
  size_t size;
  // For each system, the matrix row by row, and then b.
  std::vector<std::vector<mpq_class>> systems;
};

inline void MixFraction(uint64_t& digest, const mpq_class& value) {
  Mix(digest, value.get_num().get_si());
  Mix(digest, value.get_den().get_ui());
}

inline int Main(int argc, char** argv, void (*drive)(Task&)) {
  return ExitCodeOf([&] {
    if (argc != 4)
      throw std::runtime_error("usage: PROGRAM SIZE NUMERATOR DENOMINATOR");
    Task task{std::stoul(argv[1]),
              std::vector<std::vector<mpq_class>>(kSystems)};
    const mpz_class above(argv[2]), below(argv[3]);
    gmp_randclass random(gmp_randinit_default);
    for (auto& system : task.systems) {
      system.resize(task.size * (task.size + 1));
      for (mpq_class& value : system) {
        value = random.get_z_range(2 * above + 1) - above;
        value /= mpz_class(random.get_z_range(below) + 1);
      }
    }
    drive(task);
  });
}

}  // namespace bench

#endif  // LACUNA_TOOLS_BENCHMARK_PEERS_SMALL_TASK_H_
