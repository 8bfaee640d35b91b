// The queue holds the running sum as a function of the level, from `least` to `most`. Each variable
// adds its offers. A floor then buys the cheapest for good, and a ceiling drops the dearest.
#include <algorithm>
#include <cmath>

#include "model/interruption.hpp"
#include "solvers/algorithms/sweep/passes.hpp"
#include "solvers/costs/cost.hpp"
#include "solvers/numerics/arrays.hpp"

namespace ladder::detail::sweep {
namespace {

enum class Legs { straight, curved, whole };

// The rates of the bends cancel but for rounding, which is taken off the one furthest away.
[[gnu::noinline]] double amount_on_offer(std::span<Offer> offers, bool from_below) {
  double amount = 0;
  double rate = 0;
  Offer* furthest = nullptr;
  for (Offer& offer : offers) {
    amount += offer.amount();
    if (!offer.is_bend()) continue;
    rate += offer.rate();
    if (furthest == nullptr || (offer.price > furthest->price) == from_below) furthest = &offer;
  }
  if (furthest == nullptr) return amount;
  furthest->from = furthest->to -= rate;
  for (const Offer& offer : offers) {
    if (offer.is_bend()) amount += offer.rate() * (furthest->price - offer.price);
  }
  return amount;
}

/// All of it is inlined into one loop, so that its members stay in registers.
template <Legs legs>
class Market {
 public:
  Market(std::vector<Offer>& storage, double* x, double most_steps)
      : queue_(storage), x_(x), most_steps_(most_steps) {}

  [[nodiscard]] std::size_t offers() const { return queue_.size(); }
  [[nodiscard]] double room() const { return most_ - least_; }
  [[nodiscard]] double room_above(double floor) const { return most_ - (floor - origin_); }
  [[nodiscard]] double room_below(double ceiling) const { return (ceiling - origin_) - least_; }

  [[gnu::always_inline]] bool add(std::size_t i, const Cost& cost, double lower, double upper) {
    if (!(lower <= upper && lower >= -greatest_amount && upper <= greatest_amount)) return false;
    if constexpr (legs == Legs::whole) {
      // A unit step may reach into later pieces, so all are validated first.
      const bool is_valid = for_each_leg(cost, 0, 0, [](const Leg&) { return true; });
      if (!is_valid || !is_whole(lower) || !is_whole(upper)) return false;
    }
    x_[i] = lower + 0.0;  // -0 becomes 0
    least_ += lower;
    most_ += upper;
    double price = -infinity;
    return for_each_leg(cost, lower, upper, [&](const Leg& leg) {
      if constexpr (legs == Legs::whole) return add_steps(i, cost, leg, price);
      if (leg.a == 0) {
        queue_.add({leg.b, leg.from, leg.to, i});
        return true;
      }
      if constexpr (legs == Legs::curved) {
        const double rate = 1 / (2 * leg.a);
        queue_.add_cheap_bend(Offer::bend(leg.slope_at(leg.from), rate));
        queue_.add(Offer::bend(leg.slope_at(leg.to), -rate));
      }
      return legs == Legs::curved;
    });
  }

  /// Returns the level at which the sum reaches the floor, or -infinity if it is there already.
  double buy_up_to(double floor) {
    floor -= origin_;
    double level = -infinity;
    if (!(least_ < floor)) return level;
    double wanted = floor - least_;
    least_ = floor;
    double rate = 0;
    while (!queue_.empty()) {
      Offer& offer = queue_.cheapest();
      if (legs == Legs::curved && rate != 0) {
        const double gained = rate * (offer.price - level);
        if (gained >= wanted) {
          level = std::min(level + wanted / rate, offer.price);
          break;
        }
        wanted -= gained;
      }
      level = offer.price;
      if (legs == Legs::curved && offer.is_bend()) {
        rate += offer.rate();
        queue_.remove_cheapest();
        continue;
      }
      const double amount = offer.amount();
      if (amount > wanted) {
        offer.from = std::min(offer.from + wanted, offer.to);
        take(offer.owner, offer.from);
        break;
      }
      take(offer.owner, offer.to);
      queue_.remove_cheapest();
      wanted -= amount;
      if (wanted <= 0) break;
    }
    if (rate != 0 && !queue_.empty()) queue_.put_back_cheapest(Offer::bend(level, rate));
    return level;
  }

  /// The mirror image.
  double drop_down_to(double ceiling) {
    ceiling -= origin_;
    double level = infinity;
    if (!(most_ > ceiling)) return level;
    double excess = most_ - ceiling;
    most_ = ceiling;
    double rate = 0;
    while (!queue_.empty()) {
      Offer& offer = queue_.dearest();
      if (legs == Legs::curved && rate != 0) {
        const double shed = rate * (level - offer.price);
        if (shed >= excess) {
          level = std::max(level - excess / rate, offer.price);
          break;
        }
        excess -= shed;
      }
      level = offer.price;
      if (legs == Legs::curved && offer.is_bend()) {
        rate -= offer.rate();
        queue_.remove_dearest();
        continue;
      }
      const double amount = offer.amount();
      if (amount > excess) {
        offer.to = std::max(offer.to - excess, offer.from);
        break;
      }
      queue_.remove_dearest();
      excess -= amount;
      if (excess <= 0) break;
    }
    if (rate != 0 && !queue_.empty()) queue_.put_back_dearest(Offer::bend(level, -rate));
    return level;
  }

