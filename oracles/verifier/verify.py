"""Check a certificate against the rule of docs/guarantee.md: python3 verify.py FILE."""
import json
import sys
from decimal import MAX_EMAX, MIN_EMIN, ROUND_CEILING, ROUND_FLOOR, Context, Decimal
from fractions import Fraction as Q
from functools import lru_cache
from itertools import accumulate, chain, pairwise
from math import floor, inf, isqrt
from typing import Any, cast

ONE, ENDLESS, LEAST_DOUBLE = ("one",), ("endless",), Q(1, 2**1074)
ROUNDED = "; the problem and x are the nearest doubles of those that were typed"
CONTEXTS = {digits: [Context(digits, way, MIN_EMIN, MAX_EMAX, traps=[])
                     for way in (ROUND_FLOOR, ROUND_CEILING)] for digits in (30, 200, 1000)}
KEYS = {"linear": "; b", "quadratic": "a; b", "piecewise": "; breaks a b", "hypot": "d;",
        "power": "a p; shift b", "log": "a; shift b", "exp": "a k; b"}  # Required; optional.


class Real(dict[tuple[Any, ...], Q]):
    """A sum of multiples of atoms: ONE, ENDLESS, or exp, ln or max of Reals. Like atoms cancel."""
    def plus(self, *others: "Real") -> "Real":
        if len(others) > 100:  # Many unlike fractions add in quadratic time: enclose each instead.
            others = tuple(other if ENDLESS in other else other.call("max") for other in others)
        total = dict(self)
        for atom, times in chain.from_iterable(other.items() for other in others):
            total[atom] = total[atom] + times if atom in total else times
        return Real({atom: times for atom, times in total.items() if times})

    def __mul__(self, factor: Q | int) -> "Real":
        return Real({atom: times * factor for atom, times in self.items() if factor})

    def __gt__(self, other: "Real") -> bool:
        if ENDLESS in (gap := self.plus(other * -1)) or gap.keys() <= {ONE}:
            return gap.get(ENDLESS, gap.get(ONE, 0)) > 0
        for low, high in map(gap.enclose, CONTEXTS):
            if low > 0 or high <= 0:
                return low > 0
        raise FloatingPointError

    def max(self, other: "Real") -> "Real":
        try:
            return self if self > other else other
        except FloatingPointError:  # A near tie need not be settled to enclose the larger.
            return self.call("max", other)

    def call(self, name: str, *others: "Real") -> "Real":
        return Real({(name, *(frozenset(real.items()) for real in (self, *others))): Q(1)})

    def enclose(self, digits: int) -> tuple[Decimal, Decimal]:
        (down, up), low, high = CONTEXTS[digits], Decimal(0), Decimal(0)
        for atom, q in self.items():  # Dividing first avoids Decimal's slow reading of long ints.
            e = (q.numerator.bit_length() - q.denominator.bit_length()) * 30103 // 10**5 - digits
            m, r = divmod(q.numerator * 10**max(-e, 0), q.denominator * 10**max(e, 0))
            ends, span = (down.scaleb(m, e), up.scaleb(m + bool(r), e)), enclose_atom(digits, *atom)
            low = down.add(low, min(down.multiply(s, t) for s in ends for t in span))
            high = up.add(high, max(up.multiply(s, t) for s in ends for t in span))
        return low, high


@lru_cache(maxsize=2**16)
def enclose_atom(digits: int, name: str, *arguments: Any) -> list[Decimal]:
    ends = [max(end) for end in zip(*(Real(real).enclose(digits) for real in arguments))]
    if name in ("one", "max"):
        return ends or [Decimal(1)]
    down, up = CONTEXTS[digits]  # exp and ln round to nearest whatever the context: step outward.
    low, high = map(getattr(down, name), ends)
    return [max(down.next_minus(low), Decimal(0 if name == "exp" else "-inf")), up.next_plus(high)]


def exact(t: Q | float) -> Real:
    return Real({ENDLESS: Q(1 if t > 0 else -1)} if abs(t) == inf else {ONE: Q(t)} if t else {})


def power(factor: Q, z: Q, p: Q) -> Real:
    """factor * z^p, where z < 0 only for a whole p. Equal roots of modest size get one form."""
    m, n, bits = *p.as_integer_ratio(), (z.numerator * z.denominator).bit_length()
    if n == 1 and (abs(m) <= 3 or bits * abs(m) < 2**15) or z in (0, 1) or not factor:
        return exact(factor and factor * z**(m if z else min(m, 1)))
    if 1 < n <= 16 and bits * abs(m) < 2**12:
        factor, z, p = Q(1 if factor > 0 else -1), abs(factor)**n * z**m, Q(1, n)
        if (root := Q(isqrt(z.numerator), isqrt(z.denominator)))**n == z:
            return exact(factor * root)
    return (exact(abs(z)).call("ln") * p).call("exp") * (-factor if z < 0 and m % 2 else factor)


