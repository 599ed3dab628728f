// The lacuna program on several processes:  mpirun -n 4 lacuna-mpi solve A B

#define OMPI_SKIP_MPICXX
#include <openmpi/mpi.h>

#include <algorithm>
#include <cstdint>
#include <string>
#include <vector>

#include "lacuna/field/team.h"
#include "lacuna/tools/command_line.h"

namespace {

// MPI's default error handler ends the job, so no result needs a check.
class MpiTeam : public lacuna::internal::Team {
 public:
  MpiTeam() {
    MPI_Comm_size(MPI_COMM_WORLD, &size_);
    MPI_Comm_rank(MPI_COMM_WORLD, &rank_);
  }

  size_t size() const override { return size_; }
  size_t rank() const override { return rank_; }

  std::vector<std::string> Exchange(
      std::vector<std::string> messages) override {
    constexpr size_t kMaxPiece = 1 << 30;  // MPI counts in an int.
    std::vector<uint64_t> sent(size_), expected(size_);
    for (int k = 0; k < size_; ++k) sent[k] = messages[k].size();
    MPI_Alltoall(sent.data(), 1, MPI_UINT64_T, expected.data(), 1, MPI_UINT64_T,
                 MPI_COMM_WORLD);
    std::vector<std::string> received(size_);
    received[rank_].swap(messages[rank_]);
    std::vector<MPI_Request> requests;
    for (int k = 0; k < size_; ++k) {
      if (k == rank_) continue;
      received[k].resize(expected[k]);
      for (size_t at = 0; at < expected[k]; at += kMaxPiece) {
        MPI_Irecv(&received[k][at], std::min(kMaxPiece, expected[k] - at),
                  MPI_BYTE, k, 0, MPI_COMM_WORLD, &requests.emplace_back());
      }
      for (size_t at = 0; at < sent[k]; at += kMaxPiece) {
        MPI_Isend(&messages[k][at], std::min(kMaxPiece, sent[k] - at), MPI_BYTE,
                  k, 0, MPI_COMM_WORLD, &requests.emplace_back());
      }
    }
    MPI_Waitall(requests.size(), requests.data(), MPI_STATUSES_IGNORE);
    return received;
  }

 private:
  int size_ = 1;
  int rank_ = 0;
};

}  // namespace

int main(int argc, char** argv) {
  int provided = 0;
  MPI_Init_thread(&argc, &argv, MPI_THREAD_FUNNELED, &provided);
  MpiTeam team;
  const int code = lacuna::tools::RunCommandLine(
      {argv + 1, argv + argc}, {.team = team.size() > 1 ? &team : nullptr});
  // Others may be waiting for a rank that failed. Without this call, mpirun
  // ends them and passes the code on.
  if (code == 0) MPI_Finalize();
  return code;
}
