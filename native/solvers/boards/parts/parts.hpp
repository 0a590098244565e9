// One worker's side of a solve in parts (docs/long-solves.md): it plays a line of moves, searches
// from there for a while, and reports what it has proved and what is still open.
#pragma once

#include <unordered_set>

#include "lemmas.hpp"
#include "solvers/boards/solve.hpp"

namespace solvers::boards {

struct Part {
  int number;
  std::vector<int> line;  // from the start of the game; kPass is a pass
  std::vector<int> then;  // other moves of the opponent's, to take the last one's place in turn
  std::vector<std::vector<Lemma>> answers;  // known so far, before each move and after the last
  Pairing::Partners hint;
  std::uint64_t least, most;  // effort
  float limit;                // on its estimate, once `least` is spent
  std::uint64_t worth;        // a proof that took this much effort becomes a lemma
  bool shares_leaves;
};

// A position that is still open.
struct Open {
  std::vector<int> line;
  std::vector<Lemma> answers;
  std::vector<int> relevant;
  // Vertex, estimate and handicap. There is no list for a position on the way to the part.
  std::optional<std::vector<std::tuple<int, float, float>>> moves;
  Pairing::Partners hint;
};

struct Progress {
  WrittenPiece piece;
  std::vector<Lemma> lemmas;
  std::string leaves;
  std::vector<Open> open;  // each after the one that it follows from
  // If the whole game is won: the first move, the name of the step after it, and Maker's rounds.
  std::optional<std::tuple<std::optional<int>, Name, int>> win;
  std::uint64_t effort, nodes;
};

// After an exception it must not be used again.
class Worker {
 public:
  virtual ~Worker() = default;
  // Files these lemmas, from the first on, while it holds fewer than `room` bytes.
  virtual void learn(const std::vector<Lemma>& lemmas, std::size_t room) = 0;
  virtual void learn_leaves(std::string_view leaves, std::size_t room) = 0;
  virtual Progress work(const Part& part) = 0;
  virtual void confirm() = 0;
  virtual const Lists& maps() const = 0;
  virtual std::size_t bytes() const = 0;
};

template <int W>
class PartSolver : public Worker {
 public:
  PartSolver(const Question& question, const Poll& poll)
      : solver_(question, poll),
        board_(solver_.board_),
        prover_(*solver_.prover_),
        tree_(*solver_.tree_),
        store_(dynamic_cast<ByZones<W>&>(*solver_.proved_)),
        lemmas_(store_.zones, question.n) {
    solver_.embed();
    // Luck decides between replies that look alike, and a poor one can cost a third more work.
    if (auto* breaker = dynamic_cast<Breaker<W>*>(&prover_)) breaker->is_repeatable = true;
    tree_.on_proved = [this](int statement, std::uint64_t effort) {
      if (effort >= part_->worth) proved_.emplace_back(statement, effort);
    };
    tree_.on_leaf = [this](int statement) {
      if (part_->shares_leaves) leaves_.push_back(statement);
    };
  }

  void learn(const std::vector<Lemma>& lemmas, std::size_t room) override {
    for (const Lemma& lemma : lemmas)
      if (!lemmas_.has(std::get<0>(lemma)) && bytes() < room)
        tree_.file(lemmas_.take(lemma), std::get<1>(lemma));
  }

  void learn_leaves(std::string_view leaves, std::size_t room) override {
    while (!leaves.empty() && bytes() < room) tree_.file(lemmas_.take_leaf(leaves), 0);
  }

  Progress work(const Part& part) override {
    const std::uint64_t nodes = tree_.nodes();
    start_ = board_.effort, part_ = &part;
    proved_.clear(), leaves_.clear(), open_.clear(), described_.clear(), line_.clear();
    const int root = follow(0);
    Progress progress = hand_in(root);
    progress.effort = board_.effort - start_, progress.nodes = tree_.nodes() - nodes;
    return progress;
  }

  void confirm() override { lemmas_.confirm(); }
  const Lists& maps() const override { return store_.maps; }
  std::size_t bytes() const override { return solver_.bytes() + lemmas_.bytes(); }

 private:
  // Goes down the part's line. A lemma may settle a position on the way, or its next move.
  int follow(int phase) {
    const std::size_t depth = line_.size();
    const std::shared_ptr<Node<W>> held = tree_.node_here(phase);
    Node<W>& node = *held;
    if (node.proved != kUnproved) return node.proved;
    for (const Lemma& answer : part_->answers.at(depth)) prover_.learn(node, lemmas_.take(answer));
    if (!part_->answers[depth].empty())  // so it has taken several parts, and is worth a lemma
      node.expanded = true, node.effort = std::max(node.effort, 4 * part_->most);
    if (depth == part_->line.size()) return search(held, phase);

    const int v = part_->line[depth];
    if (prover_.to_move(phase)) {
      const int after = play(v, phase);
      return node.proved = after == kUnproved ? kUnproved : store_.move(phase, v, after);
    }
    tree_.recall(node, phase);
    if (node.proved != kUnproved) return node.proved;
    if (answer(node, v, phase) && depth + 1 == part_->line.size())
      for (int next : part_->then) {
        if (board_.effort > start_ + part_->most / 2) break;
        tree_.recall(node, phase);
        if (node.proved != kUnproved) return node.proved;
        if (!answer(node, next, phase)) break;
      }
    if (node.answers.empty()) return kUnproved;
    if (node.relevant.any()) return report(node), kUnproved;
    node.proved = tree_.conclude(node, phase);
    node.moves = {};
    const std::uint64_t effort = std::max(node.effort, 4 * part_->most);
    tree_.file(node.proved, effort), proved_.emplace_back(node.proved, effort);
    return node.proved;
  }

