// Fits the weights of Breaker's forecast (native/solvers/boards/forecast.hpp).
//
// It plays random lines of each game. At each of Maker's turns it lets Breaker's search look one
// move of each player ahead, and fits the forecast to the work that this took plus the forecasts
// for what is left (fitted value iteration). So exact costs spread upwards from the pairings.
// benchmarks/fit_forecast.py compiles and runs it.
//
//     fit_forecast LINES RATE afresh|onwards < games > weights
//
// A game is its turns, its numbers of vertices and sets, and each set's size and vertices.
#include <deque>
#include <iostream>
#include <random>

#include "solvers/boards/breaker/breaker.hpp"

using namespace solvers;
using namespace solvers::boards;

namespace {

constexpr int kWords = 4;
constexpr double kMovesSampled = 5;   // of Maker's, in each position
constexpr int kRepliesCompared = 10;  // half by the forecast's ranking, and half by the potential
constexpr float kAnswered = -1.5f;    // the cost of a move that a pairing answers
constexpr std::size_t kKept = 25000;  // examples
constexpr double kMostWork = 35;      // see Breaker::most_work
constexpr int kBatch = 24;

using Flat = std::array<float, sizeof(Weights) / sizeof(float)>;

std::mt19937_64 random_bits;
double uniform() { return std::uniform_real_distribution()(random_bits); }

// One game, with the search on it and a forecast of its own.
struct Table {
  Table(int n, Lists sets, const std::string& order, const Weights& current)
      : weights(current),
        board(n, std::move(sets), [](auto) {}),
        turns(order, 0, 0),
        store(board, turns, [](auto) {}),
        breaker(board, turns, store, weights) {
    breaker.most_work = kMostWork;
  }

  const Weights& weights;
  Board board;
  Turns turns;
  ByZones<kWords> store;
  Breaker<kWords> breaker;
  Residual residual{board};
  Pairing pairing{residual};
  Forecast forecast{residual, pairing, turns.fewest_replies(), weights};
};

struct Example {
  Sketch sketch;
  bool makers;  // whether she is to move
  float cost;
  std::vector<std::pair<int, float>> after;  // the cost after each of some vertices of the sketch
};

using Stone = Prover<kWords>::Stone;
using Position = Node<kWords>;

class Player {
 public:
  Player(Table& table, std::deque<Example>& examples) : table_(table), examples_(examples) {}

  // Adds examples from here to the end of one line. Maker is to move.
  void play_maker(const Pairing::Partners& hint) {
    Position node = fresh();
    const std::uint64_t start = board_.effort;
    breaker_.expand_opponents(node, 0, hint);
    double work = double(board_.effort - start) / Forecast::kUnit;
    if (node.proved != kUnproved || (node.moves.empty() && node.answers.empty())) return;
    const Forecast forecast = table_.breaker.forecast();
    Example example{forecast.sketch, true, 0, {}};
    for (int v : breaker_.stones[kNobody] - node.relevant) example.after.emplace_back(v, kAnswered);
    std::erase_if(node.moves, [&](const auto& move) { return !node.relevant.has(move.vertex); });
    if (!node.moves.empty()) work += sampled_sum(node, example);
    example.cost = std::min(float(std::log(work)), Forecast::kLost);
    add(std::move(example), forecast);
    if (node.moves.empty() || (example.cost > Forecast::kLost - 3 && uniform() < 0.3)) return;
    std::vector<double> odds;
    for (const auto& move : node.moves) odds.push_back(std::pow(move.estimate, 0.8));
    const int chosen = std::discrete_distribution(odds.begin(), odds.end())(random_bits);
    Stone stone(breaker_, node.moves[chosen].vertex, 0);
    play_breaker(1, node.pairs);
  }

 private:
  // The example's vertices are still the board's.
  void add(Example example, const Forecast& forecast) {
    std::erase_if(example.after, [&](const auto& move) { return !forecast.matters(move.first); });
    for (auto& [v, cost] : example.after) v = forecast.place(v);
    examples_.push_back(std::move(example));
  }

