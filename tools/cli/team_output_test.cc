#include "lacuna/tools/cli/team_output.h"

#include <sstream>
#include <thread>

#include "gtest/gtest.h"
#include "lacuna/blackbox/stored/solution_storage.h"
#include "lacuna/runtime/test_team.h"
#include "lacuna/tools/cli/chunk_queue.h"

namespace lacuna::tools {
namespace {

// Those rows of a solution of two columns, whose rows differ in length.
Solution SomeRows(size_t begin, size_t end) {
  internal::Columns x(2, internal::FractionVector(end - begin));
  for (size_t i = begin; i < end; ++i) {
    mpq_class value(mpz_class(i + 1) << (i % 7 * 5000), 3 + i % 4);
    value.canonicalize();
    x[0].Set(i - begin, value);
    if (i % 9 == 0) x[1].Set(i - begin, -1 / value);
  }
  return Solution(SolutionStorage(end - begin, std::move(x)));
}

TEST(TeamOutputTest, WritesWhatOneProcessDoes) {
  for (const auto& [rows, members] :
       {std::pair{601, 2}, {331, 3}, {3, 5}, {0, 2}}) {
    const WriteOptions how{
        .digits = members == 3 ? std::optional(4) : std::nullopt, .threads = 1};
    std::ostringstream expected, text;
    ASSERT_TRUE(WriteSolution(SomeRows(0, rows), expected, how).ok());
    test::OnEachMember(members, [&, rows = rows](Team& team, int rank) {
      const Solution share = SomeRows(team.ShareStart(rows, rank),
                                      team.ShareStart(rows, rank + 1));
      EXPECT_TRUE(
          WriteAsTeam(share, how, team, rank == 0 ? &text : nullptr).ok());
    });
    EXPECT_TRUE(text.view() == expected.view()) << rows;
  }
}

TEST(ChunkQueueTest, CutsAtLineEndsAndHoldsTheWriterBack) {
  ChunkQueue queue({2, 1, 1, 1}, /*most_bytes=*/1);
  std::ostream out(&queue);
  std::jthread writer([&] { out << "a\nb" << '\n' << "c\nd\ne\n"; });
  std::string chunk;
  ASSERT_TRUE(queue.Pop(chunk));
  EXPECT_EQ(chunk, "a\nb\n");
  ASSERT_TRUE(queue.Pop(chunk));
  EXPECT_EQ(chunk, "c\n");
  // There is room for one more chunk, and so the last cannot have been written.
  queue.Close();
  writer.join();
  EXPECT_TRUE(out.fail());
}

}  // namespace
}  // namespace lacuna::tools
