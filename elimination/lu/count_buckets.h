#ifndef LACUNA_ELIMINATION_LU_COUNT_BUCKETS_H_
#define LACUNA_ELIMINATION_LU_COUNT_BUCKETS_H_

#include <cstddef>
#include <cstdint>
#include <vector>

#include "lacuna/blackbox/stored/integer_matrix.h"

namespace lacuna::internal {

// Items filed by a count, the latest first in each bucket.
class CountBuckets {
 public:
  CountBuckets(size_t items, size_t max_count)
      : first_(max_count + 1, kNoIndex), links_(items) {}

  // Both give kNoIndex at the end of a bucket.
  uint32_t first(size_t count) const { return first_[count]; }
  uint32_t next(uint32_t item) const { return links_[item].next; }
  uint32_t count(uint32_t item) const { return links_[item].count; }

  void Insert(uint32_t item, uint32_t count) {
    links_[item] = {kNoIndex, first_[count], count};
    if (first_[count] != kNoIndex) links_[first_[count]].previous = item;
    first_[count] = item;
  }
  void Remove(uint32_t item) {
    const Link link = links_[item];
    (link.previous == kNoIndex ? first_[link.count]
                               : links_[link.previous].next) = link.next;
    if (link.next != kNoIndex) links_[link.next].previous = link.previous;
  }
  void Move(uint32_t item, uint32_t count) {
    Remove(item);
    Insert(item, count);
  }

 private:
  struct Link {
    uint32_t previous;
    uint32_t next;
    uint32_t count;
  };

  std::vector<uint32_t> first_;
  std::vector<Link> links_;
};

}  // namespace lacuna::internal

#endif  // LACUNA_ELIMINATION_LU_COUNT_BUCKETS_H_
