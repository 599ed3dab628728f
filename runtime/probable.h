#ifndef LACUNA_RUNTIME_PROBABLE_H_
#define LACUNA_RUNTIME_PROBABLE_H_

namespace lacuna {

// A result, and how sure it is.
template <typename T>
struct Probable {
  T value;
  // Bounds the probability that it is wrong, for an input that does not depend
  // on the seed. 0 means proved.
  double error_bound = 0;
};

}  // namespace lacuna

#endif  // LACUNA_RUNTIME_PROBABLE_H_
