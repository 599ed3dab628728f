#ifndef LACUNA_POLYMATRIX_PRODUCT_METHOD_H_
#define LACUNA_POLYMATRIX_PRODUCT_METHOD_H_

namespace lacuna {

// Each method works for every prime, and all give the same result. The two
// recursive ones end in the classical method where that is cheaper.
enum class ProductMethod {
  kAuto,
  kClassical,
  kKaratsuba,
  kEvaluation,  // And interpolation, on as many levels as pay.
};

}  // namespace lacuna

#endif  // LACUNA_POLYMATRIX_PRODUCT_METHOD_H_
