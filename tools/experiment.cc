// The lacuna program with one idea switched off, for tools/bench to measure
// what that idea is worth:  experiment SWITCH solve A B ...
//
// Or, as  experiment critical-path COMMAND ... --threads T,  it runs the
// threads' tasks one after another, and prints the seconds that T cores would
// save.

#include <iostream>
#include <map>
#include <string_view>

#include "lacuna/runtime/critical_path.h"
#include "lacuna/solver/solve_call.h"
#include "lacuna/tools/cli/command_line.h"

int main(int argc, char** argv) {
  if (argc > 1 && std::string_view(argv[1]) == "critical-path") {
    lacuna::internal::CriticalPath path;
    const int code = lacuna::tools::RunCommandLine(
        {argv + 2, argv + argc},
        {.prepare_pool = [&](lacuna::ThreadPool& pool) { path.Watch(pool); }});
    if (code == 0) std::cerr << path.seconds_saved() << "\n";
    return code;
  }
  lacuna::internal::TestSwitches on;
  const std::map<std::string, bool*> switches = {
      {"no-early-stop", &on.early_stop},
      {"no-vector-reconstruction", &on.vector_reconstruction},
      {"no-warm-start", &on.warm_start},
      {"no-auxiliary-sides", &on.auxiliary_sides},
      {"no-core", &on.project_core}};
  int first = 1;
  for (; first < argc && switches.contains(argv[first]); ++first) {
    *switches.at(argv[first]) = false;
  }
  if (first > 1)
    return lacuna::tools::RunCommandLine(
        {argv + first, argv + argc},
        {.solve = [&](const auto& a, const auto& b, const auto& options,
                      auto* stats) {
          return lacuna::internal::SolveWithSwitches(a, b, options, on, stats);
        }});
  std::cerr << "experiment: start with critical-path, or one or more of";
  for (const auto& known : switches) std::cerr << " " << known.first;
  std::cerr << "\n";
  return 2;
}
