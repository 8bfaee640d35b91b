"""The verifier on sound certificates, and on doctored ones that each break one clause."""

import json
import math
import random
import subprocess
import sys
import tempfile
import unittest
from decimal import Context, Decimal
from fractions import Fraction as Q
from itertools import accumulate, product
from pathlib import Path
from typing import Any

from verify import exact, power, verify

TAU = Q(1, 10**9)
HAIR = Q(1, 10**40)


def cost(kind: str, **parameters: Any) -> dict[str, Any]:
    return {"type": kind, **parameters}


def linear(b: Any) -> dict[str, Any]:
    return cost("linear", b=b)


FLAT = linear(0)
SQUARE = cost("quadratic", a=1)
KINK = cost("piecewise", breaks=[1], a=[0, 1], b=[-1, 1])
DECAY = cost("exp", a=1, k=-1)
LOG = cost("log", a=1)
HYPOT = cost("hypot", d=1)


def certificate(costs: list[Any], y: list[Any], x: Any = None, tolerance: Any = TAU,
                absolute: Any = 0, **problem: Any) -> str:
    """Unless told otherwise, x is y and the total is what y adds up to."""
    problem.setdefault("total", sum(map(Q, y)))
    return json.dumps({"problem": {"costs": costs, **problem}, "tolerance": str(tolerance),
                       "absolute": str(absolute), "x": [str(t) for t in x or y],
                       "y": [str(t) for t in y]}, default=str)


class Case(unittest.TestCase):
    def expect(self, verdict: str, *arguments: Any, **keywords: Any) -> None:
        """The verdict is "proved", "malformed", "undecided" or the name of a clause."""
        status, message = verify(certificate(*arguments, **keywords))
        wanted = {"proved": 0, "malformed": 2, "undecided": 3}.get(verdict, 1)
        self.assertEqual((status, message.split(": ")[status == 1]), (wanted, verdict), message)


