// Games of Snaky that the network plays against itself, and what each position should teach it.
//
// The value of a position is the logarithm of the size of Maker's proof: the least over her moves,
// and the sum over Breaker's replies. A win by threats has size 1. At each position of a game the
// network values a few moves, and afterwards learns what they add up to, and which ones mattered.
#pragma once

#include <random>

#include "solvers/boards/maker/guide.hpp"
#include "solvers/boards/threats.hpp"

namespace solvers::boards::guide {

constexpr int kTried = 8, kLongestGame = 56;
constexpr float kAMove = 0.3f;       // what each of Maker's moves adds to the value
constexpr float kLost = 38;          // a game ends at this value
constexpr float kHindsight = 0.85f;  // how far a move's value is corrected by the rest of the game
constexpr float kRestarts = 0.7f, kNoSurprise = 0.02f;  // see `note_surprise`

inline std::mt19937 generator;
inline float uniform() { return (float(generator() >> 9) + 0.5f) / (1 << 23); }
inline float gumbel() { return -std::log(-std::log(uniform())); }

using Shape = std::vector<std::pair<int, int>>;
const Shape kSnaky{{0, 0}, {1, 0}, {2, 0}, {3, 0}, {3, 1}, {4, 1}};

inline Lists copies(const Shape& shape, int side) {
  Lists sets;
  for (int turn = 0; turn < 8; ++turn)
    for (int origin = 0; origin < side * side; ++origin) {
      std::vector<int> set;
      for (auto [x, y] : shape) {
        if (turn & 4) std::swap(x, y);
        x = origin % side + (turn & 1 ? -x : x), y = origin / side + (turn & 2 ? -y : y);
        if (std::min(x, y) >= 0 && std::max(x, y) < side) set.push_back(y * side + x);
      }
      std::ranges::sort(set);
      if (set.size() == shape.size()) sets.push_back(set);
    }
  return sets;
}

// What the network's value stands for: 1 for a win by threats, and 0 for a loss.
inline float promise(float value) { return std::exp(-value / Network::kSizeScale); }

struct Sample {
  View view;
  std::vector<int> moves;     // as places in the view
  std::vector<float> values;  // after each
  int played = -1;
  bool explores = false;
  float guess = 0, target = 0;  // of the value, before the game and after it
  std::vector<Owner> owners;

  float value() const {
    if (view.makers_move) return std::ranges::min(values) + kAMove;
    double size = 1;
    for (float value : values) size += std::exp(double(value));
    return float(std::log(size));
  }
  // The least of several guesses is too low. So Maker's target follows the move that she played,
  // even if another now looks better.
  void review(const Sample* next) {
    target = value();
    if (!next || played < 0) return;
    const float correction = kHindsight * (next->target - values[played]);
    values[played] += correction;
    target = view.makers_move && !explores ? std::max(0.f, target + correction) : value();
  }
  // The logarithm of a move's weight in the policy.
  float merit(int i) const { return view.makers_move ? -1.5f * values[i] : values[i]; }
};

class SelfPlay {
 public:
  SelfPlay(int side, const Weights& weights)
      : side_(side), board_(side * side, copies(kSnaky, side), [](auto...) {}), weights_(weights) {}

  std::vector<Sample> play() {
    std::vector<Sample> game;
    bool makers = set_up();
    for (int turn = 0; turn < kLongestGame; ++turn, makers = !makers) {
      Sample sample = study(makers);
      if (sample.view.vertices.empty()) break;
      if (sample.moves.empty()) {
        if (!makers) game.push_back(sample);
        break;
      }
      const int v = choose(sample);
      game.push_back(sample);
      if (sample.value() > kLost) break;
      if (v >= 0) board_.claim(v, makers ? kMaker : kBreaker);
    }
    for (int v = 0; v < board_.n; ++v)
      if (board_.owner[v] != kNobody) board_.release(v);
    for (int i = int(game.size()); i-- > 0;)
      game[i].review(i + 1 < int(game.size()) ? &game[i + 1] : nullptr);
    note_surprise(game);
    return game;
  }

