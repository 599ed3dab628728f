#include "lacuna/polymatrix/product_plan.h"

#include <limits>

#include "lacuna/field/kernels/costs.h"

namespace lacuna {
namespace {

// In nanoseconds; README.md says how they were measured.
constexpr double kScalarTerm = 0.7;
// The scalar loops stride over whole coefficients, and miss the cache if those
// are larger than this many words.
constexpr size_t kMaxCachedCoefficient = 64;
constexpr double kUncachedScalarTerm = 2.5;
constexpr double kScalarSum = 9;  // Starting and reducing one.
constexpr double kDenseCall = 200;
constexpr double kEvaluateCall = 350;
// Converting, reducing and storing one word of a dense product.
constexpr double kNarrowWord = 0.35;
constexpr double kWideWord = 5;
constexpr double kWideTerm = 0.65;
constexpr double kWideSignedWord = 1.2;  // For Karatsuba's sums.
// Building a level's matrices, for each pair of its points.
constexpr double kSetUpPerPointPair = 25;
// A classical product this short is done before a plan and its matrices are.
constexpr double kWorthPlanning = 20'000;

// Past this, two levels of few points beat one, whose transforms are quadratic.
constexpr size_t kMaxPoints = 128;
// The numbers of chunks tried for the longer operand, besides its length.
constexpr size_t kChunkCounts[] = {2, 3, 4, 6, 8, 12, 16, 24, 32, 48, 64};

}  // namespace

double ProductPlan::SetUpNanoseconds() const {
  const double own =
      step == Step::kEvaluate ? kSetUpPerPointPair * points() * points() : 0;
  return own + (first == nullptr ? 0 : first->SetUpNanoseconds());
}

ProductPlanner::ProductPlanner(uint64_t modulus, bool narrow,
                               ProductShape shape, ProductMethod method)
    : narrow_(narrow),
      shape_(shape),
      method_(method),
      max_points_(method == ProductMethod::kKaratsuba
                      ? 3
                      : std::min<uint64_t>(kMaxPoints, modulus + 1)),
      multiply_nanoseconds_(narrow ? ProductNanoseconds(true) : kWideTerm),
      panel_width_(narrow ? BestKernels().panel_width : 1) {}

double ProductPlanner::Padded(size_t cols) const {
  const size_t panels = (cols + panel_width_ - 1) / panel_width_;
  return static_cast<double>(panels * panel_width_);
}

double ProductPlanner::CombineNanoseconds(size_t depth) const {
  return multiply_nanoseconds_ * depth + (narrow_ ? kNarrowWord : kWideWord);
}

double ProductPlanner::DenseNanoseconds(size_t rows, size_t depth,
                                        size_t cols) const {
  return kDenseCall + kNarrowWord * depth * (rows + Padded(cols)) +
         CombineNanoseconds(depth) * rows * Padded(cols);
}

ProductPlan ProductPlanner::Classical(ProductTask task) const {
  const auto [rows, inner, cols] = shape_;
  const size_t sums = task.correlation ? task.other_length : task.long_length();
  const double term = inner * std::max(rows, cols) <= kMaxCachedCoefficient
                          ? kScalarTerm
                          : kUncachedScalarTerm;
  const double scalar = (term * task.a_length * task.other_length * inner +
                         (kScalarSum + inner) * sums) *
                        rows * cols;
  const double dense =
      task.other_length *
      (task.correlation ? DenseNanoseconds(rows, task.a_length * inner, cols)
                        : DenseNanoseconds(task.a_length * rows, inner, cols));
  return {task,
          scalar < dense ? ProductPlan::Step::kScalarLoops
                         : ProductPlan::Step::kDenseProducts,
          std::min(scalar, dense)};
}

ProductPlan ProductPlanner::Halved(ProductTask task, bool forced) {
  const auto longer = task.a_length > task.other_length
                          ? &ProductTask::a_length
                          : &ProductTask::other_length;
  ProductPlan plan{task, ProductPlan::Step::kHalve, 0, (task.*longer + 1) / 2};
  ProductTask half = task;
  half.*longer = plan.chunk;
  plan.first = &Search(half, forced);
  half.*longer = task.*longer - plan.chunk;
  plan.second = &Search(half, forced);
  plan.nanoseconds = plan.first->nanoseconds + plan.second->nanoseconds;
  return plan;
}

ProductPlan ProductPlanner::Evaluated(ProductPlan plan) {
  const auto [rows, inner, cols] = shape_;
  const bool correlation = plan.task.correlation;
  const size_t points = plan.points();
  const auto transform = [&](size_t depth, size_t words) {
    return !narrow_ && points == 3 ? kWideSignedWord * words
                                   : CombineNanoseconds(depth) * Padded(words);
  };
  plan.first = &Search({correlation, plan.chunk, plan.chunk}, false);
  const double per_point =
      plan.first->nanoseconds +
      transform(plan.a_chunks(), plan.chunk * rows * inner) +
      transform(plan.other_chunks(),
                plan.chunk * (correlation ? rows : inner) * cols) +
      transform(points,
                (2 * plan.chunk - 1) * (correlation ? inner : rows) * cols);
  plan.nanoseconds = kEvaluateCall + per_point * points;
  return plan;
}

const ProductPlan& ProductPlanner::Search(ProductTask task, bool outermost) {
  const std::tuple key(task.correlation, task.a_length, task.other_length,
                       outermost);
  if (const auto found = plans_.find(key); found != plans_.end()) {
    return found->second;
  }
  const auto [shorter, longer] = std::minmax(task.a_length, task.other_length);
  ProductPlan best = Classical(task);
  const bool forced = outermost && method_ != ProductMethod::kAuto;
  if (shorter > 1 && method_ != ProductMethod::kClassical &&
      (forced || !outermost || best.nanoseconds >= kWorthPlanning)) {
    double least =
        forced ? std::numeric_limits<double>::infinity() : best.nanoseconds;
    const auto consider = [&](const ProductPlan& plan) {
      const double cost =
          plan.nanoseconds + (outermost ? plan.SetUpNanoseconds() : 0);
      if (cost >= least) return;
      least = cost;
      best = plan;
    };
    const auto try_chunk = [&](size_t chunk) {
      const ProductPlan plan{task, ProductPlan::Step::kEvaluate, 0, chunk};
      if (chunk < std::min(task.a_length, task.other_length) &&
          plan.points() <= max_points_) {
        consider(Evaluated(plan));
      }
    };
    try_chunk(1);
    for (const size_t count : kChunkCounts) {
      if (count < longer) try_chunk((longer + count - 1) / count);
    }
    if (2 * shorter <= longer + 1) consider(Halved(task, forced));
  }
  return plans_.emplace(key, best).first->second;
}

}  // namespace lacuna
