// What the tree search and the two players' own methods share: the position, the statements proved
// so far, and the nodes that are still open.
#pragma once

#include <limits>
#include <memory>

#include "board.hpp"
#include "pairing/pairing.hpp"
#include "potential.hpp"
#include "statements.hpp"
#include "threats.hpp"

namespace solvers::boards {

constexpr int kUnproved = -1;  // in place of a statement's number
constexpr float kHopeless = std::numeric_limits<float>::infinity();

template <int W>
struct Node;

template <int W>
struct Move {
  int vertex;
  float estimate;      // of the work that its proof still needs
  float handicap = 1;  // multiplies the estimate
  std::shared_ptr<Node<W>> node{};
  float spent = 0, fatigue = 1;  // see `Pace::tiring` and `Pace::scouting`
};

// Where the prover is to move, one of the moves must be proved. Where the opponent is, all must.
template <int W>
struct Node {
  std::vector<Move<W>> moves;
  std::vector<int> answers;     // statements for after the opponent's move
  Bits<W> relevant;             // the free vertices that lie in the zone of every answer
  std::vector<int> symmetries;  // the maps that keep the position
  Pairing::Partners pairs;      // the best attempt at a pairing
  int proved = kUnproved;
  int current = kPass - 1;  // the move being searched
  int seen = 0;             // how much of the library has been looked at
  bool expanded = false;
  std::uint64_t effort = 0;  // spent below it
};

struct Pace {
  float step = 0.3f;            // what each of the prover's moves adds to an estimate
  int effort_an_image = 40000;  // a proof is filed under one more map for this much effort
  float sunk = 0;               // what each unit of effort spent on a position adds to its estimate
  float scouting = 0;  // the effort that each unit of an opponent's move's estimate gets at first
  // A move of the prover's seems dearer by this power of the effort that it has had.
  float tiring = 0;
  // A move of the opponent's loses its turn to one whose estimate is so many times its own.
  float displacing = kHopeless;
};

template <int W>
class Prover {
 public:
  Prover(Board& played, const Turns& order, Statements<W>& store, Owner who, double base,
         double forcing)
      : board(played),
        turns(order),
        player(who),
        proved(store),
        threats(played),
        potential(played, base, forcing) {
    for (int v = 0; v < board.n; ++v) stones[board.owner[v]].add(v);
    if (board.rival) rivals.emplace(*board.rival, base, forcing);
  }
  virtual ~Prover() = default;

  // Each lists the node's moves, or proves it, or leaves it without moves if it is hopeless.
  // `hint` is the parent's attempt at a pairing.
  virtual void expand_own(Node<W>& node, int phase, const Pairing::Partners& hint) = 0;
  virtual void expand_opponents(Node<W>& node, int phase, const Pairing::Partners& hint) = 0;

  bool to_move(int phase) const { return turns.makers(phase) == (player == kMaker); }
  const Bits<W>& own() const { return stones[player]; }
  const Bits<W>& opponents() const { return stones[other(player)]; }

  // A stone that is on the board for as long as this lives.
  class Stone {
   public:
    Stone(Prover& prover, int v, int phase) : prover_(prover), v_(v), latest_(prover.latest) {
      if (prover.to_move(phase)) prover.latest = v;
      if (v != kPass) prover.give(v, prover.turns.makers(phase) ? kMaker : kBreaker);
    }
    ~Stone() {
      prover_.latest = latest_;
      if (v_ != kPass) prover_.give(v_, kNobody);
    }

   private:
    Prover& prover_;
    int v_, latest_;
  };

  // Takes `answer`, and its images under the node's symmetries, for the replies outside its zone.
  void learn(Node<W>& node, int answer) {
    const Bits<W> zone = proved.spoilers(answer);
    if (node.answers.empty() || !node.relevant.within(zone)) node.answers.push_back(answer);
    node.relevant &= zone;
    for (int map : node.symmetries)
      if (Bits<W> image = zone.image(proved.maps[map]); !node.relevant.within(image)) {
        node.answers.push_back(proved.image(map, answer));
        node.relevant &= image;
      }
  }

  // Those of `vertices` that no symmetry of the node takes to a lesser one, by falling share.
  std::vector<int> ranked(const Node<W>& node, const Bits<W>& vertices,
                          const std::vector<std::int64_t>& shares,
                          std::size_t most = std::numeric_limits<std::size_t>::max()) {
    std::vector<int> order;
    vertices.each([&](int v) {
      auto lowers = [&](int map) {
        return proved.maps[map][v] < v && vertices.has(proved.maps[map][v]);
      };
      if (std::ranges::none_of(node.symmetries, lowers)) order.push_back(v);
    });
    board.spend(30 * order.size());
    auto before = [&](int u, int v) {
      return shares[u] != shares[v] ? shares[u] > shares[v] : u < v;
    };
    if (order.size() > most)
      std::ranges::nth_element(order, order.begin() + most, before), order.resize(most);
    std::ranges::sort(order, before);
    return order;
  }

  Board& board;
  const Turns& turns;
  const Owner player;
  Bits<W> stones[3];   // by owner
  int latest = kPass;  // the prover's last stone, if the search has placed one
  Word key = 0;        // of the stones placed by the search
  Statements<W>& proved;
  std::vector<int> leaves;  // statements that have no node, until the library takes them
  Pace pace;
  Threats threats;
  Potential potential;
  std::optional<Potential> rivals;  // of Breaker's own sets

 private:
  void give(int v, Owner owner) {
    key ^= mix(4 * v + board.owner[v] + owner);
    const Owner old = board.owner[v];
    stones[old].remove(v);
    stones[owner].add(v);
    const Owner whose = owner == kNobody ? old : owner;
    const int sign = owner == kNobody ? -1 : 1;
    if (sign < 0) board.release(v);
    potential.change(v, whose, sign);
    if (rivals) rivals->change(v, other(whose), sign);
    if (sign > 0) board.claim(v, owner);
  }
};

}  // namespace solvers::boards