def need(condition: object, complaint: str) -> None:
    if not condition:
        raise ValueError(complaint)


def fields(pairs: Any, keys: str) -> dict[str, Any]:
    need(isinstance(pairs, tuple) and len(dict(pairs)) == len(pairs), "no object, or a key twice")
    required, optional = (set(part.split()) for part in keys.split(";"))
    need(not (odd := (required ^ set(dict(pairs))) - optional), f"missing or unsupported: {odd}")
    return dict(pairs)


def number(text: Any) -> Q:
    need(isinstance(text, str) and len(text.lower().partition("e")[2]) < 9, f"bad number {text!r}")
    return Q(text)


class Cost:
    def __init__(self, pairs: Any, lower: Q | float, upper: Q | float) -> None:
        need((kind := dict(pairs).get("type", "")) in KEYS, "a cost has no known type")
        given = {key: [*map(number, t if kind == "piecewise" and isinstance(t, list) else [t])]
                 for key, t in fields(pairs, f"type {KEYS[kind]}").items() if key != "type"}
        self.kind, self.breaks = kind, given.get("breaks", [])
        self.a, self.b = (given.get(key, [Q(0)] * (len(self.breaks) + 1)) for key in "ab")
        need(len(self.a) == len(self.b) == len(self.breaks) + 1, "a and b need one value a piece")
        need(all(s < t for s, t in pairwise(self.breaks)), "breaks must increase")
        if kind in ("linear", "quadratic") or kind != "hypot" and not any(self.a):
            self.kind, given = "piecewise", {}
        self.p, self.k, self.d, self.shift = (given.get(k, [Q(0)])[0] for k in [*"pkd", "shift"])
        need(kind != "hypot" or self.d > 0, "d must be positive")
        self.left_of_pole, self.right_of_pole = lower < -self.shift, upper > -self.shift

    def is_convex(self) -> bool:
        if self.left_of_pole and self.p not in (0, 1):
            one_shape = not self.right_of_pole or self.p > 0 and self.p % 2 == 0
            return self.p % 1 == 0 and one_shape and (self.a[0] < 0) == (self.p % 2 == 1)
        bend = min(self.a) * (self.p * (self.p - 1) if self.kind == "power" else 1)
        return bend >= 0 and not (self.kind == "log" and self.left_of_pole) and all(
            2 * (self.a[i + 1] - self.a[i]) * t + self.b[i + 1] >= self.b[i]
            for i, t in enumerate(self.breaks))

    def value(self, x: Q) -> Real:
        a, z = self.a[0], x + self.shift
        if self.kind == "piecewise":
            ends = [sorted([Q(0), t, x])[1] for t in [-abs(x), *self.breaks, abs(x)]]
            return exact(sum((a * (s + t) + b) * (t - s if x > 0 else s - t)
                             for a, b, (s, t) in zip(self.a, self.b, pairwise(ends))))
        if (self.kind == "log" or self.p < 0) and (z == 0 or z < 0 and not self.left_of_pole):
            return exact(inf)
        return exact(self.b[0] * x).plus(
            power(Q(1), x * x + self.d**2, Q(1, 2)) if self.kind == "hypot" else
            power(a, max(z, Q(0)) if self.p % 1 else z, self.p) if self.kind == "power" else
            exact(z).call("ln") * (-a if z != 1 else 0) if self.kind == "log" else
            exact(self.k * x).call("exp") * a if self.k * x else exact(a))

    def slope(self, x: Q, side: int, step: bool) -> tuple[Real, Real]:
        """The curved and the straight term, to the left (-1) or to the right (1) of x."""
        piece = sum(t < x or t == x and side > 0 for t in self.breaks)
        a, b, z = self.a[piece], self.b[piece], x + self.shift
        return ((self.value(x + side) * side).plus(self.value(x) * -side, exact(-b)) if step else
                exact(2 * a * x) if self.kind == "piecewise" else
                self.value(x).plus(exact(-b * x)) * self.k if self.kind == "exp" else
                power(x, x * x + self.d**2, Q(-1, 2)) if self.kind == "hypot" else
                exact(-side * inf) if z == 0 and (self.kind == "log" or 0 != self.p < 1) else
                power(-a if self.kind == "log" else a * self.p, z, self.p - 1)), exact(b)

    def far_gain(self, side: int) -> Real:
        """What a unit saves at infinity. An unreached limit adds e^-1e17, just to break ties."""
        a, b = (values[-1 if side > 0 else 0] for values in (self.a, self.b))
        if self.p > 1 or self.k * side > 0 or self.kind == "piecewise" and a:
            return exact(-inf)
        limit = Q(1) if self.kind == "hypot" else (a + b if self.p == 1 else b) * side
        reached = self.kind not in ("log", "hypot") and self.k == 0 and self.p in (0, 1)
        return exact(-limit).plus(exact(-10**17).call("exp") * (not reached))


