#ifndef LACUNA_POLYMATRIX_PRODUCT_PLAN_H_
#define LACUNA_POLYMATRIX_PRODUCT_PLAN_H_

// Chooses how a product recurses, by the least estimated time. multiplier.h
// describes the steps.

#include <cstddef>
#include <cstdint>
#include <map>
#include <tuple>

#include "lacuna/polymatrix/product_method.h"

namespace lacuna {

// Coefficients of rows x inner, times coefficients of inner x cols.
struct ProductShape {
  size_t rows;
  size_t inner;
  size_t cols;
};

// A convolution is c_k = sum of a_j b_(k-j). Its transpose, a correlation, is
// c_k = sum of a_j b_(k+j). Either way, two operands are short, and the third
// has the sum of their lengths less one.
struct ProductTask {
  bool correlation;
  size_t a_length;
  size_t other_length;  // Of b in a convolution, and of c in a correlation.

  size_t long_length() const { return a_length + other_length - 1; }
};

struct ProductPlan {
  enum class Step {
    kScalarLoops,
    kDenseProducts,
    kHalve,  // The longer of the two short operands.
    kEvaluate,
  };

  ProductTask task;
  Step step;
  double nanoseconds;
  size_t chunk = 0;  // The length of a first half, or of an evaluated chunk.
  const ProductPlan* first = nullptr;   // A first half, or each point.
  const ProductPlan* second = nullptr;  // A second half.

  size_t a_chunks() const { return (task.a_length + chunk - 1) / chunk; }
  size_t other_chunks() const {
    return (task.other_length + chunk - 1) / chunk;
  }
  size_t points() const { return a_chunks() + other_chunks() - 1; }
  // Paid once by a Multiplier, on top of `nanoseconds`.
  double SetUpNanoseconds() const;
};

class ProductPlanner {
 public:
  // `narrow` says whether words are uint32_t.
  ProductPlanner(uint64_t modulus, bool narrow, ProductShape shape,
                 ProductMethod method);

  // The plan lives as long as the planner. Requires: lengths of at least 1.
  const ProductPlan& Plan(ProductTask task) { return Search(task, true); }

  // Of combining `depth` words into one.
  double CombineNanoseconds(size_t depth) const;

 private:
  // The outermost step counts the set-up, and obeys a method that was asked
  // for.
  const ProductPlan& Search(ProductTask task, bool outermost);
  ProductPlan Classical(ProductTask task) const;
  ProductPlan Halved(ProductTask task, bool forced);
  ProductPlan Evaluated(ProductPlan plan);
  double DenseNanoseconds(size_t rows, size_t depth, size_t cols) const;
  double Padded(size_t cols) const;

  bool narrow_;
  ProductShape shape_;
  ProductMethod method_;
  size_t max_points_;
  double multiply_nanoseconds_;
  size_t panel_width_;
  std::map<std::tuple<bool, size_t, size_t, bool>, ProductPlan> plans_;
};

}  // namespace lacuna

#endif  // LACUNA_POLYMATRIX_PRODUCT_PLAN_H_
