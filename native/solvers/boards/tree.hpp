// A best-first search for one player's win. Each move carries an estimate of the work that its
// proof needs: the least over the prover's moves, and the sum over those of the opponent that have
// no answer yet. The search goes down the prover's cheapest move and the opponent's dearest.
#pragma once

#include <functional>
#include <unordered_map>

#include "library.hpp"
#include "maker/atlas.hpp"
#include "prover.hpp"

namespace solvers::boards {

// A move keeps its turn until its estimate is this many times that of the best other one.
constexpr double kStretch = 1.6;
constexpr float kDearest = 1e36f;  // a greater estimate is hopeless
constexpr float kFresh = 1e6f;     // the effort at which a move starts to tire
constexpr float kShortestScouting = 1e5f, kLongestScouting = 1e9f;  // effort
constexpr int kDeepest = 400;                                       // moves; the search recurses

template <int W>
class PartSolver;

template <int W>
class Tree {
 public:
  explicit Tree(Prover<W>& prover)
      : prover_(prover), board_(prover.board), proved_(prover.proved) {}

  // Searches until the board's effort reaches `until`. Returns the root's statement, or kUnproved.
  int advance(std::uint64_t until) {
    return board_.effort >= until ? kUnproved : search(root_, 0, kDearest, {}, until);
  }

  // The same for the position after `move`, which is on the board. It also stops once the move's
  // estimate passes `limit`.
  int search(Move<W>& move, int phase, float limit, const Pairing::Partners& hint,
             std::uint64_t until) {
    until_ = until, nodes_before_ = nodes_, depth_ = 0;
    return visit(move, phase, limit, hint);
  }

  // The prover, who is to move, must start with one of these.
  void start_with(const std::vector<int>& moves) {
    Node<W>& node = *(root_.node = node_here(0));
    node.expanded = true;
    const auto& shares = prover_.potential.shares();
    for (int v : prover_.ranked(node, Bits<W>::of(moves), shares))
      node.moves.push_back(
          {v, 1, std::pow(2.f, float(std::min<std::size_t>(node.moves.size(), 20)))});
  }

  // From now on statements are filed in an atlas. The maps must not change after this.
  void use_atlas() { atlas_.emplace(prover_); }

  std::uint64_t nodes() const { return nodes_; }
  float estimate() const { return root_.estimate; }
  std::size_t bytes() const {
    return (atlas_ ? atlas_->bytes() : library_.bytes()) +
           open_.size() * (sizeof(Node<W>) + 512 + (prover_.player == kBreaker ? 4 * board_.n : 0));
  }

  // Is told of each statement that the search files, and of the effort of its proof.
  std::function<void(int, std::uint64_t)> on_proved = [](int, std::uint64_t) {};
  std::function<void(int)> on_leaf = [](int) {};  // the same for `Prover::leaves`

 private:
  friend class PartSolver<W>;

  // A turn makes at least one node, even if the way down costs more than it was given.
  bool is_due() const { return board_.effort >= until_ && nodes_ > nodes_before_; }

  // Works on the position after `move`, which is on the board, until its estimate passes `limit`.
  int visit(Move<W>& move, int phase, float limit, const Pairing::Partners& hint) {
    if (!move.node) move.node = node_here(phase);
    Node<W>& node = *move.node;
    const bool own = prover_.to_move(phase);
    if (node.proved == kUnproved) {
      move.estimate = own ? choose(node, phase, limit, hint) : answer(node, phase, limit, hint);
      if (node.proved == kUnproved) return kUnproved;
      if (!own && node.expanded)
        file(node.proved, node.effort), on_proved(node.proved, node.effort);
      node.moves = {};
    }
    return node.proved;
  }

  // Lines of play that lead to one position share its node.
  std::shared_ptr<Node<W>> node_here(int phase) {
    const Word key = prover_.key ^ mix(~Word(phase));
    std::weak_ptr<Node<W>>& known = open_[key];
    if (auto node = known.lock()) return node;
    std::shared_ptr<Node<W>> node(new Node<W>, [this, key](Node<W>* closed) {
      delete closed;
      open_.erase(key);
    });
    known = node;
    ++nodes_;
    board_.spend(1500 + 10 * proved_.symmetric);
    node->relevant = prover_.stones[kNobody];
    for (std::size_t map = 1; map < proved_.symmetric; ++map)
      if (keeps(proved_.maps[map], kMaker) && keeps(proved_.maps[map], kBreaker))
        node->symmetries.push_back(int(map));
    return node;
  }

