

#include "absl/strings/str_cat.h"
#include "absl/strings/str_join.h"
#include "lacuna/integer/homology.h"
#include "lacuna/integer/simplicial_complex.h"
#include "lacuna/io/facets.h"
#include "lacuna/runtime/status_macros.h"
#include "lacuna/tools/cli/commands.h"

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

struct Result {
  SimplicialComplex complex;  // Only if its generators are to be written.
  Probable<std::vector<HomologyGroup>> groups;
};

absl::StatusOr<std::vector<Result>> Compute(std::vector<FacetList>& lists,
                                            Invocation& call) {
  std::vector<Result> results(lists.size());
  for (size_t k = 0; k < lists.size(); ++k) {
    call.Prepare(0.95 / (lists.size() - k));
    HomologyOptions options{call.invariant_options()};
    options.generators = call.Has("--generators");
    if (k > 0) {
      // One seed for all, so that --stats can name it.
      options.seed = call.stats.seed;
      options.fixed_seed = true;
      if (!options.checkpoint.empty())
        absl::StrAppend(&options.checkpoint, "/complex-", k + 1);
    }
    LACUNA_ASSIGN_OR_RETURN(
        SimplicialComplex complex,
        SimplicialComplex::FromFacets(std::move(lists[k].facets)));
    LACUNA_ASSIGN_OR_RETURN(results[k].groups, Homology(complex.Boundaries(),
                                                        options, &call.stats));
    if (options.generators) results[k].complex = std::move(complex);
  }
  return results;
}

}  // namespace

absl::Status RunHomology(Invocation& call) {
  LACUNA_ASSIGN_OR_RETURN(
      std::vector<FacetList> lists,
      ReadComplexes(call.Operand(0), kMaxFacetVertices, call.Reading()));
  LACUNA_ASSIGN_OR_RETURN(const std::vector<Result> results,
                          call.Timed([&] { return Compute(lists, call); }));
  double error_bound = 0;  // For each complex.
  for (const Result& result : results)
    error_bound = std::max(error_bound, result.groups.error_bound);
  call.NoteIfProbable(error_bound);
  // Calls write(complex, dimension, group), under each name if there are
  // several.
  const auto for_each_group = [&](std::ostream& out, auto write) {
    for (size_t c = 0; c < results.size(); ++c) {
      if (results.size() > 1) out << lists[c].name << '\n';
      const std::vector<HomologyGroup>& groups = results[c].groups.value;
      for (size_t k = 0; k < groups.size(); ++k) write(c, k, groups[k]);
    }
  };
  const auto& modulus = call.options.modulus;
  const std::string ring = modulus ? "Z/" + modulus->get_str() : "Z";
  LACUNA_RETURN_IF_ERROR(
      call.WriteIfAsked("--generators", [&](std::ostream& out) {
        for_each_group(
            out, [&](size_t c, size_t k, const HomologyGroup& group) {
              WriteCycles(k, group, ring, results[c].complex.faces()[k],
                          lists[c].labels, out);
            });
      }));
  return call.Finish([&](std::ostream& out) {
    for_each_group(out, [&](size_t, size_t k, const HomologyGroup& group) {
      out << (modulus ? absl::StrCat("b", k, " = ", group.rank)
                      : absl::StrCat("H", k, " = ", Describe(group)))
          << '\n';
    });
  });
}

}  // namespace lacuna::tools
