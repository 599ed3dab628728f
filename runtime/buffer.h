#ifndef LACUNA_RUNTIME_BUFFER_H_
#define LACUNA_RUNTIME_BUFFER_H_

#include <cstddef>
#include <new>
#include <utility>
#include <vector>

namespace lacuna {
namespace internal {

// For a large array that is about to be filled. It saves page faults and TLB
// misses where it is taken.
void AdviseHugePages(const void* memory, size_t bytes);

void* AllocateAligned(size_t bytes);
void FreeAligned(void* memory, size_t bytes);

template <typename T>
struct BufferAllocator {
  using value_type = T;

  BufferAllocator() = default;
  template <typename U>
  explicit BufferAllocator(const BufferAllocator<U>&) {}

  T* allocate(size_t count) {
    return static_cast<T*>(AllocateAligned(count * sizeof(T)));
  }
  void deallocate(T* memory, size_t count) {
    FreeAligned(memory, count * sizeof(T));
  }
  template <typename U>
  void construct(U* place) {
    ::new (static_cast<void*>(place)) U;
  }
  bool operator==(const BufferAllocator&) const = default;
};

}  // namespace internal

// A vector for kernels: aligned to a cache line, on huge pages when large, and
// left uninitialised unless a value is given.
template <typename T>
using Buffer = std::vector<T, internal::BufferAllocator<T>>;

}  // namespace lacuna

#endif  // LACUNA_RUNTIME_BUFFER_H_
