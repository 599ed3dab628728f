#include "lacuna/lifting/padic/auxiliary_lifting.h"

#include <numeric>

#include "lacuna/blackbox/stored/matrix_fingerprint.h"
#include "lacuna/lifting/padic/agreed_search.h"
#include "lacuna/lifting/padic/digit_swap.h"
#include "lacuna/lifting/padic/padic.h"
#include "lacuna/lifting/padic/padic_steps.h"
#include "lacuna/lifting/proof/completion.h"
#include "lacuna/lifting/proof/matrix_fraction.h"
#include "lacuna/lifting/proof/modular_check.h"
#include "lacuna/lifting/proof/proof.h"
#include "lacuna/lifting/proof/team_completion.h"
#include "lacuna/lifting/search/denominator_search.h"
#include "lacuna/lifting/wide_integers.h"
#include "lacuna/ratrecon/relations.h"

namespace lacuna::internal {
namespace {

constexpr int kSideBits = 7;

// Saved digits are of use only with the sides that they were lifted with.
// A checkpoint serves one thread, so they then go together.
AuxiliarySides SavedOr(AuxiliarySides planned, const LiftingTask& task,
                       Checkpoint* checkpoint) {
  if (checkpoint == nullptr) return planned;
  const Digest key =
      KeyOf(checkpoint, "companions", task.a);  // The format's word.
  uint64_t words[] = {planned.width, planned.probes};
  if (checkpoint->Count(key) == 0) {
    checkpoint->Append(key, BytesOf(&words));
    return {planned.width, planned.probes};
  }
  checkpoint->Read(key, 0).copy(reinterpret_cast<char*>(words), sizeof words);
  constexpr uint64_t kMost = ratrecon_internal::kMaxDimension;
  const bool usable = words[0] > 0 && words[0] < kMost && words[1] > 1 &&
                      words[1] <= kMost - words[0];
  return usable ? AuxiliarySides{words[0], words[1]} : AuxiliarySides{};
}

// They depend on no seed, so that any run can resume a checkpoint.
IntegerColumns WithSides(IntegerColumns b, size_t width) {
  constexpr int64_t kLargest = (1 << kSideBits) - 1;
  Random random(0);
  b.resize(width, std::vector<mpz_class>(b[0].size()));
  for (size_t c = 1; c < width; ++c) {
    for (mpz_class& entry : b[c]) entry = random.Between(-kLargest, kLargest);
  }
  return b;
}

// Looks for the denominator U of the matrix fraction X = N U^-1.
class FractionSearch : public CandidateSearch {
 public:
  FractionSearch(PadicDigits& digits, const AuxiliarySides& sides,
                 const SystemBounds& bounds, Random& random, ThreadPool& pool)
      : digits_(digits),
        pool_(pool),
        members_(digits.members()),
        width_(sides.width),
        // Enough even if the auxiliary sides alone must share the whole
        // determinant.
        most_bits_(AuxiliarySides{width_ - 1, sides.probes}.LiftedBits(
                       bounds.numerator_bits) +
                   kFirstVectorBits),
        probes_(width_, PadicProbes(digits.radixes()[0], digits.kept().size(),
                                    sides.probes, random)),
        relations_(sides.probes, width_, members_.primes),
        short_search_(digits.radixes(), members_, digits.kept().size(),
                      {.bit_nanoseconds = 1,
                       .expected_bits = 0,
                       .allow_vector = false,
                       .only_a_backup = true},
                      1, random) {
    digits.SetListener([this](size_t column, absl::Span<const int64_t> row) {
      probes_[column].Append(row);
      if (column == 0) short_search_.Append(0, row);
    });
  }

  // The lattice is quicker on long instalments, which overshoot, so they are
  // shorter where the end is likely.
  size_t stride() const override {
    constexpr double kEarlyShare = 0.7;
    const size_t steps = digits_.steps();
    return digits_.bits() < kEarlyShare * digits_.expected_bits()
               ? 2 + steps / 5
               : 2 + steps / kVectorFeeds;
  }

  std::optional<Candidate> Find() override {
    if (auto candidate = short_search_.Find()) return candidate;
    std::vector<std::vector<mpz_class>> chunks(relations_.places());
    for (size_t c = 0; c < width_; ++c) {
      auto all = Gather(members_.team, probes_[c].Chunks(fed_));
      for (size_t r = 0; r < all.size(); ++r)
        chunks[r * width_ + c] = std::move(all[r]);
    }
    const auto share = [&](size_t count, absl::FunctionRef<void(size_t)> task) {
      pool_.ForEach(count, count * digits_.bits(),
                    [&](size_t k, int) { task(k); });
    };
    relations_.FeedAll(chunks, digits_.steps() - fed_, share);
    fed_ = digits_.steps();
    if (!relations_.AreExact()) return std::nullopt;
    std::vector<mpz_class> u = relations_.MatrixDenominator(share);
    const size_t bits = NumeratorBits(u);
    return Candidate{1, bits, std::move(u)};
  }

