#include "lacuna/io/text/gzip.h"

#define ZLIB_CONST
#include <zlib.h>

#include <algorithm>
#include <memory>

#include "absl/functional/function_ref.h"
#include "absl/strings/str_cat.h"
#include "lacuna/io/formats/read_limits.h"
#include "lacuna/runtime/status_macros.h"

namespace lacuna::internal {
namespace {

constexpr size_t kChunkBytes = 1 << 16;
constexpr int kGzipWindow = 16 + MAX_WBITS;
// Matrices mostly unpack to 3 to 10 times their size.
constexpr size_t kUsualRatio = 16;

absl::Status NoMemory() {
  return absl::ResourceExhaustedError("too little memory to unpack gzip data");
}

absl::Status Inflate(std::string_view bytes,
                     absl::FunctionRef<void(std::string_view)> take) {
  z_stream stream = {};
  if (inflateInit2(&stream, kGzipWindow) != Z_OK) return NoMemory();
  const std::unique_ptr<z_stream, int (*)(z_stream*)> end(&stream, inflateEnd);
  char chunk[kChunkBytes];
  for (size_t credit = kFreeGzipBytes;;) {
    const size_t offered = std::min(bytes.size(), kChunkBytes);
    stream.next_in = reinterpret_cast<const Bytef*>(bytes.data());
    stream.avail_in = offered;
    stream.next_out = reinterpret_cast<Bytef*>(chunk);
    stream.avail_out = kChunkBytes;
    const int result = inflate(&stream, Z_NO_FLUSH);
    if (result == Z_MEM_ERROR) return NoMemory();
    if (result == Z_BUF_ERROR) {
      return absl::InvalidArgumentError("the gzip data is truncated");
    }
    if (result != Z_OK && result != Z_STREAM_END) {
      return absl::InvalidArgumentError(absl::StrCat(
          "the gzip data is damaged: ", stream.msg ? stream.msg : "no cause"));
    }
    const size_t used = offered - stream.avail_in;
    const size_t made = kChunkBytes - stream.avail_out;
    credit += used * kMaxGzipRatio;
    if (made > credit) {
      return absl::InvalidArgumentError(absl::StrCat(
          "the gzip data expands past the limit of ", kMaxGzipRatio,
          " to 1: unpack it first, if it is meant to"));
    }
    credit = std::min(credit - made, kFreeGzipBytes);
    bytes.remove_prefix(used);
    take({chunk, made});
    if (result != Z_STREAM_END) continue;
    // Tape-style padding may follow the last member.
    if (bytes.find_first_not_of('\0') == std::string_view::npos) {
      return absl::OkStatus();
    }
    inflateReset(&stream);
  }
}

}  // namespace

absl::StatusOr<std::string> Gunzip(std::string_view bytes) {
  // Unusually much text is only measured at first, so that data past the limit
  // is refused before it takes memory.
  const size_t usual = kUsualRatio * bytes.size();
  std::string text;
  size_t size = 0;
  LACUNA_RETURN_IF_ERROR(Inflate(bytes, [&](std::string_view part) {
    size += part.size();
    if (size <= usual) text += part;
  }));
  if (size <= usual) return text;
  text.clear();
  text.reserve(size);
  LACUNA_RETURN_IF_ERROR(
      Inflate(bytes, [&](std::string_view part) { text += part; }));
  return text;
}

}  // namespace lacuna::internal
