"""The exact solver with one fault each, to measure what the suite catches.

ladder certify --command 'python3 examples/python/faulty_solvers.py BigM' \
    --costs linear,quadratic,piecewise --max-variables 60
"""

import struct
import sys
import time
from fractions import Fraction
from math import floor, inf, nan
from typing import Callable

from exact_solver import Range, Solver, Variable
from protocol import Reply, Request, optimal, serve

Point = list[Fraction]
Breaks = list[tuple[Fraction, int]]


def rewritten(reply: Reply, change: Callable[[float], float]) -> Reply:
    return optimal(map(change, reply["x"])) if "x" in reply else reply


class EvenTies(Solver):
    """Shares a tie equally, whatever room each variable has."""

    def share_ties(self, least: Point, most: Point, total: Fraction) -> Point:
        share = (total - sum(least)) / max(1, sum(u < v for u, v in zip(least, most)))
        return [u + share * (u < v) for u, v in zip(least, most)]


class FirstTieOnly(Solver):
    """Fills the first tied variable and forgets the others."""

    def share_ties(self, least: Point, most: Point, total: Fraction) -> Point:
        first = next((i for i, u in enumerate(least) if u < most[i]), 0)
        least[first] = min(most[first], least[first] + total - sum(least))
        return least


class TiedBreaks(Solver):
    """Looks for a strictly worst bound, and finds none when two are equal."""

    def worst_break(self, breaks: Breaks) -> int | None:
        ranked = sorted(breaks, reverse=True)
        return None if ranked[1:] and ranked[0][0] == ranked[1][0] else super().worst_break(breaks)


class IgnoresLaterBounds(Solver):
    """Pins the first broken bound, though a later one forces more."""

    def worst_break(self, breaks: Breaks) -> int | None:
        return breaks[0][1] if breaks else None


class BoundEpsilon(Solver):
    """Overlooks a bound that is broken by less than 1e-9."""

    def worst_break(self, breaks: Breaks) -> int | None:
        return super().worst_break([entry for entry in breaks if entry[0] > 1e-9])


class CurvatureEpsilon(Solver):
    """Takes a curvature below 1e-12 for zero."""

    def pieces(self, cost: Request, lower: Fraction, upper: Fraction) -> Variable:
        if cost["type"] == "quadratic" and cost["a"] < 1e-12:
            cost = {**cost, "a": 0}
        return super().pieces(cost, lower, upper)


class BigM(Solver):
    """Puts 1e9 in place of a missing bound."""

    def bounds(self, low: float | None, high: float | None, integer: bool) -> Range:
        return super().bounds(-1e9 if low is None else low, 1e9 if high is None else high, integer)


class ZeroIsMissing(Solver):
    """Reads an upper bound of 0 as no bound."""

    def bounds(self, low: float | None, high: float | None, integer: bool) -> Range:
        return super().bounds(low, high or None, integer)


class NoNegatives(Solver):
    """Assumes that no variable goes below zero."""

    def solve(self, problem: Request) -> Reply:
        return super().solve({**problem, "lower": [max(u, 0) for u in problem["lower"]]})


class SkipsLastBound(Solver):
    """Stops one short in the loop over the prefix bounds."""

    def solve(self, problem: Request) -> Reply:
        return super().solve({**problem, "prefix_max": [*problem["prefix_max"][:-1], None]}
                             if problem["prefix_max"] else problem)


class PairwiseFeasibility(Solver):
    """Tests each bound against the variables alone, not against the other bounds."""

    def feasible(self, ranges: list[Range], corridor: list[Range]) -> bool:
        free: list[Range] = [(-inf, inf)] * len(corridor)
        return all(Solver().feasible(ranges, [*free[:k], last]) for k, last in enumerate(corridor))


class TwoPiecesOnly(Solver):
    """Drops every kink after the first."""

    def pieces(self, cost: Request, lower: Fraction, upper: Fraction) -> Variable:
        if cost["type"] == "piecewise":
            cost = {**cost, "breaks": cost["breaks"][:1]}
        return super().pieces(cost, lower, upper)


