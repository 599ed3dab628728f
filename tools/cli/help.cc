#include "lacuna/tools/cli/help.h"

#include "absl/strings/str_cat.h"
#include "lacuna/field/matrix.h"
#include "lacuna/tools/cli/families.h"
#include "lacuna/tools/cli/named_matrices.h"
#include "lacuna/tools/cli/parameter_flags.h"
#include "lacuna/tools/cli/read_flags.h"
#include "lacuna/tools/cli/write_flags.h"

namespace lacuna::tools {
namespace {

constexpr char kCommands[] =
    R"(lacuna: exact solutions of sparse integer and rational linear systems.

Usage:
  lacuna solve A [B]        solve A x = B, of any shape; x comes a row a line
  lacuna inverse A          the inverse, printed as a solution is
  lacuna verify A B X       check exactly that A X = B
  lacuna rank A             the rank
  lacuna det A              the determinant
  lacuna rref A             the nonzero rows of the reduced echelon form
  lacuna nullspace A        a basis of the solutions of A x = 0, as columns
  lacuna minpoly A          the minimal polynomial, a coefficient a line,
  lacuna charpoly A         or the characteristic one, with the constant first
  lacuna smith A            the invariant factors, each with its multiplicity
  lacuna hermite A          the nonzero rows of the Hermite form
  lacuna homology FILE      the homology of a complex, given a facet a line,
  lacuna homology D1 D2 ... or by its boundary maps, a column for each cell
  lacuna info A             A's structure, and the plan for solving it
  lacuna convert A          write A as Matrix Market or SMS
  lacuna generate FAMILY N  write a test matrix; or generate NAME
  lacuna --help | --version

B is a file, or `ones` (the default), or a unit vector `e1`, `e2`, ...
Decimals are exact: 0.1 is 1/10.

Flags:
  -o FILE          write the result there, whole or not at all
  --threads T      the default is every core
  --memory SIZE    a ceiling, such as 8G or 500M; the default is what is free
  --seed S         repeat a run's random choices; without it, those behind a
                   probable result come from the operating system
  --stats FILE     write method, seed, steps, memory and times as JSON
  --modulus M      work modulo M, of any size, such as 65521 or 2^61-1; it need
                   not be a prime for solve, verify, inverse, nullspace and det
  --prove          prove a result that would otherwise only be probable
  --entries LIST   only these unknowns, by name or counting from 1: 1,5-9; or
                   these rows of the inverse, or of the echelon form
  --digits D       solve, inverse: decimals rounded to D places
  --transpose      work with the transpose of A: nullspace gives the left kernel
  --count K        nullspace: any K independent vectors, or all if there are
                   fewer, at the cost of those alone
  --min-norm       solve: of many solutions, the one of least Euclidean norm
  --integer        solve, verify, nullspace: in integers
  --reduce         with --integer: a short solution, or an LLL-reduced basis
  --certificate Y  solve: if there is no solution, write the proof there;
                   verify: check that proof, in place of X
  --method M       solve: auto (the default), rational, sparse-lu, dense,
                   block, numeric or wiedemann
  --block-size S   for the block method; the default comes from a cost model
  --checkpoint DIR
                   save the work there, and resume from there
  --checkpoint-every SECONDS
                   the default is 600
  --column-order FILE
                   rref, nullspace: eliminate these columns first
  --pivots FILE    rref, nullspace: list pivot columns and independent rows
  --clear-denominators
                   scale the rows of a matrix result to integers, so that it is
                   standard Matrix Market
  --transforms PREFIX
                   smith: write PREFIX.U.mtx and PREFIX.V.mtx, with U A V
                   diagonal; hermite: PREFIX.U.mtx, with U A the form
  --generators FILE
                   homology: write a cycle for each summand; smith: write a
                   generator of the cokernel for each factor above 1
  --plot FILE.svg  info: draw the nonzeros and the block structure
  --rhs FILE       generate, convert: also write the right-hand side
  --per-row K      generate random or laplacian: nonzeros a row (10)
  --columns C      generate random: with C columns, not N
)";

constexpr char kExitCodes[] = R"(
Exit codes: 0 done; 1 no solution or inverse, or verify says no; 2 bad usage or
input; 3 out of memory, or a failed write; 130 interrupted.

Families:
)";

}  // namespace

std::string VersionText() { return "lacuna 0.1.0\n"; }

std::string HelpText() {
  return absl::StrCat(kCommands, kWriteFlagsHelp, "\n", kParameterFlagsHelp,
                      "\n", kReadFlagsHelp, kExitCodes, DescribeFamilies(),
                      kNamedMatricesHelp);
}

}  // namespace lacuna::tools
