#include "fuzz/mutator.hpp"

#include "fuzz/codec.hpp"
#include "fuzz/moves.hpp"

namespace ladder::detail::fuzz {
namespace {

Draft draft_or_blank(std::string_view input, const Shape& shape) {
  Draft draft = decode(input).value_or(Draft{.variables = {Variable{}}});
  conform(draft, shape);
  return draft;
}

std::string encode_within(Draft draft, const Shape& shape, std::size_t most_bytes, Dice& dice) {
  conform(draft, shape);
  std::string bytes = encode(draft);
  for (int tries = 0; bytes.size() > most_bytes && tries < 64; ++tries) {
    simplify(draft, dice);
    bytes = encode(draft);
  }
  return bytes.substr(0, most_bytes);
}

/// Infeasible problems end early, so only a few are left that way.
void settle(Draft& draft, const Shape& shape, Dice& dice) {
  conform(draft, shape);
  if (!dice.one_in(12)) make_feasible(draft);
}

}  // namespace

std::string mutate(std::string_view input, const Shape& shape, std::size_t most_bytes,
                   unsigned seed) {
  Dice dice(seed);
  const Draft original = draft_or_blank(input, shape);
  if (input.size() > most_bytes) return encode_within(original, shape, most_bytes, dice);

  // Judging a problem costs far more than making one, so a move that changes nothing is retried.
  std::string bytes;
  for (int tries = 0; tries < 8 && (bytes.empty() || bytes == input); ++tries) {
    Draft draft = original;
    // The solver sees only the input as it was judged: a crash in here would save the wrong one.
    const bool at_optimum = !input.empty() && dice.one_in(3);
    std::span<const Move> moves = at_optimum ? moves_at_optimum() : blind_moves();
    if (shape.has_answer && !at_optimum && dice.one_in(2)) moves = answer_moves();
    dice.pick(moves)(draft, dice);
    while (dice.one_in(3)) {
      conform(draft, shape);
      moves = blind_moves();
      dice.pick(moves)(draft, dice);
    }
    settle(draft, shape, dice);
    bytes = encode_within(draft, shape, most_bytes, dice);
  }
  return bytes;
}

std::string cross(std::string_view head, std::string_view tail, const Shape& shape,
                  std::size_t most_bytes, unsigned seed) {
  Dice dice(seed);
  Draft draft = splice(draft_or_blank(head, shape), draft_or_blank(tail, shape), dice);
  settle(draft, shape, dice);
  return encode_within(draft, shape, most_bytes, dice);
}

}  // namespace ladder::detail::fuzz
