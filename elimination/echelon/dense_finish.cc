#include "lacuna/elimination/echelon/dense_finish.h"

#include <numeric>

#include "lacuna/blackbox/stored/rearrange.h"
#include "lacuna/field/dense/distributed_echelon.h"
#include "lacuna/runtime/checkpoint/team_snapshots.h"

namespace lacuna::internal {
namespace {

// These three are the least, and grow with the lanes of a sparse pass. Larger
// batches make the products no faster.
constexpr size_t kProbeWidth = 32;
constexpr size_t kFirstBatch = 128;
constexpr size_t kMaxBatch = 1024;
// Each member of a team repeats a batch's elimination in itself.
constexpr size_t kMaxSharedBatch = 256;
// Below this side, the elimination takes a few milliseconds.
constexpr size_t kMinSharedSide = 640;
// A proof is made unasked if it adds no more than this.
constexpr double kProofFactor = 2;
constexpr double kFreeProofNanoseconds = 20e6;

size_t MaxBatch(const PackedField& field) {
  return std::max(kMaxBatch, 4 * LanesFor(field));
}

// The kernel vectors tried at once, and so the fewest rows added at once.
size_t ProbeWidth(const PackedField& field) {
  return field.packing() == Packing::kWords ? kProbeWidth : LanesFor(field);
}

class Finish {
 public:
  Finish(SchurComplement& schur, const MinorLimits& limits, Team& team,
         Context& context)
      : schur_(schur),
        limits_(limits),
        team_(team),
        sharing_(std::min(schur.rows(), schur.cols()) >= kMinSharedSide ||
                         context.switches.distribute_any_core
                     ? team
                     : one_),
        random_(context.random),
        pool_(context.pool),
        progress_(context.progress),
        stats_(context.stats),
        field_(schur.field()),
        probe_width_(ProbeWidth(field_)),
        form_(field_, schur.cols(), sharing_),
        waiting_(schur.rows()) {
    // Neighbouring rows tend to be dependent. The order must not depend on the
    // seed, as it decides which of many solutions a system gets.
    Random fixed(0);
    for (size_t i = 0; i < waiting_.size(); ++i) {
      const size_t other = fixed.Below(i + 1);
      waiting_[i] = waiting_[other];
      waiting_[other] = i;
    }
  }

  std::optional<DenseCore> Run(Checkpoint* checkpoint, const Digest& key) && {
    const bool alone = team_.size() == 1;
    Snapshots snapshots(alone ? checkpoint : nullptr, key);
    TeamSnapshots team_snapshots(alone ? nullptr : checkpoint, key,
                                 schur_.cols(), team_);
    const size_t most =
        sharing_.size() > 1 ? kMaxSharedBatch : MaxBatch(field_);
    size_t batch = std::max(kFirstBatch, probe_width_);
    bool fruitful = true;
    const auto state = [&](Archive& archive) {
      archive(form_, waiting_, minor_, batch, fruitful, random_);
      if (!field_.is_prime()) archive(passed_over_);
    };
    snapshots.Restore(state);
    team_snapshots.Restore(state);
    if (sharing_.size() > 1) stats_.members = sharing_.size();
    Stage stage(progress_, "eliminating", 0.9);
    while (nullity() > 0 && !waiting_.empty()) {
      stage.Report(form_.rank(), std::min(schur_.rows(), schur_.cols()));
      if (form_.rank() > 0) snapshots.SaveIfDue(state);
      team_snapshots.SaveIfDue(form_.rank(), state);
      size_t useful = waiting_.size();
      if (!fruitful && useful > 2 * probe_width_) useful = FindUsefulRows();
      if (useful == 0) break;
      size_t count = std::min({batch, useful, nullity() + probe_width_ / 4});
      while (count > probe_width_ && BytesToAdd(count) > limits_.bytes)
        count = std::max(count / 2, probe_width_);
      minor_.nanoseconds +=
          AgreedReal(team_, NanosecondsToAdd(count) / sharing_.size());
      if (BytesToAdd(count) > limits_.bytes ||
          minor_.nanoseconds > limits_.nanoseconds)
        return std::nullopt;
      fruitful = 2 * Add(count) > count;
      batch = std::clamp(fruitful ? 2 * batch : batch / 2, probe_width_, most);
    }
    minor_.columns = form_.pivots();
    minor_.determinant = form_.determinant();
    minor_.dense_rank = form_.rank();
    return DenseCore{std::move(minor_), form_.TakeOwn(),
                     std::move(passed_over_)};
  }

 private:
  size_t nullity() const { return form_.free_columns().size(); }

  double BytesToAdd(size_t count) const {
    const double rank = 1.0 * form_.rank() / sharing_.size(),
                 cols = schur_.cols();
    return field_.entry_bytes() *
           ((2 * rank + 3 * count) * nullity() + count * (cols + 2 * rank));
  }

