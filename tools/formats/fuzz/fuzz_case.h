#ifndef LACUNA_TOOLS_FORMATS_FUZZ_FUZZ_CASE_H_
#define LACUNA_TOOLS_FORMATS_FUZZ_FUZZ_CASE_H_

#include <cstddef>
#include <cstdint>
#include <cstdlib>
#include <string_view>

#include "absl/status/status.h"
#include "lacuna/blackbox/io/read_options.h"

namespace lacuna::fuzz {

// A fuzzer's input is a file. If its last byte is not ASCII, that and the one
// before it choose the options instead, so plain files serve as seeds.
struct Case {
  Case(const uint8_t* data, size_t size)
      : text(reinterpret_cast<const char*>(data), size) {
    if (size < 2 || data[size - 1] < 0x80) return;
    text.remove_suffix(2);
    unsigned bits = (data[size - 1] & 0x7F) << 8 | data[size - 2];
    const auto take = [&](unsigned choices) {
      const unsigned choice = bits % choices;
      bits /= choices;
      return choice;
    };
    options.format = options.vector_format = static_cast<FileFormat>(take(9));
    options.index_base = static_cast<IndexBase>(take(3));
    options.decimal = static_cast<DecimalMark>(take(3));
    options.triangle = static_cast<Triangle>(take(5));
    rows = take(5);
    cols = take(4);
  }

  std::string_view text;
  ReadOptions options;
  size_t rows = 2;
  size_t cols = 2;
};

inline void Require(bool condition) {
  if (!condition) std::abort();
}

// Of a file named "f".
inline void RequirePlace(const absl::Status& error) {
  const auto message = error.message();
  Require(absl::IsInvalidArgument(error) && message.size() > 2 &&
          message.substr(0, 2) == "f:" && message[2] >= '1' &&
          message[2] <= '9');
}

}  // namespace lacuna::fuzz

#endif  // LACUNA_TOOLS_FORMATS_FUZZ_FUZZ_CASE_H_
