// The one loop over many primes. It draws them, spreads them over the team and
// the threads, and keeps their images in the checkpoint.

#ifndef LACUNA_LIFTING_MANY_PRIMES_H_
#define LACUNA_LIFTING_MANY_PRIMES_H_

#include <cstddef>
#include <cstdint>
#include <vector>

#include "lacuna/field/random_primes.h"
#include "lacuna/runtime/checkpoint/fingerprint.h"

namespace lacuna::internal {

// What a job finds modulo one prime. Checkpoints hold these words.
using Image = std::vector<uint64_t>;

class ManyPrimesJob {
 public:
  // The primes that it still needs. None means that it is done.
  struct Need {
    size_t surely = 0;
    size_t at_most = 0;  // Or as many as it can guess.
    PrimeWidth width = PrimeWidth::k30Bits;
    // Of one image, or 0 if that is not known yet.
    double nanoseconds = 0;
    double bytes = 0;
  };

  virtual ~ManyPrimesJob() = default;

  // Between rounds. All members of a team must agree on whether it is done.
  virtual Need Next() = 0;
  virtual bool Accepts(const PrimeField&) const { return true; }
  // Whether it checks what follows from saved images. Format 1's hash is too
  // weak to trust.
  virtual bool ChecksSavedImages() const { return false; }
  // On any thread. Its random choices are fixed by the prime and the run's
  // seed.
  virtual Image Compute(const PrimeField& field, Context& context) const = 0;
  // In the order in which the primes were drawn.
  virtual void Add(const PrimeField& field, const Image& image) = 0;
};

// `key` names the job and its input in the checkpoint.
void RunOverPrimes(ManyPrimesJob& job, const Digest& key, Context& context);

}  // namespace lacuna::internal

#endif  // LACUNA_LIFTING_MANY_PRIMES_H_