  void Reject() override { rejected_ = true; }
  bool exhausted() const override {
    return rejected_ || digits_.bits() >= most_bits_ || relations_.saturated();
  }

 private:
  // A guess at the longest entry of X U, from the probes.
  size_t NumeratorBits(const std::vector<mpz_class>& u) const {
    const TeamModuli moduli(members_, digits_.steps());
    std::vector<mpz_class> row(width_);
    for (size_t l = 0; l < width_; ++l) {
      const mpz_class x = moduli.Combine(members_, {probes_[l].Sum()});
      for (size_t j = 0; j < width_; ++j) row[j] += x * u[l * width_ + j];
    }
    double bits = 0;
    for (mpz_class& entry : row) {
      moduli.Balance(entry);
      bits = std::max(bits, Bits(entry));
    }
    return bits;
  }

  const PadicDigits& digits_;
  ThreadPool& pool_;
  const TeamPrimes& members_;
  const size_t width_;
  const double most_bits_;
  std::vector<PadicProbes> probes_;  // With the same weights for each column.
  ratrecon_internal::Relations relations_;
  // For a solution that is far shorter than those of the auxiliary sides.
  DenominatorSearch short_search_;
  size_t fed_ = 0;
  bool rejected_ = false;
};

// A N = B U holds modulo M, and so exactly once both sides are below M / 2.
// The first column of N U^-1 then solves the system.
class FractionProof : public CandidateProof {
 public:
  // `team_completes` says that the members have digits of the core alone.
  FractionProof(PadicDigits& digits, const LiftingTask& task,
                bool team_completes, const std::function<void()>& free_inner,
                Context& context)
      : digits_(digits),
        task_(task),
        team_completes_(team_completes),
        free_inner_(free_inner),
        context_(context),
        plain_(digits, PadicProof::SystemOf(task, context), context),
        piece_bits_(digits.share() != nullptr ? kMaxMissingBits : 0),
        slack_(std::ceil(task.bounds.row_sum_bits) + 2 + piece_bits_) {}

  size_t StepsNeeded(const Candidate& candidate) override {
    if (candidate.matrix.empty()) return plain_.StepsNeeded(candidate);
    double side_bits = 0;  // Of B U, were U to gain the largest factor.
    for (const mpz_class& entry : candidate.matrix)
      side_bits = std::max(side_bits, Bits(entry));
    side_bits += kMaxMissingBits + piece_bits_ +
                 std::log2(candidate.matrix.size()) / 2 +
                 std::max<double>(task_.bounds.rhs_bits, kSideBits);
    return (std::max<double>(candidate.numerator_bits + slack_, side_bits) +
            kSpareBits) /
               digits_.step_bits() +
           1;
  }

  std::optional<Columns> Prove(const Candidate& candidate) override {
    // A team then finds a short solution again, with every unknown's digits.
    if (candidate.matrix.empty())
      return team_completes_ ? std::nullopt : plain_.Prove(candidate);
    Team& team = context_.team;
    const size_t steps = StepsNeeded(candidate);
    if (digits_.share() != nullptr) return ProveShare(candidate, steps);
    std::vector<DigitTable> tables = std::exchange(digits_.tables(), {});
    if (team.size() > 1) tables = SwapDigits(std::move(tables), steps, team);
    auto column =
        FirstColumnOfFraction({digits_.members(), tables, steps},
                              candidate.matrix, slack_, context_.pool);
    if (!column) return std::nullopt;
    tables.clear();
    Columns x(1, FractionVector(task_.a.cols));
    const auto common =
        x[0].AddReducedDenominator(column->denominator.get_mpz_t());
    auto numerator = column->numerators.begin();
    for (const uint32_t j : OwnShare(team, digits_.kept())) {
      x[0].numerator(j).swap(*numerator++);
      x[0].set_id(j, common);
    }
    if (!Completes(column->denominator, x[0])) return std::nullopt;
    return x;
  }

 private:
  // Finds the unknowns that have no digits, and returns whether all hold.
  bool Completes(const mpz_class& denominator, FractionVector& x) const {
    if (context_.team.size() > 1)
      return !team_completes_ ||
             CompleteAsTeam(task_, denominator, x, context_);
    if (task_.tearing.pivots.empty())
      return HoldsModuloCheckPrime(task_.a, task_.b[0], x, context_);
    return CompleteAndCheck(task_.a, task_.tearing, task_.b[0], x, context_,
                            task_.wanted);
  }

