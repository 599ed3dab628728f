#include "lacuna/io/read_parametric.h"

#include <gtest/gtest.h>

#include <string>
#include <vector>

#include "absl/strings/str_cat.h"
#include "lacuna/blackbox/test_matrices.h"
#include "lacuna/io/read.h"

namespace lacuna {
namespace {

using test::Rows;
using Names = std::vector<std::string>;

absl::StatusOr<ParametricSystem> Parse(const std::string& text,
                                       const Names& names = {"d", "s"}) {
  return ParseParametricSystem(text, "f", names);
}

// At d = 10, s = 3.
Rows Values(const ParametricMatrix& a) { return test::ToRows(*a.At({10, 3})); }

void ExpectRefusal(const std::string& text, const std::string& words,
                   const Names& names = {"d", "s"}) {
  const absl::Status status = Parse(text, names).status();
  EXPECT_TRUE(absl::IsInvalidArgument(status)) << text.substr(0, 80);
  EXPECT_NE(status.message().find(words), std::string::npos) << status;
}

TEST(ReadParametricTest, EveryTextFormatHoldsExpressions) {
  for (const std::string text : {
           "%%MatrixMarket matrix coordinate symbolic general\n2 2 3\n1 1 "
           "d-4\n1 2 s\n2 2 1/(d - s)\n",
           "%%MatrixMarket matrix array symbolic general\n2 2\nd - "
           "4\n0\ns\n(d-s)^-1\n",
           "%%MatrixMarket matrix coordinate real general\n2 2 5\n1 1 d\n1 1 "
           "-4\n1 2 s\n2 2 1/(d-s)\n2 1 0\n",
           "2 2 M\n1 1 d-4\n1 2 s\n2 2 1/(d-s)\n0 0 0\n",
           "2 2 3\n1 1 d-4\n1 2 s\n2 2 1/(d-s)\n",
           "2 2 S\n2 0 d-4 1 s\n1 1 1/(d-s)\n",
           "(d-4) s\n0 1/(d-s)\n",
           "d - 4   s\r\n0   1 / (d - s) # the pole\r\n",
           "first,second\nd - 4,s\n0,\"1/(d-s)\"\n",
           "d-4\ts\n0.0\t2.5e-1*4/(d-s)",
           "[[d-4, s], [0, 1/(d-s)]]",
           "[[\"d-4\", \"s\"], [\"0\", \"1/(d - s)\"]]",
           "{{-4 + d, s}, {0, (d -\n s)^(-1)}}",
           "SparseArray[{{1, 1} -> d - 4, {1, 2} -> s, {2, 2} -> 1/(d-s)}, {2, "
           "2}]",
           "A := Matrix(2, 2, {(1, 1) = (d-4), (1, 2) = s, (2, 2) = "
           "1/(d-\\\ns)});",
           "<<d-4, 0> | <s, 1/(d-s)>>",
           "[d - 4, s; 0, 1/(d - s)]",
           "matrix(SR, [(d - 4, s), (0, (d - s)**-1)])",
           "[    d - 4         s]\n[        0 1/(d - s)]\n",
       }) {
    const auto system = Parse(text);
    ASSERT_TRUE(system.ok()) << system.status() << "\n" << text;
    EXPECT_EQ(Values(system->a), (Rows{{6, 3}, {0, mpq_class(1, 7)}})) << text;
  }
  EXPECT_EQ(Values(Parse("Mat(d - s)")->a), (Rows{{7}}));
  EXPECT_EQ(Values(Parse("[d, s]")->a), (Rows{{10, 3}}));
  EXPECT_EQ(Values(Parse("1 2 s\nd -1 0\n")->a),
            (Rows{{1, 2, 3}, {10, -1, 0}}));
  EXPECT_EQ(Values(*ParseParametricVectors("((d-1)/2, s)", "f", 2, {"d", "s"})),
            (Rows{{mpq_class(9, 2)}, {3}}));
}

TEST(ReadParametricTest, SymmetriesMirrorExpressions) {
  const std::string banner = "%%MatrixMarket matrix coordinate symbolic ";
  EXPECT_EQ(Values(Parse(banner + "skew-symmetric\n2 2 1\n2 1 d-s\n")->a),
            (Rows{{0, -7}, {7, 0}}));
  EXPECT_EQ(Values(Parse(banner + "symmetric\n2 2 2\n2 1 d-s\n1 2 d - s\n")->a),
            (Rows{{0, 7}, {7, 0}}));
  ExpectRefusal(banner + "symmetric\n2 2 2\n2 1 d\n1 2 s\n", "--triangle");
}

TEST(ReadParametricTest, OperatorsBindAsUsual) {
  for (const auto& [text, value] :
       std::vector<std::pair<std::string, mpq_class>>{
           {"-d^2", -100},
           {"d-s-1", 6},
           {"d/s/2", mpq_class(5, 3)},
           {"2*-s+d", 4},
           {"--d", 10},
           {"d/2*s", 15},
           {"(d-10)^0", 1},
           {".5*d+1.E1", 15}}) {
    EXPECT_EQ(
        ParametricMatrix::FromRows({"d", "s"}, {{text}})->At({10, 3})->at(0, 0),
        value)
        << text;
  }
  const auto a =
      *ParametricMatrix::FromRows({"e", "e2"}, {{"e^2-e2", "1e3/(e-1)"}});
  EXPECT_EQ(test::ToRows(*a.With({{"e", -3}})->At({4})), (Rows{{5, -250}}));
  EXPECT_FALSE(a.With({{"e", 1}}).ok());
  EXPECT_FALSE(a.With({{"t", 1}}).ok());
}

TEST(ReadParametricTest, RefusalsNameTheLineAndTheCause) {
  const auto refuse = [](const std::string& entry, const std::string& words) {
    ExpectRefusal("1,2\n3," + entry + "\n", "f:2: ");
    ExpectRefusal("[[1, 2],\n[3, " + entry + "]]", "f:2: ");
    ExpectRefusal("1,2\n3," + entry + "\n", words);
  };
  refuse("t+1", "'t', which is not among the --parameters");
  refuse("2d-4", "needs an operator");
  refuse("(1 2)", "needs an operator");
  refuse("d^s", "not an integer");
  refuse("d^1.5", "not an integer");
  refuse("d^2^3", "needs an operator");
  refuse("exit(1)", "'exit'");
  refuse("1/((d+s)^2-d^2-2*d*s-s^2)", "divides by zero");
  refuse("d^10001", "degree past the limit");
  refuse("((d^999999)^999999)^0", "degree past the limit");
  refuse("d^1000001", "exponent past the limit");
  refuse("(9^999999)^999999", "coefficients past the limit");
  refuse("(d+10^100)^9999", "multiplied out");
  refuse(absl::StrCat(std::string(201, '('), "d", std::string(201, ')')),
         "nests brackets");
  ExpectRefusal("1,2\n3," + std::string(1 << 20, '('), "nests brackets");
  ExpectRefusal("1 2\n3 2e-1\n", "ambiguous", {"e"});
  ExpectRefusal("1", "cannot name a parameter", {"2d"});
  ExpectRefusal("1", "names two parameters", {"d", "d"});
  EXPECT_FALSE(
      ParametricMatrix::FromRows({}, {{std::string((64 << 20) + 1, '1')}})
          .ok());
  EXPECT_FALSE(ParseMatrix("1 2\n3 d\n", "f").ok());
}

TEST(ReadParametricTest, EquationsOrderTheirUnknownsByFirstAppearance) {
  for (const std::string text : {
           "2*y + d*x[1,-2] = s\nx[1, -2]/2 - z = 0\n",
           "# A comment\r\ny + d*x[1,-2] + y - s = 0; (x[1,-2] - 2*z)/2 = 0 % "
           "more\r\n",
           "{2*y == s - d*x[1,-2],\n x[1,-2]/2 ==\n z}",
           "[\n2*y +\n d*x[1,-2] = s,\n0.5*x[1,-2] = z\n];",
           "(* Of two\n lines *)\neqs := {2*y + d*x[1,-2]\n - s = 0, /* x */ "
           "x[1,-2]/2 = z}:\n(* End *)",
           "2*y = (s - d*x[1,-2])\n-z = -x[1,-2]*2^-1",
       }) {
    const auto system = Parse(text);
    ASSERT_TRUE(system.ok()) << system.status() << "\n" << text;
    EXPECT_EQ(system->unknowns, (Names{"y", "x[1,-2]", "z"}));
    EXPECT_EQ(Values(system->a), (Rows{{2, 10, 0}, {0, mpq_class(1, 2), -1}}))
        << text;
    EXPECT_EQ(Values(*system->b), (Rows{{3}, {0}}));
  }
  EXPECT_EQ(test::ToRows(*ParseMatrix("a = (1+2)*b", "f")), (Rows{{1, -3}}));
  EXPECT_EQ(Parse("x = (\u03b5+1)/2")->unknowns, (Names{"x", "\u03b5"}));
  ExpectRefusal("x = d\u00b7y", "needs an operator");
  ExpectRefusal("{x + y == 1,\n x - y == 2,\n",
                "f:1: the file ends before this list");
  for (const char* value : {"1//2", "1 // 2", "0.5`*y", "5%*y", "5 %"})
    ExpectRefusal(std::string("y = 2\nx = ") + value + "\n", "f:2: ");
  ExpectRefusal("a = 1\na*b = 2\n", "f:2: 'a*b' is not linear");
  ExpectRefusal("a = 1\n1/b = 2\n", "f:2: '1/b' is not linear");
  ExpectRefusal("a = b\n + c\n-b = 1\n", "f:2: '+ c' has no '='");
  ExpectRefusal("a = 1\n2b = 3\n", "f:2: '2b' needs an operator");
}

TEST(ReadParametricTest, AMatrixIsNeverTakenForEquations) {
  for (const char* text :
       {"n = 2\n1 -2\n-3 4\n", "{{1,-2},{-3,4}} (* det = -2 *)",
        "[1,-2;-3,4] \\\\ det = -2", "n = 2\nA = [1 -2; -3 4]\n",
        "-----\nA = [1 -2; -3 4]\n", "A*B product\n[[1,-2],[-3,4]]\n",
        "A =\n 1 -2\n -3 4\n"}) {
    const auto a = ParseMatrix(text, "f");
    ASSERT_TRUE(a.ok()) << a.status();
    EXPECT_EQ(test::ToRows(*a), (Rows{{1, -2}, {-3, 4}})) << text;
  }
  EXPECT_EQ(test::ToRows(*ParseMatrix("ans =\n\n   5\n", "f")), (Rows{{5}}));
  EXPECT_EQ(test::ToRows(*ParseMatrix("A =\n 1 -2 -3\n", "f")),
            (Rows{{1, -2, -3}}));
  EXPECT_EQ(test::ToRows(*ParseMatrix("x = (1)", "f")), (Rows{{1}}));
  EXPECT_EQ(Values(Parse("2*d -1\n\n3*d -4\n")->a), (Rows{{20, -1}, {30, -4}}));
  EXPECT_EQ(Values(Parse("2*(d) (1)\n\n3*(d) (4)\n")->a),
            (Rows{{20, 1}, {30, 4}}));
  EXPECT_EQ(Values(Parse("2*d\n\n3*d\n")->a), (Rows{{20}, {30}}));
  ExpectRefusal("A = [[1, 2],\n[3]]", "row 2 has 1 values");
  ExpectRefusal("A = array([[1, 2], [3]])", "row 2 has 1 values");
  ExpectRefusal("d t u\n1 2 d\n", "f:1: 't' has the name");
  ExpectRefusal("1 1 p\n1 1 2\n0 0 0\n", "--format sms", {"p"});
}

TEST(ReadParametricTest, KiraFilesHaveATermALine) {
  for (const auto& [first, second] :
       {std::pair("f[1,0]", "f[0,-1]"), std::pair("box#12", "box#3"),
        std::pair("812", "77")}) {
    const std::string x = first, y = second;
    const auto system =
        Parse(absl::StrCat("\n", x, "*(d-4)\n", y, " * s\n# Not a gap.\n", x,
                           "*(1)\n\n\n", y, "*(-3/(d-2))"));
    ASSERT_TRUE(system.ok()) << system.status();
    EXPECT_EQ(system->unknowns, (Names{x, y}));
    EXPECT_EQ(Values(system->a), (Rows{{7, 3}, {0, mpq_class(-3, 8)}}));
    EXPECT_EQ(Values(*system->b), (Rows{{0}, {0}}));
  }
  EXPECT_EQ(Values(Parse("f[1,0]\n-f[0,1]*(2)*-d\n")->a), (Rows{{1, 20}}));
  ExpectRefusal("f[1]*2+d\nf[2]*(1)\n", "f:1: 'f[1]*2+d' is not one term");
  ExpectRefusal("f[1]*(2)\nf[2]*(d-4)\n", "f:2: '(d-4)' has the name 'd'", {});
}

// io/fuzz does this at length.
TEST(ReadParametricTest, MutatedFilesAreReadOrRefusedWithTheirPlace) {
  const Names seeds = {
      "[[(d-4)/s, 1.5e2], [d^-2, -s]]", "2*a + d*f[1,2] = 1/s\nb - a = 0\n",
      "f[1]*(d-4)\nf#2*(s)\n\nf[1]*(1)\n", "2 2 M\n1 1 d - 4\n0 0 0\n"};
  const std::string marks = "()[]{}^*/+-=,; \n\\\"#%.e0d";
  Random random(1);
  size_t read = 0;
  for (int round = 0; round < 20'000; ++round) {
    std::string text = seeds[round % seeds.size()];
    for (size_t k = 1 + random.Below(3); k-- > 0;)
      text.replace(random.Below(text.size()), random.Below(2), random.Below(2),
                   marks[random.Below(marks.size())]);
    const auto system = Parse(text);
    if (!system.ok()) {
      ASSERT_EQ(system.status().message().substr(0, 2), "f:") << text;
      continue;
    }
    const auto values = system->a.At({mpq_class(1009, 7), 1013});
    ASSERT_TRUE(values.ok()) << values.status() << "\n" << text;
    ++read;
  }
  EXPECT_GT(read, 2000);
}

}  // namespace

}  // namespace lacuna
