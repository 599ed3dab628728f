// Any text is refused with its place, or gives a matrix that survives being
// written and read again.

#include <cstddef>
#include <cstdint>
#include <sstream>
#include <string>

#include "fuzz_case.h"
#include "lacuna/blackbox/stored/numerators.h"
#include "lacuna/io/read.h"
#include "lacuna/io/write.h"

extern "C" int LLVMFuzzerTestOneInput(const uint8_t* data, size_t size) {
  const lacuna::fuzz::Case input(data, size);
  const auto a = lacuna::ParseMatrix(input.text, "f", input.options);
  if (!a.ok()) {
    lacuna::fuzz::RequirePlace(a.status());
    return 0;
  }
  constexpr size_t kMaxQuickSize = 1000;
  if (a->rows() + a->cols() + lacuna::internal::Numerators(*a).value.limbs() +
          lacuna::internal::Denominators(*a).limbs() >
      kMaxQuickSize) {
    return 0;
  }
  std::ostringstream market, sms, again;
  lacuna::WriteMatrixMarket(*a, market);
  lacuna::WriteSms(*a, sms);
  lacuna::WriteSms(lacuna::ParseMatrix(market.str(), "f").value(), again);
  lacuna::fuzz::Require(again.str() == sms.str());
  return 0;
}
