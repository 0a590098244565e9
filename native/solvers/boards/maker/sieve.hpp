// The index of the atlas: it finds the statements that may fit, by the 128 vertices nearest home.
//
// Like the library it is a trie on the stones that a statement needs. But a node keeps its items in
// one list until they are many, and an item is 40 bytes. That matters, since a look-up reads
// thousands of items and spends its time waiting for memory.
#pragma once

#include <algorithm>
#include <utility>
#include <vector>

#include "common/bits.hpp"

namespace solvers::boards {

class Sieve {
 public:
  static constexpr int kVertices = 128;
  using Set = Bits<kVertices / 64>;

  int size() const { return size_; }
  std::size_t bytes() const { return size_ * 3 * sizeof(Item); }

  // Items are numbered from 0, in the order in which they come.
  void add(const Set& owned, const Set& zone) { insert(root_, {owned, zone, size_++}, {}); }

  // Finds the items from number `since` on whose zone avoids `barred`, and of whose stones `own`
  // lacks at most one. Returns the work done.
  std::size_t find(const Set& own, const Set& barred, int since, std::vector<int>& found) {
    std::size_t work = 0;
    found.clear();
    // Each level is gone through twice, so that memory is asked for well before it is read.
    for (level_.assign(1, {&root_, false}); !level_.empty();) {
      work += 4 * level_.size();
      open_.clear();
      for (const auto& visit : level_) {
        const Node& node = *visit.first;
        if (node.newest < since || node.shared.meets(barred)) continue;
        open_.push_back(visit);
        for (std::size_t i = node.items.size(); i > 0; i -= std::min<std::size_t>(i, 2))
          prefetch(&node.items[i - 1].number);
      }
      level_.clear();
      for (const auto& [at, lacks_one] : open_) {
        (lacks_one ? at->next & own : at->next - barred).each([&](int v) {
          const Node* child = &at->children[at->place_of(v)];
          prefetch(child), prefetch(&child->items);
          level_.emplace_back(child, lacks_one || !own.has(v));
        });
        for (auto item = at->items.rbegin(); item != at->items.rend() && item->number >= since;
             ++item, ++work)
          if ((item->owned - own).size() + 2 * item->zone.meets(barred) <= 1)
            found.push_back(item->number);
      }
      work += 10 * open_.size();
    }
    return work;
  }

 private:
  static constexpr std::size_t kLongestList = 24;

  struct Item {
    Set owned, zone;
    int number;
  };
  // Of the items at it and below, a node knows the latest number, and what all their zones share.
  struct Node {
    Set shared{}, next{};  // `next` has the vertices of the children, which are in that order
    int newest = 0;
    bool split = false;
    std::vector<Item> items{};
    std::vector<Node> children{};

    int place_of(int v) const {
      Set below;
      for (int i = 0; i < v / 64; ++i) below.words[i] = ~std::uint64_t{0};
      below.words[v / 64] = (std::uint64_t{1} << v % 64) - 1;
      return (next & below).size();
    }
  };

  static void prefetch([[maybe_unused]] const void* address) {
#ifdef __GNUC__
    __builtin_prefetch(address);
#endif
  }

  // `path` has the stones that lead to the node.
  static void insert(Node& node, const Item& item, const Set& path) {
    node.newest = item.number, node.shared &= item.zone;
    if (const Set rest = item.owned - path; node.split && rest.any()) {
      const int v = rest.first(), place = node.place_of(v);
      if (!node.next.has(v))
        node.next.add(v), node.children.insert(node.children.begin() + place, {item.zone});
      return insert(node.children[place], item, path.with(v));
    }
    node.items.push_back(item);
    if (node.items.size() > kLongestList && !std::exchange(node.split, true))
      for (const Item& held : std::exchange(node.items, {})) insert(node, held, path);
  }

  Node root_;
  std::vector<std::pair<const Node*, bool>> level_, open_;  // each with whether a stone is lacking
  int size_ = 0;
};

}  // namespace solvers::boards
