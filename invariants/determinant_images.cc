#include "lacuna/invariants/determinant_images.h"

#include <algorithm>

#include "lacuna/blackbox/stored/rearrange.h"
#include "lacuna/elimination/echelon/sparse_echelon.h"
#include "lacuna/krylov/krylov.h"
#include "lacuna/runtime/checkpoint/journal.h"
#include "lacuna/runtime/status_macros.h"

namespace lacuna::internal {

DeterminantImages::DeterminantImages(const RationalMatrix& a, Job& job)
    : a_(a),
      job_(job),
      bytes_(job.Limits(a).bytes),
      key_(job.tuning().journal == nullptr ? Digest{}
                                           : job.tuning()
                                                 .journal->NewFingerprint()
                                                 .Add("determinant")
                                                 .Add(a)
                                                 .value()) {}

size_t DeterminantImages::Width(double wanted) const {
  if (job_.tuning().team != nullptr) return job_.tuning().team->size();
  const double threads = job_.pool().threads();
  const bool room =
      last_.nanoseconds > 0 &&
      32.0 * last_.dense_rank * last_.dense_rank * threads < bytes_;
  return room ? std::min(threads, wanted) : 1;
}

absl::StatusOr<std::vector<uint64_t>> DeterminantImages::Find(
    const std::vector<PrimeField>& fields) {
  Team* const team = job_.tuning().team;
  LACUNA_ASSIGN_OR_RETURN(
      std::vector<Image> images,
      FindHere(team == nullptr ? fields : std::vector{fields[team->rank()]}));
  if (team != nullptr) {
    const auto all = team->Gather(
        {images[0].residue, images[0].dense_rank, images[0].nanoseconds});
    images.clear();
    for (const auto& words : all)
      images.push_back(
          {words[0].get_ui(), words[1].get_ui(), words[2].get_ui()});
  }
  last_ = images.back();
  std::vector<uint64_t> residues(images.size());
  std::transform(images.begin(), images.end(), residues.begin(),
                 [](const Image& image) { return image.residue; });
  return residues;
}

absl::StatusOr<uint64_t> DeterminantImages::FindAfresh(
    const PrimeField& field) const {
  LACUNA_ASSIGN_OR_RETURN(const Image image,
                          Compute(field, bytes_, job_.pool()));
  return image.residue;
}

auto DeterminantImages::FindHere(const std::vector<PrimeField>& fields)
    -> absl::StatusOr<std::vector<Image>> {
  Journal* const journal = job_.tuning().journal;
  const auto key = [&](size_t k) {
    return journal->NewFingerprint().Add(key_).Add(fields[k].modulus()).value();
  };
  std::vector<Image> images(fields.size());
  std::vector<size_t> missing;
  for (size_t k = 0; k < fields.size(); ++k) {
    if (journal == nullptr || journal->Count(key(k)) == 0) {
      missing.push_back(k);
    } else {
      journal->Read(key(k), 0).copy(reinterpret_cast<char*>(&images[k]),
                                    sizeof(Image));
      ++journal->steps_replayed();
    }
  }
  std::vector<absl::StatusOr<Image>> found(missing.size());
  if (missing.size() == 1) {
    found[0] = Compute(fields[missing[0]], bytes_, job_.pool());
  } else {
    job_.pool().ForEach(
        missing.size(), 1.0 * missing.size() * last_.nanoseconds,
        [&](size_t l, int) {
          ThreadPool alone;
          found[l] =
              Compute(fields[missing[l]], bytes_ / missing.size(), alone);
        });
  }
  for (size_t l = 0; l < missing.size(); ++l) {
    LACUNA_ASSIGN_OR_RETURN(images[missing[l]], found[l]);
    if (journal == nullptr) continue;
    journal->Append(
        key(missing[l]),
        {reinterpret_cast<const char*>(&images[missing[l]]), sizeof(Image)});
    journal->SaveIfDue();
  }
  job_.stats().steps += fields.size();
  return images;
}

auto DeterminantImages::Compute(const PrimeField& field, double bytes,
                                ThreadPool& pool) const
    -> absl::StatusOr<Image> {
  Random random(job_.options().seed ^ field.modulus());
  if (const auto minor =
          FindMinor(field, ResidueMatrix::Of(field, a_.internal_numerators()),
                    {.bytes = bytes, .proof = Proof::kAlways}, random, pool)) {
    return Image{SignedDeterminant(*minor, a_.rows(), field.modulus()).get_ui(),
                 minor->dense_rank, static_cast<uint64_t>(minor->nanoseconds)};
  }
  LACUNA_ASSIGN_OR_RETURN(const auto box, MatrixOperator::Create(field, a_));
  LACUNA_ASSIGN_OR_RETURN(const uint64_t residue,
                          KrylovDeterminant(box, {.threads = pool.threads(),
                                                  .seed = random.Next()}));
  return Image{residue, 0, 3 * a_.rows() * a_.nonzeros()};
}

mpz_class SignedDeterminant(const Minor& minor, size_t size,
                            const mpz_class& modulus) {
  if (minor.rank() < size) return 0;
  return (modulus +
          PermutationSign(minor.rows, minor.columns) * minor.determinant) %
         modulus;
}

}  // namespace lacuna::internal