  bool keeps(const std::vector<int>& map, Owner owner) const {
    for (int v : prover_.stones[owner])
      if (board_.owner[map[v]] != owner) return false;
    return true;
  }

  int descend(Node<W>& node, Move<W>& move, int phase, float limit) {
    node.current = move.vertex;
    typename Prover<W>::Stone stone(prover_, move.vertex, phase);
    board_.spend(100);
    if (depth_ == kDeepest) return move.estimate = kHopeless, kUnproved;
    const std::uint64_t start = board_.effort;
    ++depth_;
    const int after =
        visit(move, prover_.turns.next(phase), std::max(limit, move.estimate), node.pairs);
    --depth_;
    node.effort += board_.effort - start;
    return after;
  }

  float choose(Node<W>& node, int phase, float limit, const Pairing::Partners& hint) {
    if (!std::exchange(node.expanded, true)) prover_.expand_own(node, phase, hint);
    const float step = prover_.pace.step;
    while (node.proved == kUnproved) {
      auto cost = [&](const Move<W>& move) {
        return move.estimate * move.handicap * move.fatigue /
               (move.vertex == node.current ? float(kStretch) : 1);
      };
      auto best = std::ranges::min_element(node.moves, {}, cost);
      if (best == node.moves.end() || cost(*best) > kDearest) return node.moves = {}, kHopeless;
      float second = kDearest, rival = kDearest;  // the latter counts fatigue
      for (const auto& move : node.moves)
        if (&move != &*best) {
          second = std::min(second, move.estimate * move.handicap);
          rival = std::min(rival, move.estimate * move.handicap * move.fatigue);
        }
      const float estimate = std::min(second, best->estimate * best->handicap) + step;
      if (estimate > limit || is_due()) return estimate;
      const float most = std::min(second + step > limit ? limit - step : kHopeless,
                                  rival * float(kStretch) / best->fatigue);
      if (int after = attempt(node, *best, phase, most / best->handicap); after != kUnproved)
        node.proved = proved_.move(phase, best->vertex, after);
    }
    return 0;
  }

  // Estimates can stay low along a line that never ends. So a move that tires comes back after half
  // as much effort again as it has had, and the others get their chance.
  int attempt(Node<W>& node, Move<W>& move, int phase, float limit) {
    if (prover_.pace.tiring == 0) return descend(node, move, phase, limit);
    const std::uint64_t start = board_.effort, until = until_, nodes_before = nodes_before_;
    until_ = std::min(until, start + std::uint64_t(kFresh + move.spent / 2)),
    nodes_before_ = nodes_;
    const int after = descend(node, move, phase, limit);
    until_ = until, nodes_before_ = nodes_before;
    move.spent += float(board_.effort - start);
    move.fatigue = std::pow(1 + move.spent / kFresh, prover_.pace.tiring);
    return after;
  }

  float answer(Node<W>& node, int phase, float limit, const Pairing::Partners& hint) {
    for (;;) {
      recall(node, phase);
      if (node.proved != kUnproved) return 0;
      if (!node.answers.empty()) {
        if (!node.relevant.any()) return node.proved = conclude(node, phase), 0;
        std::erase_if(node.moves, [&](const Move<W>& move) {
          return move.vertex == kPass || !node.relevant.has(move.vertex);
        });
      }
      if (node.moves.empty()) {
        const std::size_t known = node.answers.size();
        node.expanded = true;
        prover_.expand_opponents(node, phase, hint);
        if (node.moves.empty() && node.proved == kUnproved && node.answers.size() == known)
          return kHopeless;
        continue;
      }
      // A move keeps its turn until it has an answer, or a far dearer one displaces it.
      float sum = prover_.pace.sunk * float(node.effort);
      Move<W>* next = &node.moves[0];
      for (auto& move : node.moves) {
        sum += move.estimate * move.handicap;
        if (next->vertex != node.current &&
            (move.vertex == node.current || move.estimate > next->estimate))
          next = &move;
      }
      for (auto& move : node.moves)
        if (move.estimate > next->estimate * prover_.pace.displacing) next = &move;
      if (sum > kDearest) return kHopeless;
      if (sum > limit || is_due()) return sum;
      if (scout(node, phase, limit - sum)) continue;
      const float most = next->estimate + (limit - sum) / next->handicap;
      if (int after = descend(node, *next, phase, most); after != kUnproved)
        prover_.learn(node, after);
    }
  }

