// A library in which each of Maker's statements serves under every symmetry and embedding.
//
// Each vertex has a *home*: the most central vertex that a map takes it to. On a grid that is the
// centre. A statement is filed once for each stone that it needs, its *anchor*, moved so that this
// stone is at home. A look-up moves the position so that Maker's last stone is at home, in each of
// the few ways to do so. It misses the statements that do not need that stone, but those were
// found earlier in the line. The moves must alternate.
#pragma once

#include "embeddings.hpp"
#include "sieve.hpp"
#include "solvers/boards/prover.hpp"

namespace solvers::boards {

template <int W>
class Atlas {
  // A statement slows every look-up, and one with more stones is less often of use. So its proof
  // must have taken this much effort for each subset of its stones.
  static constexpr double kWorthFiling = 25000;
  static constexpr int kAStone = 5;  // a stone that is needed is as bad as so many in the zone

 public:
  explicit Atlas(Prover<W>& prover)
      : prover_(prover),
        board_(prover.board),
        proved_(prover.proved),
        maps_(proved_.maps),
        routes_(board_.n * board_.n),
        ways_(board_.n),
        rank_(board_.n) {
    for (int map = 0; map < int(maps_.size()); ++map) {
      Bits<W>& domain = domains_.emplace_back();
      for (int v = 0; v < board_.n; ++v)
        if (maps_[map][v] >= 0) domain.add(v), routes(v, maps_[map][v]).push_back(map);
    }
    const std::vector<double> central = centrality(board_);
    std::vector<int> order = domains_[0].listed();
    std::ranges::stable_sort(order, {}, [&](int v) { return -std::lround(1e6 * central[v]); });
    for (int i = 0; i < board_.n; ++i) rank_[order[i]] = i;
    for (int v = 0; v < board_.n; ++v) {
      const int home = *std::ranges::find_if(order, [&](int u) { return !routes(v, u).empty(); });
      for (int map : routes(v, home))
        ways_[v].push_back({map, carried(domains_[0], 0) - carried(domains_[0], map), {}});
    }
  }

  std::size_t bytes() const { return sieve_.bytes() + 3 * sizeof(int) * maps_.size() * board_.n; }

  void file(int statement, std::uint64_t effort) {
    const Zone<W> known = proved_[statement];
    if (double(effort) < std::ldexp(kWorthFiling, known.owned.size())) return;
    for (int anchor : known.owned) {
      const int map = ways_[anchor][0].map;
      sieve_.add(carried(known.owned - Bits<W>::of(anchor), map), carried(known.zone, map));
      filed_.emplace_back(statement, anchor);
      board_.spend(1000);
    }
  }

  // Uses the statements that have been filed since the node last looked.
  void recall(Node<W>& node, int phase) {
    if (node.seen == sieve_.size() || node.proved != kUnproved || prover_.to_move(phase)) return;
    find(std::exchange(node.seen, sieve_.size()), phase);
    if (fits_.empty()) return;
    const Fit& best = *std::ranges::min_element(fits_, {}, [](const Fit& fit) {
      return std::pair(fit.move != kNoMove, fit.zone.size() + kAStone * fit.owned.size());
    });
    if (best.move == kNoMove) return void(node.proved = stated(best, phase));
    for (;;) {
      const Fit& next = *std::ranges::min_element(
          fits_, {}, [&](const Fit& fit) { return (fit.zone & node.relevant).size(); });
      board_.spend(10 * fits_.size());
      if (node.relevant.within(next.zone)) return;
      prover_.learn(node, stated(next, phase));
    }
  }

  // The node's every reply has an answer. Chooses answers anew, from those and all that are filed,
  // so that together they need few stones and a small zone.
  void improve_answers(Node<W>& node, int phase) {
    find(0, phase);
    std::erase_if(fits_, [](const Fit& fit) { return fit.move == kNoMove; });
    for (int answer : std::exchange(node.answers, {}))
      fits_.push_back({proved_[answer].owned, proved_[answer].zone, answer, 0, kNoMove});
    Bits<W> open = prover_.stones[kNobody], zone = prover_.own(), owned;
    do {
      const Fit& next = *std::ranges::max_element(fits_, {}, [&](const Fit& fit) {
        const int answered = (open - fit.zone).size();
        return (node.answers.empty() ? std::min(answered, 1) : answered) /
               (0.5 + (fit.zone - zone).size() + kAStone * (fit.owned - owned).size());
      });
      board_.spend(30 * fits_.size());
      open &= next.zone, zone |= next.zone, owned |= next.owned;
      node.answers.push_back(stated(next, phase));
    } while (open.any());
  }

