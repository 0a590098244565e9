// The search for one player's win in one game, from the start to the written proof.
#pragma once

#include <optional>

#include "breaker/breaker.hpp"
#include "maker/attacks.hpp"
#include "maker/guided.hpp"
#include "tree.hpp"

namespace solvers::boards {

constexpr int kMostVertices = 512;
constexpr std::uint64_t kEffortBeforeEmbeddings = 30'000'000;
constexpr std::size_t kMostMaps = 1000, kMostMapsInAnAtlas = 4000;

// If `opposing` is empty, the sets are whole, and the proof is by `zones`. Otherwise both families
// are residual, the prover is Maker, and the proof is by `attack`.
struct Question {
  int n;
  Lists sets, opposing;  // each set in increasing order
  std::vector<int> maker, breaker;
  std::string turns;
  int loop;
  std::optional<std::vector<int>> first_moves;
  Owner prover;
  int style;    // of a race
  bool guided;  // whether to use `GuidedMaker`
};

class Search {
 public:
  virtual ~Search() = default;
  // Spends about this much more effort. Returns whether the win is proved.
  virtual bool advance(std::uint64_t effort) = 0;
  virtual Solution solution() const = 0;
  virtual std::uint64_t nodes() const = 0;
  // Of the work that is left. It is infinite once the search has given up.
  virtual float estimate() const = 0;
  virtual std::size_t bytes() const = 0;
};

template <int W>
class Solver : public Search {
 public:
  Solver(const Question& question, const Poll& poll)
      : board_(question.n, question.opposing.empty() ? question.sets : settled(question.sets, poll),
               poll),
        turns_(question.turns, question.loop, 0),
        embeds_(question.prover == kMaker && question.opposing.empty()) {
    if (!question.opposing.empty()) {
      board_.rival = &rival_.emplace(question.n, settled(question.opposing, poll), poll);
      rival_->rival = &board_;
    }
    for (int v : question.maker) board_.claim(v, kMaker);
    for (int v : question.breaker) board_.claim(v, kBreaker);
    if (rival_) {
      proved_ = std::make_unique<ByAttack<W>>(board_, turns_, poll);
    } else {
      auto zones = std::make_unique<ByZones<W>>(board_, turns_, poll);
      if (question.prover == kBreaker)
        prover_ = std::make_unique<Breaker<W>>(board_, turns_, *zones);
      proved_ = std::move(zones);
    }
    if (question.guided && !(embeds_ && turns_.alternate))
      throw std::invalid_argument("the guide needs Maker alone, and moves that alternate");
    if (question.guided)
      prover_ = std::make_unique<GuidedMaker<W>>(board_, turns_, *proved_);
    else if (question.prover == kMaker)
      prover_ = std::make_unique<Maker<W>>(board_, turns_, *proved_,
                                           rival_ ? kRacing.at(question.style) : kAlone);
    tree_.emplace(*prover_);
    if (question.guided) embed(kMostMapsInAnAtlas), tree_->use_atlas();
    if (question.first_moves && prover_->to_move(0)) tree_->start_with(*question.first_moves);
  }

  bool advance(std::uint64_t effort) override {
    if (board_.effort > kEffortBeforeEmbeddings) embed();
    if (root_ == kUnproved) root_ = tree_->advance(granted_ += effort);
    return root_ != kUnproved;
  }

  Solution solution() const override {
    if (root_ == kUnproved) throw std::logic_error("nothing has been proved");
    return proved_->write(root_, prover_->to_move(0));
  }

  std::uint64_t nodes() const override { return tree_->nodes(); }
  float estimate() const override { return tree_->estimate(); }
  std::size_t bytes() const override { return tree_->bytes() + proved_->bytes(); }

 private:
  friend class PartSolver<W>;

  void embed(std::size_t most = kMostMaps) {
    if (std::exchange(embeds_, false)) Embeddings<W>(board_).add_to(proved_->maps, most);
  }

  // The minimal sets, in the order of `Bits`.
  static Lists settled(const Lists& lists, const Poll& poll) {
    Family<W> sets;
    for (const auto& list : lists) sets.push_back(Bits<W>::of(list));
    sets = minimal(std::move(sets), poll);
    std::ranges::sort(sets);
    return listed(sets);
  }

  Board board_;
  std::optional<Board> rival_;
  Turns turns_;
  bool embeds_;  // whether embeddings are still to be looked for
  std::unique_ptr<Statements<W>> proved_;
  std::unique_ptr<Prover<W>> prover_;
  std::optional<Tree<W>> tree_;
  std::uint64_t granted_ = 0;  // effort; what a turn overspends is taken from the next
  int root_ = kUnproved;
};

inline std::unique_ptr<Search> search_for(const Question& question, const Poll& poll) {
  return with_width<2, kMostVertices / 64>(question.n, [&]<int W>() -> std::unique_ptr<Search> {
    return std::make_unique<Solver<W>>(question, poll);
  });
}

}  // namespace solvers::boards
