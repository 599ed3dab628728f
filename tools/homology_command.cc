#include <string>
#include <utility>
#include <vector>

#include "absl/strings/str_cat.h"
#include "absl/strings/str_join.h"
#include "lacuna/integer/homology.h"
#include "lacuna/integer/simplicial_complex.h"
#include "lacuna/tools/commands.h"
#include "lacuna/tools/formats/lists.h"

namespace lacuna::tools {
namespace {

std::vector<std::string> FiniteSummands(const HomologyGroup& group) {
  std::vector<std::string> summands;
  for (const InvariantFactor& factor : group.torsion)
    summands.insert(summands.end(), factor.multiplicity,
                    "Z/" + factor.value.get_str());
  return summands;
}

std::string Describe(const HomologyGroup& group) {
  std::vector<std::string> parts = FiniteSummands(group);
  if (group.rank > 0)
    parts.insert(parts.begin(),
                 group.rank == 1 ? "Z" : absl::StrCat("Z^", group.rank));
  return parts.empty() ? "0" : absl::StrJoin(parts, " + ");
}

// A line for each: H1 Z/2: 1 [a b] -1 [a c] 1 [b c]
void WriteCycles(size_t dimension, const HomologyGroup& group,
                 const std::string& ring,
                 const std::vector<SimplicialComplex::Face>& faces,
                 const std::vector<std::string>& labels, std::ostream& out) {
  std::vector<std::string> lines = FiniteSummands(group);
  lines.insert(lines.begin(), group.rank, ring);
  for (std::string& line : lines)
    line = absl::StrCat("H", dimension, " ", line, ":");
  const auto label = [&](std::string* text, uint32_t vertex) {
    *text += labels[vertex];
  };
  group.generators.ForEachNonzero(
      [&](size_t face, size_t cycle, const mpq_class& value) {
        absl::StrAppend(&lines[cycle], " ", value.get_str(), " [",
                        absl::StrJoin(faces[face], " ", label), "]");
      });
  for (const std::string& line : lines) out << line << '\n';
}

}  // namespace

absl::Status RunHomology(Invocation& call) {
  LACUNA_ASSIGN_OR_RETURN(FacetList list,
                          ReadFacets(call.Operand(0), call.reading));
  HomologyOptions options{call.invariant_options()};
  options.generators = call.Has("--generators");
  SimplicialComplex complex;
  const auto compute =
      [&]() -> absl::StatusOr<Probable<std::vector<HomologyGroup>>> {
    LACUNA_ASSIGN_OR_RETURN(
        complex, SimplicialComplex::FromFacets(std::move(list.facets)));
    return Homology(complex.Boundaries(), options, &call.stats);
  };
  LACUNA_ASSIGN_OR_RETURN(const auto groups, call.Timed(compute));
  call.NoteIfProbable(groups.error_bound);
  const std::string ring =
      options.modulus ? "Z/" + options.modulus->get_str() : "Z";
  LACUNA_RETURN_IF_ERROR(
      call.WriteIfAsked("--generators", [&](std::ostream& out) {
        for (size_t k = 0; k < groups.value.size(); ++k)
          WriteCycles(k, groups.value[k], ring, complex.faces()[k], list.labels,
                      out);
      }));
  return call.Finish([&](std::ostream& out) {
    for (size_t k = 0; k < groups.value.size(); ++k) {
      const HomologyGroup& group = groups.value[k];
      out << (options.modulus ? absl::StrCat("b", k, " = ", group.rank)
                              : absl::StrCat("H", k, " = ", Describe(group)))
          << '\n';
    }
  });
}

}  // namespace lacuna::tools
