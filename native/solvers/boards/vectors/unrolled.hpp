// Loops over a short set, written out in full for each common length.
//
//     unrolled(set, [&](auto fixed) { each_of(fixed, [&](int v) { ++count[v]; }); });
#pragma once

#include <span>
#include <utility>

namespace solvers::boards {

// Calls `visit` with the set, as a span of fixed length if it is short, so that loops unroll.
template <std::size_t kLength = 6, class Visit>
inline void unrolled(std::span<const int> set, Visit visit) {
  if constexpr (kLength < 3)
    visit(set);
  else if (set.size() == kLength)
    visit(set.first<kLength>());
  else
    unrolled<kLength - 1>(set, visit);
}

template <std::size_t kLength, class Visit>
inline void each_index(std::span<const int, kLength> set, Visit visit) {
  if constexpr (kLength == std::dynamic_extent)
    for (int i = 0; i < int(set.size()); ++i) visit(i);
  else
    [&]<int... i>(std::integer_sequence<int, i...>) { (visit(i), ...); }
  (std::make_integer_sequence<int, kLength>());
}

template <class Set, class Visit>
inline void each_of(Set set, Visit visit) {
  each_index(set, [&](int i) { visit(set[i]); });
}

}  // namespace solvers::boards
