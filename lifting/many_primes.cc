#include "lacuna/lifting/many_primes.h"

#include <algorithm>
#include <cassert>

#include "lacuna/runtime/checkpoint/checkpoint.h"

namespace lacuna::internal {
namespace {

// A round's images are all in memory at once.
constexpr size_t kMaxRound = 1000;
// And none is saved before the round ends.
constexpr size_t kMaxSavedPerWorker = 4;

using Need = ManyPrimesJob::Need;

std::string_view BytesOfImage(const Image& image) {
  return BytesOf(image.data(), image.size());
}

Image ImageOfBytes(std::string_view bytes) {
  Image image(bytes.size() / sizeof(uint64_t));
  bytes.copy(reinterpret_cast<char*>(image.data()),
             image.size() * sizeof(uint64_t));
  return image;
}

// A prime for each thread shares nothing, and so scales best, if there is room.
size_t Workers(const Need& need, Context& context) {
  const size_t threads = context.pool.threads();
  return need.nanoseconds > 0 && context.memory.Allows(threads * need.bytes)
             ? threads
             : 1;
}

// This member's images.
std::vector<Image> Find(const ManyPrimesJob& job,
                        absl::Span<const PrimeField> fields, const Need& need,
                        const Digest& key, Context& context) {
  const bool usable = context.checkpoint != nullptr &&
                      (job.ChecksSavedImages() ||
                       context.checkpoint->format() != CheckpointFormat::k1);
  Checkpoint* const checkpoint = usable ? context.checkpoint : nullptr;
  const auto key_of = [&](size_t k) {
    return KeyOf(checkpoint, key, fields[k].modulus());
  };
  std::vector<Image> images(fields.size());
  std::vector<size_t> missing;
  for (size_t k = 0; k < fields.size(); ++k) {
    if (checkpoint == nullptr || checkpoint->Count(key_of(k)) == 0) {
      missing.push_back(k);
      continue;
    }
    images[k] = ImageOfBytes(checkpoint->Read(key_of(k), 0));
    ++checkpoint->steps_replayed();
  }

  std::vector<std::optional<Image>> found(missing.size());
  const auto compute = [&](size_t l, Context& own) {
    return job.Compute(fields[missing[l]], own);
  };
  const auto seed = [&](size_t l) {
    return context.seed ^ fields[missing[l]].modulus();
  };
  const size_t workers = std::min(Workers(need, context), missing.size());
  Stage round(
      context.progress, nullptr,
      std::min(1.0, 1.0 * fields.size() * context.team.size() / need.at_most));
  if (workers > 1) {
    const double bytes = context.memory.left() / workers;
    context.pool.ForEach(
        missing.size(), missing.size() * need.nanoseconds,
        [&](size_t l, int thread) {
          if (thread == 0) round.Report(l, missing.size());
          const Stage one(context.progress, nullptr,
                          std::min(1.0, 1.0 * workers / (missing.size() - l)));
          LocalContext own(context, seed(l), bytes);
          found[l] = IfItFits([&] { return compute(l, *own); });
        });
  }
  for (size_t l = 0; l < missing.size(); ++l) {
    if (std::optional<Image>& image = found[l]) {
      images[missing[l]] = *std::move(image);
    } else {
      round.Report(l, missing.size());
      const Stage one(context.progress, nullptr, 1.0 / (missing.size() - l));
      Context own = context.Alone(seed(l));
      // Only an image that takes a long time needs checkpoints of its own.
      if (need.nanoseconds > 0 && checkpoint != nullptr &&
          need.nanoseconds <
              1e9 * std::max(1.0, checkpoint->interval_seconds() / 10))
        own.checkpoint = nullptr;
      images[missing[l]] = compute(l, own);
    }
    if (checkpoint == nullptr) continue;
    checkpoint->Append(key_of(missing[l]), BytesOfImage(images[missing[l]]));
    checkpoint->SaveIfDue();
  }
  return images;
}

// Every member's images, member after member.
std::vector<Image> Share(std::vector<Image> own, Team& team) {
  if (team.size() == 1) return own;
  std::vector<Image> all(own.size() * team.size());
  for (size_t k = 0; k < own.size(); ++k) {
    const std::vector<std::string> messages = team.Exchange(
        std::vector(team.size(), std::string(BytesOfImage(own[k]))));
    for (size_t member = 0; member < team.size(); ++member)
      all[member * own.size() + k] = ImageOfBytes(messages[member]);
  }
  return all;
}

}  // namespace

void RunOverPrimes(ManyPrimesJob& job, const Digest& key, Context& context) {
  Team& team = context.team;
  Stage stage(context.progress, "remaindering", 0.9);
  for (size_t done = 0;;) {
    const Need need = job.Next();
    if (need.surely == 0) return;
    assert(need.at_most >= need.surely);
    stage.Report(done, done + need.at_most);

    const auto share = [&](size_t primes) {
      return (primes + team.size() - 1) / team.size();
    };
    const size_t workers = Workers(need, context);
    const size_t most = context.checkpoint != nullptr
                            ? kMaxSavedPerWorker * workers
                            : kMaxRound;
    const size_t each =
        Agreed(team, std::min(most, std::clamp(workers, share(need.surely),
                                               share(need.at_most))));
    std::vector<PrimeField> fields;
    while (fields.size() < each * team.size()) {
      if (const PrimeField field = NextPrime(context, need.width);
          job.Accepts(field))
        fields.push_back(field);
    }

    std::vector<Image> images = Share(
        Find(job, absl::MakeConstSpan(fields).subspan(each * team.rank(), each),
             need, key, context),
        team);
    for (size_t k = 0; k < fields.size(); ++k)
      job.Add(fields[k], std::exchange(images[k], {}));
    done += fields.size();
    context.stats.steps += fields.size();
    context.stats.members = team.size();
  }
}

}  // namespace lacuna::internal
