// Breaker's side: pairings at the leaves, and a forecast of the cost as a guide elsewhere.
// Maker must never move twice in a row.
#pragma once

#include <cmath>

#include "forecast.hpp"
#include "solvers/boards/prover.hpp"

namespace solvers::boards {

// Tuned on the time to defend positions of Snaky on 9x9. A pairing that is missed costs a whole
// subtree, so a position gets more flips the dearer it looks.
constexpr int kFlipsALook = 100;   // before each forecast; its weights are fitted to this
constexpr int kFlipsANode = 1200;  // where Breaker is to move
constexpr int kFlipsAUnit = 60;    // and more for each unit of work that is forecast
constexpr int kMostFlips = 100000;
constexpr double kNodePatience = 0.4;  // see Pairing::repair
constexpr int kFlipsAMove = 700;       // after each of Maker's moves
constexpr double kMovePatience = 0.6;
constexpr int kFailures = 4;          // in a row, before her dearer moves are left to the search
constexpr int kFlipsAGift = 8;        // after each further vertex that she is given
constexpr int kRefusals = 4;          // gifts that may fail before only unneeded vertices are given
constexpr int kReplies = 5;           // Breaker tries only his best moves
constexpr int kLeastPromise = 5;      // and none whose promise is this far below the first's
constexpr double kLooksAUnit = 0.02;  // a dear reply gets the mean of several forecasts
constexpr int kMostLooks = 30;
constexpr double kReplyRank = 0.2;  // a reply's handicap grows by this for each reply before it
constexpr double kPrior = 0.7;      // and is this power of its forecast over the best one
constexpr double kScouting = 0.15;  // the part of its forecast that her move gets at first
constexpr Pace kBreakersPace{.sunk = float(1 / Forecast::kUnit),
                             .scouting = float(kScouting * Forecast::kUnit)};

template <int W>
class Breaker : public Prover<W> {
  using Base = Prover<W>;
  using Base::board, Base::turns, Base::stones, Base::threats, Base::potential;

 public:
  Breaker(Board& played, const Turns& order, ByZones<W>& store,
          const Weights& weights = fitted_weights())
      : Base(played, order, store, kBreaker, 1 + order.fewest_replies(), 1),
        store_(store),
        sets_(played),
        forecast_(sets_, pairing_, order.fewest_replies(), weights),
        scores_(played.n) {
    this->pace = kBreakersPace;
  }

  void expand_opponents(Node<W>& node, int phase, const Pairing::Partners& hint) override {
    if (loses()) return;
    node.proved = is_paired(hint, 0) ? leaf(phase) : by_potential(phase);
    if (node.proved != kUnproved) return;
    forecast_.look(Forecast::kMakerToMove);
    node.pairs = pairing_.state.partner;
    for (int v : node.relevant) scores_[v] = -score(forecast_.cost_after(v));
    answer_by_pairings(node, turns.next(phase), this->ranked(node, node.relevant, scores_));
  }

  void expand_own(Node<W>& node, int phase, const Pairing::Partners& hint) override {
    Bits<W> replies = stones[kNobody];
    if (board.one_lacking(0)) return;
    if (turns.alternate && threats.find()) replies &= threatened();
    if (is_paired(hint, turns.run(phase))) return void(node.proved = leaf(phase));
    forecast_.look(Forecast::kBreakerToMove);
    const double work = std::min<double>(std::exp(forecast_.cost()), most_work);
    if (pairing_.survey(flips_for(work), kNodePatience) == 0)
      return void(node.proved = leaf(phase));
    pairing_.lift_stones();
    node.pairs = pairing_.state.partner;
    list_replies(node, phase, replies, int(std::min<double>(1 + kLooksAUnit * work, kMostLooks)));
  }

  // Whether a position's forecasts are to be the same whenever, and by whom, it is searched.
  bool is_repeatable = false;

  // For fitting, which would be slow with full care.
  const Forecast& forecast() const { return forecast_; }
  double most_work = HUGE_VAL;  // no position gets more care than this much deserves

 private:
  static std::int64_t score(double logarithm) { return std::int64_t(1e6 * logarithm); }
  // A small family needs few flips, however dear it looks.
  int at_most(double flips) const {
    return int(std::min({flips, double(kMostFlips), 20 + 4. * sets_.size() * sets_.size()}));
  }
  int flips_for(double work) const { return at_most(kFlipsANode + kFlipsAUnit * work); }

  // Starts on the board's position, with a short search for a pairing that may place `spare`
  // stones.
  bool is_paired(const Pairing::Partners& hint, int spare) {
    sets_.list();
    if (is_repeatable) pairing_.seed(this->key);
    pairing_.start(hint);
    pairing_.state.spare = spare;
    if (hint.empty()) pairing_.survey(flips_for(most_work), kNodePatience);
    return pairing_.survey(at_most(kFlipsALook)) == 0;
  }

