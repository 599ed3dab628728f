// LinBox on 32-bit words, for primes too large for doubles.

#include "linbox.h"

int main(int argc, char** argv) {
  return bench::Main(argc, argv,
                     bench::DriveLinBox<Givaro::Modular<uint32_t, uint64_t>>);
}
