#include "lacuna/runtime/buffer.h"

#include <sys/mman.h>

#include <memory>

namespace lacuna::internal {
namespace {

constexpr size_t kCacheLine = 64;
constexpr size_t kHugePage = size_t{2} << 20;

std::align_val_t AlignmentFor(size_t bytes) {
  return std::align_val_t{bytes >= kHugePage ? kHugePage : kCacheLine};
}

}  // namespace

void AdviseHugePages([[maybe_unused]] const void* memory,
                     [[maybe_unused]] size_t bytes) {
#if defined(MADV_HUGEPAGE)
  void* first = const_cast<void*>(memory);
  if (std::align(kHugePage, kHugePage, first, bytes) != nullptr)
    madvise(first, bytes / kHugePage * kHugePage, MADV_HUGEPAGE);
#endif
}

void* AllocateAligned(size_t bytes) {
  void* memory = ::operator new(bytes, AlignmentFor(bytes));
  AdviseHugePages(memory, bytes);
  return memory;
}

void FreeAligned(void* memory, size_t bytes) {
  ::operator delete(memory, AlignmentFor(bytes));
}

}  // namespace lacuna::internal