 private:
  static constexpr int kNoMove = -1, kNoMap = -1, kUnknown = -2;

  // A way to take a vertex home.
  struct Way {
    int map;
    Sieve::Set off_the_board;  // what no vertex is carried to
    std::vector<int> joins;    // for each anchor, as `joined` gives it
  };
  // The image of a statement, which holds here at once or after Maker's `move`.
  struct Fit {
    Bits<W> owned, zone;
    int statement, map, move;
  };

  std::vector<int>& routes(int from, int to) { return routes_[from * board_.n + to]; }

  // The sieve knows a vertex by its rank, so that it tests the stones near home first.
  Sieve::Set carried(const Bits<W>& set, int map) const {
    Sieve::Set image;
    (set & domains_[map]).each([&](int v) {
      if (const int rank = rank_[maps_[map][v]]; rank < Sieve::kVertices) image.add(rank);
    });
    return image;
  }

  // The map that takes `anchor` home, and from there back along `way` to `stone`, or kNoMap.
  int joined(int anchor, int stone, Way& way) {
    way.joins.resize(board_.n, kUnknown);
    int& best = way.joins[anchor];
    if (best != kUnknown) return best;
    best = kNoMap;
    const std::vector<int>&direct = maps_[ways_[anchor][0].map], &onward = maps_[way.map];
    for (int map : routes(anchor, stone)) {
      bool agrees = true;
      domains_[map].each([&](int v) {
        const int image = onward[maps_[map][v]];
        agrees &= image < 0 || direct[v] < 0 || image == direct[v];
      });
      if (agrees && (best == kNoMap || domains_[map].size() > domains_[best].size())) best = map;
      board_.spend(3 * board_.n);
    }
    return best;
  }

  void find(int since, int phase) {
    fits_.clear();
    const Bits<W>& own = prover_.own();
    for (int stone : prover_.latest == kPass ? own : Bits<W>::of(prover_.latest))
      for (Way& way : ways_[stone]) {
        const Sieve::Set barred = carried(prover_.opponents(), way.map) | way.off_the_board;
        board_.spend(200 + 3 * sieve_.find(carried(own, way.map), barred, since, matches_));
        for (int match : matches_) {
          const auto [statement, anchor] = filed_[match];
          if (const int map = joined(anchor, stone, way); map != kNoMap)
            try_image(statement, map, phase);
        }
      }
  }

  // A match is only a hint, since the sieve sees only part of the board.
  void try_image(int statement, int map, int phase) {
    const Zone<W> known = proved_[statement];
    board_.spend(200);
    if (!known.zone.within(domains_[map])) return;
    Fit fit{known.owned.image(maps_[map]), {}, statement, map, kNoMove};
    const Bits<W> lacking = fit.owned - prover_.own();
    if (lacking.size() > 1) return;
    fit.zone = known.zone.image(maps_[map]);
    if (fit.zone.meets(prover_.opponents())) return;
    if (lacking.any()) {
      fit.owned.remove(fit.move = lacking.first());
      phase = prover_.turns.next(prover_.turns.next(phase));
    }
    if (known.phase == kAnyPhase || known.phase == phase) fits_.push_back(fit);
  }

  int stated(const Fit& fit, int phase) {
    const int image = fit.map ? proved_.image(fit.map, fit.statement) : fit.statement;
    return fit.move == kNoMove ? image : proved_.move(prover_.turns.next(phase), fit.move, image);
  }

  Prover<W>& prover_;
  Board& board_;
  Statements<W>& proved_;
  const Lists& maps_;
  Family<W> domains_;
  Lists routes_;  // the maps that take one vertex to another
  std::vector<std::vector<Way>> ways_;
  std::vector<int> rank_;  // by falling centrality
  Sieve sieve_;
  std::vector<std::pair<int, int>> filed_;  // each item's statement and anchor
  std::vector<int> matches_;
  std::vector<Fit> fits_;
};

}  // namespace solvers::boards