  // One move of the opponent's that is far dearer than it looks can make the work on all the others
  // vain. So each first gets a small part of its estimate, the dearest first. Returns whether there
  // was such a move. Its estimate may grow by `slack`.
  bool scout(Node<W>& node, int phase, float slack) {
    if (prover_.pace.scouting == 0) return false;
    auto due = [&](const Move<W>& move) {
      return std::min(prover_.pace.scouting * move.estimate, kLongestScouting);
    };
    Move<W>* next = nullptr;
    for (auto& move : node.moves)
      if (due(move) > kShortestScouting + 3 * move.spent &&
          (!next || move.estimate > next->estimate))
        next = &move;
    if (!next) return false;
    next->spent = due(*next);
    const int current = node.current;
    const std::uint64_t until = until_;
    until_ = std::min(until, board_.effort + std::uint64_t(next->spent));
    const int after = descend(node, *next, phase, next->estimate + slack / next->handicap);
    until_ = until, node.current = current;
    if (after != kUnproved) prover_.learn(node, after);
    return true;
  }

  // The statement of a node whose every reply has an answer, without the answers that it can spare.
  int conclude(Node<W>& node, int phase) {
    if (atlas_) atlas_->improve_answers(node, phase);
    std::vector<std::pair<Bits<W>, int>> answers;
    for (int answer : node.answers) answers.emplace_back(proved_.spoilers(answer), answer);
    std::ranges::stable_sort(answers, {}, [](const auto& answer) { return answer.first.size(); });
    for (std::size_t i = answers.size(); answers.size() > 1 && i-- > 0;) {
      Bits<W> open = prover_.stones[kNobody];
      for (std::size_t j = 0; j < answers.size(); ++j)
        if (j != i) open &= answers[j].first;
      if (!open.any()) answers.erase(answers.begin() + i);
    }
    node.answers.clear();
    for (const auto& answer : answers) node.answers.push_back(answer.second);
    return proved_.replies(phase, node.answers);
  }

  // Files a statement under as many of its images as the effort of its proof repays.
  void file(int statement, std::uint64_t effort) {
    if (atlas_) return atlas_->file(statement, effort);
    const Zone<W> known = proved_[statement];
    library_.add(known.owned, {known.zone, statement, 0});
    const std::size_t most =
        std::min<std::size_t>(proved_.maps.size(), effort / prover_.pace.effort_an_image);
    for (std::size_t number = 1; number < most; ++number) {
      const auto& map = proved_.maps[number];
      bool defined = true;
      known.zone.each([&](int v) { defined &= map[v] >= 0; });
      if (defined)
        library_.add(known.owned.image(map), {known.zone.image(map), statement, int(number)});
      board_.spend(200);
    }
  }

  // Uses the statements that have been filed since the node last looked.
  void recall(Node<W>& node, int phase) {
    for (int leaf : prover_.leaves) file(leaf, 0), on_leaf(leaf);
    prover_.leaves.clear();
    if (atlas_) return atlas_->recall(node, phase);
    if (node.seen == library_.size() || node.proved != kUnproved) return;
    board_.spend(3 * library_.find(prover_.own(), prover_.opponents(), node.seen, matches_));
    node.seen = library_.size();
    const int then = prover_.turns.next(phase), later = prover_.turns.next(then);
    for (auto [entry, missing] : matches_) {
      const int stated = proved_[entry->statement].phase;
      auto holds_at = [&](int at) { return stated == kAnyPhase || stated == at; };
      auto statement = [&] {
        if (entry->map == 0) return entry->statement;
        return proved_.image(entry->map, entry->statement);
      };
      if (missing == Library<W>::kNothing) {
        if (holds_at(phase) && proved_.overtaking(entry->statement, entry->map, kPass))
          return void(node.proved = statement());
      } else if (prover_.to_move(then) && holds_at(later) && !node.relevant.within(entry->zone)) {
        const auto overtaking = proved_.overtaking(entry->statement, entry->map, missing);
        if (overtaking && !node.relevant.within(entry->zone | *overtaking))
          prover_.learn(node, proved_.move(then, missing, statement()));
      }
    }
  }

  Prover<W>& prover_;
  Board& board_;
  Statements<W>& proved_;
  Library<W> library_;
  std::optional<Atlas<W>> atlas_;  // takes the library's place
  std::vector<typename Library<W>::Match> matches_;
  std::unordered_map<Word, std::weak_ptr<Node<W>>> open_;
  std::uint64_t until_ = 0;
  std::uint64_t nodes_ = 0, nodes_before_ = 0;
  int depth_ = 0;
  Move<W> root_{kPass, 1};  // last, since its nodes leave `open_` when they go
};

}  // namespace solvers::boards
