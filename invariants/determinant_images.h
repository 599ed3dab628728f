#ifndef LACUNA_INVARIANTS_DETERMINANT_IMAGES_H_
#define LACUNA_INVARIANTS_DETERMINANT_IMAGES_H_

#include <gmpxx.h>

#include <cstddef>
#include <cstdint>
#include <vector>

#include "absl/status/statusor.h"
#include "lacuna/blackbox/rational_matrix.h"
#include "lacuna/elimination/echelon/minor.h"
#include "lacuna/field/prime_field.h"
#include "lacuna/planner/job.h"
#include "lacuna/runtime/checkpoint/fingerprint.h"

namespace lacuna::internal {

// The determinant of one integer matrix modulo many primes, which are spread
// over the job's team, or else over its threads. Its journal keeps them.
class DeterminantImages {
 public:
  DeterminantImages(const RationalMatrix& a, Job& job);

  // How many primes to give Find next, if `wanted` would be enough.
  size_t Width(double wanted) const;
  absl::StatusOr<std::vector<uint64_t>> Find(
      const std::vector<PrimeField>& fields);

  // By this process alone, and without the journal.
  absl::StatusOr<uint64_t> FindAfresh(const PrimeField& field) const;

  // The costs of the last prime, the same on every member of a team.
  size_t dense_rank() const { return last_.dense_rank; }
  double nanoseconds() const { return last_.nanoseconds; }

 private:
  // As a journal holds it.
  struct Image {
    uint64_t residue = 0;
    uint64_t dense_rank = 0;
    uint64_t nanoseconds = 0;
  };

  absl::StatusOr<std::vector<Image>> FindHere(
      const std::vector<PrimeField>& fields);
  absl::StatusOr<Image> Compute(const PrimeField& field, double bytes,
                                ThreadPool& pool) const;

  const RationalMatrix& a_;
  Job& job_;
  const double bytes_;
  const Digest key_;
  Image last_;
};

// Of the size x size matrix of which this is a largest minor.
mpz_class SignedDeterminant(const Minor& minor, size_t size,
                            const mpz_class& modulus);

}  // namespace lacuna::internal

#endif  // LACUNA_INVARIANTS_DETERMINANT_IMAGES_H_
