// Any text is refused with its place, or gives expressions that read back as
// they are, and have the same values whether a parameter is fixed first or not.

#include <cstddef>
#include <cstdint>
#include <string>
#include <vector>

#include "fuzz_case.h"
#include "lacuna/io/read_parametric.h"

extern "C" int LLVMFuzzerTestOneInput(const uint8_t* data, size_t size) {
  using lacuna::fuzz::Require;
  const lacuna::fuzz::Case input(data, size);
  const auto system =
      lacuna::ParseParametricSystem(input.text, "f", {"d", "e"}, input.options);
  if (!system.ok()) {
    lacuna::fuzz::RequirePlace(system.status());
    return 0;
  }
  const lacuna::ParametricMatrix& a = system->a;
  constexpr size_t kMaxQuickSize = 1000;
  if (a.rows() + a.cols() > kMaxQuickSize) return 0;
  const mpz_class prime = (mpz_class(1) << 61) - 1;
  const auto values = a.At({1009, 1013}, prime);
  const auto fixed = a.With({{"e", 1013}});
  if (!values.ok() || !fixed.ok()) return 0;
  const lacuna::RationalMatrix again = fixed->At({1009}, prime).value();
  a.ForEachEntry([&](size_t i, size_t j, const std::string& expression) {
    Require(again.at(i, j) == values->at(i, j));
    const auto one = lacuna::ParseParametricSystem("[[" + expression + "]]",
                                                   "f", {"d", "e"});
    Require(!one.ok() || one->a.At({1009, 1013}, prime).value().at(0, 0) ==
                             values->at(i, j));
  });
  return 0;
}