class HalfSlope(Solver):
    """Differentiates a x^2 as a x."""

    def pieces(self, cost: Request, lower: Fraction, upper: Fraction) -> Variable:
        if cost["type"] == "quadratic":
            cost = {**cost, "a": cost["a"] / 2}
        return super().pieces(cost, lower, upper)


class LargestRemainder(Solver):
    """Rounds the real optimum by its largest remainders."""

    def whole(self, variables: list[Variable], x: Point, total: Fraction) -> Point:
        order = sorted(range(len(x)), key=lambda i: -(x[i] % 1))
        raised = order[:int(total) - sum(floor(value) for value in x)]
        return [Fraction(floor(value) + (i in raised)) for i, value in enumerate(x)]


class SinglePrecision(Solver):
    """Keeps its answer in 32-bit floats."""

    def solve(self, problem: Request) -> Reply:
        return rewritten(super().solve(problem),
                         lambda value: float(struct.unpack("f", struct.pack("f", value))[0]))


class TwelveDecimals(Solver):
    """Prints its answer with %.12f."""

    def solve(self, problem: Request) -> Reply:
        return rewritten(super().solve(problem), lambda value: float(f"{value:.12f}"))


class Int32(Solver):
    """Keeps integer variables in 32 bits."""

    def solve(self, problem: Request) -> Reply:
        reply = super().solve(problem)
        return rewritten(reply, lambda v: (v + 2**31) % 2**32 - 2**31 if problem["integer"] else v)


class FixedBuffer(Solver):
    """Has room for 16 prefix bounds, so it needs 18 variables to fail."""

    def worst_break(self, breaks: Breaks) -> int | None:
        return super().worst_break([entry for entry in breaks if entry[1] <= 16])


class StaleCache(Solver):
    """Caches answers under the size and total alone."""

    def __init__(self) -> None:
        self.cache: dict[tuple[int, float], Reply] = {}

    def solve(self, problem: Request) -> Reply:
        key = len(problem["costs"]), problem["total"]
        return self.cache.setdefault(key, super().solve(problem))


class StickyInteger(Solver):
    """Never leaves integer mode once a problem has asked for it."""

    integer = False

    def solve(self, problem: Request) -> Reply:
        self.integer = self.integer or problem["integer"]
        return super().solve({**problem, "integer": self.integer})


class DividesByZero(Solver):
    """Crashes on a quadratic cost without curvature."""

    def pieces(self, cost: Request, lower: Fraction, upper: Fraction) -> Variable:
        if cost["type"] == "quadratic":
            cost = {**cost, "a": 1 / (1 / Fraction(cost["a"]))}
        return super().pieces(cost, lower, upper)


class NanWhenFixed(Solver):
    """Normalises by the range, and so answers NaN for a fixed variable."""

    def solve(self, problem: Request) -> Reply:
        reply = super().solve(problem)
        for i in range(len(reply.get("x", []))):
            if problem["lower"][i] == problem["upper"][i]:
                reply["x"][i] = nan
        return reply


class LogsToStdout(Solver):
    """Prints a warning among its replies."""

    def feasible(self, ranges: list[Range], corridor: list[Range]) -> bool:
        if any(low == high for low, high in corridor[:-1]):
            print("warning: a running sum is fixed")
        return super().feasible(ranges, corridor)


class CyclesOnTies(Solver):
    """Never returns when three variables tie."""

    def share_ties(self, least: Point, most: Point, total: Fraction) -> Point:
        while sum(u < v for u, v in zip(least, most)) >= 3:
            time.sleep(1)
        return super().share_ties(least, most, total)


FAULTS = {fault.__name__: fault for fault in Solver.__subclasses__()}

if __name__ == "__main__":
    if len(sys.argv) != 2 or sys.argv[1] not in FAULTS:
        sys.exit("name one fault: " + " ".join(FAULTS))
    serve(FAULTS[sys.argv[1]]().solve)