  Position fresh() const {
    Position node;
    node.relevant = breaker_.stones[kNobody];
    return node;
  }

  void play_breaker(int phase, const Pairing::Partners& hint) {
    if (phase == 0) return play_maker(hint);
    Position node = fresh();
    breaker_.expand_own(node, phase, hint);
    if (node.moves.empty()) return;
    compare_replies(node.pairs, table_.turns.run(phase));
    std::size_t chosen = 0;
    while (chosen + 1 < node.moves.size() && uniform() < 0.25) ++chosen;
    Stone stone(breaker_, node.moves[chosen].vertex, phase);
    play_breaker(table_.turns.next(phase), node.pairs);
  }

  // Estimates the cost of all the node's moves from a sample that favours the dear ones, and those
  // of high potential. The line is then more likely to go on with a move that was dearer than it
  // looked.
  double sampled_sum(Position& node, Example& example) {
    double total = 0, found = 0, expected = 0;
    double top = 1e-9;
    auto share = [&](const auto& move) { return breaker_.potential.share(move.vertex); };
    for (const auto& move : node.moves) total += move.estimate, top = std::max(top, share(move));
    while (expected == 0)
      for (auto& move : node.moves) {
        const double chance = std::min(1.0, 0.02 + kMovesSampled * move.estimate / total +
                                                0.7 * std::pow(share(move) / top, 3));
        if (uniform() > chance) continue;
        Stone stone(breaker_, move.vertex, 0);
        const double work = work_of_reply(1, node.pairs);
        example.after.emplace_back(move.vertex, std::log(work));
        found += work / chance, expected += move.estimate / chance;
        move.estimate = std::max(move.estimate, float(work));
      }
    return total * found / expected;
  }

  double work_of_reply(int phase, const Pairing::Partners& hint) {
    Position node = fresh();
    const std::uint64_t start = board_.effort;
    breaker_.expand_own(node, phase, hint);
    const double work = double(board_.effort - start) / Forecast::kUnit;
    if (node.proved != kUnproved) return work;
    if (node.moves.empty()) return std::exp(Forecast::kLost);
    if (table_.turns.next(phase) == 0) return work + node.moves[0].estimate;
    Stone stone(breaker_, node.moves[0].vertex, phase);
    return work + work_of_reply(table_.turns.next(phase), node.pairs);
  }

  void compare_replies(const Pairing::Partners& hint, int stones) {
    Forecast& forecast = table_.forecast;
    table_.residual.list();
    auto look = [&](int last) {
      table_.pairing.start(hint);
      if (last >= 0) table_.pairing.block(last);
      table_.pairing.state.spare = stones - (last >= 0);
      if (table_.pairing.survey(kFlipsALook) == 0) return Forecast::kLeast;
      forecast.look(last);
      return forecast.cost();
    };
    if (look(Forecast::kBreakerToMove) == Forecast::kLeast) return;
    const Forecast before = forecast;
    std::vector<int> replies;
    for (int v : breaker_.stones[kNobody])
      if (forecast.matters(v)) replies.push_back(v);
    if (int(replies.size()) > kRepliesCompared) {
      std::ranges::sort(replies, {}, [&](int v) { return -forecast.promise(v); });
      std::ranges::sort(std::span(replies).subspan(kRepliesCompared / 2), {},
                        [&](int v) { return -breaker_.potential.share(v); });
      replies.resize(kRepliesCompared);
    }
    Example example{before.sketch, false, Forecast::kLost, {}};
    for (int v : replies) example.after.emplace_back(v, look(v));
    for (auto [v, cost] : example.after) example.cost = std::min(example.cost, cost);
    add(std::move(example), before);
  }

  Table& table_;
  Board& board_ = table_.board;
  Prover<kWords>& breaker_ = table_.breaker;
  std::deque<Example>& examples_;
};

// Backpropagation through `Network::run`, and steps by Adam.
class Learner {
 public:
  explicit Learner(Weights& weights) : weights_(weights) {}

