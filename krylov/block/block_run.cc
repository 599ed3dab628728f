#include "lacuna/krylov/block/block_run.h"

#include <algorithm>
#include <cmath>

#include "lacuna/blackbox/stored/rearrange.h"
#include "lacuna/field/dense/dense_echelon.h"
#include "lacuna/polymatrix/matrix_generator.h"
#include "lacuna/runtime/checkpoint/snapshots.h"
#include "lacuna/runtime/free_pages.h"

namespace lacuna::internal {
namespace {

// Terms past c / n + c / m, for degrees that come out uneven.
constexpr size_t kSpareTerms = 5;
// Narrower blocks see too few invariant factors.
constexpr size_t kMinWidth = 4;
// A random choice that needs this many bits of luck is taken to work.
constexpr double kSpareBits = 24;
// The further rows of M S that a row of S goes to, at the least effort. Where
// rows are folded away, M must reach every row of the result several times.
constexpr size_t kMixes = 2, kFoldingMixes = 8;
// A wider left block takes half as much memory again, so it must clearly pay.
constexpr double kWideLeftPenalty = 1.1;
// The share of a full pass that does not shrink with its lanes: fetching a slot
// takes a line anyway.
constexpr double kFixedPassShare = 0.4;

// The kernel vectors to evaluate, for that many independent ones.
size_t Candidates(const PackedField& field, size_t wanted, size_t n) {
  const size_t count =
                   std::min(n, std::min(wanted, n) +
                                   static_cast<size_t>(
                                       kSpareBits / field.LeastFactorBits())),
               lanes = LanesFor(field, count);
  return (count + lanes - 1) / lanes * lanes;
}

Indices RandomOrder(size_t count, Random& random) {
  Indices order = AllIndices(count);
  for (size_t i = 1; i < count; ++i)
    std::swap(order[i], order[random.Below(i + 1)]);
  return order;
}

mpz_class Determinant(const PackedField& field, ConstPackedView a,
                      ThreadPool& pool) {
  DenseEchelon form(field, a.cols);
  if (form.Add(a, pool).size() < a.cols) return 0;
  return form.determinant() *
         PermutationSign(AllIndices(a.cols), form.pivots());
}

class Run {
 public:
  Run(const PackedBlackBox& box, const Unknowns& unknowns, size_t wanted,
      int effort, Context& context)
      : box_(box),
        field_(box.field),
        unknowns_(unknowns),
        size_(unknowns.count()),
        context_(context),
        plan_(PlanBlockRun(field_,
                           {box.rows, size_, box.slots, box.nanoseconds},
                           wanted, context)),
        random_(context.random.Next()) {
    KeepPlan(effort);
    context.memory.Require(plan_.bytes, "block Wiedemann");
    y_ = field_.Zeros(size_, plan_.n());
    context.stats.block_size = plan_.n();
    field_.Randomize(y_.view(), random_);
    CompileMixing((box.rows > size_ ? kFoldingMixes : kMixes) << effort);
    if (unknowns.sparse.cols > 0) CompileSpreading();
  }

  BlockRun Find(size_t wanted) && {
    const MatrixGenerator generator = Generate();
    BlockRun run{.least_rank = generator.degree(),
                 .kernel = {{}, field_.Zeros(size_, 0)},
                 .determinant = {}};
    const size_t most = size_ - run.least_rank;
    run.complete = most == 0;
    if (run.complete && box_.rows == size_ && generator.separated)
      run.determinant = DeterminantFrom(generator);
    if (run.complete || wanted == 0) return run;

    ReleaseHoles();
    // Folding can give B a kernel that S has not, which must be seen whole to
    // be told apart.
    std::vector<PackedMatrix> groups = Evaluate(
        generator,
        Candidates(field_, box_.rows > size_ ? most : std::min(most, wanted),
                   plan_.n()));
    y_ = {};
    const PackedMatrix x = Joined(groups, box_.slots, size_);
    ForEachGroup(groups, [&](size_t, PackedView slots) { Apply(slots); });
    const PackedMatrix images = Joined(groups, box_.cols, box_.rows);
    const bool annihilated = IsZero(Joined(groups, box_.slots, size_).view());
    groups.clear();
    size_t found = 0;
    run.kernel = ReduceFromTheEnd(field_, x.view(), images.view(),
                                  context_.pool, &found);
    run.complete =
        run.kernel.free.size() == most || (annihilated && found == most);
    return run;
  }

