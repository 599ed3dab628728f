#include "lacuna/polymatrix/multiplier.h"

#include "lacuna/field/dense/dense_lu.h"
#include "lacuna/field/dense/dense_product.h"

namespace lacuna {
namespace {

// A sum of products, reduced once at the end.
template <typename Word>
class ProductSum {
 public:
  explicit ProductSum(Word start) : low_(start) {}

  void Add(Word a, Word b) {
    if constexpr (std::is_same_v<Word, uint32_t>) {
      low_ += uint64_t{a} * b;
    } else {
      carries_ += __builtin_add_overflow(low_, __uint128_t{a} * b, &low_);
    }
  }

  Word Reduce(const PrimeField& field) const {
    if (carries_ == 0) return field.ReduceWide(low_);
    const __uint128_t high =
        field.ReduceWide(__uint128_t{carries_} << 64 | low_ >> 64);
    return field.ReduceWide(high << 64 | static_cast<uint64_t>(low_));
  }

 private:
  __uint128_t low_;
  uint64_t carries_ = 0;
};

// From `length` coefficients to the values at 0, 1, ..., and last infinity.
template <typename Word>
Matrix<Word> EvaluationMatrix(const PrimeField& field, size_t points,
                              size_t length) {
  Matrix<Word> matrix = Vandermonde<Word>(field, 0, points, length);
  std::fill_n(matrix.row(points - 1), length - 1, 0);
  matrix(points - 1, length - 1) = 1;
  return matrix;
}

// `count` windows that start `step` words apart, on `total` words that are
// followed by imaginary zeros.
struct Windows {
  size_t total;
  size_t step;
  size_t count;

