// Solves a system mod p whose matrix is never stored: block projection only
// needs to apply it.

#include <cstdint>
#include <iostream>

#include "lacuna/krylov/block_projection.h"

namespace {

// (A x)_i = 3 x_i + x_(i+1) + x_(7i), with indices modulo n.
struct Stencil {
  using Element = uint64_t;

  const lacuna::PrimeField& field() const { return prime_field; }
  size_t rows() const { return n; }
  size_t cols() const { return n; }

  void Apply(absl::Span<const Element> x, absl::Span<Element> y) const {
    for (size_t i = 0; i < n; ++i) {
      y[i] = field().MultiplyAdd(3, x[i],
                                 field().Add(x[(i + 1) % n], x[7 * i % n]));
    }
  }
  void ApplyTranspose(absl::Span<const Element> x,
                      absl::Span<Element> y) const {
    for (size_t i = 0; i < n; ++i)
      y[i] = field().MultiplyAdd(3, x[i], x[(i + n - 1) % n]);
    for (size_t i = 0; i < n; ++i)
      y[7 * i % n] = field().Add(y[7 * i % n], x[i]);
  }

  lacuna::PrimeField prime_field;
  size_t n;
};

}  // namespace

int main() {
  const Stencil a{*lacuna::PrimeField::Create(1'000'000'007), 503};
  lacuna::ThreadPool pool(2);
  const auto solver = lacuna::MakeBlockProjectionSolver(a, pool);
  if (!solver.ok()) {
    std::cerr << solver.status() << "\n";
    return 1;
  }
  lacuna::Matrix<uint64_t> b(1, a.n), x(1, a.n), check(1, a.n);
  b(0, 1) = 1;
  (*solver)->Solve(b.view(), x.view(), pool);
  std::cout << "x_1 = " << x(0, 1) << "\n";
  a.Apply({x.row(0), a.n}, {check.row(0), a.n});
  return check == b ? 0 : 1;
}