class Certificate:
    def __init__(self, text: str | bytes) -> None:
        doc = fields(json.loads(text, object_pairs_hook=tuple, parse_float=str, parse_int=str),
                     "problem tolerance absolute x y; rounded")
        spec = fields(doc["problem"], "costs total; lower upper prefix_min prefix_max integer "
                      "name note labels format expect earlier $schema")
        self.integer, self.rounded = spec.get("integer", False), doc.get("rounded", False)
        need({type(self.integer), type(self.rounded)} == {bool}, "a flag must be true or false")
        lists, self.n = (spec["costs"], doc["x"], doc["y"]), len(doc["x"])
        need(all(isinstance(t, list) and len(t) == self.n > 0 for t in lists), "wrong lengths")
        self.x, self.y = ([number(t) for t in doc[key]] for key in "xy")
        self.tau, self.absolute = number(doc["tolerance"]), number(doc["absolute"])
        need(0 <= self.tau < 1 and self.absolute >= 0, "tolerance or absolute is out of range")
        self.root, self.ulps = Q(isqrt(int(self.tau * 2**400)), 2**200), min(self.tau, Q(1, 2**48))
        total = [None, None] if spec["total"] == "free" else spec["total"]
        low, high = total if isinstance(total, list) else [str(total)] * 2
        self.lower = self.column(spec.get("lower", "0"), -1)
        self.upper = self.column(spec.get("upper"), 1)
        self.least = self.column(spec.get("prefix_min"), -1, low)
        self.most = self.column(spec.get("prefix_max"), 1, high)
        self.costs = list(map(Cost, spec["costs"], self.lower, self.upper))

    def column(self, values: Any, side: int, *total: Any) -> list[Any]:  # Fractions or infinities.
        values, none = values if isinstance(values, list) else [values] * self.n, side * inf
        need(self.n - len(total) <= len(values) <= self.n, "wrong lengths")
        ends: Any = [none if t in (None, str(none)) else number(t) for t in [*values, *total]]
        ends[self.n - 1:] = [(min if side > 0 else max)(ends[self.n - 1:])]  # Merge in the total.
        return [Q(floor(t * side) * side) if self.integer and abs(t) < inf else t for t in ends]

    def allow(self, size: Real) -> Real:  # min(tau s, max(root, tau s / 32))
        return (exact(self.root).max(size * (self.tau / 32)) * -1).max(size * -self.tau) * -1

    def gain(self, cost: Cost, at: Q, side: int, relaxed: bool) -> Real:
        """What a unit of movement saves, less what its slope may be off by."""
        curved, straight = cost.slope(at, side, self.integer)
        if ENDLESS in curved:
            return Real({ENDLESS: curved[ENDLESS] * -side})
        size, *terms = (t.max(t * -1) for t in (curved.plus(straight), curved, straight))
        slack = self.allow(size).plus(*(t * self.ulps for t in terms)) * relaxed
        return slack.plus(curved * side, straight * side) * -1

    def no_move_gains(self, y: list[Q], relaxed: bool = False, far: bool = False) -> bool:
        """Far out, every finite bound stops a move; at y, only the bounds that y is on."""
        best = {side: exact(-inf) for side in (-1, 1)}  # Among the earlier variables in reach.
        rows = zip(self.costs, y, accumulate(y), self.lower, self.upper, self.least, self.most)
        for cost, t, s, *bounds in rows:
            free = [abs(end) == inf if far else end != at for end, at in zip(bounds, [t, t, s, s])]
            gains = {side: cost.far_gain(side) if far else self.gain(cost, t, side, relaxed)
                     for side, can_move in zip(best, free[:2]) if can_move}
            if any(gain > best[-side] * -1 for side, gain in gains.items()):
                return False
            best = {side: old.max(gains.get(side, old)) if sum_can_move else exact(-inf)
                    for (side, old), sum_can_move in zip(best.items(), free[2:])}
        return not any(gain > Real() for gain in best.values())  # A trade with the outside.

    def is_feasible(self, y: list[Q]) -> bool:
        rows = zip(self.lower + self.least, [*y, *accumulate(y)], self.upper + self.most)
        return all(low <= t <= high for low, t, high in rows)

    def slack(self) -> Q:  # delta
        widths = [b - a for a, b in zip(self.lower, self.upper) if -inf < a and b < inf]
        bounds, zero = self.lower + self.upper + self.least + self.most + widths, [Q(0)] * self.n
        smallest, variable = min([inf, *(abs(t) for t in bounds if t)]), max(abs(t) for t in self.x)
        if variable < min(1, smallest) and self.is_feasible(zero) and self.no_move_gains(zero):
            variable = Q(min(1, smallest))
        allowed = self.allow(exact(max(variable, *(abs(s) for s in accumulate(self.x)))))
        delta = min(allowed.get(ONE, Q(0)), self.root * Q(min(variable, max(1, smallest))))
        return delta + (LEAST_DOUBLE if self.tau else 0) + self.absolute

    def variables_are_near(self, delta: Q) -> bool:
        return all(abs(s - t) - delta <= min(self.tau * abs(s), self.root * (high - low)
                   + self.ulps * abs(s) if -inf < low < high < inf else inf)
                   for s, t, low, high in zip(self.x, self.y, self.lower, self.upper))

    def sums_hold(self, delta: Q) -> bool:
        rows = zip(accumulate(self.x), accumulate(abs(t) for t in self.x), self.least, self.most)
        return all(abs(s - t) - 2 * delta <= self.tau * abs(t) + self.ulps * z + k * self.absolute
                   for k, (s, z, a, b) in enumerate(rows) for t in (max(s, a), min(s, b)))

    def costs_agree(self) -> bool:
        rows = [(abs(s - t) - self.ulps * abs(s), cost.value(s), best) for cost, s, t
                in zip(self.costs, self.x, self.y) if ENDLESS not in (best := cost.value(t))]
        error = Real().plus(*(got.plus(best * -1) for gap, got, best in rows
                              if gap > LEAST_DOUBLE + (0 if ENDLESS in got else self.absolute)))
        size = Real().plus(*(best.max(best * -1) for _, _, best in rows))
        return not error.max(error * -1) > size.max(exact(1)) * self.root

    def close_conflicts(self, delta: Q) -> bool:
        old, low, high = self.upper + self.least + self.most, cast(Any, 0), cast(Any, 0)
        for k, a in enumerate(self.lower):
            b = self.upper[k] = max(a, self.upper[k])
            low, high = -inf if -inf in (low, a) else low + a, inf if inf in (high, b) else high + b
            self.most[k] = max(self.most[k], low)
            self.least[k] = min(self.least[k], high, self.most[k])
            low, high = max(low, self.least[k]), min(high, self.most[k])
        return all(s == t or abs(s - t) <= self.tau * abs(s) + 2 * delta
                   for s, t in zip(old, self.upper + self.least + self.most))

    def prove(self) -> str:
        need(all(cost.is_convex() for cost in self.costs), "convexity: a cost is not convex")
        need(self.no_move_gains(self.y, far=True), "unbounded: the cost never stops falling")
        delta = self.absolute if self.integer else self.slack()
        if self.integer:
            need(all(t == round(s) and abs(s - t) <= delta for s, t in zip(self.x, self.y)),
                 "integers: y is not the rounding of x, or is further than absolute from it")
            self.lower = [max(t, Q(-2**53)) for t in self.lower]
            self.upper = [min(t, Q(2**53)) for t in self.upper]
        else:
            need(self.sums_hold(delta), "clause 2: x misses a bound on a running sum")
            need(self.close_conflicts(delta), "conflicts: the bounds contradict each other")
            need(self.variables_are_near(delta), "clause 1: a variable of x is too far from y")
        need(self.is_feasible(self.y), "feasibility: y misses a bound")
        need(self.no_move_gains(self.y, relaxed=True), "optimality: a move from y lowers the cost")
        need(self.integer or self.costs_agree(), "clause 3: x and y differ in cost")
        tau, shown = (f"{exact(t).enclose(30)[1]:.3g}" for t in (self.tau, delta))
        return (f"proved: at tolerance {tau} and delta = {shown}, x matches in variables, sums and "
                "cost a point y that is feasible, and optimal for slopes within the tolerance")


def verify(text: str | bytes) -> tuple[int, str]:
    """The exit status (0 proved, 1 not proved, 2 malformed, 3 undecided) and the message."""
    sys.set_int_max_str_digits(0)
    certificate = None
    try:
        return 0, (certificate := Certificate(text)).prove() + ROUNDED * certificate.rounded
    except FloatingPointError:
        return 3, f"undecided: {max(CONTEXTS)} digits do not settle a comparison"
    except (ValueError, ArithmeticError, TypeError, RecursionError) as error:
        return (1, f"not proved: {error}") if certificate else (2, f"malformed: {error!s:.200}")


if __name__ == "__main__":
    try:
        need(len(sys.argv) == 2, "usage: verify.py FILE")
        status, message = verify(open(sys.argv[1], "rb").read())
    except (OSError, ValueError) as error:
        status, message = 2, str(error)
    print(message, file=sys.stderr if status == 2 else sys.stdout)
    sys.exit(status)
