#include "guide.hpp"

namespace solvers::boards::guide {

const Weights& fitted() {
  static constexpr std::int16_t kThousandths[] = {
#include "weights.inc"
  };
  static const Weights weights = unscaled<Weights>(kThousandths, 1000);
  return weights;
}

void Network::pass(const Weights::Layer& weights, const View& view, int layer) {
  const std::vector<Row>& before = states[layer];
  multiply(before, weights.to_set, sent);
  gathered[layer] = before, messages[layer].resize(view.sets.size());
  Row *received = gathered[layer].data(), *message = messages[layer].data();
  for (const auto [start, stop, kind] : view.sets) {
    Row total = weights.set_bias[kind], scaled;
    for (int i = start; i < stop; ++i) total.add(sent[view.members[i]]);
    total.rectify();
    *message++ = total;
    scaled.add(total, weights.gain[kind]);
    for (int i = start; i < stop; ++i) received[view.members[i]].add(scaled);
  }
  Row bias = sums[layer].times(weights.from_all), sum;
  bias.add(weights.bias);
  std::vector<Row>& after = states[layer + 1];
  multiply(gathered[layer], weights.to_vertex, after);
  for (std::size_t v = 0; v < after.size(); ++v) {
    Row state = after[v];
    state.add(bias), state.rectify(), state.add(before[v]);
    after[v] = state, sum.add(state, kSumScale);
  }
  sums[layer + 1] = sum;
}

void Network::run_layers(const Weights& weights, const View& view) {
  const std::size_t n = view.vertices.size();
  states[0].resize(n), sums[0] = {};
  for (std::size_t v = 0; v < n; ++v) {
    Row state;
    for (int i = 0; i < kFeatures; ++i) state.add(weights.input[i], view.features[v][i]);
    state.rectify();
    states[0][v] = state, sums[0].add(state, kSumScale);
  }
  for (int layer = 0; layer < kLayers; ++layer) pass(weights.layers[layer], view, layer);
  const Weights::Head& head = weights.heads[view.makers_move];
  most = {};
  logits.resize(n);
  for (std::size_t v = 0; v < n; ++v) {
    const Row& state = states[kLayers][v];
    most.raise_to(state);
    logits[v] = state.dot(head.policy) + kPrior * view.features[v].back();
  }
  hidden = head.bias;
  hidden.add(sums[kLayers].times(weights.from_sum)), hidden.add(most.times(weights.from_most));
  hidden.rectify();
  value = hidden.dot(head.value);
}

#ifdef GAMECERT_AVX512
// A fused multiplication and addition would round differently.
[[GAMECERT_AVX512, gnu::optimize("fp-contract=off"), gnu::flatten]] void Network::run_by_avx512(
    const Weights& weights, const View& view) {
  run_layers(weights, view);
}
#endif

void Network::run(const Weights& weights, const View& view) {
#ifdef GAMECERT_AVX512
  if (by_avx512_) return run_by_avx512(weights, view);
#endif
  run_layers(weights, view);
}

void softmax(std::vector<float>& logits) {
  const float most = std::ranges::max(logits);
  float sum = 0;
  for (float& logit : logits) sum += logit = std::exp(std::max(logit - most, -30.f));
  for (float& logit : logits) logit /= sum;
}

}  // namespace solvers::boards::guide
