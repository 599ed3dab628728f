#include "lacuna/io/read.h"

#include <gmock/gmock.h>
#include <gtest/gtest.h>

#include <sstream>

#include "lacuna/blackbox/test_matrices.h"
#include "lacuna/io/write.h"

namespace lacuna {
namespace {

using test::Rows;
using testing::HasSubstr;

std::string Market(const std::string& rest) {
  return "%%MatrixMarket matrix " + rest;
}

Rows Parsed(const std::string& text) {
  return test::ToRows(ParseMatrix(text, "f").value());
}

TEST(ReadTest, NumbersAreExact) {
  const std::pair<const char*, const char*> cases[] = {
      {"0.1", "1/10"},
      {"-1.5D-3", "-3/2000"},
      {"+3", "3"},
      {".5", "1/2"},
      {"1.", "1"},
      {"007", "7"},
      {"010/08", "5/4"},
      {"4/-6", "-2/3"},
      {"-0.0e5", "0"},
      {"12.5E+1", "125"},
      {"9999999999999999999", "9999999999999999999"},
      {"1e19", "10000000000000000000"},
      {"25e-20", "1/4000000000000000000"},
      {"0.00000000000000000000", "0"},
      {"20000000000000000000/30000000000000000000", "2/3"}};
  for (const auto& [text, value] : cases) {
    EXPECT_EQ(ParseVectors(text, "f", 1).value().at(0, 0), mpq_class(value))
        << text;
  }
  for (const char* text : {"nan", "inf", "1e", ".", "-", "1/", "/2", "1.5/2",
                           "0x1", "--1", "1/0", "1e999999999", "1+2i"}) {
    EXPECT_THAT(
        ParseVectors(std::string("1.5\n") + text, "f", 2).status().ToString(),
        HasSubstr(std::string("f:2: '") + text + "'"));
  }
}

TEST(ReadTest, ReadsEveryLayout) {
  EXPECT_EQ(Parsed(Market("array integer general\n2 3\n1\n2\n3\n4\n5\n6")),
            (Rows{{1, 3, 5}, {2, 4, 6}}));
  EXPECT_EQ(Parsed(Market("array real general\n2 2\n1\n2\n3.0\n0\n")),
            (Rows{{1, 3}, {2, 0}}));
  EXPECT_EQ(Parsed(Market("array real symmetric\n2 2\n1\n2\n3\n")),
            (Rows{{1, 2}, {2, 3}}));
  EXPECT_EQ(Parsed(Market("array real skew-symmetric\n3 3\n1\n2\n3\n")),
            (Rows{{0, -1, -2}, {1, 0, -3}, {2, 3, 0}}));
  EXPECT_EQ(Parsed(Market("coordinate pattern symmetric\n2 2 2\n1 1\n2 1\n")),
            (Rows{{1, 1}, {1, 0}}));
  EXPECT_EQ(
      Parsed(Market(
          "coordinate rational general\n1 2 3\n1 2 1/2\n1 2 1/3\n1 1 0\n")),
      (Rows{{0, mpq_class(5, 6)}}));
  EXPECT_EQ(Parsed("\xEF\xBB\xBF%%matrixmarket MATRIX Coordinate Integer "
                   "Skew-Symmetric\r\n"
                   "% note\r\n\r\n2\t2 1\r\n 1 2 5 \r\n"),
            (Rows{{0, 5}, {-5, 0}}));
  EXPECT_EQ(Parsed("2 2 M\n2 1 -4\n0 0 0\n"), (Rows{{0, 0}, {-4, 0}}));
  EXPECT_EQ(Parsed(Market("coordinate integer general\n0 0 0\n")), Rows{});
  EXPECT_EQ(test::ToRows(ParseVectors("1 2\n\n3 4\n", "f", 2).value()),
            (Rows{{1, 2}, {3, 4}}));
}

TEST(ReadTest, ErrorsNameFileLineAndCause) {
  const std::string general = Market("coordinate integer general\n");
  const std::pair<std::string, const char*> cases[] = {
      {"", "f:1: the file is empty"},
      {"\nsome words\n", "f:2: unknown format"},
      {Market("coordinate complex general\n"), "f:1: complex"},
      {Market("coordinate real\n"), "f:1: the banner"},
      {Market("array pattern general\n"), "f:1: a pattern needs"},
      {Market("array real symmetric\n2 3\n"), "f:2: a symmetric"},
      {Market("coordinate real symmetric\n2 2 2\n1 2 1\n2 1 2\n"),
       "f:4: entries on both sides"},
      {Market("coordinate real skew-symmetric\n2 2 1\n1 1 1\n"),
       "f:3: a skew-symmetric matrix has a zero"},
      {"%%MatrixMarkt matrix coordinate real general\n1 1 0\n",
       "f:1: the banner"},
      {general + "2 2 1\n1.5 1 1\n", "f:3: the row index '1.5' is not"},
      {Market("array real general\n1 1\n1\n2\n"), "f:4: more entries"},
      {general + "2 2\n", "f:2: expected the size line"},
      {general + "-2 2 0\n", "f:2: the row count '-2'"},
      {general + "2 99999999999999999999 0\n",
       "f:2: the column count '99999999999999999999' is past"},
      {general + "2 2 2\n1 1 1\n", "f:3: the file ends after 1 of its 2"},
      {general + "2 2 1\n1 1 1\n2 2 1\n", "f:4: more entries"},
      {general + "2 2 1\n0 1 1\n", "f:3: the row index '0' is out of range"},
      {general + "2 2 1\n1 3 1\n", "f:3: the column index '3' is out of range"},
      {general + "2 2 1\n1 1\n", "f:3: expected 'ROW COLUMN VALUE'"},
      {general + "2 2 1\n1 1 1.5\n", "f:3: '1.5' is not an integer"},
      {"2 2 M\n1 1 1\n", "f:2: the file ends before the closing"},
      {"2 2 M\n0 0 0\n1 1 1\n", "f:3: more text"}};
  for (const auto& [text, message] : cases) {
    const absl::Status status = ParseMatrix(text, "f").status();
    EXPECT_TRUE(absl::IsInvalidArgument(status)) << text;
    EXPECT_THAT(status.ToString(), HasSubstr(message));
  }
  const auto vector_error = [](const std::string& text) {
    return ParseVectors(text, "b", 2).status().ToString();
  };
  EXPECT_THAT(vector_error("1\n"),
              HasSubstr("b:1: the file ends after 1 rows"));
  EXPECT_THAT(vector_error("1\n2\n3\n"), HasSubstr("b:3: more rows"));
  EXPECT_THAT(vector_error("1\n2 3\n"), HasSubstr("b:2: this row has 2"));
  EXPECT_THAT(vector_error(general + "3 1 0\n"),
              HasSubstr("b:2: the matrix has 3 rows"));
  EXPECT_TRUE(absl::IsNotFound(ReadMatrix("/no/such/file").status()));
}

TEST(ReadTest, ReadsWhatWasWritten) {
  Random random(1);
  Rows a = test::RandomSparse(20, 3, 90, random);
  a[3][4] = mpq_class(-2, 7);
  std::ostringstream market, plain;
  WriteMatrixMarket(test::FromRows(a), market);
  WriteVectors(test::FromRows(a), plain);
  EXPECT_EQ(Parsed(market.str()), a);
  EXPECT_EQ(test::ToRows(ParseVectors(plain.str(), "f", 20).value()), a);
}

TEST(ReadTest, OtherToolsFilesOfOneMatrixAgree) {
  const auto folder = test::DataFolder("formats");
  if (!folder) GTEST_SKIP() << "no real matrices under $LACUNA_DATA";
  const auto read = [&](const char* name) {
    return test::ToRows(ReadMatrix(*folder + name).value());
  };
  const Rows sms = read("sms.matrix");
  EXPECT_EQ(sms[2][2], mpq_class("8888888888888888888"));
  EXPECT_EQ(read("matrix-market-array.matrix"), sms);
  EXPECT_EQ(read("matrix-market-coordinate.matrix"), sms);
  EXPECT_EQ(read("west0067.mtx"), read("west0067_jumbled.mtx"));
  EXPECT_EQ(read("matrix_uint64.mtx")[0][1], mpq_class("18446744073709551615"));
  EXPECT_EQ(read("skew_int32.mtx")[0][3], 12);
  EXPECT_EQ(read("void.sms"), Rows(10, std::vector<mpq_class>(10)));
  EXPECT_FALSE(ReadMatrix(*folder + "complex.mtx").ok());
}

}  // namespace
}  // namespace lacuna