class Costs(Case):
    def test_the_slope_of_each_type(self) -> None:
        for curve, at, slope in [
                (linear(3), 2, 3), (cost("quadratic", a="1/3", b=1), 3, 3), (KINK, 2, 5),
                (cost("power", a=2, p=3, shift=1, b=1), 1, 25),
                (cost("power", a=-1, p=-1, shift=-9), 7, 0.25),
                (cost("power", a=-2, p=0.5), 2, -2**-0.5),
                (cost("power", a=1, p=1.37), 2, 1.37 * 2**0.37),
                (cost("power", a=-3, p=1, b=1), 2, -2), (cost("power", a=5, p=0, b=1), 2, 1),
                (cost("log", a=3, shift=1, b=2), 1, 0.5), (cost("hypot", d=2), -1, -5**-0.5),
                (cost("exp", a=3, k=-2, b=1), 1, 1 - 6 / math.e**2)]:
            for error, verdict in (0, "proved"), (3e-9, "optimality"), (-3e-9, "optimality"):
                with self.subTest(curve=curve, error=error):
                    self.expect(verdict, [curve, linear(slope * (1 + error))], [at, 1],
                                lower=min(0, 2 * at), upper=9)

    def test_the_steps_of_each_type(self) -> None:
        for curve, left, right in [
                (SQUARE, 3, 5), (KINK, 4, 6), (cost("power", a=1, p=-1), -1 / 2, -1 / 6),
                (cost("power", a=1, p=1.5), 8**0.5 - 1, 27**0.5 - 8**0.5),
                (LOG, -math.log(2), -math.log(1.5)), (HYPOT, 5**0.5 - 2**0.5, 10**0.5 - 5**0.5),
                (cost("exp", a=1, k=1), math.e**2 - math.e, math.e**3 - math.e**2)]:
            for slope, verdict in [(left, "proved"), (left - 1e-7, "optimality"),
                                   (right, "proved"), (right + 1e-7, "optimality")]:
                with self.subTest(curve=curve, slope=slope):
                    self.expect(verdict, [curve, linear(slope)], [2, 1], integer=True)

    def test_a_kink_has_two_slopes(self) -> None:
        for slope, verdict in (-2, "optimality"), (-1, "proved"), (3, "proved"), (4, "optimality"):
            self.expect(verdict, [KINK, linear(slope)], [1, 1], tolerance=0)

    def test_an_infinite_cost_is_optimal_only_where_it_is_forced(self) -> None:
        poles = [(LOG, 0, 1), (cost("power", a=1, p=-2), 0, 1), (cost("power", a=-1, p=-1), -1, 0)]
        for (curve, low, high), integer in product(poles, [False, True]):
            box = {"lower": [low, -1], "upper": [high, 1], "integer": integer}
            self.expect("optimality", [curve, FLAT], [0, 0], **box)
            self.expect("proved", [curve, FLAT], [0, 0], prefix_min=[0], prefix_max=[0], **box)

    def test_costs_that_are_not_convex(self) -> None:
        for curve, low, high in [
                (cost("quadratic", a=-1), 0, 2), (cost("exp", a=-1, k=1), 0, 2),
                (cost("log", a=-1), 0, 2), (LOG, -1, 2),
                (cost("piecewise", breaks=[1], b=[1, 0]), 0, 2),
                (cost("piecewise", breaks=[1], a=[1, 0], b=[0, 1]), 0, 2),
                (cost("piecewise", breaks=[1], a=[0, -1], b=[0, 9]), 0, 2),
                (cost("power", a=1, p=0.5), 0, 2), (cost("power", a=-1, p=2), 0, 2),
                (cost("power", a=-1, p=2), -2, 2), (cost("power", a=1, p=1.5), -2, 0),
                (cost("power", a=1, p=3), -2, 0), (cost("power", a=-1, p=3), -2, 2),
                (cost("power", a=1, p=-2), -2, 2)]:
            with self.subTest(curve=curve, low=low):
                self.expect("convexity", [curve], [Q(low + high, 2)], lower=low, upper=high)

    def test_convexity_is_judged_on_the_range(self) -> None:
        self.expect("proved", [cost("power", a=-1, p=3)], [-1], lower=None, upper=0)
        self.expect("proved", [cost("power", a=1, p=4)], [-1], lower=None)
        self.expect("proved", [cost("power", a=1, p=3)], [1], lower=-0.5, integer=True)
        self.expect("proved", [cost("log", a=0)], [-1], lower=None)