  // Each piece may find a factor of its own that U lacks. The proof is of U
  // times their least common multiple, for which each has left piece_bits_.
  std::optional<Columns> ProveShare(const Candidate& candidate, size_t steps) {
    if (free_inner_) free_inner_();
    Columns x(1, FractionVector(task_.a.cols));
    std::vector<mpz_class> denominators;
    for (auto& [unknowns, tables] : digits_.share()->pieces()) {
      auto column =
          FirstColumnOfFraction({digits_.members(), tables, steps},
                                candidate.matrix, slack_, context_.pool);
      if (!column) break;
      tables.clear();
      const auto id =
          x[0].AddReducedDenominator(column->denominator.get_mpz_t());
      denominators.push_back(std::move(column->denominator));
      for (size_t k = 0; k < unknowns.size(); ++k) {
        x[0].numerator(unknowns[k]).swap(column->numerators[k]);
        x[0].set_id(unknowns[k], id);
      }
    }
    Team& team = context_.team;
    if (!HoldsForAll(team,
                     denominators.size() == digits_.share()->pieces().size()))
      return std::nullopt;
    mpz_class common = 1;
    for (const auto& member : Gather(team, denominators)) {
      for (const mpz_class& denominator : member)
        common = lcm(common, denominator);
    }
    if (team_completes_) {
      if (!CompleteAsTeam(task_, common, x[0], context_)) return std::nullopt;
      return x;
    }
    const bool near = std::all_of(denominators.begin(), denominators.end(),
                                  [&](const mpz_class& own) {
                                    return Bits(common / own) <= piece_bits_;
                                  });
    if (!HoldsForAll(team, near)) return std::nullopt;
    return x;
  }

  PadicDigits& digits_;
  const LiftingTask& task_;
  const bool team_completes_;
  const std::function<void()>& free_inner_;
  Context& context_;
  PadicProof plain_;
  const size_t piece_bits_;
  const size_t slack_;
};

// Some columns that take their steps together.
struct Group {
  IntegerColumns b;
  std::unique_ptr<InnerSolver> fork =
      nullptr;  // If they have a thread to themselves.
};

std::vector<Group> Groups(IntegerColumns b, size_t threads,
                          const InnerSolver& inner) {
  std::vector<Group> groups;
  const size_t each = b.size() / threads;
  for (size_t c = 0; threads > 1 && c < b.size(); c += each) {
    std::unique_ptr<InnerSolver> fork = inner.Fork();
    if (fork == nullptr) break;
    groups.push_back({{b.begin() + c, b.begin() + c + each}, std::move(fork)});
  }
  if (groups.size() == threads) return groups;
  groups.clear();
  groups.push_back({std::move(b)});
  return groups;
}

}  // namespace

std::optional<Columns> LiftWithAuxiliarySides(
    const LiftingTask& task, AuxiliarySides planned, InnerSolver& inner,
    const TeamPrimes& members, Context& context,
    const std::function<void()>& free_inner) {
  if (!MayTakeAuxiliarySides(task, context.switches) ||
      inner.field().modulus() >> kMaxPrimeBits != 0)
    return std::nullopt;
  const AuxiliarySides own = SavedOr(planned, task, context.checkpoint);
  const AuxiliarySides sides{Agreed(context.team, own.width),
                             Agreed(context.team, own.probes), own.threads};
  if (sides.width == 1) return std::nullopt;

  const std::vector<Group> groups =
      Groups(WithSides(task.b, sides.width),
             std::gcd(sides.threads, sides.width), inner);
  ThreadPool serial;  // Has no state to share.
  const bool completes =
      context.team.size() > 1 && TeamShouldComplete(task, context.team);
  const Indices kept =
      completes ? task.tearing.core_columns : KeptUnknowns(task, context.team);
  const auto make = [&](bool) -> Lifting {
    constexpr double kUsualShare = 0.9;  // Of Hadamard's bound.
    std::vector<std::unique_ptr<PadicStepper>> steppers;
    steppers.reserve(groups.size());
    for (const Group& group : groups) {
      const LiftingTask own{task.a, group.b, task.tearing, task.bounds};
      steppers.push_back(group.fork
                             ? std::make_unique<PadicSteps>(
                                   own, *group.fork, serial, context.checkpoint)
                             : StepsOf(own, inner, members, context));
    }
    auto digits = std::make_unique<PadicDigits>(
        std::move(steppers),
        PadicDigits::Layout{
            kept, sides.width, sides.width,
            sides.LiftedBits(kUsualShare * task.bounds.determinant_bits)},
        members, std::nullopt, context.pool);
    if (members.IsSharedBy(context.team))
      digits->ShareOut(task.a.cols, context);
    std::unique_ptr<CandidateSearch> search = std::make_unique<FractionSearch>(
        *digits, sides, task.bounds, context.random, context.pool);
    if (digits->share() != nullptr)
      search = AgreedSearch(std::move(search), context.team);
    auto proof = std::make_unique<FractionProof>(*digits, task, completes,
                                                 free_inner, context);
    return {std::move(digits), std::move(search), std::move(proof)};
  };
  // The solution is up to `width` times as long as the precision.
  const LiftingSize size{2.0 * sides.width * task.a.cols / context.team.size(),
                         sides.width * KeptByEach(kept, members, context.team),
                         task.spare_bytes};
  try {
    if (Outcome<Columns> x = Lift(size, make, context)) return *std::move(x);
  } catch (const OverBudget&) {
    return std::nullopt;  // On every member at once.
  } catch (const std::bad_alloc&) {
    // The others would not know to follow.
    if (context.team.size() > 1) throw;
  }
  return std::nullopt;
}

}  // namespace lacuna::internal