  [[gnu::flatten]] void learn(const Example& example) {
    const Sketch& sketch = example.sketch;
    network_.run(sketch);
    slopes_.assign(sketch.inputs.size(), Channels{});
    from_cost(example);
    example.makers ? from_moves(example) : from_replies(example);
    for (int layer = kLayers; layer-- > 0;) through_layer(layer, sketch);
    for (std::size_t v = 0; v < slopes_.size(); ++v)
      add_outer(slope_.from_inputs, sketch.inputs[v], slopes_[v]);
  }

  void step(double rate) {
    Flat flat = std::bit_cast<Flat>(weights_);
    const Flat slope = std::bit_cast<Flat>(std::exchange(slope_, Weights{}));
    double norm = 1e-9;
    for (float each : slope) norm += each * each;
    norm = std::sqrt(norm);
    usual_norm_ += 0.01 * (norm - usual_norm_);
    const float clip = float(std::min(1.0, 2 * usual_norm_ / norm));
    const float size = float(rate * std::min(1.0, ++steps_ / 500.0));
    for (std::size_t i = 0; i < flat.size(); ++i) {
      mean_[i] += 0.1f * (clip * slope[i] - mean_[i]);
      square_[i] += 0.005f * (clip * slope[i] * clip * slope[i] + 1e-8f - square_[i]);
      flat[i] -= size * mean_[i] / std::sqrt(square_[i]);
    }
    weights_ = std::bit_cast<Weights>(flat);
    transposed_ = weights_;
    for (auto& layer : transposed_.layers)
      for (Matrix* matrix : {&layer.to_sets, &layer.from_sets, &layer.from_self, &layer.from_all})
        for (int i = 0; i < kChannels; ++i)
          for (int j = 0; j < i; ++j) std::swap((*matrix)[i][j], (*matrix)[j][i]);
  }

  double error = 0, regret = 0;  // recent means, of the cost and of the first reply

 private:
  static void add_outer(Matrix& sum, const Channels& input, const Channels& slope) {
#pragma GCC unroll 16
    for (int i = 0; i < kChannels; ++i) sum[i] += slope * input[i];
  }
  static Channels where_positive(const Channels& row) {
    return {row.values > 0 ? Channels::Values{} + 1 : Channels::Values{}};
  }
  // The slope of Huber's loss. Any forecast above kLost is right for a lost position.
  static float pull(float forecast, float cost) {
    if (cost > Forecast::kLost - 1 && forecast > cost) return 0;
    return std::clamp(forecast - cost, -1.8f, 1.f) * (cost > 20 ? 0.3f : 1);
  }

  void from_output(Channels Weights::*output, int v, float slope) {
    slope_.*output += network_.vertices[kLayers][v] * slope;
    slopes_[v] += weights_.*output * slope;
  }

  void from_cost(const Example& example) {
    const float forecast = network_.cost(),
                slope = pull(forecast, example.cost) * (example.makers ? 1 : 0.3f);
    if (example.makers && example.cost < 12)
      error += 2e-4 * (std::abs(forecast - example.cost) - error);
    for (int v = 0; v < int(slopes_.size()); ++v)
      from_output(&Weights::cost, v, slope / float(slopes_.size()));
  }

  void from_moves(const Example& example) {
    const float base = std::clamp(network_.cost(), Forecast::kLeast, Forecast::kLost);
    for (auto [v, cost] : example.after)
      from_output(&Weights::move, v,
                  pull(base + network_.move(v), cost) * (cost == kAnswered ? 0.02f : 0.08f));
  }

  // Cross-entropy, against odds that fall steeply with the cost.
  void from_replies(const Example& example) {
    float least = Forecast::kLost, top = -HUGE_VALF, first = 0, wanted = 0, given = 0;
    for (auto [v, cost] : example.after) {
      least = std::min(least, cost);
      if (network_.reply(v) > top) top = network_.reply(v), first = cost;
    }
    regret += 2e-4 * (first - least - regret);
    for (auto [v, cost] : example.after)
      wanted += std::exp(2 * (least - cost)), given += std::exp(network_.reply(v) - top);
    for (auto [v, cost] : example.after)
      from_output(
          &Weights::reply, v,
          std::exp(network_.reply(v) - top) / given - std::exp(2 * (least - cost)) / wanted);
  }

