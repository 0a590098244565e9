// What the search knows of a game: turns, positions, and what a goal tells it about one.
//
// The search is a template over its goal, which is a class with these members:
//
//     survey(depth, position, Survey&)         fills in all but the scores
//     score(depth, position, prover, Survey&)  fills in the scores, if the game is not over
//     witness(depth, side, owned)              a minimal part of `owned` by which `side` has won
//     safety(depth, position, prover, survey)  a win that needs no search, if one is known
//     needed(stones)                           those of the winner's that such a win rests on
//     apart(depth, position)                   Breaker's sets, more than Maker has moves left and
//                                              with no free vertex in common, if it knows them
//     knows_apart()                            whether it always does once she has no move left
//
// A position is one move on from the last that was surveyed at depth - 1, so a goal may keep its
// work for each depth. `Listing` makes a goal from a list of sets, and `Probing` from a test.
#pragma once

#include <algorithm>
#include <climits>
#include <utility>
#include <vector>

#include "common/bits.hpp"
#include "common/turns.hpp"

namespace solvers::monotone {

enum Side { kMaker, kBreaker, kNobody };
constexpr Side other(Side side) { return side == kMaker ? kBreaker : kMaker; }

inline constexpr int kNoMove = -1, kNoRoundLimit = 1 << 20;

inline Side mover(const Turns& turns, int phase) { return turns.makers(phase) ? kMaker : kBreaker; }

// The moves of `side` among the next `length`.
inline int share(const Turns& turns, Side side, int phase, int length) {
  const int hers = turns.rounds_within(phase, length);
  return side == kMaker ? hers : length - hers;
}

// The moves that `side` has left in this turn, or else has in its next.
inline int turn_length(const Turns& turns, Side side, int phase) {
  while (mover(turns, phase) != side) phase = turns.next(phase);
  return turns.run(phase);
}

// The longest turn of `side`, and the shortest that the other has between two of them.
inline std::pair<int, int> bias(const Turns& turns, Side side) {
  int longest = turn_length(turns, side, 0), shortest = INT_MAX;
  for (int phase = 0, next = 0; next == phase; ++phase) {  // until the turns loop back
    next = turns.next(phase);
    if (mover(turns, phase) == mover(turns, next)) continue;
    if (mover(turns, phase) == side)
      shortest = std::min(shortest, turns.run(next));
    else
      longest = std::max(longest, turns.run(next));
  }
  return {longest, shortest};
}

template <int W>
struct Position {
  std::array<Bits<W>, 2> owned;  // by side
  Bits<W> free;
  int phase = 0, rounds = kNoRoundLimit;  // the moves that Maker has left

  Position after(int vertex, const Turns& turns) const {
    Position next = *this;
    const Side side = mover(turns, phase);
    next.owned[side].add(vertex);
    next.free.remove(vertex);
    next.phase = turns.next(phase);
    if (side == kMaker && rounds != kNoRoundLimit) --next.rounds;
    return next;
  }
  // Breaker is given every free vertex outside `part`.
  Position confined_to(const Bits<W>& part) const {
    return {{owned[kMaker], owned[kBreaker] | (free - part)}, free & part, phase, rounds};
  }
};

template <int W>
struct Survey {
  Side winner;                      // if the game is over; then nothing else is filled in
  Bits<W> relevant;                 // it makes no difference who owns any other vertex
  std::array<int, 2> needs;         // neither side can win in fewer moves
  std::array<float, 64 * W> score;  // how good each free vertex looks, to either player
};

// `side` wins whoever gets the free vertices outside `zone`: by the pairs
// (u1, v1, u2, v2, ...) if there are any, and otherwise by a potential.
template <int W>
struct Safety {
  Side side;
  Bits<W> zone;
  std::vector<int> pairs;
};

}  // namespace solvers::monotone
