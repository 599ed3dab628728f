#include "lacuna/elimination/structure/fronts.h"

#include <algorithm>
#include <functional>
#include <queue>
#include <utility>

namespace lacuna::internal {
namespace {

// Joining takes two products for each entry, and elimination two and a
// division.
constexpr double kProductsPerEntry = 6;

class Planner {
 public:
  Planner(const Pattern& a, absl::FunctionRef<double(double)> product)
      : a_(a),
        transposed_(a.Transposed()),
        product_(product),
        fronts_at_(a.cols),
        gone_(a.cols),
        seen_(a.cols) {}

  std::optional<Fronts> Run(double most_nanoseconds) && {
    using Offer = std::pair<double, uint32_t>;
    std::vector<Offer> offers(a_.cols);
    for (uint32_t v = 0; v < a_.cols; ++v) offers[v] = {Survey(v), v};
    std::priority_queue queue(std::greater<Offer>(), std::move(offers));
    while (!queue.empty()) {
      const auto [offered, v] = queue.top();
      queue.pop();
      // Offers are brought up to date only here, so a hub is looked at rarely.
      const double cost = Survey(v);
      if (cost > offered) {
        queue.emplace(cost, v);
        continue;
      }
      plan_.nanoseconds += cost;
      // Later steps cost no less, but for the last few.
      if (plan_.nanoseconds + cost * queue.size() / 4 > most_nanoseconds)
        return std::nullopt;
      Eliminate(v);
    }
    return std::move(plan_);
  }

 private:
  struct Front {
    Indices neighbours;  // Empty once it has been joined.
    size_t pivots = 0;
  };

  // Returns the time of a step at v, and leaves its front in next_.
  double Survey(uint32_t v) {
    next_.neighbours.clear();
    next_.pivots = 1;
    seen_[v] = ++survey_;
    const auto meet = [&](absl::Span<const uint32_t> indices) {
      for (const uint32_t j : indices) {
        if (!gone_[j] && std::exchange(seen_[j], survey_) != survey_)
          next_.neighbours.push_back(j);
      }
    };
    meet(a_.columns(v));
    meet(transposed_.columns(v));
    std::erase_if(fronts_at_[v],
                  [&](uint32_t k) { return fronts_[k].neighbours.empty(); });
    for (const uint32_t k : fronts_at_[v]) {
      meet(fronts_[k].neighbours);
      next_.pivots += fronts_[k].pivots;
    }
    const double side = next_.neighbours.size() + 0.5;
    return kProductsPerEntry * side * side * product_(0.6 * next_.pivots);
  }

  void Eliminate(uint32_t v) {
    gone_[v] = true;
    for (const uint32_t k : fronts_at_[v]) fronts_[k] = {};
    for (const uint32_t j : next_.neighbours)
      fronts_at_[j].push_back(fronts_.size());
    fronts_.push_back(next_);
    plan_.widest = std::max(plan_.widest, next_.neighbours.size() + 1);
    plan_.steps.push_back({v, std::move(fronts_at_[v])});
  }

  const Pattern& a_;
  const Pattern transposed_;
  const absl::FunctionRef<double(double)> product_;
  std::vector<Front> fronts_;  // By step.
  std::vector<Indices> fronts_at_;
  std::vector<bool> gone_;
  std::vector<size_t> seen_;  // By the last survey that met it.
  size_t survey_ = 0;
  Front next_;
  Fronts plan_;
};

}  // namespace

std::optional<Fronts> PlanFronts(const Pattern& a,
                                 absl::FunctionRef<double(double)> product,
                                 double most_nanoseconds) {
  const double per_row = 1.0 * a.entries() / std::max<size_t>(a.cols, 1);
  if (a.entries() * per_row * product(1) > most_nanoseconds)
    return std::nullopt;
  return Planner(a, product).Run(most_nanoseconds);
}

}  // namespace lacuna::internal
