// From a game to its winner: attempts at a proof take turns, with more positions each time round.
#pragma once

#include <optional>
#include <string>

#include "search.hpp"

namespace solvers::monotone {

struct Solution {
  std::optional<bool> wins;  // nothing, if the positions that were allowed are too few
  bool proved = false;       // it may not be, if Breaker wins only by the round limit
  int move = kNoMove, root = 0, rounds = 0;
  std::uint64_t nodes = 0;
  int thinnings = 0;  // how often the search had to forget, to stay within its memory
  std::string steps;
  std::vector<int> map_numbers;        // what the symmetry calls the maps that the steps use
  std::vector<std::vector<int>> maps;  // and those maps
};

inline constexpr std::uint64_t kLongestAttempt = 1 << 26;

struct Limits {
  std::size_t memory;
  std::uint64_t most_nodes;  // 0 for no limit
};

// `parts` are growing sets of vertices on which Maker might win without the rest. She tries the
// smallest that are not yet refuted, beside the whole board.
template <int W, class Goal, class Symmetry>
Solution solve(Goal& goal, const Position<W>& start, const Turns& turns, Symmetry symmetry,
               std::vector<Bits<W>> parts, Limits limits, Meter& meter) {
  Search<W, Goal, Symmetry> search(goal, turns, std::move(symmetry), limits.memory, meter);
  Solution solution;
  std::array<bool, 2> hopeful{true, start.rounds == kNoRoundLimit || goal.knows_apart()};

  auto attempt = [&](Side prover, const Position<W>& root, std::uint64_t nodes) {
    const Outcome<W> result = search.attempt(prover, root, nodes);
    if (result.kind != kProved) return result.kind;
    auto [move, statement] = search.opening();
    if (move == kNoMove) statement = result.statement;
    WrittenZones written = search.zones().write(std::array{statement});
    solution = {prover == kMaker,
                true,
                move,
                written.roots[0],
                search.zones()[result.statement].rounds,
                0,
                0,
                std::move(written.steps),
                std::move(written.maps)};
    return result.kind;
  };

  for (std::uint64_t nodes = 256; !solution.proved;
       nodes = std::min(nodes + nodes / 2, kLongestAttempt)) {
    if (limits.most_nodes && search.nodes() > limits.most_nodes) break;
    for (Side prover : {kMaker, kBreaker})
      if (hopeful[prover] && !solution.proved)
        hopeful[prover] = attempt(prover, start, nodes) != kRefuted;
    if (!hopeful[kMaker] && !hopeful[kBreaker]) {
      solution.wins = false;
      break;
    }
    for (std::size_t i = 0; hopeful[kMaker] && !solution.proved && i < parts.size() && i < 2;) {
      if (attempt(kMaker, start.confined_to(parts[i]), nodes >> i) == kRefuted)
        parts.erase(parts.begin(), parts.begin() + i + 1), i = 0;
      else
        ++i;
    }
  }
  solution.nodes = search.nodes();
  solution.thinnings = search.thinnings();
  return solution;
}

}  // namespace solvers::monotone
