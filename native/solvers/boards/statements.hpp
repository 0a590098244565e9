// What the search has proved, and the steps of the certificate behind it.
//
// A statement (`Zone` in common/zones.hpp) says what the prover must own, and where the opponent
// must have nothing. Here the steps are those of the method `zones`; in attacks.hpp, of `attack`.
#pragma once

#include <optional>

#include "common/automorphisms.hpp"
#include "common/zones.hpp"
#include "threats.hpp"

namespace solvers::boards {

constexpr int kPass = -1;

struct Solution {
  std::optional<int> move;  // the prover's first, if they are to move and it matters
  int root;                 // the line that proves the position after it
  int rounds;
  std::string steps;
  Lists maps;
};

// Each method that makes a statement returns its number, and is about the board's position.
template <int W>
class Statements {
 public:
  virtual ~Statements() = default;

  virtual Zone<W> operator[](int number) const = 0;
  virtual int own(int set) = 0;
  virtual int move(int phase, int v, int after) = 0;
  virtual int replies(int phase, std::span<const int> answers) = 0;
  virtual int by_threats(int phase, std::span<const Threats::Threat> line) = 0;
  virtual int image(int map, int known) = 0;

  // Take the image of `known` under `map`, after the prover has claimed `move`. These are the
  // vertices where one more stone of the opponent's would let them fill a set of their own first.
  // There is no result if they are ahead already.
  virtual std::optional<Bits<W>> overtaking(int /*known*/, int /*map*/, int /*move*/) {
    return Bits<W>{};
  }
  // The opponent's moves that a statement does not survive. It must hold as the stones are.
  Bits<W> spoilers(int known) { return (*this)[known].zone | overtaking(known, 0, kPass).value(); }

  virtual Solution write(int root, bool provers_move) = 0;
  virtual std::size_t bytes() const = 0;

  Lists maps;                 // the identity first; -1 where a map is not defined
  std::size_t symmetric = 0;  // how many of them, from the first, are automorphisms
};

template <int W>
class ByZones final : public Statements<W> {
 public:
  using Statements<W>::maps;

  ByZones(const Board& board, const Turns& turns, const Poll& poll) : board_(board), turns_(turns) {
    maps = automorphisms(board.n, board.sets, {}, poll);
    this->symmetric = maps.size();
  }

  Zone<W> operator[](int number) const override { return zones[number]; }
  int own(int set) override { return zones.own(Bits<W>::of(board_.sets[set])); }
  int replies(int phase, std::span<const int> answers) override {
    return zones.replies(phase, answers);
  }
  int image(int map, int known) override { return zones.image(map, maps[map], known); }
  int move(int phase, int v, int after) override { return zones.move(phase, v, after); }

  int by_threats(int phase, std::span<const Threats::Threat> line) override {
    const auto [threat, reply, set] = line[0];
    if (line.size() == 1) return move(phase, threat, own(set));
    const int his = turns_.next(phase), hers = turns_.next(his);
    const std::array answers{move(hers, reply, own(set)), by_threats(hers, line.subspan(1))};
    return move(phase, threat, replies(his, answers));
  }

  Solution write(int root, bool provers_move) override {
    const auto [move, after] = opening(root, provers_move);
    WrittenZones written = zones.write(std::array{after});
    Lists used;
    for (int map : written.maps) used.push_back(maps[map]);
    return {move, written.roots[0], zones[root].rounds, std::move(written.steps), std::move(used)};
  }

  // The prover's first move, if they are to move and it matters, and the statement after it.
  std::pair<std::optional<int>, int> opening(int root, bool provers_move) const {
    if (auto first = zones.as_move(root); first && provers_move) return *first;
    return {std::nullopt, root};
  }

  std::size_t bytes() const override { return zones.bytes(); }

  Zones<W> zones;

 private:
  const Board& board_;
  const Turns& turns_;
};

}  // namespace solvers::boards
