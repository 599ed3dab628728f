#include "lacuna/lifting/padic/agreed_search.h"

namespace lacuna::internal {
namespace {

class FirstMembersSearch : public CandidateSearch {
 public:
  FirstMembersSearch(std::unique_ptr<CandidateSearch> search, Team& team)
      : search_(std::move(search)), team_(team) {}

  size_t stride() const override { return Agreed(team_, search_->stride()); }

  std::optional<Candidate> Find() override {
    std::vector<mpz_class> numbers;
    if (std::optional<Candidate> own =
            team_.rank() == 0 ? search_->Find() : std::nullopt) {
      numbers = {own->denominator, own->numerator_bits};
      numbers.insert(numbers.end(), own->matrix.begin(), own->matrix.end());
    }
    numbers = AgreedIntegers(team_, numbers);
    if (numbers.empty()) return std::nullopt;
    return Candidate{
        numbers[0], numbers[1].get_ui(), {numbers.begin() + 2, numbers.end()}};
  }

  void Reject() override {
    if (team_.rank() == 0) search_->Reject();
  }

  bool exhausted() const override {
    return Agreed(team_, search_->exhausted() ? 1 : 0) != 0;
  }

 private:
  const std::unique_ptr<CandidateSearch> search_;
  Team& team_;
};

}  // namespace

std::unique_ptr<CandidateSearch> AgreedSearch(
    std::unique_ptr<CandidateSearch> search, Team& team) {
  return std::make_unique<FirstMembersSearch>(std::move(search), team);
}

}  // namespace lacuna::internal
