// The compiled twin of the `zones` method, as Python sees it.
#include <nanobind/nanobind.h>
#include <nanobind/stl/optional.h>
#include <nanobind/stl/pair.h>
#include <nanobind/stl/string.h>
#include <nanobind/stl/vector.h>

#include <cstring>

#include "rules.hpp"

namespace nb = nanobind;
using namespace nb::literals;
using namespace checkers::zones;

namespace {

constexpr int kMostVertices = 512, kMostNodes = 2 * kMostVertices;

std::optional<std::string> refusal(int n, std::string kind, int size, int root, int nodes,
                                   Pairs edges, Pairs pattern, nb::callable sets,
                                   nb::callable holds, bool maker_proves, std::vector<int> provers,
                                   std::vector<int> opponents, std::string turns, int loop,
                                   long long rounds, Pairs roots, Lists maps,
                                   nb::callable next_lines, std::size_t memory, nb::callable shelve,
                                   nb::callable shelved, nb::callable poll) {
  if (n < 1 || n > kMostVertices || nodes > kMostNodes)
    throw std::length_error("too large for the compiled checker");
  StatedGoal goal{std::move(kind),
                  size,
                  root,
                  nodes,
                  std::move(edges),
                  std::move(pattern),
                  [&] { return nb::cast<Lists>(sets()); },
                  [&](const std::vector<int>& owned) { return nb::cast<bool>(holds(owned)); }};
  nb::bytes lines;
  const auto read = [&] {
    lines = nb::cast<nb::bytes>(next_lines());
    return std::string_view(lines.c_str(), lines.size());
  };
  Storage storage{
      memory, [&](const void* records, std::size_t bytes) { shelve(nb::bytes(records, bytes)); },
      [&](std::size_t number, void* record, std::size_t bytes) {
        const auto found = nb::cast<nb::bytes>(shelved(number, bytes));
        if (found.size() != bytes) throw std::length_error("the shelf has no such record");
        std::memcpy(record, found.c_str(), bytes);
      }};
  const Input input{n,
                    std::move(goal),
                    maker_proves,
                    std::move(provers),
                    std::move(opponents),
                    std::move(turns),
                    loop,
                    rounds,
                    std::move(roots),
                    std::move(maps),
                    read,
                    std::move(storage),
                    [&] { poll(); }};
  try {
    if (n <= 64)
      Zones<1>(input).run();
    else if (n <= 128)
      Zones<2>(input).run();
    else if (n <= 256)
      Zones<4>(input).run();
    else if (n <= 320)  // a 17 x 17 board
      Zones<5>(input).run();
    else
      Zones<kMostVertices / 64>(input).run();
  } catch (const checkers::Rejected& rejection) {
    return rejection.what();
  }
  return {};
}

}  // namespace

NB_MODULE(zonescheck, module) {
  module.attr("MOST_VERTICES") = kMostVertices;
  module.attr("MOST_NODES") = kMostNodes;
  module.def("refusal", &refusal, "n"_a, "kind"_a, "size"_a, "root"_a, "nodes"_a, "edges"_a,
             "pattern"_a, "sets"_a, "holds"_a, "maker_proves"_a, "provers"_a, "opponents"_a,
             "turns"_a, "loop"_a, "rounds"_a, "roots"_a, "maps"_a, "next_lines"_a, "memory"_a,
             "shelve"_a, "shelved"_a, "poll"_a);
}
