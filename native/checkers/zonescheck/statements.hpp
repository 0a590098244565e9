// What the steps so far prove, in bounded memory.
//
// The latest statements are in a queue of pages. When that is full, its oldest page goes to the
// shelf. A few old statements are used again and again, so those that come back are cached.
#pragma once

#include <algorithm>
#include <bit>
#include <deque>
#include <type_traits>
#include <vector>

#include "input.hpp"

namespace checkers::zones {

template <class Statement>
class Statements {
  static_assert(std::is_trivially_copyable_v<Statement>);

 public:
  // An eighth of the memory is for the cache. A page is a power of two, and about 1/4096 of it.
  explicit Statements(const Storage& storage)
      : storage_(storage),
        page_bits_(std::bit_width(storage.memory / sizeof(Statement) >> 13)),
        most_pages_(
            std::max<std::size_t>(1, storage.memory / 8 * 7 / sizeof(Statement) >> page_bits_)) {}

  std::size_t size() const { return size_; }

  void append(const Statement& statement) {
    if (place_in_page(size_) == 0) start_page();
    pages_.back().push_back(statement);
    ++size_;
  }

  // `number` is below size(). The result lasts until the next call of either function.
  const Statement& operator[](std::size_t number) {
    if (number < shelved_) return fetch(number);
    return pages_[(number - shelved_) >> page_bits_][place_in_page(number)];
  }

 private:
  struct Cached {
    Statement statement;
    int number = -1;
  };

  std::size_t place_in_page(std::size_t number) const { return number & ((1u << page_bits_) - 1); }

  void start_page() {
    std::vector<Statement> page;
    if (pages_.size() == most_pages_) {
      page = std::move(pages_.front());
      pages_.pop_front();
      storage_.shelve(page.data(), page.size() * sizeof(Statement));
      shelved_ += page.size();
      page.clear();
    }
    page.reserve(std::size_t{1} << page_bits_);
    pages_.push_back(std::move(page));
  }

  const Statement& fetch(std::size_t number) {
    if (cache_.empty()) cache_.resize(1 + storage_.memory / 8 / sizeof(Cached));
    Cached& cached = cache_[number % cache_.size()];
    if (cached.number != int(number)) {
      storage_.fetch(number, &cached.statement, sizeof(Statement));
      cached.number = int(number);
    }
    return cached.statement;
  }

  const Storage& storage_;
  const int page_bits_;
  const std::size_t most_pages_;
  std::deque<std::vector<Statement>> pages_;
  std::vector<Cached> cache_;
  std::size_t size_ = 0, shelved_ = 0;
};

}  // namespace checkers::zones