class Clauses(Case):
    def test_clause_1(self) -> None:
        # At x = (1, 3) delta is 4 tau, and the first variable has 1 tau of its own.
        for miss, verdict in (5 * TAU, "proved"), (5 * TAU + HAIR, "clause 1"):
            self.expect(verdict, [FLAT] * 2, [1 + miss, 3], [1, 3], total="free")
        for miss, verdict in (1 + 5 * TAU, "proved"), (1 + 6 * TAU, "clause 1"):
            self.expect(verdict, [FLAT] * 2, [1 + miss, 3], [1, 3], absolute=1, total="free")

    def test_clause_1_on_a_narrow_range_far_from_zero(self) -> None:
        far = 10**9
        self.expect("proved", [FLAT], [far + Q(1, 2)], [far], lower=far, total="free")
        self.expect("clause 1", [FLAT], [far + Q(1, 2)], [far], lower=far, upper=far + 1,
                    total="free")

    def test_delta(self) -> None:
        x: Any
        more: Any
        for delta, x, more in [
                ("4e-9", [1, 3], {}), ("3.16e-5", [10**5], {}), ("31.2", [10**12 - 1], {}),
                ("6.32e-5", [10**12], {"lower": 2}), ("1e-9", [0], {}),
                ("1e-12", [0], {"upper": "1e-3"}), ("4.94e-324", ["1e-400"], {"lower": "1e-400"}),
                ("0.125", [0.25] * 4, {"tolerance": 0.25, "prefix_min": [None, None, None, 1]}),
                ("0.25", [1], {"tolerance": 0, "absolute": 0.25})]:
            message = verify(certificate([FLAT] * len(x), x, total="free", **more))[1]
            shown = message.partition("delta = ")[2].partition(",")[0]
            self.assertEqual(Decimal(shown), Decimal(delta), message)

    def test_delta_has_a_floor_only_where_zero_is_exactly_optimal(self) -> None:
        small = Q(1, 10**12)
        self.expect("proved", [SQUARE], [0], [small], total="free")
        self.expect("clause 1", [cost("quadratic", a=1, b=-4 * small)], [2 * small], [small],
                    total="free")
        self.expect("clause 1", [linear(1), linear(1 + small)], [0, 0], [small, -small],
                    lower=-1, upper=1)
        self.expect("clause 1", [FLAT], [small], [small * (1 + 9 * TAU)], lower=small, total="free")

    def test_the_width_of_a_range_limits_delta(self) -> None:
        far = 10**12
        for width, verdict in (far, "proved"), (1, "clause 1"):
            self.expect(verdict, [FLAT] * 2, [far, 0], [far, 1], lower=[far, None],
                        upper=[far + width, None], total="free")

    def test_rounding_of_large_terms_is_allowed(self) -> None:
        far = 2**48
        self.expect("proved", [FLAT] * 2, [far, -far], [far + 1, -far], lower=[far, None],
                    upper=[far + 1, None])
        self.expect("proved", [cost("power", a=1, p=2, shift=-far)], [far], [far + 1], total="free")

    def test_a_root_is_flat_below_its_range(self) -> None:
        self.expect("proved", [cost("power", a=-10**6, p=0.5), FLAT], [0, 1], [-TAU, 1],
                    upper=[0, 1])

    def test_clause_2(self) -> None:
        # Every variable is within its own allowance, but the misses add up.
        for sign, side in (1, "prefix_max"), (-1, "prefix_min"):
            for miss, verdict in (TAU * 29 / 10, "proved"), (TAU * 31 / 10, "clause 2"):
                self.expect(verdict, [FLAT] * 9, [1] * 9, [1 + sign * miss] * 9, total="free",
                            **{side: [None] * 8 + [9]})
        # The fourth sum may miss by 2 delta and three times absolute; then clause 1 objects.
        for last, verdict in (2, "proved"), (3, "clause 1"), (3 + HAIR, "clause 2"):
            self.expect(verdict, [FLAT] * 4, [1] * 4, [2, 2, 2, last], tolerance=0, absolute=1)

    def test_clause_3(self) -> None:
        for slope, verdict in (10**4, "proved"), (10**5, "clause 3"):
            self.expect(verdict, [linear(slope), FLAT], [0, 1], [TAU, 1])
            self.expect(verdict, [linear(slope), FLAT], [0, 1], [-TAU, 1])
        self.expect("proved", [linear(10**5), linear(4)], [0, 1], [TAU, 1])
        self.expect("proved", [linear(10**5), FLAT], [0, 1], [TAU, 1], absolute=TAU)
        self.expect("clause 3", [LOG, FLAT], [HAIR, 1], [0, 1], absolute=1, upper=[HAIR, 1])

    def test_the_root_of_the_tolerance_is_rounded_down_to_200_bits(self) -> None:
        root = Q(math.isqrt(4**200 // 10**9), 2**200)
        for error, verdict in (root, "proved"), (root + Q(1, 2**300), "clause 3"):
            self.expect(verdict, [linear(error / TAU), FLAT], [0, 1], [TAU, 1])

    def test_y_is_exactly_feasible(self) -> None:
        bounds: Any
        for bounds in [{"lower": [1 + HAIR, 0]}, {"upper": [1 - HAIR, 2]}, {"total": 2 + HAIR},
                       {"prefix_min": [1 + HAIR]}, {"prefix_max": [1 - HAIR]},
                       {"total": "free", "prefix_max": [None, 2 - HAIR]}]:
            self.expect("feasibility", [FLAT] * 2, [1, 1], **bounds)

    def test_a_slope_may_be_off_by_its_allowance(self) -> None:
        for slope, gap, verdict in [(1, 1.9e-9, "proved"), (1, 2.1e-9, "optimality"),
                                    (10**12, 62, "proved"), (10**12, 63, "optimality")]:
            self.expect(verdict, [linear(slope), linear(slope + Q(gap))], [1, 1])
        for bits, verdict in (48, "proved"), (46, "optimality"):
            self.expect(verdict, [cost("quadratic", a=1, b=-2)], [1 + Q(1, 2**bits)], total="free")

    def test_conflicts_close_only_within_the_tolerance(self) -> None:
        self.expect("proved", [FLAT], [1 + TAU], [1], lower=1 + TAU, upper=1, total="free")
        self.expect("proved", [FLAT] * 2, [1, 1], upper=1, total=2 + TAU)
        self.expect("proved", [FLAT] * 2, [1, 1], lower=1, total=2 - TAU)
        self.expect("conflicts", [FLAT], [1], lower=1, upper=1 - 4 * TAU, total="free")
        self.expect("conflicts", [FLAT] * 2, [1, 1], [1, 2], upper=1, total=3)

    def test_integers(self) -> None:
        self.expect("proved", [SQUARE] * 2, [1, 2], [1.25, 2], absolute=0.25, integer=True)
        self.expect("integers", [SQUARE] * 2, [1, 2], [1.25, 2], absolute=0.2, integer=True)
        self.expect("integers", [SQUARE] * 2, [1.5, 1.5], absolute=1, integer=True)
        self.expect("integers", [SQUARE] * 2, [1, 2], [2, 1], absolute=1, integer=True)
        self.expect("proved", [linear(-1)], [2], upper=2.5, total="free", integer=True)
        self.expect("feasibility", [FLAT], [1], total=1 + HAIR, integer=True)

    def test_integers_stop_at_two_to_the_53(self) -> None:
        for sign in 1, -1:
            box = {"lower": "-1e30", "upper": "1e30", "total": "free", "integer": True}
            self.expect("proved", [linear(-sign)], [sign * 2**53], **box)
            self.expect("feasibility", [FLAT], [sign * (2**53 + 1)], **box)
        self.expect("unbounded", [linear(-1)], [2**53], total="free", integer=True)

    def test_optimality_agrees_with_trying_every_point(self) -> None:
        rng = random.Random(1)
        for _ in range(40):
            terms = [(rng.randint(0, 1), rng.randint(-3, 3)) for _ in range(3)]
            least, most = ([rng.choice(t) + k for k in range(3)] for t in ([-9, 1], [1, 2, 9]))
            points = {y: sum(a * t * t + b * t for (a, b), t in zip(terms, y))
                      for y in product(range(3), repeat=3)
                      if all(a <= s <= b for a, s, b in zip(least, accumulate(y), most))}
            for y, value in points.items():
                self.expect("proved" if value == min(points.values()) else "optimality",
                            [cost("quadratic", a=a, b=b) for a, b in terms], y, tolerance=0,
                            upper=2, prefix_min=least, prefix_max=most, total="free", integer=True)


class Unbounded(Case):
    def test_the_tolerance_does_not_hide_a_falling_ray(self) -> None:
        costs = [linear(1), linear(1 + HAIR)]
        self.expect("unbounded", costs, [0, 0], lower=None)
        self.expect("unbounded", costs[::-1], [0, 0], lower=None)
        self.expect("proved", [linear(1)] * 2, [0, 0], lower=None)
        stop: Any
        for stop in {"prefix_max": [5]}, {"upper": [5, None]}, {"lower": [None, -5]}:
            self.expect("proved", costs, [0, 0], **{"lower": None, **stop})
        self.expect("unbounded", costs, [0, 0], lower=None, prefix_min=[-5])
        self.expect("proved", costs[::-1], [0, 0], lower=None, prefix_min=[-5])

    def test_a_limit_that_is_never_reached(self) -> None:
        for curve in [cost("exp", a=1, k=-1, b=1), cost("log", a=1, b=1), HYPOT,
                      cost("power", a=1, p=-1, b=1), cost("power", a=-1, p=0.5, b=1)]:
            for slope, verdict in (1, "unbounded"), (1 - HAIR, "proved"):
                self.expect(verdict, [curve, linear(slope)], [10**30, 0], lower=[0, None])

    def test_the_outside_trades_only_where_the_total_is_open(self) -> None:
        self.expect("unbounded", [DECAY], [50], total=[0, None])
        self.expect("proved", [DECAY], [50], total=[None, 50])
        self.expect("unbounded", [cost("exp", a=1, k=1)], [-50], lower=None, total=[None, 0])

    def test_steep_and_straight_ends_are_bounded(self) -> None:
        for curve, at in [(SQUARE, 0), (cost("power", a=1, p=4), 0), (HYPOT, 0), (KINK, 1),
                          (cost("power", a=1, p=1, b=-1), 0), (cost("exp", a=1, k=0), 0)]:
            self.expect("proved", [curve], [at], lower=None, total="free")
        self.expect("proved", [cost("exp", a=1, k=1, b=-1)], [0], lower=None, total="free")


class Arithmetic(Case):
    def test_enclosures_hold_the_value(self) -> None:
        rng, fine = random.Random(2), Context(prec=80)
        for _ in range(200):
            z, p, c = (Decimal(rng.randint(1, 10**6)) / 10**rng.randint(4, 6) for _ in range(3))
            for real, value in [(exact(Q(z)).call("exp"), fine.exp(z)),
                                (exact(Q(z)).call("ln"), fine.ln(z)),
                                (exact(Q(z) / Q(c)), fine.divide(z, c)),
                                (power(-Q(c), Q(z), Q(p)), fine.multiply(-c, fine.power(z, p)))]:
                low, high = real.enclose(30)
                self.assertTrue(low <= value <= high and high - low <= abs(value) / 10**20)

    def test_ties_at_tolerance_zero(self) -> None:
        for costs, y in [([DECAY] * 2, [1, 1]), ([HYPOT, cost("hypot", d=2)], [1, 2]),
                         ([cost("hypot", d=4), linear("3/5")], [3, 1]),
                         ([cost("power", a=a, p=1.5) for a in (1, 2)], [8, 2]),
                         ([cost("power", a=1, p=1.37)] * 2, [2, 2]),
                         ([cost("power", a=1, p=9), linear(9 * 3**8)], [3, 1]),
                         ([LOG, linear("-1/3")], [3, 1])]:
            self.expect("proved", costs, y, tolerance=0)
            self.expect("optimality", costs, [y[0] + HAIR**3, y[1]], tolerance=0)
        self.expect("proved", [LOG] * 2, [2, 3], tolerance=0, integer=True)

    def test_a_tie_that_cannot_be_settled_is_no_pass(self) -> None:
        self.expect("undecided", [DECAY] * 2, [1, 1 + Q(1, 10**2000)], tolerance=0)
        self.expect("proved", [DECAY] * 3, [1, 1 + Q(1, 10**2000), 1])

    def test_extreme_magnitudes(self) -> None:
        growth, pole = cost("exp", a=1, k=1), cost("power", a=1, p=-300)
        for curve, at in (growth, Q(10**6)), (DECAY, Q(10**6)), (pole, Q(1, 10**100)):
            self.expect("proved", [curve] * 2, [at, at * (1 + HAIR)])
            self.expect("optimality", [curve] * 2, [at, at * (1 + TAU)])
        self.expect("proved", [cost("power", a=1, p=10**5)], [-2], lower=None, upper=-2,
                    total="free")
        self.expect("optimality", [growth, FLAT], [10**30, 1])
        self.expect("proved", [cost("exp", a=1, k=1, b=-1), FLAT], ["1e-50000", 1], total="free")

    def test_long_digits_and_long_problems(self) -> None:
        third = "3" * 20000 + "/1" + "0" * 20000
        self.expect("proved", [SQUARE], [third], ["1/3"], total=third)
        y = [Q(k, 7) for k in range(1, 301)]
        costs = [cost("power", a=t**9, p=-8) for t in y]
        self.expect("proved", costs, y, [t * (1 + TAU / 9) for t in y])
        self.expect("clause 3", [linear(10**5)] * 300 + [FLAT], [0] * 300 + [1],
                    [TAU / 200] * 300 + [1])


class Files(Case):
    def test_malformed_problems(self) -> None:
        change: Any
        for change in [
                {"tolerance": 1}, {"tolerance": -1}, {"absolute": -1}, {"x": [1]}, {"x": [1] * 3},
                {"x": ["nan", 1]}, {"x": ["inf", 1]}, {"x": ["1/0", 1]}, {"x": ["1e999999999", 1]},
                {"lower": [0]}, {"lower": "inf"}, {"lower": True}, {"upper": [2] * 3},
                {"prefix_min": []}, {"prefix_max": [2] * 3}, {"total": None}, {"total": [2]},
                {"integer": 1}, {"uper": 1}, {"alpha": [1, 1]}, {"doubles": True}]:
            with self.subTest(change=change):
                self.expect("malformed", [FLAT] * 2, [1, 1], **change)
        self.expect("malformed", [FLAT], [1, 1])
        self.expect("malformed", [FLAT] * 2, [1], [1, 1])
        self.expect("malformed", [], [])

    def test_malformed_costs(self) -> None:
        for curve in [7, {}, cost("cubic"), cost("quadratic"), cost("linear", a=1), linear([1]),
                      linear(None), cost("hypot", d=0), cost("piecewise", breaks=[1], b=[0]),
                      cost("piecewise", breaks=[1], a=[0], b=[0, 0]),
                      cost("piecewise", breaks=[1, 1], b=[0, 1, 2])]:
            with self.subTest(curve=curve):
                self.expect("malformed", [curve], [1])

    def test_malformed_text(self) -> None:
        good = certificate([FLAT], [1])
        for text in ["", "[]", "null", "{}", good[:-1], "[" * 10**5,
                     good.replace('"x"', '"y": ["1"], "x"'), good.replace('"b"', '"b": 0, "b"'),
                     good.replace('"x"', '"z": 1, "x"'), good.replace('"x"', '"rounded": 1, "x"'),
                     good.replace('["1"]', '"1"'), good.replace('"b": 0', '"b": NaN')]:
            self.assertEqual(verify(text)[0], 2, text[:200])

    def test_numbers_mean_what_is_typed(self) -> None:
        self.expect("proved", [FLAT] * 2, ["1/10", "2e-1"], tolerance=0, total=0.3, name="a",
                    lower=["-inf", 0.2], upper=[0.1, "inf"], note="b", labels=["c", "d"], format=2)

    def test_rounding_is_mentioned(self) -> None:
        good = certificate([FLAT], [1])
        self.assertNotIn("nearest doubles", verify(good)[1])
        self.assertIn("nearest doubles", verify(good.replace('"x"', '"rounded": true, "x"'))[1])

    def test_the_command(self) -> None:
        script = str(Path(__file__).with_name("verify.py"))
        with tempfile.TemporaryDirectory() as folder:
            Path(folder, "good").write_text(certificate([SQUARE] * 2, [1, 1]))
            Path(folder, "wrong").write_text(certificate([SQUARE] * 2, [0, 2]))
            Path(folder, "bytes").write_bytes(b"\x80\xff")
            for names, status in ("good", 0), ("wrong", 1), ("bytes", 2), ("absent", 2), ("", 2):
                run = subprocess.run([sys.executable, script, *names.split()], cwd=folder,
                                     text=True, capture_output=True)
                self.assertEqual(run.returncode, status)
                self.assertEqual(len((run.stdout + run.stderr).splitlines()), 1)


if __name__ == "__main__":
    unittest.main()
