#ifndef LACUNA_IO_TEXT_HAS_H_
#define LACUNA_IO_TEXT_HAS_H_

#include <string_view>

namespace lacuna::internal {

// Debian's absl::StrContains does not take the standard string_view.
inline bool Has(std::string_view text, char c) {
  return text.find(c) != std::string_view::npos;
}

}  // namespace lacuna::internal

#endif  // LACUNA_IO_TEXT_HAS_H_
