#ifndef LACUNA_POLYMATRIX_MULTIPLIER_H_
#define LACUNA_POLYMATRIX_MULTIPLIER_H_

// Products and middle products by evaluation and interpolation on chunks.
//
// Cut the factors into chunks of t coefficients, and read them as polynomials
// in y = x^t. Evaluate those at y = 0, 1, 2, ... and infinity, multiply the
// values, which have length t, in the same way, interpolate, and add up the
// overlapping chunks. Each transform is one dense product with a small matrix.
// With t = 1 this is plain evaluation and interpolation; with two chunks it is
// Karatsuba's method, whose three points every field has. In between, two or
// three levels of a few dozen points keep the transforms cheap without needing
// roots of unity.
//
// A middle product runs the transpose of the same steps, at the same cost.

#include <cstddef>
#include <map>
#include <tuple>

#include "lacuna/polymatrix/combiner.h"
#include "lacuna/polymatrix/poly_matrix.h"
#include "lacuna/polymatrix/product_plan.h"
#include "lacuna/runtime/thread_pool.h"

namespace lacuna {

// Multiplies factors of one shape, and keeps its plans from call to call.
template <typename Word>
class Multiplier {
 public:
  Multiplier(const PrimeField& field, ProductShape shape,
             ProductMethod method = ProductMethod::kAuto);

  // The `count` coefficients of a * b from x^first on.
  PolyMatrix<Word> Multiply(const PolyMatrix<Word>& a,
                            const PolyMatrix<Word>& b, size_t first,
                            size_t count, ThreadPool& pool);

  // Estimates a whole product on one thread. Requires: lengths of at least 1.
  double Nanoseconds(size_t a_length, size_t b_length) {
    const ProductPlan& plan = planner_.Plan({false, a_length, b_length});
    return plan.nanoseconds + plan.SetUpNanoseconds();
  }

 private:
  // Their lengths are in the plan.
  struct Operands {
    const Word* a;
    const Word* b;
    Word* c;
  };
  // To the values of a and of b, and from those of c.
  struct Transforms {
    Combiner<Word> a;
    Combiner<Word> b;
    Combiner<Word> c;
  };

  static auto KeyOf(const ProductPlan& plan) {
    return std::tuple(plan.task.correlation, plan.a_chunks(),
                      plan.other_chunks());
  }
  void Prepare(const ProductPlan& plan);

  // `update` is kAssign or kAdd.
  void Run(const ProductPlan& plan, Operands operands, Update update,
           ThreadPool& pool) const;
  void RunScalarLoops(const ProductPlan& plan, Operands operands,
                      ThreadPool& pool) const;
  void RunDenseProducts(ProductTask task, Operands operands, Update update,
                        ThreadPool& pool) const;
  void RunHalves(const ProductPlan& plan, Operands operands,
                 ThreadPool& pool) const;
  void RunEvaluation(const ProductPlan& plan, Operands operands, Update update,
                     ThreadPool& pool) const;

  PrimeField field_;
  ProductShape shape_;
  size_t a_words_;  // In one coefficient.
  size_t b_words_;
  size_t c_words_;
  ProductPlanner planner_;
  std::map<std::tuple<bool, size_t, size_t>, Transforms> transforms_;
};

}  // namespace lacuna

#endif  // LACUNA_POLYMATRIX_MULTIPLIER_H_
