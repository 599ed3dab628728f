// The lacuna program with one idea switched off, for tools/bench to measure
// what that idea is worth:  experiment SWITCH solve A B ...

#include <iostream>
#include <map>
#include <string>

#include "lacuna/tools/cli/command_line.h"

int main(int argc, char** argv) {
  lacuna::internal::Tuning tuning;
  const std::map<std::string, bool*> switches = {
      {"no-early-stop", &tuning.switches.early_stop},
      {"no-vector-reconstruction", &tuning.switches.vector_reconstruction},
      {"no-warm-start", &tuning.switches.warm_start},
      {"no-companions", &tuning.switches.companions},
      {"no-core", &tuning.project_core}};
  int first = 1;
  for (; first < argc && switches.contains(argv[first]); ++first) {
    *switches.at(argv[first]) = false;
  }
  if (first > 1)
    return lacuna::tools::RunCommandLine({argv + first, argv + argc}, tuning);
  std::cerr << "experiment: start with one or more of";
  for (const auto& known : switches) std::cerr << " " << known.first;
  std::cerr << "\n";
  return 2;
}
