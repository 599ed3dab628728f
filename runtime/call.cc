#include "lacuna/runtime/call.h"

#include <tuple>

#include "absl/strings/str_cat.h"
#include "lacuna/runtime/checkpoint/checkpoint.h"
#include "lacuna/runtime/failure.h"
#include "lacuna/runtime/seed.h"

namespace lacuna::internal {
namespace {

// While it lives, the pool's tasks check for cancellation.
class Heartbeat {
 public:
  Heartbeat(ThreadPool& pool, ProgressMeter& progress)
      : pool_(pool),
        before_(pool.SetHeartbeat([&progress] { progress.Poll(); })) {}
  Heartbeat(const Heartbeat&) = delete;
  Heartbeat& operator=(const Heartbeat&) = delete;
  ~Heartbeat() { pool_.SetHeartbeat(std::move(before_)); }

 private:
  ThreadPool& pool_;
  std::function<void()> before_;
};

std::unique_ptr<Checkpoint> OpenCheckpoint(const CallSettings& settings,
                                           ProgressMeter& progress) {
  if (settings.checkpoint.empty()) return nullptr;
  if (!(settings.checkpoint_seconds >= 0))
    Fail(absl::InvalidArgumentError(
        "the interval between checkpoints must not be negative"));
  std::string directory = settings.checkpoint;
  if (const Team* team = settings.team)
    absl::StrAppend(&directory, "/rank-", team->rank(), "-of-", team->size());
  return ValueOrFail(Checkpoint::Open(directory, settings.describe_input,
                                      settings.checkpoint_seconds, progress));
}

uint64_t SeedOfRun(std::optional<uint64_t> seed, Checkpoint* checkpoint,
                   Team& team) {
  if (!seed && checkpoint != nullptr) seed = checkpoint->seed();
  const uint64_t agreed = Agreed(team, seed ? *seed : ValueOrFail(DrawSeed()));
  if (checkpoint != nullptr) checkpoint->KeepSeed(agreed);
  return agreed;
}

void Run(const CallSettings& settings, ProgressMeter& progress,
         SolveStats& stats, absl::FunctionRef<void(Context&)> body) {
  if (settings.threads < 0 || settings.threads > kMaxThreads)
    Fail(absl::InvalidArgumentError(
        absl::StrCat("the thread count must be in 0..", kMaxThreads)));
  TeamOfOne alone;
  Team& team = settings.team != nullptr ? *settings.team : alone;
  // Members on one machine share its cores and its memory.
  const bool shared = team.size() > 1;
  // A call from one of a pool's own tasks stays on its thread.
  const bool lent = settings.pool != nullptr;
  ThreadPool own(lent ? 1
                 : shared && settings.threads == 0
                     ? team.cores()
                     : ThreadsWithinCores(settings.threads));
  ThreadPool& pool = lent && !settings.pool->busy() ? *settings.pool : own;
  std::optional<Heartbeat> heartbeat;
  if (settings.progress) heartbeat.emplace(pool, progress);
  MemoryBudget memory(shared && settings.memory == 0
                          ? static_cast<uint64_t>(FreeBytes(team.neighbours()))
                          : settings.memory);

  const std::unique_ptr<Checkpoint> checkpoint =
      OpenCheckpoint(settings, progress);
  stats.seed = SeedOfRun(settings.seed, checkpoint.get(), team);
  Context context{pool,
                  progress,
                  memory,
                  stats,
                  team,
                  settings.switches,
                  checkpoint.get(),
                  settings.method,
                  settings.block_size,
                  settings.modulus,
                  settings.prove,
                  stats.seed};
  try {
    body(context);
  } catch (const Cancelled&) {
    if (checkpoint != nullptr) checkpoint->Save();
    throw;
  }
  if (checkpoint != nullptr) stats.resumed_steps = checkpoint->steps_replayed();
}

}  // namespace

int ThreadsWithinCores(int threads) {
  return threads > 1 ? std::min(threads, ThreadPool::AvailableCores())
                     : threads;
}

absl::Status RunCall(const CallSettings& settings,
                     absl::FunctionRef<void(Context&)> body) {
  SolveStats unused;
  SolveStats& stats =
      settings.stats != nullptr ? * settings.stats = {} : unused;
  ProgressMeter progress(settings.progress,
                         /*timed=*/settings.stats != nullptr);
  absl::Status status;
  try {
    Run(settings, progress, stats, body);
  } catch (const Cancelled& cancelled) {
    // An operator of the caller's may make this call inside another.
    if (cancelled.by != &progress) throw;
    status = absl::CancelledError("cancelled");
  } catch (const Failure& failure) {
    status = failure.status;
  } catch (const OverBudget& over) {
    status = absl::ResourceExhaustedError(over.message);
  } catch (const std::bad_alloc&) {
    status = absl::ResourceExhaustedError("out of memory");
  }
  std::tie(stats.set_up_seconds, stats.step_seconds,
           stats.reconstruction_seconds, stats.proof_seconds) =
      std::tuple_cat(progress.Seconds());
  return status;
}

}  // namespace lacuna::internal
