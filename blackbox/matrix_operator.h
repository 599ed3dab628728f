#ifndef LACUNA_BLACKBOX_MATRIX_OPERATOR_H_
#define LACUNA_BLACKBOX_MATRIX_OPERATOR_H_

#include <cstddef>
#include <cstdint>
#include <memory>

#include "absl/status/statusor.h"
#include "absl/types/span.h"
#include "lacuna/blackbox/black_box.h"
#include "lacuna/blackbox/rational_matrix.h"
#include "lacuna/field/prime_field.h"
#include "lacuna/runtime/thread_pool.h"

namespace lacuna {

// A stored matrix, sparse or dense, reduced mod p: a BlackBox. Copies share the
// entries.
class MatrixOperator {
 public:
  using Element = uint64_t;

  // Fails: InvalidArgument if p divides a denominator, or if there are 2^32
  // nonzeros or more.
  static absl::StatusOr<MatrixOperator> Create(const PrimeField& field,
                                               const RationalMatrix& a);

  const PrimeField& field() const { return field_; }
  size_t rows() const;
  size_t cols() const;

  bool is_symmetric() const;

  // Requires: the lengths that BlackBox states.
  void Apply(absl::Span<const Element> x, absl::Span<Element> y) const;
  void ApplyTranspose(absl::Span<const Element> x, absl::Span<Element> y) const;

  // Apply, with the rows shared between threads.
  void Apply(absl::Span<const Element> x, absl::Span<Element> y,
             ThreadPool& pool) const;

  // The product with 32 interleaved vectors. Requires: a narrow field.
  void ApplyLanes(bool transposed, const uint32_t* x, uint32_t* y) const;

 private:
  struct Programs;

  MatrixOperator(const PrimeField& field,
                 std::shared_ptr<const Programs> programs);

  PrimeField field_;
  std::shared_ptr<const Programs> programs_;
};

static_assert(BlackBox<MatrixOperator>);

}  // namespace lacuna

#endif  // LACUNA_BLACKBOX_MATRIX_OPERATOR_H_
