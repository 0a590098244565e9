// Fits the network of native/solvers/boards/maker/guide.hpp by self-play, from random weights.
//
// The value of a position is the logarithm of the size of Maker's proof: the least over her moves,
// and the sum over Breaker's replies. A win by threats has size 1. At each position of a game the
// network values a few moves, and afterwards learns what they add up to, and which ones mattered.
//
//     g++ -std=c++20 -O3 -march=native -Inative benchmarks/fit_guide.cpp -o fit_guide
//         native/solvers/boards/maker/guide.cpp native/solvers/boards/threats.cpp
//     ./fit_guide 100000 native/solvers/boards/maker/weights.inc
#include <cstdio>
#include <cstdlib>
#include <fstream>
#include <random>

#include "solvers/boards/maker/guide.hpp"
#include "solvers/boards/threats.hpp"

using namespace solvers;
using namespace solvers::boards;
using namespace solvers::boards::guide;

namespace {

constexpr int kTried = 8, kLongestGame = 56, kBatch = 64, kKept = 40000, kUses = 3;
constexpr float kAMove = 0.3f;       // what each of Maker's moves adds to the value
constexpr float kLost = 45;          // a game ends at this value
constexpr float kHindsight = 0.85f;  // how far a move's value is corrected by the rest of the game
constexpr int kRows = sizeof(Weights) / sizeof(Row);

std::mt19937 generator;
float uniform() { return (float(generator() >> 9) + 0.5f) / (1 << 23); }
float gumbel() { return -std::log(-std::log(uniform())); }
Row* rows(Weights& weights) { return reinterpret_cast<Row*>(&weights); }

using Shape = std::vector<std::pair<int, int>>;
const Shape kSnaky{{0, 0}, {1, 0}, {2, 0}, {3, 0}, {3, 1}, {4, 1}};

Lists copies(const Shape& shape, int side) {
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

struct Sample {
  View view;
  std::vector<int> moves;     // as places in the view
  std::vector<float> values;  // after each
  int played = -1;
  bool explores = false;
  float target = 0;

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
    return game;
  }

 private:
  // A few stones at random near the middle. Returns whether Maker is to move.
  bool set_up() {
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
    sample.explores = uniform() < 0.06;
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
};

// Backpropagation of two cross-entropies, with Adam's steps.
class Learner {
 public:
  explicit Learner(Weights& weights) : weights_(weights) { transpose(); }

  __attribute__((flatten)) void learn(const Sample& sample) {
    const View& view = sample.view;
    net_.run(weights_, view);
    from_heads(sample);
    for (int layer = kLayers; layer-- > 0;) through_layer(view, layer);
    for (std::size_t v = 0; v < errors_.size(); ++v) {
      const Row error = where(net_.states[0][v], {}, errors_[v]);
      for (int i = 0; i < kFeatures; ++i) slope_.input[i].add(error, view.features[v][i]);
    }
  }

  void step(float rate) {
    ++steps_;
    const float unbias = 1 / (1 - std::pow(0.995f, float(steps_)));
    rate *= std::min(1.f, float(steps_) / 200);
    for (int row = 0; row < kRows; ++row)
      for (int i = 0; i < kWidth; ++i) {
        const float slope = rows(slope_)[row][i];
        float &mean = rows(mean_)[row][i], &square = rows(square_)[row][i];
        mean += 0.1f * (slope - mean), square += 0.005f * (slope * slope - square);
        float& weight = rows(weights_)[row][i];
        weight -= rate * (mean / (std::sqrt(square * unbias) + 1e-6f) + 0.01f * weight);
      }
    slope_ = {};
    transpose();
  }

  double value_error = 0, policy_loss = 0;  // running means

 private:
  // `error` in the channels where `high` is above `low`, and 0 in the rest.
  static Row where(const Row high, const Row low, Row error) {
    for (int i = 0; i < kWidth; ++i) error[i] = high[i] > low[i] ? error[i] : 0;
    return error;
  }
  static void add_products(Row* matrix, const std::vector<Row>& in, const std::vector<Row>& out) {
    for (int i = 0; i < kWidth; i += 2) {
      Row even, odd;
      for (std::size_t v = 0; v < in.size(); ++v)
        even.add(out[v], in[v][i]), odd.add(out[v], in[v][i + 1]);
      matrix[i].add(even), matrix[i + 1].add(odd);
    }
  }

  void from_heads(const Sample& sample) {
    const auto& head = weights_.heads[sample.view.makers_move];
    auto& slope = slope_.heads[sample.view.makers_move];
    const float miss =
        1 / (1 + std::exp(-net_.value)) - std::exp(-sample.target / Network::kSizeScale);
    value_error += 1e-4 * (std::abs(miss) - value_error);
    Row hidden, sum, most;
    slope.value.add(net_.hidden, 12 * miss), hidden.add(head.value, 12 * miss);
    hidden = where(net_.hidden, {}, hidden);
    slope.bias.add(hidden);
    for (int i = 0; i < kWidth; ++i) {
      slope_.from_sum[i].add(hidden, net_.sum[i]), slope_.from_most[i].add(hidden, net_.most[i]);
      sum[i] = hidden.dot(weights_.from_sum[i]) * Network::kSumScale;
      most[i] = hidden.dot(weights_.from_most[i]);
    }
    std::vector<float> misses(net_.logits.size()), wanted;
    for (int i = 0; i < int(sample.moves.size()); ++i) wanted.push_back(sample.merit(i));
    if (!wanted.empty()) {
      softmax(wanted), softmax(misses = net_.logits);
      double loss = 0;
      for (std::size_t i = 0; i < wanted.size(); ++i)
        loss -= wanted[i] * std::log(misses[sample.moves[i]]), misses[sample.moves[i]] -= wanted[i];
      policy_loss += 1e-4 * (loss - policy_loss);
    }
    errors_.assign(misses.size(), sum);
    for (std::size_t v = 0; v < misses.size(); ++v) {
      const Row& state = net_.states[kLayers][v];
      const Row left = where(net_.most, state, most);  // the first greatest takes the error
      errors_[v].add(most), errors_[v].add(left, -1), most = left;
      errors_[v].add(head.policy, misses[v]), slope.policy.add(state, misses[v]);
    }
  }

  void through_layer(const View& view, int layer) {
    const auto &weights = weights_.layers[layer], &transposed = transposed_.layers[layer];
    auto& slope = slope_.layers[layer];
    const std::size_t n = errors_.size();
    inner_.resize(n), gathered_.resize(n), sent_.assign(n, {});
    for (std::size_t v = 0; v < n; ++v) {
      inner_[v] = where(net_.states[layer + 1][v], net_.states[layer][v], errors_[v]);
      slope.bias.add(inner_[v]);
      gathered_[v] = inner_[v].times(transposed.to_vertex);
    }
    add_products(slope.to_vertex, net_.gathered[layer], inner_);
    const Row* message = net_.messages[layer].data();
    for (const auto [start, stop, kind] : view.sets) {
      Row scaled, total;
      for (int i = start; i < stop; ++i) scaled.add(gathered_[view.members[i]]);
      slope.gain[kind].add(scaled, *message), total.add(scaled, weights.gain[kind]);
      total = where(*message++, {}, total);
      slope.set_bias[kind].add(total);
      for (int i = start; i < stop; ++i) sent_[view.members[i]].add(total);
    }
    add_products(slope.to_set, net_.states[layer], sent_);
    for (std::size_t v = 0; v < n; ++v)
      errors_[v].add(gathered_[v]), errors_[v].add(sent_[v].times(transposed.to_set));
  }

  void transpose() {
    for (int layer = 0; layer < kLayers; ++layer)
      for (int i = 0; i < kWidth; ++i)
        for (int j = 0; j < kWidth; ++j) {
          transposed_.layers[layer].to_set[i][j] = weights_.layers[layer].to_set[j][i];
          transposed_.layers[layer].to_vertex[i][j] = weights_.layers[layer].to_vertex[j][i];
        }
  }

  Weights& weights_;
  Weights slope_, mean_, square_, transposed_;
  Network net_;
  std::vector<Row> errors_, inner_, gathered_, sent_;
  int steps_ = 0;
};

void randomise(Weights& weights) {
  for (int row = 0; row < kRows; ++row)
    for (int i = 0; i < kWidth; ++i) rows(weights)[row][i] = 0.3f * (uniform() - 0.5f);
  for (Row& row : weights.input) row.add(row, 2);
  for (auto& layer : weights.layers)
    for (int kind = 0; kind < kLongest; ++kind)
      for (int i = 0; i < kWidth; ++i) layer.gain[kind][i] = std::pow(0.55f, float(kind));
  for (auto& head : weights.heads) head.policy = {};
}

void write(Weights& weights, const char* path) {
  std::ofstream file(path);
  file << "// Written by benchmarks/fit_guide.cpp.\n";
  for (int row = 0; row < kRows; ++row)
    for (int i = 0; i < kWidth; ++i)
      file << std::lround(1000 * rows(weights)[row][i]) << (i % 16 == 15 ? ",\n" : ",");
}

}  // namespace

int main(int count, char** words) {
  if (count != 3) return std::fputs("usage: fit_guide GAMES OUTPUT\n", stderr), 2;
  const long games = std::atol(words[1]);
  static Weights weights;
  randomise(weights);
  static Learner learner(weights);
  SelfPlay boards[]{{17, weights}, {15, weights}, {15, weights}, {13, weights}};
  std::vector<Sample> kept;
  for (long game = 1, samples = 0, owed = 0; game <= games; ++game) {
    for (Sample& sample : boards[game % 4].play()) {
      if (kept.size() < kKept) kept.emplace_back();
      kept[samples++ % kKept] = std::move(sample), owed += kUses;
    }
    for (; owed >= kBatch && samples > 2000; owed -= kBatch) {
      for (int i = 0; i < kBatch; ++i) learner.learn(kept[generator() % kept.size()]);
      learner.step(std::lerp(0.002f, 0.0001f, float(game) / float(games)));
    }
    if (game % 2000 == 0)
      std::fprintf(stderr, "%ld games: value error %.4f, policy loss %.3f\n", game,
                   learner.value_error, learner.policy_loss);
  }
  write(weights, words[2]);
}
