// The lacuna program on several processes:  mpirun -n 4 lacuna-mpi solve A B

#define OMPI_SKIP_MPICXX
#include <openmpi/mpi.h>
#include <sched.h>

#include <chrono>
#include <thread>

#include "lacuna/runtime/machine_limits.h"
#include "lacuna/tools/cli/command_line.h"

namespace {

// MPI_Waitall spins, and so would take the core from the thread that formats a
// solution meanwhile.
void WaitForAll(std::vector<MPI_Request>& requests) {
  using Clock = std::chrono::steady_clock;
  constexpr std::chrono::microseconds kSpin(30), kNap(50);
  const Clock::time_point start = Clock::now();
  for (int done = 0; done == 0;) {
    MPI_Testall(requests.size(), requests.data(), &done, MPI_STATUSES_IGNORE);
    if (done == 0 && Clock::now() - start > kSpin)
      std::this_thread::sleep_for(kNap);
  }
  requests.clear();
}

// MPI's default error handler ends the job, so no result needs a check.
class MpiTeam : public lacuna::Team {
 public:
  MpiTeam() {
    MPI_Comm_size(MPI_COMM_WORLD, &size_);
    MPI_Comm_rank(MPI_COMM_WORLD, &rank_);
    MeetNeighbours();
  }

  size_t size() const override { return size_; }
  size_t rank() const override { return rank_; }
  size_t neighbours() const override { return neighbours_; }
  int cores() const override { return cores_; }

  std::vector<std::string> Exchange(
      std::vector<std::string> messages) override {
    std::vector<uint64_t> sent(size_), expected(size_);
    for (int k = 0; k < size_; ++k) sent[k] = messages[k].size();
    std::vector<MPI_Request> requests(1);
    MPI_Ialltoall(sent.data(), 1, MPI_UINT64_T, expected.data(), 1,
                  MPI_UINT64_T, MPI_COMM_WORLD, requests.data());
    WaitForAll(requests);
    std::vector<std::string> received(size_);
    received[rank_].swap(messages[rank_]);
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
    WaitForAll(requests);
    return received;
  }

  void Broadcast(size_t from, char* bytes, size_t count) override {
    for (size_t at = 0; at < count; at += kMaxPiece) {
      MPI_Bcast(bytes + at, std::min(kMaxPiece, count - at), MPI_BYTE, from,
                MPI_COMM_WORLD);
    }
  }

  void AllReduce(uint64_t* words, size_t count) override {
    for (size_t at = 0; at < count; at += kMaxPiece) {
      MPI_Allreduce(MPI_IN_PLACE, words + at, std::min(kMaxPiece, count - at),
                    MPI_UINT64_T, MPI_SUM, MPI_COMM_WORLD);
    }
  }

 private:
  static constexpr size_t kMaxPiece = 1 << 30;  // MPI counts in an int.

  // mpirun may have bound each rank to cores of its own, to a socket, or to
  // nothing. A core counts for a rank as one over the ranks that may run on it.
  void MeetNeighbours() {
    MPI_Comm node = MPI_COMM_NULL;
    MPI_Comm_split_type(MPI_COMM_WORLD, MPI_COMM_TYPE_SHARED, 0, MPI_INFO_NULL,
                        &node);
    MPI_Comm_size(node, &neighbours_);
    cpu_set_t own{};
    sched_getaffinity(0, sizeof own, &own);
    std::vector<int> users(CPU_SETSIZE);
    for (int core = 0; core < CPU_SETSIZE; ++core)
      users[core] = CPU_ISSET(core, &own) ? 1 : 0;
    MPI_Allreduce(MPI_IN_PLACE, users.data(), CPU_SETSIZE, MPI_INT, MPI_SUM,
                  node);
    MPI_Comm_free(&node);
    constexpr double kRounding = 1e-6;
    double share = kRounding;
    for (int core = 0; core < CPU_SETSIZE; ++core) {
      if (CPU_ISSET(core, &own)) share += 1.0 / users[core];
    }
    cores_ = std::max(
        1.0, std::min(share, lacuna::internal::CpuQuota() / neighbours_));
  }

  int size_ = 1;
  int rank_ = 0;
  int neighbours_ = 1;
  int cores_ = 1;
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