  // Shares out the columns [begin, end) as task(left, width, rows), where the
  // first `rows` windows lie within the real words and the others outside.
  template <typename Task>
  void ForBlocks(size_t begin, size_t end, double column_nanoseconds,
                 ThreadPool& pool, Task task) const {
    const size_t panels = (end - begin + kMaxPanelWidth - 1) / kMaxPanelWidth;
    const auto on_range = [&](size_t first, size_t last) {
      const size_t stop = std::min(end, begin + last * kMaxPanelWidth);
      for (size_t left = begin + first * kMaxPanelWidth; left < stop;) {
        const size_t rows = std::min(count, (total - left + step - 1) / step);
        const size_t right = std::min(stop, total - (rows - 1) * step);
        task(left, right - left, rows);
        left = right;
      }
    };
    pool.ForRanges(panels, column_nanoseconds * (end - begin), on_range);
  }
};

// Rows a multiple of 4 KB apart would share a few cache sets.
size_t StrideFor(size_t words) {
  constexpr size_t kLine = 16;
  return ((words + kLine - 1) / kLine | 1) * kLine;
}

}  // namespace

template <typename Word>
Multiplier<Word>::Multiplier(const PrimeField& field, ProductShape shape,
                             ProductMethod method)
    : field_(field),
      shape_(shape),
      a_words_(shape.rows * shape.inner),
      b_words_(shape.inner * shape.cols),
      c_words_(shape.rows * shape.cols),
      planner_(field.modulus(), std::is_same_v<Word, uint32_t>, shape, method) {
}

template <typename Word>
void Multiplier<Word>::Prepare(const ProductPlan& plan) {
  if (plan.first != nullptr) Prepare(*plan.first);
  if (plan.second != nullptr && plan.second != plan.first) {
    Prepare(*plan.second);
  }
  if (plan.step != ProductPlan::Step::kEvaluate ||
      transforms_.contains(KeyOf(plan))) {
    return;
  }
  const auto evaluation = [&](size_t length) {
    return EvaluationMatrix<Word>(field_, plan.points(), length);
  };
  Matrix<Word> b = evaluation(plan.other_chunks());
  Matrix<Word> c = evaluation(plan.points());
  ThreadPool serial;
  InvertInPlace(field_, c.view(), serial);
  if (plan.task.correlation) {
    std::tie(b, c) = std::pair(c.Transposed(), b.Transposed());
  }
  transforms_.emplace(KeyOf(plan),
                      Transforms{{field_, evaluation(plan.a_chunks())},
                                 {field_, std::move(b)},
                                 {field_, std::move(c)}});
}

template <typename Word>
void Multiplier<Word>::RunScalarLoops(const ProductPlan& plan,
                                      Operands operands,
                                      ThreadPool& pool) const {
  const ProductTask task = plan.task;
  const auto on_range = [&](size_t begin, size_t end) {
    const auto [rows, inner, cols] = shape_;
    const size_t a_step = a_words_;
    const size_t b_step = task.correlation ? b_words_ : -b_words_;  // Wraps.
    Word* c = operands.c + begin * c_words_;
    for (size_t k = begin; k < end; ++k) {
      size_t first = 0;  // The terms of `a` that c_k takes.
      size_t count = task.a_length;
      if (!task.correlation) {
        first = k + 1 - std::min(k + 1, task.other_length);
        count = std::min(k + 1, task.a_length) - first;
      }
      for (size_t i = 0; i < rows; ++i) {
        for (size_t j = 0; j < cols; ++j, ++c) {
          ProductSum<Word> sum(*c);
          for (size_t l = 0; l < inner; ++l) {
            size_t in_a = first * a_step + i * inner + l;
            size_t in_b = (k - first) * b_words_ + l * cols + j;
#pragma GCC unroll 2
            for (size_t n = count; n > 0; --n, in_a += a_step, in_b += b_step) {
              sum.Add(operands.a[in_a], operands.b[in_b]);
            }
          }
          *c = sum.Reduce(field_);
        }
      }
    }
  };
  pool.ForRanges(task.correlation ? task.other_length : task.long_length(),
                 plan.nanoseconds, on_range);
}

template <typename Word>
void Multiplier<Word>::RunDenseProducts(ProductTask task, Operands operands,
                                        Update update, ThreadPool& pool) const {
  const auto [rows, inner, cols] = shape_;
  // A convolution stacks the coefficients of `a`; a correlation lines them up.
  MatrixView<const Word> a{operands.a, task.a_length * rows, inner, inner};
  Matrix<Word> lined_up;
  if (task.correlation && task.a_length > 1) {
    lined_up = Matrix<Word>(rows, task.a_length * inner);
    for (size_t i = 0; i < a.rows; ++i) {
      std::copy_n(a.row(i), inner, lined_up.row(i % rows) + i / rows * inner);
    }
    a = lined_up.view();
  }
  for (size_t k = 0; k < task.other_length; ++k) {
    MultiplyInto<Word>(field_, a,
                       {operands.b + k * b_words_, a.cols, cols, cols}, update,
                       {operands.c + k * c_words_, a.rows, cols, cols}, pool);
  }
}

template <typename Word>
void Multiplier<Word>::RunHalves(const ProductPlan& plan, Operands operands,
                                 ThreadPool& pool) const {
  Run(*plan.first, operands, Update::kAdd, pool);
  const bool halves_a = plan.task.a_length > plan.task.other_length;
  const bool correlation = plan.task.correlation;
  if (halves_a) operands.a += plan.chunk * a_words_;
  if (!halves_a || correlation) operands.b += plan.chunk * b_words_;
  if (!halves_a || !correlation) operands.c += plan.chunk * c_words_;
  Run(*plan.second, operands, Update::kAdd, pool);
}

template <typename Word>
void Multiplier<Word>::RunEvaluation(const ProductPlan& plan, Operands operands,
                                     Update update, ThreadPool& pool) const {
  const Transforms& transforms = transforms_.find(KeyOf(plan))->second;
  const size_t points = plan.points();
  const auto b_length = [](ProductTask task) {
    return task.correlation ? task.long_length() : task.other_length;
  };
  const auto c_length = [](ProductTask task) {
    return task.correlation ? task.other_length : task.long_length();
  };
  const size_t a_cols = plan.chunk * a_words_;
  const size_t b_cols = b_length(plan.first->task) * b_words_;
  const size_t c_cols = c_length(plan.first->task) * c_words_;
  const size_t stride = StrideFor(a_cols + b_cols + c_cols);
  Buffer<Word> storage(points * stride);
  const MatrixView<Word> a_values{storage.data(), points, a_cols, stride};
  const MatrixView<Word> b_values{a_values.data + a_cols, points, b_cols,
                                  stride};
  const MatrixView<Word> c_values{b_values.data + b_cols, points, c_cols,
                                  stride};

  const auto evaluate = [&](const Combiner<Word>& transform, const Word* data,
                            size_t length, size_t words, MatrixView<Word> to) {
    const Windows windows{length * words, plan.chunk * words, transform.cols()};
    windows.ForBlocks(
        0, to.cols, points * planner_.CombineNanoseconds(windows.count), pool,
        [&](size_t left, size_t width, size_t rows) {
          transform.Apply(0, {data + left, rows, width, windows.step},
                          Update::kAssign, to.Block(0, left, points, width));
        });
  };
  evaluate(transforms.a, operands.a, plan.task.a_length, a_words_, a_values);
  evaluate(transforms.b, operands.b, b_length(plan.task), b_words_, b_values);

  pool.ForEach(points, plan.first->nanoseconds * points, [&](size_t i, int) {
    Run(*plan.first, {a_values.row(i), b_values.row(i), c_values.row(i)},
        Update::kAssign, pool);
  });

  // The windows of a convolution overlap, so their two halves go in turn.
  const Windows windows{c_length(plan.task) * c_words_, plan.chunk * c_words_,
                        transforms.c.rows()};
  const size_t covered = std::min(windows.total, windows.count * windows.step);
  if (update == Update::kAssign) {
    std::fill(operands.c + covered, operands.c + windows.total, 0);
  }
  for (size_t begin = 0; begin < c_cols; begin += windows.step) {
    windows.ForBlocks(begin, std::min(c_cols, begin + windows.step),
                      windows.count * planner_.CombineNanoseconds(points), pool,
                      [&](size_t left, size_t width, size_t rows) {
                        transforms.c.Apply(
                            0, c_values.Block(0, left, points, width),
                            begin == 0 ? update : Update::kAdd,
                            {operands.c + left, rows, width, windows.step});
                      });
  }
}

template <typename Word>
void Multiplier<Word>::Run(const ProductPlan& plan, Operands operands,
                           Update update, ThreadPool& pool) const {
  using Step = ProductPlan::Step;
  const ProductTask task = plan.task;
  if (plan.step == Step::kEvaluate) {
    return RunEvaluation(plan, operands, update, pool);
  }
  if (plan.step == Step::kDenseProducts &&
      (task.correlation || task.other_length == 1)) {
    return RunDenseProducts(task, operands, update, pool);
  }
  // The others write an entry more than once.
  if (update == Update::kAssign) {
    const size_t length =
        task.correlation ? task.other_length : task.long_length();
    std::fill_n(operands.c, length * c_words_, 0);
  }
  if (plan.step == Step::kScalarLoops) {
    RunScalarLoops(plan, operands, pool);
  } else if (plan.step == Step::kHalve) {
    RunHalves(plan, operands, pool);
  } else {
    RunDenseProducts(task, operands, Update::kAdd, pool);
  }
}

template <typename Word>
PolyMatrix<Word> Multiplier<Word>::Multiply(const PolyMatrix<Word>& a,
                                            const PolyMatrix<Word>& b,
                                            size_t first, size_t count,
                                            ThreadPool& pool) {
  PolyMatrix<Word> c(shape_.rows, shape_.cols, count);
  if (a_words_ * a.length() == 0 || b_words_ * b.length() == 0 || count == 0 ||
      first >= a.length() + b.length() - 1) {
    return c;
  }
  // Leave out the coefficients that cannot reach the range.
  const size_t a_begin = first - std::min(first, b.length() - 1);
  const size_t b_begin = first - std::min(first, a.length() - 1);
  const size_t a_length = std::min(a.length(), first + count) - a_begin;
  const size_t b_length = std::min(b.length(), first + count) - b_begin;
  const Word* a_data = a[a_begin].data;
  const Word* b_data = b[b_begin].data;
  const size_t skipped = first - a_begin - b_begin;
  const size_t length = a_length + b_length - 1;
  const size_t wanted = std::min(count, length - skipped);

  const ProductPlan& whole = planner_.Plan({false, a_length, b_length});
  if (wanted == length) {
    Prepare(whole);
    Run(whole, {a_data, b_data, c.data()}, Update::kAssign, pool);
    return c;
  }
  const ProductPlan& middle = planner_.Plan({true, a_length, wanted});
  if (whole.nanoseconds < middle.nanoseconds) {
    Buffer<Word> all(length * c_words_);
    Prepare(whole);
    Run(whole, {a_data, b_data, all.data()}, Update::kAssign, pool);
    std::copy_n(all.data() + skipped * c_words_, wanted * c_words_, c.data());
    return c;
  }
  Buffer<Word> reversed(a_length * a_words_);
  for (size_t k = 0; k < a_length; ++k) {
    std::copy_n(a_data + k * a_words_, a_words_,
                reversed.data() + (a_length - 1 - k) * a_words_);
  }
  Buffer<Word> padded;
  if (b_length < middle.task.long_length()) {
    padded.resize(middle.task.long_length() * b_words_, 0);
    std::copy_n(b_data, b_length * b_words_,
                padded.data() + (a_length - 1 - skipped) * b_words_);
    b_data = padded.data();
  }
  Prepare(middle);
  Run(middle, {reversed.data(), b_data, c.data()}, Update::kAssign, pool);
  return c;
}

template class Multiplier<uint32_t>;
template class Multiplier<uint64_t>;

}  // namespace lacuna
