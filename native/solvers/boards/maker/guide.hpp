// A small neural network that says which move to try, and how large Maker's proof will be.
//
// It sees only the hypergraph of view.hpp. A vertex starts from a few counts of the sets through
// it. In each layer a set then adds up its vertices, and a vertex its sets and the whole board. So
// the network is the same on every board. It only guides the search, and no proof rests on it.
#pragma once

#include <algorithm>
#include <cmath>

#include "solvers/boards/vectors/channels.hpp"
#include "solvers/boards/vectors/processor.hpp"
#include "view.hpp"

namespace solvers::boards::guide {

constexpr int kWidth = 48, kLayers = 4;

// The numbers that are held for one vertex or set.
struct Row {
  static constexpr int kParts = kWidth / kChannels;
  Channels parts[kParts]{};

  float operator[](int i) const { return reinterpret_cast<const float*>(this)[i]; }
  float& operator[](int i) { return reinterpret_cast<float*>(this)[i]; }

  void add(const Row& row, float factor = 1) {
    each_part([&](int i) { parts[i] += row.parts[i] * factor; });
  }
  void add(const Row& row, const Row& factors) {
    each_part([&](int i) { parts[i] += row.parts[i] * factors.parts[i]; });
  }
  void rectify() {
    each_part([&](int i) { parts[i] = parts[i].positive_part(); });
  }
  void raise_to(const Row& other) {
    const Row row = other;  // a copy cannot overlap this, so the loop is vectorised
    for (int i = 0; i < kWidth; ++i) (*this)[i] = (*this)[i] > row[i] ? (*this)[i] : row[i];
  }
  float dot(const Row& row) const {
    Channels products{};
    each_part([&](int i) { products += parts[i] * row.parts[i]; });
    return total(products);
  }
  Row times(const Row* matrix) const {
    Row product;
    for (int i = 0; i < kWidth; ++i) product.add(matrix[i], (*this)[i]);
    return product;
  }

 private:
  template <class Visit>
  static void each_part(Visit visit) {
    [&]<int... i>(std::integer_sequence<int, i...>) { (visit(i), ...); }
    (std::make_integer_sequence<int, kParts>());
  }
};
static_assert(sizeof(Row) == kWidth * sizeof(float));

// Each row times the matrix. Three at once read the matrix less often.
inline void multiply(const std::vector<Row>& rows, const Row* matrix, std::vector<Row>& products) {
  products.resize(rows.size());
  std::size_t at = 0;
  for (; at + 3 <= rows.size(); at += 3) {
    Row a, b, c;
    for (int i = 0; i < kWidth; ++i) {
      const Row& weights = matrix[i];
      a.add(weights, rows[at][i]), b.add(weights, rows[at + 1][i]), c.add(weights, rows[at + 2][i]);
    }
    products[at] = a, products[at + 1] = b, products[at + 2] = c;
  }
  for (; at < rows.size(); ++at) products[at] = rows[at].times(matrix);
}

struct Weights {
  Row input[kFeatures];
  struct Layer {
    Row to_set[kWidth], set_bias[kLongest], gain[kLongest], to_vertex[kWidth], bias;
    Row from_all[kWidth];
  } layers[kLayers];
  Row from_sum[kWidth], from_most[kWidth];
  struct Head {
    Row policy, bias, value;
  } heads[2];  // by whether Maker is to move
};

const Weights& fitted();  // by benchmarks/fit_guide

// It keeps what each layer worked out, since fitting needs that.
struct Network {
  static constexpr float kSumScale = 1.f / 32, kPrior = 2, kSizeScale = 10;

  // The view must have a vertex.
  void run(const Weights& weights, const View& view);

  // The logarithm of the number of positions in Maker's proof, if it reused nothing.
  float log_size() const { return kSizeScale * std::log1p(std::exp(std::min(-value, 30.f))); }

  std::vector<float> logits;  // of the view's vertices, as moves
  float value;
  std::vector<Row> states[kLayers + 1], messages[kLayers], gathered[kLayers], sent;
  Row sums[kLayers + 1], most, hidden;

 private:
  void pass(const Weights::Layer& weights, const View& view, int layer);
  void run_layers(const Weights& weights, const View& view);
  void run_by_avx512(const Weights& weights, const View& view);

  const bool by_avx512_ = has_avx512();
};

// Turns logits into chances.
void softmax(std::vector<float>& logits);

}  // namespace solvers::boards::guide
