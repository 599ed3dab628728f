#ifndef LACUNA_LIFTING_PADIC_AGREED_SEARCH_H_
#define LACUNA_LIFTING_PADIC_AGREED_SEARCH_H_

#include <memory>

#include "lacuna/lifting/driver.h"

namespace lacuna::internal {

// Only the first member runs its `search`, and all get its answers. A search
// paces itself by the machine, so the members could not each run their own.
std::unique_ptr<CandidateSearch> AgreedSearch(
    std::unique_ptr<CandidateSearch> search, Team& team);

}  // namespace lacuna::internal

#endif  // LACUNA_LIFTING_PADIC_AGREED_SEARCH_H_
