#ifndef LACUNA_TOOLS_CLI_ARGUMENTS_H_
#define LACUNA_TOOLS_CLI_ARGUMENTS_H_

#include <gmpxx.h>

#include <cstddef>
#include <cstdint>
#include <map>
#include <optional>
#include <string>
#include <vector>

#include "absl/status/statusor.h"

namespace lacuna::tools {

// One command's words: operands, and flags given as "--flag value" or
// "--flag=value". A few switches take no value. All errors are InvalidArgument.
class Arguments {
 public:
  // Refuses a flag that is not among `flags`, has no value or is repeated.
  static absl::StatusOr<Arguments> Parse(const std::vector<std::string>& words,
                                         const std::vector<std::string>& flags);

  const std::vector<std::string>& operands() const { return operands_; }
  std::optional<std::string> Text(const std::string& flag) const;

  // The flag's value, in least..most, or `absent` if it is not given.
  absl::StatusOr<uint64_t> Number(const std::string& flag, uint64_t least,
                                  uint64_t most, uint64_t absent) const;

 private:
  std::vector<std::string> operands_;
  std::map<std::string, std::string> values_;
};

// `what` names the number in errors.
absl::StatusOr<uint64_t> ParseNumber(const std::string& text,
                                     const std::string& what, uint64_t least,
                                     uint64_t most);

// "8G", "1.5GB", "500MiB" or plain bytes. K, M, G and T are powers of 1024.
absl::StatusOr<uint64_t> ParseBytes(const std::string& text);

// A number above 1: in decimal, or sums and differences of products of powers,
// as in "2^61-1" and "3*2^30+1".
absl::StatusOr<mpz_class> ParseModulus(const std::string& text);

// "1,5-9" as indices that count from 0, in the order given.
absl::StatusOr<std::vector<size_t>> ParseEntries(const std::string& text,
                                                 size_t unknowns);

}  // namespace lacuna::tools

#endif  // LACUNA_TOOLS_CLI_ARGUMENTS_H_
