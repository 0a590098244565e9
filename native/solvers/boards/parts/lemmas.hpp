// How statements pass between searches that share no memory (docs/long-solves.md).
//
// A search hands in its new steps as a *piece*. The piece's first numbers stand for its imports,
// which are steps of earlier pieces, and its own lines are numbered on from there. A step's *name*
// is its piece's number times 2^32, plus its number in the piece.
#pragma once

#include <cstring>
#include <stdexcept>
#include <tuple>
#include <unordered_map>

#include "common/zones.hpp"

namespace solvers::boards {

using Name = std::int64_t;

// The name of a step, the effort of its proof, and its statement as text: the phase and the rounds,
// then A and Z as hexadecimal masks.
using Lemma = std::tuple<Name, std::uint64_t, std::string>;

struct WrittenPiece {
  std::vector<Name> imports;
  std::string steps;
};

template <int W>
class Lemmas {
 public:
  Lemmas(Zones<W>& zones, int vertices) : zones_(zones), vertices_(vertices) {}

  bool has(Name name) const { return by_name_.contains(name); }

  // The lemma's number in the store.
  int take(const Lemma& lemma) {
    const auto& [name, effort, text] = lemma;
    if (auto known = by_name_.find(name); known != by_name_.end()) return known->second;
    return by_name_[name] = given(name, read(text));
  }

  // Takes the first of the leaves that `hand_in_leaves` has packed off `leaves`.
  int take_leaf(std::string_view& leaves) {
    Leaf leaf;
    if (leaves.size() < sizeof leaf) throw std::invalid_argument("a leaf is damaged");
    std::memcpy(&leaf, leaves.data(), sizeof leaf);
    leaves.remove_prefix(sizeof leaf);
    return given(leaf.name, leaf.proves);
  }

  // Writes the steps that `roots` need, down to those that have names already.
  WrittenPiece write(int piece, const std::vector<int>& roots) {
    names_.resize(zones_.size(), kUnnamed);
    std::vector<int> own, imports;
    piece_ = piece, written_.clear(), handed_.clear();
    auto reach = [&](int number) {
      if (written_.emplace(number, 0).second)
        (names_[number] == kUnnamed ? own : imports).push_back(number);
    };
    for (int root : roots)
      if (names_[root] == kUnnamed) reach(root);
    for (std::size_t i = 0; i < own.size(); ++i) zones_.each_child(own[i], reach);
    std::ranges::sort(own);

    WrittenPiece written;
    int line = 0;
    for (int number : imports) written_[number] = line++, written.imports.push_back(names_[number]);
    for (int number : own) {
      written_[number] = line++;
      zones_.spell(
          number, [&](int child) { return written_[child]; }, std::identity(), written.steps);
    }
    return written;
  }

  // A root of the latest piece.
  Lemma hand_in(int number, std::uint64_t effort) {
    handed_.push_back(number);
    return {name_of(number), effort, spelt(zones_[number])};
  }

  // The same for leaves. They are far more, and no ledger lists them, so they go as raw bytes.
  std::string hand_in_leaves(const std::vector<int>& numbers) const {
    std::string leaves;
    for (int number : numbers) {
      const Leaf leaf{name_of(number), zones_[number]};
      leaves.append(reinterpret_cast<const char*>(&leaf), sizeof leaf);
    }
    return leaves;
  }

  // The latest piece has been kept, so later ones may refer to it. Until then they repeat its
  // steps.
  void confirm() {
    for (auto [number, line] : written_) names_[number] = name_of(number);
    for (int number : handed_) by_name_[names_[number]] = number;
    written_.clear(), handed_.clear();
  }

  std::size_t bytes() const { return names_.capacity() * sizeof(Name) + by_name_.size() * 48; }

 private:
  static constexpr Name kUnnamed = -1;

  struct Leaf {
    Name name;
    Zone<W> proves;
  };

  int given(Name name, const Zone<W>& known) {
    const int number = zones_.given(known);
    names_.resize(zones_.size(), kUnnamed);
    names_[number] = name;
    return number;
  }

  Name name_of(int number) const {
    return names_[number] != kUnnamed ? names_[number] : Name(piece_) << 32 | written_.at(number);
  }

  std::string spelt(const Zone<W>& known) const {
    std::string text = std::to_string(known.phase) + ' ' + std::to_string(known.rounds);
    for (const Bits<W>& set : {known.owned, known.zone}) {
      text.push_back(' ');
      for (int digit = (vertices_ - 1) / 4; digit >= 0; --digit)
        text.push_back("0123456789abcdef"[set.words[digit / 16] >> 4 * (digit % 16) & 15]);
    }
    return text;
  }

  Zone<W> read(const std::string& text) const {
    const char *at = text.data(), *const end = at + text.size();
    auto number = [&](const char* stop, int base) {
      int value = 0;
      const auto [next, error] = std::from_chars(at, std::min(stop, end), value, base);
      if (error != std::errc()) throw std::invalid_argument("a lemma is damaged");
      at = next + (next < end && *next == ' ');
      return value;
    };
    Zone<W> known;
    known.phase = number(end, 10), known.rounds = number(end, 10);
    for (Bits<W>* set : {&known.owned, &known.zone})
      for (int digit = (vertices_ - 1) / 4; digit >= 0; --digit)
        for (int bits = number(at + 1, 16), v = 4 * digit; bits && v < vertices_; bits /= 2, ++v)
          if (bits % 2) set->add(v);
    return known;
  }

  Zones<W>& zones_;
  const int vertices_;
  std::vector<Name> names_;  // by number in the store
  std::unordered_map<Name, int> by_name_;
  int piece_ = 0;
  std::unordered_map<int, int> written_;  // the line of each statement in the latest piece
  std::vector<int> handed_;
};

}  // namespace solvers::boards
