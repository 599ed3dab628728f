// LinBox on doubles, its fastest field, for primes of up to 26 bits.

#include "linbox.h"

int main(int argc, char** argv) {
  return bench::Main(argc, argv, bench::DriveLinBox<Givaro::Modular<double>>);
}