  void through_layer(int number, const Sketch& sketch) {
    const Network::Layer& layer = network_.layers[number];
    const Weights::Layer& back = transposed_.layers[number];
    Weights::Layer& slope = slope_.layers[number];
    const auto &before = network_.vertices[number], &after = network_.vertices[number + 1];
    gathered_.resize(slopes_.size());
    sent_.assign(slopes_.size(), Channels{});
    Channels bias{};
    for (std::size_t v = 0; v < slopes_.size(); ++v) {
      const Channels inner = slopes_[v] * where_positive(after[v] - before[v]);
      bias += inner;
      add_outer(slope.from_sets, layer.gathered[v], inner);
      add_outer(slope.from_self, before[v], inner);
      gathered_[v] = inner * back.from_sets * Network::kASet;
      slopes_[v] += inner * back.from_self;
    }
    slope.bias += bias;
    add_outer(slope.from_all, layer.all, bias);
    sketch.each_set([&](int index, auto set) {
      const int size = size_class(set);
      Channels sum{};
      each_of(set, [&](int v) { sum += gathered_[v]; });
      slope.set_scale[size] += sum * layer.sets[index];
      sum = sum * back.set_scale[size] * where_positive(layer.sets[index]);
      slope.set_bias[size] += sum;
      each_of(set, [&](int v) { sent_[v] += sum; });
    });
    const Channels all = bias * back.from_all * Network::kAVertex;
    for (std::size_t v = 0; v < slopes_.size(); ++v) {
      add_outer(slope.to_sets, before[v], sent_[v]);
      slopes_[v] += sent_[v] * back.to_sets + all;
    }
  }

  Weights& weights_;
  Network network_{weights_};
  Weights transposed_{}, slope_{};
  Flat mean_ = {}, square_ = {};
  std::vector<Channels> slopes_, gathered_, sent_;  // by vertex
  double usual_norm_ = 1;
  int steps_ = 0;
};

Weights random_weights() {
  Flat flat;
  for (float& weight : flat) weight = std::normal_distribution<float>(0, 0.12f)(random_bits);
  Weights weights = std::bit_cast<Weights>(flat);
  weights.move = weights.reply = Channels{};
  weights.cost = weights.cost * 2;
  for (auto& layer : weights.layers)
    for (int size = 0; size < kSizes; ++size)
      layer.set_scale[size] = Channels{Channels::Values{} + 2 * std::pow(0.7f, float(size))};
  return weights;
}

}  // namespace

int main(int, char** words) {
  const int lines = std::stoi(words[1]);
  const double rate = std::stod(words[2]);
  random_bits.seed(lines);
  Weights weights = words[3] == std::string("afresh") ? random_weights() : fitted_weights();
  std::deque<Table> tables;
  std::string turns;
  for (int n, sets; std::cin >> turns >> n >> sets;) {
    Lists lists(sets);
    for (auto& set : lists) {
      int size;
      std::cin >> size;
      set.resize(size);
      for (int& v : set) std::cin >> v;
    }
    tables.emplace_back(n, std::move(lists), turns, weights);
  }
  Learner learner(weights);
  std::deque<Example> examples;
  for (int line = 1; line <= lines; ++line) {
    Table& table = tables[line % tables.size()];
    const std::size_t known = examples.size();
    Player(table, examples).play_maker({});
    table.store.zones.truncate(0), table.breaker.leaves.clear();
    for (std::size_t i = known; i < examples.size(); i += 2) {
      for (int j = 0; j < kBatch; ++j) learner.learn(examples[random_bits() % examples.size()]);
      learner.step(rate * std::min(1.0, 2.05 - 2.0 * line / lines));
    }
    while (examples.size() > std::min<std::size_t>(kKept, 2000 + 4 * line)) examples.pop_front();
    if (line % 1000 == 0)
      std::cerr << "line " << line << ": error " << learner.error << ", regret " << learner.regret
                << '\n';
  }
  for (float weight : std::bit_cast<Flat>(weights)) std::cout << weight << '\n';
}