 private:
  // After the box's slots come the unknowns, and then their projections.
  size_t slots() const { return box_.slots + size_ + plan_.m; }
  PackedView State(PackedView slots) const {
    return slots.Rows(box_.slots, size_);
  }

  // A resumed run keeps the shape and the random choices of its sequence,
  // whatever threads it has. Only its own random choices name a compression.
  void KeepPlan(uint64_t effort) {
    Checkpoint* const checkpoint = context_.checkpoint;
    key_ = KeyOf(checkpoint, "block run", box_.key, size_, effort,
                 BytesOf(unknowns_.own.data(), unknowns_.own.size()),
                 BytesOf(&random_, unknowns_.own.empty() ? 1 : 0));
    Snapshots saved(checkpoint, key_);
    const auto state = [&](Archive& archive) { archive(plan_, random_); };
    if (!saved.Restore(state) && checkpoint != nullptr &&
        plan_.nanoseconds > 1e8 * checkpoint->interval_seconds())
      saved.Save(state);
    key_ = KeyOf(checkpoint, key_, BytesOf(&random_), plan_.lanes, plan_.groups,
                 plan_.m);
  }

  // Each stage's arrays have sizes of their own, and would not fit the holes of
  // the last one's.
  void ReleaseHoles() const {
    constexpr double kLargeBytes = 8e6;
    if (plan_.bytes > kLargeBytes) ReturnFreePages();
  }

  // M and U. Unless it folds rows away, M is a unit triangle between two
  // permutations, with further rows below: so it loses no rank.
  void CompileMixing(size_t mixes) {
    Random& random = random_;
    const size_t rows = box_.rows;
    const Indices from = RandomOrder(rows, random),
                  to = RandomOrder(size_, random);
    if (rows == size_) sign_ = PermutationSign(from, to);
    Pattern targets{.cols = size_, .column = {}};
    for (size_t t = 0; t < rows; ++t, targets.EndRow()) {
      targets.column.push_back(t % size_);
      const size_t choices = rows > size_ ? size_ : t + size_ - rows;
      for (size_t k = 0; k < mixes && choices > 0; ++k) {
        const size_t choice = random.Below(choices);
        targets.column.push_back(
            rows > size_ || choice < t ? choice : choice - t + rows);
      }
    }
    const Pattern sources = targets.Transposed();
    const auto for_each = [&](SlotSums::Sink sink) {
      Indices slots;
      std::vector<int64_t> values;
      const auto add = [&](size_t slot, bool plain) {
        slots.push_back(slot);
        values.push_back(
            plain || field_.bits() == 1 ? 1 : 1 + random.Below(1 << 16));
      };
      const auto flush = [&](size_t target) {
        sink({static_cast<uint32_t>(target), slots, values.data()});
        slots.clear();
        values.clear();
      };
      for (size_t t = 0; t < size_; ++t) {
        for (const uint32_t source : sources.columns(t))
          add(box_.cols + from[source], source == t && rows <= size_);
        flush(box_.slots + to[t]);
      }
      for (size_t i = 0; i < plan_.m; ++i) {
        add(box_.slots + to[i % size_], /*plain=*/true);
        for (size_t k = 0; k < mixes && size_ > plan_.m; ++k)
          add(box_.slots + random.Below(size_), /*plain=*/false);
        flush(box_.slots + size_ + i);
      }
    };
    mixing_ = SparseProgram::Compile(
        field_, {slots(), sources.entries() + plan_.m * (mixes + 1), nullptr,
                 for_each});
  }

  void CompileSpreading() {
    const IntegerMatrix& c = unknowns_.sparse;
    const auto for_each = [&](SlotSums::Sink sink) {
      for (uint32_t j = 0; j < c.rows(); ++j) {
        Indices sources(c.columns(j).begin(), c.columns(j).end());
        for (uint32_t& source : sources) source += box_.slots;
        sink({j, sources, c.value.words() + c.start[j]});
      }
    };
    spreading_ = SparseProgram::Compile(
        field_, {slots(), c.entries(), nullptr, for_each});
  }

  // Multiplies the state by B, and projects it.
  void Apply(PackedView slots) const {
    if (spreading_ == nullptr) {
      ScatterRows(State(slots), unknowns_.own, slots);
    } else {
      spreading_->Run(slots);
      ThreadPool alone;
      field_.Multiply(
          unknowns_.dense.view(),
          State(slots).Rows(unknowns_.sparse.cols, unknowns_.dense.cols()),
          Update::kAdd, slots.Rows(0, box_.cols), alone);
    }
    box_.program.Run(slots);
    mixing_->Run(slots);
  }

