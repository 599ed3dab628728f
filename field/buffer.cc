#include "lacuna/field/buffer.h"

#include <sys/mman.h>

namespace lacuna::internal {
namespace {

constexpr size_t kCacheLine = 64;
constexpr size_t kHugePage = size_t{2} << 20;

std::align_val_t AlignmentFor(size_t bytes) {
  return std::align_val_t{bytes >= kHugePage ? kHugePage : kCacheLine};
}

}  // namespace

void* AllocateAligned(size_t bytes) {
  void* memory = ::operator new(bytes, AlignmentFor(bytes));
#if defined(MADV_HUGEPAGE)
  // Only advice: it saves page faults and TLB misses where it is taken.
  if (bytes >= kHugePage) {
    madvise(memory, bytes / kHugePage * kHugePage, MADV_HUGEPAGE);
  }
#endif
  return memory;
}

void FreeAligned(void* memory, size_t bytes) {
  ::operator delete(memory, AlignmentFor(bytes));
}

}  // namespace lacuna::internal
