#ifndef LACUNA_RUNTIME_TEST_SWITCHES_H_
#define LACUNA_RUNTIME_TEST_SWITCHES_H_

namespace lacuna::internal {

// Settings that no caller of the libraries needs: they let tests force rare
// paths, and measurements turn one technique off.
struct TestSwitches {
  bool early_stop = true;
  bool vector_reconstruction = true;
  bool warm_start = true;
  bool auxiliary_sides = true;
  // Whether block projection runs on the core, or else on the whole block.
  bool project_core = true;
  // If not 0, the first prime has this many bits and each later one a bit more,
  // so that unlucky primes really occur.
  int prime_bits = 0;
  // Changes the first unknown of a solution, for its last check to find.
  bool spoil_solution = false;
  // Whether a team distributes a core of any size, or only where that pays.
  bool distribute_any_core = false;
};

}  // namespace lacuna::internal

#endif  // LACUNA_RUNTIME_TEST_SWITCHES_H_
