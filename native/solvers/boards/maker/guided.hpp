// Maker's side in a long search: the network of guide.hpp ranks both players' moves, and gives the
// estimates. The moves must alternate, and Breaker must have no sets of his own.
//
// Breaker does not pass first here. His best reply comes first, so a poor attack ends early.
#pragma once

#include "guide.hpp"
#include "maker.hpp"

namespace solvers::boards {

// A lost position with many threats can look cheap for ever, so the effort that it has had counts.
constexpr Pace kGuidedPace{.sunk = 2e-6f, .tiring = 0.5f, .displacing = 4};

template <int W>
class GuidedMaker : public Maker<W> {
  using Base = Maker<W>;
  using Base::board, Base::turns, Base::stones;

  // These are fitted on the time to win positions of Snaky.
  static constexpr int kMoves = 8;             // she tries only so many
  static constexpr double kLongestOdds = 300;  // and none that is so much less likely than her best
  static constexpr double kOddsInEstimate = 0.5, kOddsInHandicap = 0.15;  // as powers
  static constexpr double kReplyOdds = 1000;         // less likely replies wait for the others
  static constexpr double kChanceInEstimate = 0.45;  // the power of a reply's chance
  static constexpr double kAStone = 0.2;  // in the logarithm of an estimate; it ends endless chases
  static constexpr double kReuse = 0.8;   // the work grows as this power of the proof's size
  static constexpr double kCertain = 0x1p50;

 public:
  GuidedMaker(Board& played, const Turns& order, Statements<W>& store)
      : Base(played, order, store, kAlone), viewer_(played) {
    this->pace = kGuidedPace;
  }

  void expand_own(Node<W>& node, int phase, const Pairing::Partners& hint) override {
    if ((node.proved = this->quick_win(phase)) != kUnproved) return;
    if (!consult(true)) return Base::expand_own(node, phase, hint);
    const std::vector<int> order = this->ranked(node, stones[kNobody], chances_, kMoves);
    for (int v : order) {
      const double odds = double(chances_[order[0]] + 1) / double(chances_[v] + 1);
      if (odds > kLongestOdds) break;
      node.moves.push_back({v, float(size_ * std::pow(odds, kOddsInEstimate)),
                            float(std::pow(odds, kOddsInHandicap))});
    }
  }

  void expand_opponents(Node<W>& node, int phase, const Pairing::Partners& hint) override {
    if (node.answers.empty())
      if (const int threat = this->quick_win(turns.next(phase)); threat != kUnproved)
        this->learn(node, threat);
    if (!node.answers.empty() && !node.relevant.any()) return;
    if (node.relevant.size() == 1) return node.moves.push_back({node.relevant.first(), 1});
    if (!consult(false)) return Base::expand_opponents(node, phase, hint);
    const std::vector<int> order = this->ranked(node, node.relevant, chances_);
    for (int v : order) {
      if (double(chances_[v] + 1) * kReplyOdds < double(chances_[order[0]])) break;
      const double chance = double(chances_[v]) / kCertain;
      node.moves.push_back({v, float(1 + size_ * std::pow(chance, kChanceInEstimate))});
    }
  }

 private:
  // Sets `size_` and `chances_`. The network has no opinion unless she has a stone in a live set.
  bool consult(bool makers_move) {
    viewer_.look(makers_move, view_);
    board.spend(2 * board.sets.size() + 950 * view_.vertices.size());
    if (view_.vertices.empty()) return false;
    network_.run(weights_, view_);
    size_ = std::exp(std::min(70., kReuse * network_.log_size() + kAStone * this->own().size()));
    guide::softmax(network_.logits);
    chances_.assign(board.n, 0);
    for (std::size_t i = 0; i < view_.vertices.size(); ++i)
      chances_[view_.vertices[i]] = std::int64_t(kCertain * network_.logits[i]);
    return true;
  }

  const guide::Weights& weights_ = guide::fitted();
  guide::Viewer<W> viewer_;
  guide::View view_;
  guide::Network network_;
  double size_ = 0;                    // of her proof
  std::vector<std::int64_t> chances_;  // of each move, out of kCertain
};

}  // namespace solvers::boards