  // Answers what it can of Maker's moves, the cheapest first, and lists the others.
  void answer_by_pairings(Node<W>& node, int then, const std::vector<int>& moves) {
    start_ = pairing_.state;
    start_.spare = turns.run(then);
    int failures = 0;
    for (std::size_t i = 0; i < moves.size(); ++i) {
      const int v = moves[i];
      if (!node.relevant.has(v)) continue;
      if (failures < kFailures) {
        pairing_.state = start_;
        pairing_.concede(v);
        failures = pairing_.repair(at_most(kFlipsAMove), kMovePatience) == 0 ? 0 : failures + 1;
      }
      if (failures) {
        node.moves.push_back({v, std::exp(forecast_.cost_after(v))});
        continue;
      }
      start_ = pairing_.state;  // the next pairing is likely to be near this one
      start_.partner[v] = Pairing::kSingle;
      concede_more(node, std::span(moves).subspan(i + 1));
      this->learn(node, leaf(then));
    }
  }

  // Gives Maker as many of these vertices as the pairing can do without, so that it answers them
  // all.
  void concede_more(const Node<W>& node, std::span<const int> vertices) {
    int refusals = 0;
    for (int v : vertices) {
      if (!node.relevant.has(v) || (refusals >= kRefusals && pairing_.load(v))) continue;
      kept_ = pairing_.state;
      pairing_.concede(v);
      if (pairing_.repair(kFlipsAGift) == 0) continue;
      std::swap(pairing_.state, kept_);
      ++refusals;
    }
  }

  // Lists the most promising of `replies`, each with the mean of so many forecasts.
  void list_replies(Node<W>& node, int phase, Bits<W> replies, int looks) {
    start_ = pairing_.state;
    start_.spare = turns.run(phase) - 1;
    for (int v : replies)
      if (forecast_.matters(v))
        scores_[v] = score(forecast_.promise(v));
      else
        replies.remove(v);
    auto& moves = node.moves;
    for (int v : this->ranked(node, replies, scores_)) {
      if (int(moves.size()) == kReplies) break;
      if (!moves.empty() && scores_[v] < scores_[moves[0].vertex] - score(kLeastPromise)) break;
      if (!replies.has(v)) continue;
      typename Base::Stone stone(*this, v, phase);
      if (start_.spare == 0 && loses()) {
        if (turns.alternate) replies &= threatened();
        continue;
      }
      pairing_.state = start_;
      pairing_.block(v);
      float cost = 0;
      for (int i = 0; i < looks; ++i) {
        if (pairing_.survey(at_most(kFlipsALook)) == 0)
          return void(node.proved = store_.move(phase, v, leaf(turns.next(phase))));
        forecast_.look(v);
        cost += forecast_.cost() / float(looks);
      }
      moves.push_back({v, std::exp(cost)});
    }
    std::ranges::stable_sort(moves, {}, &Move<W>::estimate);
    for (std::size_t i = 0; i < moves.size(); ++i)
      moves[i].handicap =
          float(std::pow(std::min(moves[i].estimate / moves[0].estimate, 1e6f), kPrior) *
                (1 + kReplyRank * double(i)));
  }

  // Whether Maker, to move, has a win by threats.
  bool loses() {
    return board.one_lacking(0) ||
           (turns.alternate ? threats.find() : board.one_lacking(1).has_value());
  }

  // The criterion of Erdős and Selfridge, or Beck's under a bias. The margin is for rounding.
  int by_potential(int phase) {
    if (potential.total() * (1 + turns.fewest_replies()) > 1 - 1e-9) return kUnproved;
    Bits<W> zone;
    for (int v : stones[kNobody])
      if (potential.shares()[v]) zone.add(v);
    return store_.zones.potential(phase, this->own(), zone);
  }

  // The vertices of the latest win by threats: a reply elsewhere does not stop it.
  Bits<W> threatened() const {
    Bits<W> zone;
    for (const auto& threat : threats.line) zone |= Bits<W>::of(board.sets[threat.set]);
    return zone;
  }

  // The statement of the pairing that has been found, taken back over the stones that it places.
  int leaf(int phase) {
    const std::vector<int>& placed = pairing_.state.stones;
    const int paired =
        store_.zones.pairing(this->own() | Bits<W>::of(placed), pairing_.needed_pairs());
    this->leaves.push_back(paired);
    return before(phase, placed, paired);
  }
  int before(int phase, std::span<const int> moves, int after) {
    if (moves.empty()) return after;
    return store_.move(phase, moves[0], before(turns.next(phase), moves.subspan(1), after));
  }

  ByZones<W>& store_;
  Residual sets_;
  Pairing pairing_{sets_};
  Forecast forecast_;
  std::vector<std::int64_t> scores_;  // by vertex
  Pairing::State start_, kept_;
};

}  // namespace solvers::boards