 private:
  // The search spends its time where the network is wrong. So the next game often starts from a
  // position of this one, chosen by the square of that error.
  void note_surprise(const std::vector<Sample>& game) {
    surprise_.reset();
    float total = kNoSurprise;
    for (const Sample& sample : game) {
      const float error = promise(sample.guess) - promise(sample.target);
      if (uniform() * (total += error * error) < error * error && !sample.owners.empty())
        surprise_ = sample;
    }
    if (uniform() > kRestarts) surprise_.reset();
  }

  // That position, or a few stones at random near the middle. Returns whether Maker is to move.
  bool set_up() {
    if (surprise_) {
      for (int v = 0; v < board_.n; ++v)
        if (surprise_->owners[v] != kNobody) board_.claim(v, surprise_->owners[v]);
      return surprise_->view.makers_move;
    }
    auto place = [&](Owner owner, int spread) {
      auto near = [&] { return side_ / 2 + int(generator() % (2 * spread + 1)) - spread; };
      const int x = near(), v = x + side_ * near();
      if (board_.owner[v] == kNobody) board_.claim(v, owner);
    };
    place(kMaker, 1);
    if (uniform() < 0.5) return uniform() < 0.15;
    for (int i = generator() % 3; i > 0; --i) place(kMaker, 2);
    for (int i = generator() % 4; i > 0; --i) place(kBreaker, 3);
    return uniform() < 0.5;
  }

  // It has no moves if the position is won by threats.
  Sample study(bool makers) {
    Sample sample;
    viewer_.look(makers, sample.view);
    if (sample.view.vertices.empty() || (makers && threats_.find())) return sample;
    network_.run(weights_, sample.view);
    sample.guess = network_.log_size(), sample.owners = board_.owner;
    std::vector<std::pair<float, int>> order;
    for (float logit : network_.logits) order.emplace_back(-logit - gumbel(), int(order.size()));
    std::ranges::sort(order);
    if (makers)
      std::swap(order[std::min<int>(kTried, order.size()) - 1],
                order[generator() % std::min<int>(30, order.size())]);
    Bits<5> relevant = Bits<5>::of(sample.view.vertices);
    if (!makers && threats_.find()) relevant &= threatened();
    for (auto [_, place] : order) {
      const int v = sample.view.vertices[place];
      if (!relevant.has(v) || sample.moves.size() == kTried) continue;
      board_.claim(v, makers ? kMaker : kBreaker);
      if (!makers && threats_.find())
        relevant &= threatened();
      else
        sample.moves.push_back(place), sample.values.push_back(value(!makers));
      board_.release(v);
    }
    return sample;
  }

  float value(bool makers) {
    if (const int forced = board_.filler(); !makers && forced >= 0) {
      board_.claim(forced, kBreaker);
      const float after = value(true);
      board_.release(forced);
      return after;
    }
    viewer_.look(makers, view_);
    if (view_.vertices.empty()) return kLost;
    network_.run(weights_, view_);
    return std::min(network_.log_size(), kLost + 10);
  }

  // Mostly a good move. The search also meets poor ones, and passes, so now and then one of those.
  int choose(Sample& sample) {
    const bool makers = sample.view.makers_move;
    if (!makers && uniform() < 0.04 && !threats_.find())
      return uniform() < 0.3 ? -1 : sample.view.vertices[generator() % sample.view.vertices.size()];
    sample.explores = uniform() < (makers ? 0.1 : 0.05);
    const float noise = sample.explores ? 5 : makers ? 0.3f : 0.6f;
    float best = -1e9;
    for (int i = 0; i < int(sample.moves.size()); ++i)
      if (const float merit = sample.merit(i) + noise * gumbel(); merit > best)
        best = merit, sample.played = i;
    return sample.view.vertices[sample.moves[sample.played]];
  }

  Bits<5> threatened() const {
    Bits<5> zone;
    for (const auto& threat : threats_.line) zone |= Bits<5>::of(board_.sets[threat.set]);
    return zone;
  }

  const int side_;
  Board board_;
  const Weights& weights_;
  Threats threats_{board_};
  Viewer<5> viewer_{board_};
  Network network_;
  View view_;
  std::optional<Sample> surprise_;
};

}  // namespace solvers::boards::guide
