// What the peer drivers share. Each is run as
//
//     DRIVER METHOD MATRIX RHS THREADS SECONDS OUTPUT
//
// It writes to OUTPUT the solve time, then each entry of the solution modulo
// kCheckPrime, one a line. SIGALRM ends a solve that takes over SECONDS.
// OUTPUT appears when the solve begins.
// Exit codes: 0 done, 1 failed, kNotApplicable if METHOD does not suit the
// matrix.

#ifndef LACUNA_TOOLS_BENCHMARK_PEERS_DRIVER_H_
#define LACUNA_TOOLS_BENCHMARK_PEERS_DRIVER_H_

#include <gmpxx.h>

#include <chrono>
#include <cstdint>
#include <cstdlib>
#include <fstream>
#include <iostream>
#include <stdexcept>
#include <string>

#include "alarm.h"
#include "system.h"

namespace bench {

inline constexpr uint64_t kCheckPrime =
    2000000000000000057;                   // As in answers.py.
inline constexpr int kNotApplicable = 77;  // As in contenders.py.

class Run {
 public:
  Run(int argc, char** argv) {
    if (argc != 7) {
      throw std::runtime_error(
          "usage: DRIVER METHOD MATRIX RHS THREADS SECONDS OUTPUT");
    }
    method_ = argv[1];
    matrix_ = argv[2];
    rhs_ = argv[3];
    threads_ = std::stoi(argv[4]);
    limit_ = std::stod(argv[5]);
    output_path_ = argv[6];
    output_.exceptions(std::ios::failbit | std::ios::badbit);
  }

  const std::string& method() const { return method_; }
  int threads() const { return threads_; }
  System ReadSystem() const { return System(matrix_, rhs_); }

  // Times `solve`, which goes from the matrix in the peer's own input type to
  // the solution in memory. Call it once, before Report.
  template <typename Solve>
  void Time(Solve solve) {
    output_.open(output_path_);
    SetAlarm(limit_);
    const auto start = std::chrono::steady_clock::now();
    solve();
    const std::chrono::duration<double> elapsed =
        std::chrono::steady_clock::now() - start;
    SetAlarm(0);
    output_ << elapsed.count() << '\n';
  }

  // Reports the next entry of x: numerator / (denominator * divisor).
  void Report(mpz_srcptr numerator, mpz_srcptr denominator,
              const mpz_class& divisor = 1) {
    const mpz_class prime = kCheckPrime;
    mpz_class value = divisor * mpz_fdiv_ui(denominator, kCheckPrime);
    if (!mpz_invert(value.get_mpz_t(), value.get_mpz_t(), prime.get_mpz_t())) {
      throw std::runtime_error("the check prime divides a denominator");
    }
    value *= mpz_fdiv_ui(numerator, kCheckPrime);
    output_ << mpz_fdiv_ui(value.get_mpz_t(), kCheckPrime) << '\n';
  }

  void Finish() { output_.close(); }

 private:
  std::string method_;
  std::string matrix_;
  std::string rhs_;
  std::string output_path_;
  int threads_ = 1;
  double limit_ = 0;
  std::ofstream output_;
};

// A driver's main. `drive` may leave the peer's objects to the process's exit.
inline int Main(int argc, char** argv, void (*drive)(Run&)) {
  try {
    Run run(argc, argv);
    drive(run);
    run.Finish();
    return EXIT_SUCCESS;
  } catch (const std::exception& error) {
    std::cerr << error.what() << '\n';
    return EXIT_FAILURE;
  }
}

}  // namespace bench

#endif  // LACUNA_TOOLS_BENCHMARK_PEERS_DRIVER_H_
