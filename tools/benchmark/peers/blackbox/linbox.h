// Puts a task's system into LinBox's types.

#ifndef LACUNA_TOOLS_BENCHMARK_PEERS_BLACKBOX_LINBOX_H_
#define LACUNA_TOOLS_BENCHMARK_PEERS_BLACKBOX_LINBOX_H_

// LinBox's configuration must precede its other headers.
#include <linbox/linbox-config.h>
// The rest, in order.
#include <givaro/zring.h>
#include <linbox/matrix/dense-matrix.h>
#include <linbox/matrix/sparse-matrix.h>
#include <linbox/ring/modular.h>

#include <cstddef>
#include <cstdlib>
#include <iostream>
#include <stdexcept>
#include <type_traits>

#include "../system.h"
#include "task.h"

namespace bench {

using Integers = Givaro::ZRing<Givaro::Integer>;

template <typename Matrix>
struct LinBoxSystem {
  using Ring = typename Matrix::Field;

  // Requires: `ring` outlives this object.
  LinBoxSystem(const Ring& ring, const Task& task)
      : a(ring, task.size, task.size), b(ring, task.size) {
    const System system(task.matrix, task.rhs);
    if (system.size() != task.size) throw std::runtime_error("wrong SIZE");
    const auto convert = [&](const mpq_class& value) {
      Givaro::Integer integer;
      mpz_set(integer.get_mpz(), value.get_num_mpz_t());
      // Givaro's unsigned fields misread a negative Integer.
      if constexpr (!std::is_same_v<Ring, Integers>) {
        integer = mpz_fdiv_ui(value.get_num_mpz_t(), task.prime);
      }
      typename Ring::Element element;
      ring.init(element, integer);
      return element;
    };
    system.ForEachEntry([&](size_t row, size_t column, const mpq_class& value) {
      a.setEntry(row, column, convert(value));
    });
    a.finalize();
    for (size_t i = 0; i < task.size; ++i) b[i] = convert(system.rhs()[i]);
  }

  Matrix a;
  LinBox::DenseVector<Ring> b;
};

template <typename Vector>
void ReportLinBoxFractions(double seconds, const Vector& numerators,
                           const Givaro::Integer& denominator = 1) {
  ReportFractions(seconds, numerators.size(), [&](size_t i) {
    return Fraction{mpz_class(numerators[i].get_mpz_const()),
                    mpz_class(denominator.get_mpz_const())};
  });
}

// As Main. LinBox's errors are no std::exception.
inline int LinBoxMain(int argc, char** argv, void (*drive)(const Task&)) {
  try {
    return Main(argc, argv, drive);
  } catch (const LinBox::LinboxError& error) {
    std::cerr << error << '\n';
    return EXIT_FAILURE;
  }
}

}  // namespace bench

#endif  // LACUNA_TOOLS_BENCHMARK_PEERS_BLACKBOX_LINBOX_H_
