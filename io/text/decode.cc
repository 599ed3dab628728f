#include "lacuna/io/text/decode.h"

#include <algorithm>
#include <cstdint>
#include <optional>

#include "absl/strings/ascii.h"
#include "lacuna/io/text/gzip.h"
#include "lacuna/runtime/status_macros.h"

namespace lacuna::internal {
namespace {

using namespace std::string_view_literals;

constexpr char32_t kByteOrderMark = 0xFEFF;
constexpr char32_t kUnknown = 0xFFFD;

struct WideEncoding {
  size_t bytes;
  bool big_endian;
};

char32_t UnitAt(std::string_view text, size_t at, WideEncoding encoding) {
  char32_t unit = 0;
  for (size_t k = 0; k < encoding.bytes; ++k) {
    const size_t byte = encoding.big_endian ? k : encoding.bytes - 1 - k;
    unit = unit << 8 | static_cast<uint8_t>(text[at + byte]);
  }
  return unit;
}

// Without a byte-order mark, the zero bytes of a first ASCII letter tell.
std::optional<WideEncoding> FindWideEncoding(std::string_view text) {
  for (const WideEncoding encoding :
       {WideEncoding{4, false}, {4, true}, {2, false}, {2, true}}) {
    if (text.size() < encoding.bytes) continue;
    const char32_t first = UnitAt(text, 0, encoding);
    if (first == kByteOrderMark || (first > 0 && first < 0x80)) return encoding;
  }
  return std::nullopt;
}

// What lies outside the basic plane can be no part of a number.
std::string ToUtf8(std::string_view text, WideEncoding encoding) {
  std::string result;
  result.reserve(text.size() / encoding.bytes);
  for (size_t at = 0; at < text.size(); at += encoding.bytes) {
    char32_t c = UnitAt(text, at, encoding);
    if (c < 0x80) {
      result += static_cast<char>(c);
      continue;
    }
    if (c > 0xFFFF) c = kUnknown;
    if (c < 0x800) {
      result += static_cast<char>(0xC0 | c >> 6);
    } else {
      result += static_cast<char>(0xE0 | c >> 12);
      result += static_cast<char>(0x80 | (c >> 6 & 0x3F));
    }
    result += static_cast<char>(0x80 | (c & 0x3F));
  }
  return result;
}

struct Character {
  char32_t code;
  size_t bytes;
};

Character FirstCharacter(std::string_view text) {
  const auto lead = static_cast<uint8_t>(text[0]);
  if (lead < 0x80) return {lead, 1};
  const size_t bytes = lead >> 5 == 6 ? 2 : lead >> 4 == 14 ? 3 : 0;
  if (bytes == 0 || text.size() < bytes) return {kUnknown, 1};
  char32_t code = lead & (0x7F >> bytes);
  for (size_t k = 1; k < bytes; ++k) {
    if ((text[k] & 0xC0) != 0x80) return {kUnknown, 1};
    code = code << 6 | (text[k] & 0x3F);
  }
  return {code, bytes};
}

bool IsSpace(char32_t c) {
  return c == 0xA0 || (c >= 0x2000 && c <= 0x200A) || c == 0x202F ||
         c == 0x3000;
}

// Whether every typographic space stands as in "12 345". Then they may group
// digits, and must not part values.
bool SpacesMayGroupDigits(std::string_view text) {
  const auto digit = [&](size_t at) {
    return at < text.size() && absl::ascii_isdigit(text[at]);
  };
  bool in_number = false;  // Spaces in a title say nothing.
  for (size_t at = 0; at < text.size();) {
    const Character c = FirstCharacter(text.substr(at));
    at += c.bytes;
    if (IsSpace(c.code) && in_number && digit(at) &&
        !(digit(at + 1) && digit(at + 2) && !digit(at + 3))) {
      return false;
    }
    in_number = c.code >= '0' && c.code <= '9';
  }
  return true;
}

// 0 if there is none.
char AsciiFor(char32_t c) {
  if (c == 0x2212 || (c >= 0x2010 && c <= 0x2014)) return '-';
  if (c == 0x201C || c == 0x201D) return '"';
  if (c >= 0xFF01 && c <= 0xFF5E) return static_cast<char>(c - 0xFF01 + '!');
  return IsSpace(c) ? ' ' : '\0';
}

std::string Respell(std::string_view text) {
  const bool grouped = SpacesMayGroupDigits(text);
  std::string result;
  result.reserve(text.size());
  while (!text.empty()) {
    const Character c = FirstCharacter(text);
    const bool in_number = grouped && IsSpace(c.code) && !result.empty() &&
                           absl::ascii_isdigit(result.back()) &&
                           text.size() > c.bytes &&
                           absl::ascii_isdigit(text[c.bytes]);
    if (const char ascii = AsciiFor(c.code); ascii != 0 && !in_number) {
      result += ascii;
    } else if (c.bytes == 1) {
      result += text[0];
    } else if (c.code != kByteOrderMark) {
      result += text.substr(0, c.bytes);
    }
    text.remove_prefix(c.bytes);
  }
  return result;
}

bool IsAscii(std::string_view text) {
  // Blocks of a fixed size become vector instructions.
  constexpr size_t kBlock = 256;
  uint8_t bits = 0;
  for (; text.size() >= kBlock; text.remove_prefix(kBlock)) {
    for (size_t k = 0; k < kBlock; ++k) bits |= text[k];
  }
  for (const char c : text) bits |= c;
  return bits < 0x80;
}

absl::Status RefuseOtherContainers(std::string_view text) {
  for (const auto magic : {"\x1f\x8b"sv, "\xfd\x37zXZ"sv, "BZh"sv,
                           "\x28\xb5\x2f\xfd"sv, "PK\x03\x04"sv}) {
    if (!text.starts_with(magic)) continue;
    return absl::InvalidArgumentError(
        "the file is compressed, and not just once by gzip: unpack it first, "
        "or save a workbook as CSV");
  }
  constexpr size_t kTarMagicPlace = 257;
  if (text.substr(std::min(text.size(), kTarMagicPlace)).starts_with("ustar") &&
      text[kTarMagicPlace - 1] == '\0') {
    return absl::InvalidArgumentError(
        "the file is a tar archive: unpack it first");
  }
  return absl::OkStatus();
}

}  // namespace

absl::StatusOr<std::string_view> Decode(std::string_view bytes,
                                        std::string& storage) {
  std::string_view text = bytes;
  if (IsGzip(text)) {
    LACUNA_ASSIGN_OR_RETURN(storage, Gunzip(text));
    text = storage;
  }
  LACUNA_RETURN_IF_ERROR(RefuseOtherContainers(text));
  if (const auto encoding = FindWideEncoding(text)) {
    if (text.size() % encoding->bytes != 0) {
      return absl::InvalidArgumentError(
          "the file is binary, or UTF-16 that ends inside a character");
    }
    text = storage = ToUtf8(text, *encoding);
  }
  constexpr size_t kSniffedBytes = 1024;
  if (text.substr(0, kSniffedBytes).find('\0') != std::string_view::npos) {
    return absl::InvalidArgumentError("the file is binary, not text");
  }
  if (text.starts_with("\xEF\xBB\xBF")) text.remove_prefix(3);
  if (text.ends_with('\x1a')) text.remove_suffix(1);  // DOS's end of file.
  if (!IsAscii(text)) text = storage = Respell(text);
  return text;
}

}  // namespace lacuna::internal
