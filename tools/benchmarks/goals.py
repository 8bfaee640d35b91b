"""The table of goals, each met or missed."""
from __future__ import annotations

from dataclasses import replace
from typing import Iterator

from .markdown import duration, figure, table
from .measure import MILLION, STRING, Bench, Trial
from .peers import ISOTONIC, race

HOSTILE_SHAPES = ("all-active", "none-active", "tied", "geometric")
HOSTILE_BASES = {"quadratic": Trial(), "linear": Trial("linear"), "log": Trial("log"),
                 "integer quadratic": Trial(variables="integer")}


def slowdown(bench: Bench, base: Trial, shape: str) -> float:
    return bench.seconds(base, shape=shape) / bench.seconds(base)


def at_most(what: str, raw: str, value: float, goal: float, unit: str) -> list[str]:
    return [what, raw, f"{figure(value)} {unit}", f"{goal:.3g}",
            "met" if value <= goal else "**missed**"]


def solver_rows(bench: Bench) -> Iterator[list[str]]:
    units = {"× sort": bench.sort(), "× scikit-learn": race(bench, ISOTONIC, STRING)[0]}
    for what, trial, goal, unit in (
            ("`string`", STRING, 1 / 3, "× scikit-learn"),
            ("`split`, quadratic", Trial(), 1, "× sort"),
            ("`split`, linear", Trial("linear"), 1, "× sort"),
            ("`split`, integer quadratic", Trial(variables="integer"), 3, "× sort"),
            *((f"`split`, {costs}", Trial(costs), 8, "× sort")
              for costs in ("quartic", "inverse", "inverse-cube", "log"))):
        for mode, call in (("fresh", "`solve()`"), ("reused", "reused `Solver`")):
            seconds = bench.seconds(trial, mode=mode)
            yield at_most(f"{what}: {call}", duration(seconds), seconds / units[unit], goal, unit)


def goal_rows(bench: Bench) -> Iterator[list[str]]:
    yield from solver_rows(bench)
    worst, name, shape = max((slowdown(bench, base, shape), name, shape)
                             for name, base in HOSTILE_BASES.items() for shape in HOSTILE_SHAPES)
    yield at_most(f"the worst hostile shape: {name}, {shape}",
                  duration(bench.seconds(HOSTILE_BASES[name], shape=shape)), worst, 5, "× random")

    for what, seconds, goal in (
            ("`check` of a quadratic answer", bench.seconds(Trial(mode="check")), 5),
            ("`ladder solve`, CSV to CSV", bench.whole_process(Trial()), 15)):
        yield at_most(what, duration(seconds), seconds / bench.sort(), goal, "× sort")

    usual, large = bench.timing(Trial()), bench.timing(Trial(n=10 * MILLION))
    yield at_most("solver memory", f"{figure(usual.peak_bytes / 1e6)} MB",
                  usual.peak_bytes / bench.size(MILLION), 150, "bytes per variable")
    yield at_most("time at 10⁷", duration(large.seconds), large.seconds / usual.seconds, 15,
                  "× that at 10⁶")
    yield at_most("memory at 10⁷", f"{figure(large.peak_bytes / 1e6)} MB",
                  large.peak_bytes / max(usual.peak_bytes, 1), 11, "× that at 10⁶")

    for base in (Trial(), STRING):
        small = bench.timing(replace(base, n=96, mode="reused"))
        yield [f"`{base.algorithm}`, n = 96: reused `Solver`", duration(small.seconds),
               f"{small.allocations} allocations", "0",
               "**missed**" if small.allocations else "met"]
    rate = bench.certify_rate()
    yield at_most("`certify`, n ≤ 8, one core", f"{figure(rate)} problems/s", 1000 / rate, 1,
                  "ms per problem")


def goals(bench: Bench) -> str:
    return (f"`std::sort` of 10⁶ doubles takes {duration(bench.sort())}.\n\n"
            + table(["at n = 10⁶ unless stated", "measured", "which is", "goal: at most", "result"],
                    goal_rows(bench)))
