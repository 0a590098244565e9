// A small neural network that says which move to try, and how large Maker's proof will be.
//
// It sees only the hypergraph: the live sets in which Maker has a stone, and their free vertices.
// A vertex starts from a few counts of the sets through it. In each layer a set then adds up its
// vertices, and a vertex its sets. So the network is the same on every board, and under every
// symmetry. It only guides the search, and no proof rests on it.
#pragma once

#include <algorithm>
#include <cmath>

#include "solvers/boards/board.hpp"
#include "solvers/boards/vectors/channels.hpp"
#include "solvers/boards/vectors/processor.hpp"

namespace solvers::boards::guide {

constexpr int kWidth = 32, kLayers = 3, kFeatures = 14;
constexpr int kLongest = 6;  // a set that lacks more counts as lacking this many

// The numbers that are held for one vertex or set.
struct Row {
  Channels low{}, high{};

  float operator[](int i) const { return reinterpret_cast<const float*>(this)[i]; }
  float& operator[](int i) { return reinterpret_cast<float*>(this)[i]; }

  void add(const Row& row, float factor = 1) { low += row.low * factor, high += row.high * factor; }
  void add(const Row& row, const Row& factors) {
    low += row.low * factors.low, high += row.high * factors.high;
  }
  void rectify() { low = low.positive_part(), high = high.positive_part(); }
  void raise_to(const Row& other) {
    const Row row = other;  // a copy cannot overlap this, so the loop is vectorised
    for (int i = 0; i < kWidth; ++i) (*this)[i] = (*this)[i] > row[i] ? (*this)[i] : row[i];
  }
  float dot(const Row& row) const {
    return boards::dot(low, row.low) + boards::dot(high, row.high);
  }
  // The product with a matrix. Two sums keep the processor busy.
  Row times(const Row* matrix) const {
    Row even, odd;
    for (int i = 0; i < kWidth; i += 2)
      even.add(matrix[i], (*this)[i]), odd.add(matrix[i + 1], (*this)[i + 1]);
    even.add(odd);
    return even;
  }
};
static_assert(sizeof(Row) == kWidth * sizeof(float));

struct Weights {
  Row input[kFeatures];
  struct Layer {
    Row to_set[kWidth], set_bias[kLongest], gain[kLongest], to_vertex[kWidth], bias;
  } layers[kLayers];
  Row from_sum[kWidth], from_most[kWidth];
  struct Head {
    Row policy, bias, value;
  } heads[2];  // by whether Maker is to move
};

const Weights& fitted();  // by benchmarks/fit_guide.cpp

// What the network sees of a position.
struct View {
  struct Set {
    int start, stop, kind;  // its range of `members`, and what it lacks, less one
  };
  bool makers_move;
  std::vector<int> vertices;
  std::vector<std::array<float, kFeatures>> features;  // the last is the log of a potential
  std::vector<Set> sets;
  std::vector<int> members;  // as places in `vertices`
};

template <int W>
class Viewer {
 public:
  explicit Viewer(const Board& board)
      : board_(board), words_(board.sets.size() / 64 + 1), rows_(board.n * words_) {
    for (int v = 0; v < board.n; ++v)
      for (int set : board.through[v]) rows_[v * words_ + set / 64] |= Word{1} << set % 64;
    for (const auto& set : board.sets) sets_.push_back(Bits<W>::of(set));
    for (const auto& set : board.sets) sizes_.push_back(int(set.size()));
  }

  void look(bool makers_move, View& view) {
    view.makers_move = makers_move;
    list_sets(view);
    view.features.clear();
    for (std::size_t i = 0; i < view.vertices.size(); ++i)
      view.features.push_back(features(view.vertices[i], tallies_[i], makers_move));
  }

 private:
  // Of the sets through a vertex, by what they lack: how many there are, and their free vertices.
  struct Tally {
    std::array<int, kLongest> sets{};
    std::array<Bits<W>, 4> reach;  // for two to five
  };

  void list_sets(View& view) {
    view.vertices.clear(), view.sets.clear(), view.members.clear(), tallies_.clear();
    place_.assign(board_.n, -1);
    untouched_.assign(words_, 0);
    Bits<W> free;
    for (int v = 0; v < board_.n; ++v)
      if (board_.owner[v] == kNobody) free.add(v);
    for (unsigned set = 0; set < sets_.size(); ++set) {
      const int lack = board_.lack[set];
      untouched_[set / 64] |= Word{lack == sizes_[set]} << set % 64;
      if (lack >= sizes_[set] || lack == 0) continue;
      const int start = int(view.members.size()), kind = std::min(lack, kLongest) - 1;
      const Bits<W> rest = sets_[set] & free;
      for (int v : board_.sets[set]) {
        if (board_.owner[v] != kNobody) continue;
        if (place_[v] < 0)
          place_[v] = int(tallies_.size()), view.vertices.push_back(v), tallies_.emplace_back();
        view.members.push_back(place_[v]);
        Tally& tally = tallies_[place_[v]];
        ++tally.sets[kind];
        if (kind >= 1 && kind <= 4) tally.reach[kind - 1] |= rest;
      }
      view.sets.push_back({start, start + lack, kind});
    }
  }

  std::array<float, kFeatures> features(int v, const Tally& tally, bool makers_move) const {
    std::array<float, kFeatures> all{1, float(makers_move)};
    int next = 2, untouched = 0;
    for (std::size_t i = 0; i < words_; ++i)
      untouched += std::popcount(rows_[v * words_ + i] & untouched_[i]);
    all[next++] = float(untouched) / 24;
    float potential = 0;
    for (int sets : tally.sets)
      all[next++] = std::sqrt(float(sets)) / 2, potential = 2.5f * potential + float(sets);
    for (const Bits<W>& reach : tally.reach) all[next++] = float(reach.size()) / 12;
    all[next] = std::log(potential + float(untouched)) - 4;
    return all;
  }

  const Board& board_;
  const std::size_t words_;
  std::vector<Word> rows_, untouched_;  // the sets through each vertex, and those with no stone
  Family<W> sets_;
  std::vector<int> sizes_, place_;
  std::vector<Tally> tallies_;
};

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
  Row sum, most, hidden;

 private:
  void pass(const Weights::Layer& weights, const View& view, int layer);
  void run_layers(const Weights& weights, const View& view);
  void run_by_avx512(const Weights& weights, const View& view);

  const bool by_avx512_ = has_avx512();
};

// Turns logits into chances.
void softmax(std::vector<float>& logits);

}  // namespace solvers::boards::guide
