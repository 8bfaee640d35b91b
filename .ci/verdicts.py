"""Compares the checker with an outside statement of the rule, on right, noisy and wrong answers.

usage: python3 .ci/verdicts.py PROGRAM RULE.py [ANSWERS [SEED]]
RULE.py has judge(problem, x, tolerance, absolute), which is None for a certified answer.
"""

import json
import math
import random
import runpy
import signal
import subprocess
import sys
import tempfile
from collections import Counter
from collections.abc import Iterator
from fractions import Fraction
from pathlib import Path
from typing import Any

Json = dict[str, Any]
TYPES = ["linear", "quadratic", "piecewise", "power", "log", "exp", "hypot"]


def draw_cost(rng: random.Random, kind: str, lower: float, unit: float, slope: float) -> Json:
    b = rng.choice([0, 1, 1, rng.randint(-30, 30) / 10]) * slope
    a = rng.randint(1, 30) / 10 * slope
    shift = rng.choice([0, 0.5, 3]) * unit - lower
    if kind == "linear":
        return {"b": b}
    if kind == "quadratic":
        return {"a": a / unit, "b": b}
    if kind == "piecewise":
        return {"breaks": [unit, 2.5 * unit], "b": [b, b + a, b + a * rng.choice([2, 1e6])]}
    if kind == "power":
        p = rng.choice([2, 3, 4, -1, -2, 0.5, 1.5])
        return {"a": (-a if p == 0.5 else a) * unit ** (1 - p), "p": p, "shift": shift, "b": b}
    if kind == "log":
        return {"a": a * unit, "shift": shift, "b": b}
    if kind == "exp":
        return {"a": a * unit, "k": rng.choice([1, -1, 0.25]) / unit, "b": b}
    return {"d": rng.randint(1, 30) / 10 * unit}


def draw_problem(rng: random.Random) -> Json:
    n, integer = rng.randint(1, 6), rng.random() < 0.15
    unit = 10.0 ** rng.choice([0, 0, 2] if integer else [0, 0, 0, -12, -6, -3, 3, 6, 12, 30])
    slope = 10.0 ** rng.choice([0, 0, 0, -9, -3, 3, 9])
    kinds = rng.sample(TYPES, rng.choice([1, 1, 2, 7]))

    def amount() -> float:
        drawn = rng.randint(0, 4) if integer else rng.randint(0, 40) / 10
        return rng.choice([0, 1, 2, drawn]) * unit

    def gap() -> float:
        return rng.choice([amount(), amount(), math.inf, 1e-15 * unit, 1e9 * unit])

    lower = [rng.choice([0, 0, -amount(), amount()]) for _ in range(n)]
    point = [low + amount() for low in lower]
    costs: list[Json]
    costs = [{"type": kind, **draw_cost(rng, kind, low, unit, slope)}
             for low in lower for kind in [rng.choice(kinds)]]
    if rng.random() < 0.2:  # a large variable beside the others
        i = rng.randrange(n)
        costs[i], point[i] = {"type": "linear", "b": slope}, unit * 10.0 ** rng.randint(5, 12)
    lower = [-math.inf if cost["type"] in ("quadratic", "hypot") and rng.random() < 0.2 else low
             for cost, low in zip(costs, lower)]
    sums = [sum(point[:k + 1]) for k in range(n)]
    bounds = {"lower": lower, "upper": [value + gap() for value in point],
              "prefix_min": [value - gap() for value in sums[:-1]],
              "prefix_max": [value + gap() for value in sums[:-1]],
              "total": [sums[-1] - gap(), sums[-1] + gap()]}
    problem: Json = {name: [value if math.isfinite(value) else None for value in values]
                     for name, values in bounds.items()}
    if rng.random() < 0.8:
        problem["total"] = sums[-1]
    return {**problem, "costs": costs, "integer": integer}


def answers_near(rng: random.Random, x: list[float]) -> Iterator[tuple[str, list[float]]]:
    def step() -> float:
        size = rng.choice([max(max(x), -min(x)), abs(rng.choice(x)), 1]) or 1
        return float(size * rng.uniform(1, 10) * 10.0 ** rng.randint(-16, 0))

    yield "right", x
    noise = step()
    yield "noisy", [value + noise * rng.uniform(-1, 1) for value in x]
    digits = rng.randint(3, 14)
    yield "rounded", [float(f"{value:.{digits}g}") for value in x]
    moved, amount = list(x), rng.choice([step(), 1])
    moved[rng.randrange(len(x))] -= amount
    yield "short", list(moved)
    moved[rng.randrange(len(x))] += amount
    yield "moved", moved


def main() -> int:
    program, judge = sys.argv[1], runpy.run_path(sys.argv[2])["judge"]
    wanted, seed = map(int, [*sys.argv[3:], *["5000", "1"][len(sys.argv) - 3:]])
    rng = random.Random(seed)
    tally: Counter[str] = Counter()
    signal.signal(signal.SIGALRM, signal.default_int_handler)
    with tempfile.TemporaryDirectory() as folder:
        path = Path(folder, "problem.json")

        def run(command: str, *flags: str, text: str = "") -> subprocess.CompletedProcess[str]:
            return subprocess.run([program, command, str(path), *flags], input=text, text=True,
                                  capture_output=True)

        while tally["compared"] < wanted:
            path.write_text(json.dumps(draw_problem(rng)))
            solved = run("solve", "--json")
            if solved.returncode != 0:
                continue
            for kind, x in answers_near(rng, json.loads(solved.stdout)["x"]):
                tau = rng.choice(["1e-12", "1e-9", "1e-9", "1e-6", "1e-4"])
                absolute = rng.choice(["0", "0", "0", "1e-7", "0.001"])

                def outside(factor: Fraction) -> bool:
                    exact = [json.loads(text, parse_float=Fraction)
                             for text in (path.read_text(), json.dumps(x))]
                    return not judge(*exact, Fraction(tau) * factor, Fraction(absolute) * factor)

                status = run("check", "-", "--tolerance", tau, "--absolute", absolute,
                             text=json.dumps(x)).returncode
                signal.alarm(20)
                try:
                    if status < 2 and outside(Fraction(1)) == (status == 0):
                        result = "certified" if status == 0 else "refuted"
                    elif status < 2 and outside(Fraction(101 - 2 * status, 100)) == (status == 0):
                        result = "borderline"
                    else:
                        result = "DIFFERENT"
                        print(f"exit {status} at {tau}, {absolute}: {x} for {path.read_text()}")
                except (OverflowError, KeyboardInterrupt):
                    tally["too hard for the outside rule"] += 1
                    continue
                finally:
                    signal.alarm(0)
                tally.update(["compared", result, f"{kind} {result}"])
    print(", ".join(f"{count} {name}" for name, count in sorted(tally.items())))
    return 1 if tally["DIFFERENT"] else 0


if __name__ == "__main__":
    sys.exit(main())
