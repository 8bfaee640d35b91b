// The offers still open, in order of price, with access at both ends.
#pragma once

#include <cstddef>
#include <span>
#include <vector>

#include "ladder/problem.hpp"

namespace ladder::detail::sweep {

/// At `price`, variable `owner` would rise from `from` to `to`. A curved leg instead makes two
/// bends, which own nothing: at each, the amount on offer for a unit of price changes by rate().
struct Offer {
  static constexpr std::size_t nobody = ~std::size_t{0};
  static Offer bend(double price, double rate) { return {price, rate, rate, nobody}; }

  double price;
  double from;
  double to;
  std::size_t owner;

  [[nodiscard]] bool is_bend() const { return owner == nobody; }
  [[nodiscard]] double amount() const { return to - from; }
  [[nodiscard]] double rate() const { return from; }
};

/// A sorted array while it is short, and from then on an interval heap, so that no step takes more
/// than O(log n). Offers at one price are cut at 0 and their lower parts come first, so a tie
/// leaves the variables as near 0 as it can.
class OfferQueue {
 public:
  explicit OfferQueue(std::vector<Offer>& storage) : storage_(&storage), at_(start(storage)) {}

  [[nodiscard]] bool empty() const { return at_.head == at_.tail; }
  [[nodiscard]] std::size_t size() const { return static_cast<std::size_t>(at_.tail - at_.head); }
  /// In no order.
  [[nodiscard]] std::span<Offer> all() const { return {at_.head, at_.tail}; }
  [[nodiscard]] Offer& cheapest() const { return *at_.head; }
  [[nodiscard]] Offer& dearest() const {
    return at_.is_heap() && size() > 1 ? at_.head[1] : at_.tail[-1];
  }

  [[gnu::always_inline]] void add(const Offer& offer) {
    if (!has_room()) [[unlikely]] {
      at_ = add_slowly(*storage_, at_, offer);
      return;
    }
    at_.head[-1].price = -infinity;
    Offer* place = at_.tail++;
    for (; place[-1].price > offer.price; --place) *place = place[-1];
    *place = offer;
    if (!offer.is_bend() && place[-1].price == offer.price) [[unlikely]] {
      at_.tail = order_tie(at_, place);
    }
  }

  /// The same, for a bend that is likely to be among the cheapest.
  [[gnu::always_inline]] void add_cheap_bend(const Offer& bend) {
    if (at_.is_heap() || at_.head <= at_.limit - array_places) [[unlikely]] {
      at_ = add_slowly(*storage_, at_, bend);
      return;
    }
    at_.tail->price = infinity;
    Offer* place = --at_.head;
    for (; place[1].price < bend.price; ++place) *place = place[1];
    *place = bend;
  }

  /// For a bend at or below every price, when an offer has just been removed from that end.
  void put_back_cheapest(const Offer& bend) {
    if (at_.is_heap()) [[unlikely]] {
      at_ = add_slowly(*storage_, at_, bend);
    } else {
      *--at_.head = bend;
    }
  }
  void put_back_dearest(const Offer& bend) {
    if (at_.is_heap()) [[unlikely]] {
      at_ = add_slowly(*storage_, at_, bend);
    } else {
      *at_.tail++ = bend;
    }
  }

  void remove_cheapest() {
    if (at_.is_heap()) [[unlikely]] {
      remove_from_heap(all(), 0);
      --at_.tail;
    } else {
      ++at_.head;
    }
  }
  void remove_dearest() {
    if (at_.is_heap()) [[unlikely]]
      remove_from_heap(all(), 1);
    --at_.tail;
  }

 private:
  /// The array drifts through this many places, and becomes a heap once it fills half of them.
  static constexpr std::size_t array_places = 384;

  /// Passed by value to all that is not inlined, so that it can stay in registers.
  struct Position {
    Offer* head;
    Offer* tail;
    Offer* limit;  ///< how far the array may grow before it is moved back; null for a heap

    [[nodiscard]] bool is_heap() const { return limit == nullptr; }
  };

  [[nodiscard]] bool has_room() const { return !at_.is_heap() && at_.tail < at_.limit; }

  static Position start(std::vector<Offer>& storage);
  static Position add_slowly(std::vector<Offer>& storage, Position at, Offer offer);
  static Offer* order_tie(Position at, Offer* place);
  /// Takes out entry 0 or 1, and leaves the last place free.
  static void remove_from_heap(std::span<Offer> heap, std::size_t end);

  std::vector<Offer>* storage_;
  Position at_;
};

}  // namespace ladder::detail::sweep