  void ForEachGroup(std::vector<PackedMatrix>& groups,
                    absl::FunctionRef<void(size_t, PackedView)> task) const {
    context_.pool.ForEach(groups.size(),
                          box_.nanoseconds * groups.size() * groups[0].cols(),
                          [&](size_t g, int) { task(g, groups[g].view()); });
  }

  // Some slots of all groups, side by side.
  PackedMatrix Joined(const std::vector<PackedMatrix>& groups, size_t first,
                      size_t count) const {
    const size_t lanes = groups[0].cols();
    PackedMatrix all = field_.Zeros(count, groups.size() * lanes);
    for (size_t g = 0; g < groups.size(); ++g)
      Copy(groups[g].view().Rows(first, count),
           all.view().Block(0, g * lanes, count, lanes));
    return all;
  }

  std::vector<PackedMatrix> NewGroups(size_t count, size_t lanes) const {
    std::vector<PackedMatrix> groups;
    while (groups.size() < count)
      groups.push_back(field_.Zeros(slots(), lanes));
    return groups;
  }

  void ArchiveStates(std::vector<PackedMatrix>& groups,
                     Archive& archive) const {
    for (PackedMatrix& slots : groups)
      archive.Array(State(slots.view()).data, size_ * slots.view().stride);
  }

  // The transposes of the terms, one below the other.
  PackedMatrix Sequence() const {
    const size_t n = plan_.n(), lanes = plan_.lanes;
    PackedMatrix terms = field_.Zeros(plan_.length * n, plan_.m);
    std::vector<PackedMatrix> groups = NewGroups(plan_.groups, lanes);
    ForEachGroup(groups, [&](size_t g, PackedView slots) {
      Copy(y_.view().Block(0, g * lanes, size_, lanes), State(slots));
    });
    size_t k = 0;
    Snapshots snapshots(context_.checkpoint, key_);
    const auto state = [&](Archive& archive) {
      archive(k);
      archive.Array(terms.view().data, k * n * terms.view().stride);
      ArchiveStates(groups, archive);
    };
    snapshots.Restore(state);
    const Indices all = AllIndices(plan_.m);
    Stage stage(context_.progress, "iterating", 0.65);
    for (; k < plan_.length; ++k) {
      stage.Report(k, plan_.length);
      if (k > 0) snapshots.SaveIfDue(state);
      ForEachGroup(groups, [&](size_t g, PackedView slots) {
        Apply(slots);
        GatherTransposed(slots.Rows(box_.slots + size_, plan_.m), all,
                         terms.view().Rows(k * n + g * lanes, lanes));
      });
    }
    snapshots.SaveResult(state);
    return terms;
  }

  MatrixGenerator Generate() const {
    ReleaseHoles();
    PackedMatrix terms = Sequence();
    ReleaseHoles();
    const Stage stage(context_.progress, "sigma basis", 0.3);
    return FindGenerator(field_, std::move(terms), plan_.n(), context_);
  }

  // The generator's determinant is B's characteristic polynomial, up to a
  // factor.
  mpz_class DeterminantFrom(const MatrixGenerator& generator) const {
    const size_t n = plan_.n();
    PackedMatrix last = field_.Zeros(n, n);
    for (size_t j = 0; j < n; ++j)
      Copy(generator.reversed.view().Rows(generator.degrees[j] * n + j),
           last.view().Rows(j));
    mpz_class value = Determinant(field_, generator.reversed.view().Rows(0, n),
                                  context_.pool);
    mpz_invert(value.get_mpz_t(), value.get_mpz_t(),
               field_.modulus().get_mpz_t());
    value *= Determinant(field_, last.view(), context_.pool) *
             (size_ % 2 == 0 ? sign_ : -sign_);
    mpz_mod(value.get_mpz_t(), value.get_mpz_t(), field_.modulus().get_mpz_t());
    return value;
  }