  /// Buys all that is cheaper than `level`. Returns the sum, if the level is finite.
  double close_at(double level) {
    double sum = least_;
    for (const Offer& offer : queue_.all()) {
      if (offer.price > level) continue;
      if (offer.is_bend()) {
        sum += offer.rate() * (level - offer.price);
        continue;
      }
      const double to = offer.price < level ? offer.to : std::clamp(0.0, offer.from, offer.to);
      take(offer.owner, to);
      sum += to - offer.from;
    }
    return origin_ + sum;
  }

  /// Keeps rounding from adding up. The end that is further from its bound is counted anew from the
  /// other, and sums that have grown far beyond one variable's `width` are counted from there.
  void recount(double floor, double ceiling, double width) {
    if (legs == Legs::whole) return;
    const bool from_below = least_ - (floor - origin_) <= (ceiling - origin_) - most_;
    double kept = from_below ? least_ : most_;
    if (std::abs(kept) > 64 * width) {
      const double moved = origin_ + kept;
      kept -= moved - origin_;
      origin_ = moved;
    }
    const double held = amount_on_offer(queue_.all(), from_below);
    least_ = from_below ? kept : kept - held;
    most_ = from_below ? kept + held : kept;
  }

 private:
  void take(std::size_t owner, double amount) { x_[owner] = std::max(x_[owner], amount + 0.0); }

  // A straight leg is one offer. A unit step across a break, or on a curve, has its own price.
  [[gnu::always_inline]] bool add_steps(std::size_t i, const Cost& cost, const Leg& leg,
                                        double& price) {
    if (leg.a != 0 && leg.to - leg.from > most_steps_) return false;
    if (std::max(-leg.from, leg.to) >= largest_integer) return false;
    for (double from = std::ceil(leg.from); from < leg.to;) {
      const bool straight = leg.a == 0 && from + 1 <= leg.to;
      const double to = straight ? std::floor(leg.to) : from + 1;
      const Level slope = straight ? leg.b : step_slope(cost, from);
      if (!slope.is_plain()) return false;
      price = std::max(price, slope.value());
      queue_.add({price, from, to, i});
      from = to;
    }
    return true;
  }

  OfferQueue queue_;
  double* x_;
  double most_steps_;
  double origin_ = 0;  // of least_ and most_
  double least_ = 0;
  double most_ = 0;
};

template <Legs legs>
[[gnu::flatten]] Ending sweep_legs(const Course course, std::size_t usual_offers,
                                   std::vector<Offer>& storage, Trail& trail) {
  const auto are_usable = [](double floor, double ceiling) {
    return floor <= ceiling && (legs != Legs::whole || (is_whole(floor) && is_whole(ceiling)));
  };
  Market<legs> market(storage, trail.x.data(), course.most_steps);
  double* const turns = trail.turns;
  double least_room = infinity;
  const std::size_t last = course.costs.size() - 1;
  constexpr std::size_t recount_after = 64;
  double spare_offers = 0;
  std::size_t recount_at = recount_after;
  for (std::size_t i = 0;; ++i) {
    const double lower = course.lower[i];
    const double upper = course.upper[i];
    if (!market.add(i, course.costs[i], lower, upper)) return Ending::unread;
    if (i == last) break;
    const double floor = course.floor[i];
    const double ceiling = course.ceiling[i];
    if (!are_usable(floor, ceiling)) return Ending::unread;
    turns[2 * i] = market.buy_up_to(floor);
    turns[2 * i + 1] = -market.drop_down_to(ceiling);
    least_room = std::min(least_room, market.room());
    if (i == recount_at) [[unlikely]] {
      spare_offers += static_cast<double>(usual_offers) - static_cast<double>(market.offers());
      if (spare_offers < 0 || market.offers() / 4 > usual_offers) return Ending::crowded;
      allow_interruption(std::max(recount_after, market.offers()));
      market.recount(floor, ceiling, upper - lower);
      recount_at += std::max(recount_after, market.offers());
    }
  }

  // A fixed total is approached from the nearer end. Past a ranged one the level is 0.
  const auto [low, high] = course.last;
  if (!are_usable(low, high)) return Ending::unread;
  trail.least_room = std::min({least_room, market.room_above(low), market.room_below(high)});
  trail.last_level = low < high                                          ? 0
                     : market.room_below(high) <= market.room_above(low) ? -infinity
                                                                         : infinity;
  turns[2 * last] = trail.last_level < infinity ? market.buy_up_to(low) : -infinity;
  turns[2 * last + 1] = trail.last_level > -infinity ? -market.drop_down_to(high) : -infinity;
  const double sum = market.close_at(trail.last_level);
  trail.total = low == high || turns[2 * last] > 0 ? low : turns[2 * last + 1] > 0 ? high : sum;
  trail.is_curved = legs == Legs::curved;
  return Ending::solved;
}

}  // namespace

Ending sweep_forward(const Course& course, std::size_t usual_offers, std::vector<Offer>& storage,
                     Trail& trail) {
  if (course.integer) return sweep_legs<Legs::whole>(course, usual_offers, storage, trail);
  // The pass for straight legs is quicker, and stops at the first that is not.
  const Ending ending = sweep_legs<Legs::straight>(course, usual_offers, storage, trail);
  return ending == Ending::unread ? sweep_legs<Legs::curved>(course, usual_offers, storage, trail)
                                  : ending;
}

}  // namespace ladder::detail::sweep