  // Returns whether the opponent's move now has an answer.
  bool answer(Node<W>& node, int v, int phase) {
    if (v == kPass ? !node.answers.empty() : !node.relevant.has(free_vertex(v))) return true;
    const int after = play(v, phase);
    if (after != kUnproved) prover_.learn(node, after);
    return after != kUnproved;
  }

  int free_vertex(int v) const {
    if (v < 0 || v >= board_.n || board_.owner[v] != kNobody)
      throw std::invalid_argument("a move is damaged");
    return v;
  }

  int play(int v, int phase) {
    typename Prover<W>::Stone stone(prover_, v == kPass ? v : free_vertex(v), phase);
    line_.push_back(v);
    const int after = follow(prover_.turns.next(phase));
    line_.pop_back();
    return after;
  }

  int search(const std::shared_ptr<Node<W>>& node, int phase) {
    Move<W> move{kPass, 1, 1, node};
    const std::uint64_t start = board_.effort;
    int proved = tree_.search(move, phase, kDearest, part_->hint, start + part_->least);
    if (proved == kUnproved && move.estimate <= part_->limit)
      proved = tree_.search(move, phase, part_->limit, part_->hint, start + part_->most);
    if (proved != kUnproved) return proved;
    if (move.estimate > kDearest)
      report(*node).moves.emplace();
    else
      describe(*node);
    kept_.push_back(node);
    return kUnproved;
  }

  // Reports the node with its moves, and likewise those below it that took half of a part's effort.
  void describe(const Node<W>& node) {
    if (!described_.insert(&node).second) return;
    Open& open = report(node);
    open.moves.emplace(), open.hint = node.pairs;
    for (const Move<W>& move : node.moves)
      open.moves->emplace_back(move.vertex, move.estimate, move.handicap);
    for (const Move<W>& move : node.moves)
      if (move.node && move.node->effort >= part_->most / 2 && !move.node->moves.empty()) {
        line_.push_back(move.vertex);
        describe(*move.node);
        line_.pop_back();
      }
  }

  Open& report(const Node<W>& node) {
    return open_.emplace_back(Open{line_, {}, node.relevant.listed(), {}, {}}, node.answers).first;
  }

  Progress hand_in(int root) {
    Progress progress;
    std::vector<int> roots = leaves_;
    std::optional<int> move;
    int after = kUnproved;
    if (root != kUnproved) {
      std::tie(move, after) = store_.opening(root, prover_.to_move(0));
      roots.push_back(after);
    }
    for (auto [statement, effort] : proved_) roots.push_back(statement);
    for (const auto& [open, answers] : open_)
      roots.insert(roots.end(), answers.begin(), answers.end());
    progress.piece = lemmas_.write(part_->number, roots);

    if (root != kUnproved)
      progress.win.emplace(move, std::get<0>(lemmas_.hand_in(after, 0)), store_[root].rounds);
    for (auto [statement, effort] : proved_)
      progress.lemmas.push_back(lemmas_.hand_in(statement, effort));
    progress.leaves = lemmas_.hand_in_leaves(leaves_);
    for (auto& [open, answers] : open_) {
      for (int answer : answers) open.answers.push_back(lemmas_.hand_in(answer, 0));
      progress.open.push_back(std::move(open));
    }
    std::ranges::stable_sort(progress.open, {}, [](const Open& open) { return open.line.size(); });
    return progress;
  }

  Solver<W> solver_;
  Board& board_;
  Prover<W>& prover_;
  Tree<W>& tree_;
  ByZones<W>& store_;
  Lemmas<W> lemmas_;
  std::vector<std::shared_ptr<Node<W>>> kept_;  // so that a later part finds these searches again

  // About the part in hand.
  const Part* part_ = nullptr;
  std::uint64_t start_ = 0;
  std::vector<int> line_, leaves_;
  std::vector<std::pair<int, std::uint64_t>> proved_;
  std::vector<std::pair<Open, std::vector<int>>> open_;  // each with its answers' numbers
  std::unordered_set<const Node<W>*> described_;
};

inline std::unique_ptr<Worker> worker_for(const Question& question, const Poll& poll) {
  return with_width<2, kMostVertices / 64>(question.n, [&]<int W>() -> std::unique_ptr<Worker> {
    return std::make_unique<PartSolver<W>>(question, poll);
  });
}

}  // namespace solvers::boards
