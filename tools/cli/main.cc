#include "lacuna/tools/cli/command_line.h"

int main(int argc, char** argv) {
  return lacuna::tools::RunCommandLine({argv + 1, argv + argc}, {});
}
