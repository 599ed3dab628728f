#ifndef LACUNA_TOOLS_CLI_OUTPUT_TARGET_H_
#define LACUNA_TOOLS_CLI_OUTPUT_TARGET_H_

#include <filesystem>
#include <optional>
#include <string>

namespace lacuna::tools {

// Where an output's name leads. No name, or "-", means standard output.
struct OutputTarget {
  explicit OutputTarget(const std::optional<std::string>& given);

  // Whether writing it would change what the input `other` holds, by whatever
  // names. The input "-" is standard input.
  bool WouldOverwriteInput(const std::string& other) const;
  // Whether one of the two would destroy what the other wrote.
  bool ClashesWith(const OutputTarget& other) const;

  std::string name;  // For messages.
  // An open file of this process, such as /dev/fd/3 names. Opening it anew
  // would cut off what a redirection already holds.
  std::optional<int> descriptor;
  // Otherwise: with links followed, since a rename would replace them.
  std::filesystem::path path;
  // Whether that is another process's open file, which is only added to.
  bool appends = false;
};

}  // namespace lacuna::tools

#endif  // LACUNA_TOOLS_CLI_OUTPUT_TARGET_H_
