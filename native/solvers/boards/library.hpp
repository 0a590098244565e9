// The statements proved so far, filed by the vertices that the prover must own.
//
// It is a trie: the path to a statement spells those vertices in increasing order. A look-up
// follows only vertices that the prover owns, and one more, which would be their next move.
#pragma once

#include <algorithm>
#include <deque>
#include <utility>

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
  std::size_t bytes() const {
    return (size_ * sizeof(Entry) + nodes_.size() * (sizeof(Node) + sizeof(Branch))) * 3 / 2;
  }

  void add(const Bits<W>& owned, Entry entry) {
    entry.number = size_++;
    Node* at = &nodes_[0];
    owned.each([&](int v) {
      auto branch = std::ranges::find(at->branches, v, &Branch::vertex);
      if (branch == at->branches.end())
        branch = at->branches.insert(branch, {v, 0, &nodes_.emplace_back(), entry.zone});
      branch->newest = entry.number;
      branch->shared &= entry.zone;
      at = branch->node;
    });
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
    queue_.assign(1, {&nodes_[0], kNothing});
    for (std::size_t next = 0; next < queue_.size(); ++next) {
      const auto [at, missing] = queue_[next];
      for (auto entry = at->entries.rbegin(); entry != at->entries.rend() && entry->number >= since;
           ++entry, ++work)
        if (!entry->zone.meets(opponents)) matches.push_back({&*entry, missing});
      for (const Branch& branch : at->branches) {
        const bool owned = provers.has(branch.vertex);
        if ((owned || missing == kNothing) && branch.newest >= since &&
            !branch.shared.meets(opponents))
          queue_.emplace_back(branch.node, owned ? missing : branch.vertex);
      }
      work += 10 + at->branches.size();
    }
    return work;
  }

 private:
  struct Node;
  // Of the entries below it, a branch knows the latest number, and what all their zones share.
  struct Branch {
    int vertex, newest;
    Node* node;
    Bits<W> shared;
  };
  struct Node {
    std::vector<Branch> branches;
    std::vector<Entry> entries;
  };

  std::deque<Node> nodes_{1};
  std::vector<std::pair<const Node*, int>> queue_;
  int size_ = 0;
};

}  // namespace solvers::boards