  double NanosecondsToAdd(size_t count) const {
    const double products = (2.0 * form_.rank() + count) * count * nullity();
    return products * field_.ProductNanoseconds(count) +
           count * schur_.RowNanoseconds();
  }

  // Takes rows from the end of waiting_, and returns how many raised the rank.
  size_t Add(size_t count) {
    const std::vector<uint32_t> rows(waiting_.rbegin(),
                                     waiting_.rbegin() + count);
    waiting_.resize(waiting_.size() - count);
    const auto independent = form_.Add(
        schur_.DenseRows(OwnShare(sharing_, rows), pool_), count, pool_);
    for (const uint32_t k : independent) minor_.rows.push_back(rows[k]);
    if (!field_.is_prime()) {
      for (const uint32_t k : OtherIndices(count, independent))
        passed_over_.push_back(rows[k]);
    }
    return independent.size();
  }

  // Moves the rows outside the span found so far to the end of waiting_, and
  // counts them.
  size_t FindUsefulRows() {
    const double probe_bits = probe_width_ * field_.LeastFactorBits();
    // Each search may err, and there are fewer than 2^32 of them.
    for (double bits = 0; bits < Minor::kErrorBits + 32; bits += probe_bits) {
      PackedMatrix weights = field_.Zeros(nullity(), probe_width_);
      field_.Randomize(weights.view(), random_);
      if (const size_t useful = Probe(0, weights.view())) return useful;
    }
    const double proof = nullity() * schur_.ProductNanoseconds();
    const bool cheap =
        proof <= kProofFactor * minor_.nanoseconds + kFreeProofNanoseconds;
    if (limits_.proof == Proof::kNever ||
        (limits_.proof == Proof::kIfCheap && !cheap)) {
      minor_.proved_largest = false;
      return 0;
    }
    Stage stage(progress_, "proving", 0.9);
    const size_t step = probe_width_ * Agreed(team_, pool_.threads());
    for (size_t first = 0; first < nullity(); first += step) {
      stage.Report(first, nullity());
      const size_t width = std::min(step, nullity() - first);
      if (const size_t useful = Probe(first, field_.Identity(width).view()))
        return useful;
    }
    return 0;
  }

  // Tries the kernel vectors with `weights` in the free columns from `first`
  // on.
  size_t Probe(size_t first, ConstPackedView weights) {
    const size_t width = weights.cols;
    minor_.nanoseconds += width * schur_.ProductNanoseconds();
    const PackedMatrix y = schur_.Product(
        form_.KernelVectors(first, weights, pool_).view(), pool_);
    const auto useful = std::stable_partition(
        waiting_.begin(), waiting_.end(),
        [&](uint32_t i) { return IsZero(y.view().Rows(i)); });
    // Rows with independent images are sure to be independent: they go first.
    const size_t count = waiting_.end() - useful;
    const auto next = waiting_.rbegin();
    DenseEchelon images(field_, width);
    for (size_t top = 0, sure = 0; top < count && sure < width;
         top += kFirstBatch) {
      PackedMatrix block =
          field_.Zeros(std::min(kFirstBatch, count - top), width);
      for (size_t k = 0; k < block.rows(); ++k)
        Copy(y.view().Rows(next[top + k]), block.view().Rows(k));
      for (const uint32_t k : images.Add(block.view(), pool_))
        std::swap(next[sure++], next[top + k]);
    }
    return count;
  }

  SchurComplement& schur_;
  const MinorLimits& limits_;
  Team& team_;
  TeamOfOne one_;
  Team& sharing_;  // The form: team_, unless each member holds it whole.
  Random& random_;
  ThreadPool& pool_;
  ProgressMeter& progress_;
  SolveStats& stats_;
  const PackedField& field_;
  const size_t probe_width_;
  DistributedEchelon form_;
  std::vector<uint32_t> waiting_;  // The rows not yet added, the next one last.
  std::vector<uint32_t> passed_over_;
  Minor minor_;
};

}  // namespace

std::optional<DenseCore> FinishDensely(SchurComplement& schur,
                                       const MinorLimits& limits,
                                       const Digest& key, Team& team,
                                       Context& context) {
  return Finish(schur, limits, team, context).Run(context.checkpoint, key);
}

// The tails are largest halfway, and are then held twice.
FinishCost DenseFinishCost(const SchurComplement& schur) {
  const PackedField& field = schur.field();
  const double cols = schur.cols(), rank = std::min<double>(schur.rows(), cols),
               batch = std::min<double>(MaxBatch(field), rank),
               half = std::min(rank, cols / 2);
  // The average product is far smaller than the largest.
  return {rank * rank * (cols - 2 * rank / 3) *
                  field.ProductNanoseconds(1 + std::min(batch, rank / 8)) +
              rank * schur.RowNanoseconds(),
          field.entry_bytes() * (2 * half * (cols - half) + 3 * batch * cols)};
}

}  // namespace lacuna::internal
