// The statements proved so far, filed by the vertices that the prover must own.
//
// It is a trie: the path to a statement spells those vertices in increasing order. A look-up
// follows only vertices that the prover owns, and one more, which would be their next move.
#pragma once

#include <algorithm>
#include <utility>
#include <vector>

#include "common/bits.hpp"

namespace solvers::boards {

template <int W>
class Library {
 public:
  static constexpr int kNothing = -1;

  // The image of a statement under a map. Its step is made only if it is used.
  struct Entry {
    Bits<W> zone;
    int statement, map, number = 0;
  };

  int size() const { return size_; }
  // Half as much again is for the room that a vector keeps spare.
  std::size_t bytes() const { return (size_ * sizeof(Entry) + nodes_ * sizeof(Node)) * 3 / 2; }

  void add(const Bits<W>& owned, Entry entry) {
    entry.number = size_++;
    Node* at = &root_;
    auto note = [&] { at->newest = entry.number, at->shared &= entry.zone; };
    owned.each([&](int v) {
      note();
      const int place = at->place_of(v);
      if (!at->next.has(v)) {
        at->children.insert(at->children.begin() + place, Node{.shared = entry.zone});
        at->next.add(v), ++nodes_;
      }
      at = &at->children[place];
    });
    note();
    at->entries.push_back(entry);
  }

  struct Match {
    const Entry* entry;  // valid until the next `add`
    int missing;         // the vertex that the prover lacks, or kNothing
  };

  // Finds the entries from number `since` on that fit these stones. Returns the work done.
  std::size_t find(const Bits<W>& provers, const Bits<W>& opponents, int since,
                   std::vector<Match>& matches) {
    std::size_t work = 0;
    matches.clear();
    queue_.assign(1, {&root_, kNothing});
    auto consider = [&](const Node& node, int missing) {
      work += 3;
      const bool leads_on =
          missing == kNothing || !node.entries.empty() || node.next.meets(provers);
      if (node.newest >= since && leads_on && !node.shared.meets(opponents))
        queue_.emplace_back(&node, missing);
    };
    for (std::size_t next = 0; next < queue_.size(); ++next) {
      const auto [at, missing] = queue_[next];
      for (auto entry = at->entries.rbegin(); entry != at->entries.rend() && entry->number >= since;
           ++entry, ++work)
        if (!entry->zone.meets(opponents)) matches.push_back({&*entry, missing});
      if (missing == kNothing) {
        const Node* child = at->children.data();
        at->next.each([&](int v) {
          if (!opponents.has(v)) consider(*child, provers.has(v) ? kNothing : v);
          ++child;
        });
      } else {
        (at->next & provers).each([&](int v) { consider(at->children[at->place_of(v)], missing); });
      }
      work += 5;
    }
    return work;
  }

 private:
  // Of the entries at it and below, a node knows the latest number, and what all their zones share.
  struct Node {
    Bits<W> next{};  // the vertices of the children, which are in that order
    std::vector<Entry> entries{};
    int newest = 0;
    Bits<W> shared{};
    std::vector<Node> children{};

    int place_of(int v) const {
      int place = std::popcount(next.words[v / 64] & ((std::uint64_t{1} << v % 64) - 1));
      for (int i = 0; i < W; ++i) place += i < v / 64 ? std::popcount(next.words[i]) : 0;
      return place;
    }
  };

  Node root_;
  std::vector<std::pair<const Node*, int>> queue_;
  int size_ = 0;
  std::size_t nodes_ = 0;
};

}  // namespace solvers::boards
