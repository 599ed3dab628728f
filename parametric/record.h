// One elimination that serves many points. docs/parameters.md has the method
// and the file's format. Example: examples/parameters.cc.

#ifndef LACUNA_PARAMETRIC_RECORD_H_
#define LACUNA_PARAMETRIC_RECORD_H_

#include <gmpxx.h>

#include <cstddef>
#include <memory>
#include <string>
#include <string_view>
#include <vector>

#include "absl/status/statusor.h"
#include "lacuna/invariants/options.h"
#include "lacuna/parametric/answers.h"
#include "lacuna/parametric/problem.h"
#include "lacuna/runtime/probable.h"
#include "lacuna/runtime/stats.h"

namespace lacuna {

namespace internal {
struct RecordStorage;
}

// The pivots of a problem, and those operations of its elimination that the
// answer needs. It is immutable: copies and threads share it.
class EliminationRecord {
 public:
  using Point = std::vector<mpq_class>;
  // A point fails with OutOfRange at a pole of an entry, and with
  // FailedPrecondition where there is no solution or no inverse.
  using Answers = std::vector<absl::StatusOr<PointAnswer>>;

  // A record that is learned with no modulus serves the rationals and every
  // prime; one with a modulus serves that. If the elimination is so long that
  // numeric methods beat a replay, none of it is kept.
  static absl::StatusOr<EliminationRecord> Learn(
      const ParametricProblem& problem, const InvariantOptions& options = {},
      SolveStats* stats = nullptr);

  // Each point has a value for each parameter. One at which a pivot vanishes is
  // done afresh, as all are if the options ask for a proof. The error bound is
  // that of each answer.
  // Fails: InvalidArgument for a point of the wrong length, or a modulus that
  // the record does not serve.
  absl::StatusOr<Probable<Answers>> Replay(const std::vector<Point>& points,
                                           const InvariantOptions& options = {},
                                           SolveStats* stats = nullptr) const;

  const ParametricProblem& problem() const;
  // The multiplications of one replay, and the entries of its answer.
  size_t operations() const;
  size_t entries() const;

  // Bytes that every later version reads. They hold the problem too.
  std::string Save() const;
  // Fails: InvalidArgument if they are damaged, or from a later version.
  static absl::StatusOr<EliminationRecord> Load(std::string_view bytes);

 private:
  explicit EliminationRecord(internal::RecordStorage storage);

  std::shared_ptr<const internal::RecordStorage> storage_;
};

}  // namespace lacuna

#endif  // LACUNA_PARAMETRIC_RECORD_H_
