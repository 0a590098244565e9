// The search for Maker-Breaker games with a monotone goal, as Python sees it.
#include <nanobind/stl/optional.h>
#include <nanobind/stl/pair.h>
#include <nanobind/stl/string.h>
#include <nanobind/stl/vector.h>

#include "common/python.hpp"
#include "domination.hpp"
#include "edge_game.hpp"

using namespace nanobind::literals;
using namespace solvers;
using namespace solvers::monotone;

namespace {

void require(bool holds, const char* message) {
  if (!holds) throw std::invalid_argument(message);
}

Graph read_graph(int nodes, Ends ends) {
  require(nodes >= 0 && nodes <= kMostNodes && ends.size() <= kMostEdges, "the graph is too large");
  for (auto [u, v] : ends)
    require(u != v && std::min(u, v) >= 0 && std::max(u, v) < nodes, "an edge has a wrong end");
  return Graph(nodes, std::move(ends));
}

Edges read_stones(const std::vector<int>& stones, const Graph& graph) {
  for (int e : stones) require(e >= 0 && e < int(graph.ends.size()), "a stone is off the board");
  return Edges::of(stones);
}

Turns read_turns(std::string moves, int loop, int vertices) {
  require(loop >= 0 && moves.find('M', loop) != moves.npos && moves.find('B', loop) != moves.npos,
          "the cycle of turns needs both players");
  return Turns(std::move(moves), loop, vertices);
}

Solution solve_edges(int nodes, Ends edges, std::string kind, int size, int pattern_nodes,
                     Ends pattern, int root, bool symmetric, const std::vector<int>& maker,
                     const std::vector<int>& breaker, std::string turns, int loop,
                     std::optional<int> rounds, std::size_t most_sets, std::uint64_t most_nodes,
                     std::size_t memory, nb::handle poll) {
  Graph graph = read_graph(nodes, std::move(edges));
  require(nodes > 0 && root < nodes && pattern_nodes <= nodes, "the target does not fit the graph");
  const Edges hers = read_stones(maker, graph), his = read_stones(breaker, graph);
  const int vertices = int(graph.ends.size());
  const EdgeGame game{std::move(graph),
                      std::move(kind),
                      size,
                      read_graph(pattern_nodes, std::move(pattern)),
                      root,
                      symmetric,
                      hers,
                      his,
                      read_turns(std::move(turns), loop, vertices),
                      rounds.value_or(kNoRoundLimit)};
  Poll report = poll_python(poll);
  nb::gil_scoped_release released;
  return with_width<1, kMostEdges / 64>(game.graph.ends.size(), [&]<int W>() {
    return solve<W>(game, most_sets, {memory, most_nodes}, report);
  });
}

Solution solve_domination(int nodes, Lists neighbourhoods, bool symmetric, std::vector<int> maker,
                          std::vector<int> breaker, std::string turns, int loop,
                          std::optional<int> rounds, std::uint64_t most_nodes, std::size_t memory,
                          nb::handle poll) {
  require(nodes > 0 && nodes <= kMostDominated, "the graph is too large");
  for (const Lists& lists : {neighbourhoods, Lists{maker, breaker}})
    for (const auto& list : lists)
      for (int v : list) require(v >= 0 && v < nodes, "a number names no node");
  const DominationGame game{nodes,
                            std::move(neighbourhoods),
                            symmetric,
                            std::move(maker),
                            std::move(breaker),
                            read_turns(std::move(turns), loop, nodes),
                            rounds.value_or(kNoRoundLimit)};
  Poll report = poll_python(poll);
  nb::gil_scoped_release released;
  return with_width<1, kMostDominated / 64>(nodes, [&]<int W>() {
    return solve<W>(game, {memory, most_nodes}, report);
  });
}

}  // namespace

NB_MODULE(monotone, module) {
  module.attr("MOST_NODES") = kMostNodes;
  module.attr("MOST_EDGES") = kMostEdges;
  module.attr("MOST_DOMINATED") = kMostDominated;
  nb::class_<Solution>(module, "Solution")
      .def_ro("wins", &Solution::wins)
      .def_ro("proved", &Solution::proved)
      .def_ro("move", &Solution::move)
      .def_ro("root", &Solution::root)
      .def_ro("rounds", &Solution::rounds)
      .def_ro("nodes", &Solution::nodes)
      .def_ro("thinnings", &Solution::thinnings)
      .def_ro("maps", &Solution::maps)
      .def_prop_ro("steps",
                   [](const Solution& s) { return nb::bytes(s.steps.data(), s.steps.size()); });
  module.def("solve_edges", &solve_edges, "nodes"_a, "edges"_a, "kind"_a, "size"_a,
             "pattern_nodes"_a, "pattern"_a, "root"_a, "symmetric"_a, "maker"_a, "breaker"_a,
             "turns"_a, "loop"_a, "rounds"_a.none(), "most_sets"_a, "most_nodes"_a, "memory"_a,
             "poll"_a);
  module.def("solve_domination", &solve_domination, "nodes"_a, "neighbourhoods"_a, "symmetric"_a,
             "maker"_a, "breaker"_a, "turns"_a, "loop"_a, "rounds"_a.none(), "most_nodes"_a,
             "memory"_a, "poll"_a);
}
