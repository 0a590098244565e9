// Moves the network's weights toward what the positions of self_play.hpp teach.
#pragma once

#include <span>

#include "self_play.hpp"

namespace solvers::boards::guide {

constexpr int kRows = sizeof(Weights) / sizeof(Row);
inline Row* rows(Weights& weights) { return reinterpret_cast<Row*>(&weights); }

using Square = std::array<Row, kWidth>;
constexpr std::array kMatrices{&Weights::Layer::to_set, &Weights::Layer::to_vertex,
                               &Weights::Layer::from_all};

inline Square transposed(std::span<const Row, kWidth> matrix) {
  Square result;
  for (int i = 0; i < kWidth; ++i)
    for (int j = 0; j < kWidth; ++j) result[i][j] = matrix[j][i];
  return result;
}

// Brings every singular value near 1, by the Newton-Schulz iteration of the optimiser Muon.
inline void orthogonalise(Square& matrix) {
  float squares = 1e-20f;
  for (const Row& row : matrix) squares += row.dot(row);
  for (Row& row : matrix) row.add(std::exchange(row, {}), 1 / std::sqrt(squares));
  for (int round = 0; round < 5; ++round) {
    const Square old = matrix, turned = transposed(old);
    Square gram;
    for (int i = 0; i < kWidth; ++i) gram[i] = old[i].times(turned.data());
    for (int i = 0; i < kWidth; ++i) {
      Row factors;
      factors.add(gram[i], -4.775f), factors.add(gram[i].times(gram.data()), 2.0315f);
      factors[i] += 3.4445f;
      matrix[i] = factors.times(old.data());
    }
  }
}

// Backpropagation of two cross-entropies, with Muon's steps for the matrices and Adam's for the
// rest.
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
        rows(slope_)[row][i] = mean / (std::sqrt(square * unbias) + 1e-6f);
      }
    auto by_muon = [&](Row* change, const Row* mean) {
      Square matrix;
      std::copy_n(mean, kWidth, matrix.begin());
      orthogonalise(matrix);
      for (int i = 0; i < kWidth; ++i)
        change[i] = {}, change[i].add(matrix[i], 0.2f * std::sqrt(float(kWidth)));
    };
    for (int layer = 0; layer < kLayers; ++layer)
      for (auto matrix : kMatrices)
        by_muon(slope_.layers[layer].*matrix, mean_.layers[layer].*matrix);
    by_muon(slope_.from_sum, mean_.from_sum), by_muon(slope_.from_most, mean_.from_most);
    for (int row = 0; row < kRows; ++row) {
      rows(slope_)[row].add(rows(weights_)[row], kDecay);
      rows(weights_)[row].add(rows(slope_)[row], -rate);
    }
    slope_ = {};
    transpose();
  }

  double value_error = 0, policy_loss = 0;  // running means

 private:
  static constexpr float kValueWeight = 12, kDecay = 0.03f;

  // `error` in the channels where `high` is above `low`, and 0 in the rest.
  static Row where(const Row high, const Row low, Row error) {
    for (int i = 0; i < kWidth; ++i) error[i] = high[i] > low[i] ? error[i] : 0;
    return error;
  }
  static_assert(kWidth % 3 == 0);
  static void add_products(Row* matrix, const std::vector<Row>& in, const std::vector<Row>& out) {
    for (int i = 0; i < kWidth; i += 3) {
      Row a, b, c;
      for (std::size_t v = 0; v < in.size(); ++v)
        a.add(out[v], in[v][i]), b.add(out[v], in[v][i + 1]), c.add(out[v], in[v][i + 2]);
      matrix[i].add(a), matrix[i + 1].add(b), matrix[i + 2].add(c);
    }
  }

  // Maker's moves are compared with the others that were tried. Breaker's are compared with all,
  // since threats answer most of the rest. It matters little which move loses a lost position.
  std::vector<float> misses_of_policy(const Sample& sample) {
    std::vector<float> misses(net_.logits.size()), wanted, tried;
    if (sample.moves.empty()) return misses;
    for (int i = 0; i < int(sample.moves.size()); ++i)
      wanted.push_back(sample.merit(i)), tried.push_back(net_.logits[sample.moves[i]]);
    softmax(wanted);
    if (sample.view.makers_move) {
      softmax(tried);
      for (std::size_t i = 0; i < tried.size(); ++i) misses[sample.moves[i]] = tried[i];
    } else {
      softmax(misses = net_.logits);
    }
    double loss = 0;
    for (std::size_t i = 0; i < wanted.size(); ++i)
      loss -= wanted[i] * std::log(misses[sample.moves[i]]), misses[sample.moves[i]] -= wanted[i];
    policy_loss += 1e-4 * (loss - policy_loss);
    const float weight = std::min(1.f, 6 * promise(sample.value()));
    for (float& miss : misses) miss *= weight;
    return misses;
  }

  void from_heads(const Sample& sample) {
    const auto& head = weights_.heads[sample.view.makers_move];
    auto& slope = slope_.heads[sample.view.makers_move];
    const float miss = 1 / (1 + std::exp(-net_.value)) - promise(sample.target);
    value_error += 1e-4 * (std::abs(miss) - value_error);
    Row hidden, sum, most;
    slope.value.add(net_.hidden, kValueWeight * miss), hidden.add(head.value, kValueWeight * miss);
    hidden = where(net_.hidden, {}, hidden);
    slope.bias.add(hidden);
    for (int i = 0; i < kWidth; ++i) {
      slope_.from_sum[i].add(hidden, net_.sums[kLayers][i]),
          slope_.from_most[i].add(hidden, net_.most[i]);
      sum[i] = hidden.dot(weights_.from_sum[i]) * Network::kSumScale;
      most[i] = hidden.dot(weights_.from_most[i]);
    }
    const std::vector<float> misses = misses_of_policy(sample);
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
    inner_.resize(n), sent_.assign(n, {});
    Row bias, all;
    for (std::size_t v = 0; v < n; ++v) {
      inner_[v] = where(net_.states[layer + 1][v], net_.states[layer][v], errors_[v]);
      bias.add(inner_[v]);
    }
    multiply(inner_, transposed.to_vertex, gathered_);
    slope.bias.add(bias);
    for (int i = 0; i < kWidth; ++i) slope.from_all[i].add(bias, net_.sums[layer][i]);
    all.add(bias.times(transposed.from_all), Network::kSumScale);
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
    multiply(sent_, transposed.to_set, inner_);
    for (std::size_t v = 0; v < n; ++v)
      errors_[v].add(all), errors_[v].add(gathered_[v]), errors_[v].add(inner_[v]);
  }

  void transpose() {
    for (int layer = 0; layer < kLayers; ++layer)
      for (auto matrix : kMatrices)
        std::ranges::copy(transposed(weights_.layers[layer].*matrix),
                          transposed_.layers[layer].*matrix);
  }

  Weights& weights_;
  Weights slope_, mean_, square_, transposed_;
  Network net_;
  std::vector<Row> errors_, inner_, gathered_, sent_;
  int steps_ = 0;
};

}  // namespace solvers::boards::guide