  // By Horner's rule, that many combinations of the recurrences at B, applied
  // to Y. They end as the groups' states.
  std::vector<PackedMatrix> Evaluate(const MatrixGenerator& generator,
                                     size_t count) const {
    const size_t n = plan_.n(), lanes = LanesFor(field_, count),
                 steps = generator.degrees.back() + 1;
    Random random = random_;
    PackedMatrix weights = field_.Zeros(count, n),
                 recurrences = field_.Zeros(n, n), mixed = weights;
    field_.Randomize(weights.view(), random);
    for (size_t k = 0; count >= n && k < count; ++k) {
      Clear(weights.view().Rows(k));
      if (k < n) field_.Set(weights.view(), k, k, 1);
    }
    std::vector<PackedMatrix> groups = NewGroups(count / lanes, lanes);
    size_t step = 0;
    Snapshots snapshots(context_.checkpoint,
                        KeyOf(context_.checkpoint, key_, count));
    const auto state = [&](Archive& archive) {
      archive(step);
      ArchiveStates(groups, archive);
    };
    snapshots.Restore(state);
    Stage stage(context_.progress, "evaluating", 0.9);
    for (; step < steps; ++step) {
      stage.Report(step, steps);
      if (step > 0) snapshots.SaveIfDue(state);
      // Shorter recurrences start later, so that all end together.
      for (size_t j = 0; j < n; ++j) {
        if (const size_t end = step + generator.degrees[j] + 1; end >= steps)
          Copy(generator.reversed.view().Rows((end - steps) * n + j),
               recurrences.view().Rows(j));
      }
      field_.Multiply(weights.view(), recurrences.view(), Update::kAssign,
                      mixed.view(), context_.pool);
      ForEachGroup(groups, [&](size_t g, PackedView slots) {
        if (step > 0) Apply(slots);
        ThreadPool alone;
        field_.Multiply(y_.view(),
                        Transposed(mixed.view().Rows(g * lanes, lanes)).view(),
                        Update::kAdd, State(slots),
                        groups.size() == 1 ? context_.pool : alone);
      });
    }
    snapshots.SaveResult(state);
    return groups;
  }

  const PackedBlackBox& box_;
  const PackedField& field_;
  const Unknowns& unknowns_;
  const size_t size_;
  Context& context_;
  BlockPlan plan_;
  Random random_;
  Digest key_ = {};
  PackedMatrix y_;
  std::unique_ptr<const SparseProgram> mixing_, spreading_;
  int sign_ = 1;  // Of M, if it is square.
};

}  // namespace

BlockPlan PlanBlockRun(const PackedField& field, const BlackBoxShape& shape,
                       size_t wanted, Context& context) {
  const double size = shape.cols, threads = context.pool.threads(),
               full = LanesFor(field);
  const double full_pass =
      full *
      (shape.nanoseconds + PassNanoseconds(field, (kMixes + 1) * size, size));
  const auto passes = [&](double lanes, double groups) {
    return full_pass *
           (kFixedPassShare + (1 - kFixedPassShare) * lanes / full) *
           std::ceil(groups / threads);
  };
  std::vector<BlockPlan> plans;
  for (const size_t lanes : {LanesFor(field, kMinWidth), LanesFor(field)}) {
    for (size_t groups = (kMinWidth + lanes - 1) / lanes;
         groups <= std::max<size_t>(threads, 8 / lanes); ++groups) {
      const size_t n = lanes * groups, count = Candidates(field, wanted, n),
                   own = LanesFor(field, count), own_groups = count / own;
      for (const size_t m : {n, 2 * n}) {
        const size_t length = shape.cols / n + shape.cols / m + kSpareTerms;
        const double evaluation =
            size / n *
            (passes(own, own_groups) +
             size * n * count * field.ProductNanoseconds(std::min(n, count)) /
                 std::min<double>(threads, own_groups));
        plans.push_back(
            {lanes, groups, m, length,
             length * passes(lanes, groups) +
                 GeneratorNanoseconds(field, n, m, length) + evaluation,
             field.entry_bytes() * n * (shape.slots + 2 * size + length * m) +
                 GeneratorBytes(field, n, m, length)});
      }
    }
  }
  const auto cost = [&](const BlockPlan& plan) {
    return std::pair(
        context.memory.Allows(plan.bytes) ? 0 : plan.bytes,
        plan.nanoseconds * (plan.m > plan.n() ? kWideLeftPenalty : 1));
  };
  return *std::min_element(plans.begin(), plans.end(),
                           [&](const BlockPlan& a, const BlockPlan& b) {
                             return cost(a) < cost(b);
                           });
}

BlockRun RunBlockWiedemann(const PackedBlackBox& box, const Unknowns& unknowns,
                           size_t wanted, int effort, Context& context) {
  return Run(box, unknowns, wanted, effort, context).Find(wanted);
}

}  // namespace lacuna::internal
