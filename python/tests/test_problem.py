"""Problems, solving, checking and files."""

import gc
import math
import pickle
import subprocess
import sys
from decimal import Decimal
from fractions import Fraction
from pathlib import Path
from typing import Any, Callable

import ladder
import numpy as np
import pandas as pd
import pytest
from ladder import Linear, Problem, Quadratic
from ladder._arrays import doubles

PLAN = Problem(Quadratic(1, [4, 0, 9]), total=10, upper=5, prefix_min=[3, 5], prefix_max=[6, 7])

# Each has its value at x = [1, 2].
COSTS: list[tuple[ladder.Cost, float]] = [
    (Linear([2, 3]), 8),
    (Quadratic([1, 2], 3), 18),
    (ladder.Piecewise([1], b=[[0, 1], [2, 5]], a=[0, 1]), 10),
    (ladder.Piecewise([], b=[[1], [2]]), 5),
    (ladder.Power([1, 2], p=3, shift=1, b=5), 77),
    (ladder.Log([1, 2], shift=3, b=5), 15 - math.log(100)),
    (ladder.Exp([1, 2], k=3, b=5), math.exp(3) + 2 * math.exp(6) + 15),
    (ladder.Hypot([1, 3]), math.sqrt(2) + math.sqrt(13)),
]


def test_the_plan_is_solved_and_certified() -> None:
    solution = ladder.solve(PLAN)
    assert (solution.status, solution.x.tolist(), solution.objective) == ("optimal", [3, 4, 3], 73)
    assert ladder.check(PLAN, solution.x, tolerance=0).verdict == "certified"


def test_a_wrong_answer_is_refuted_with_its_figures() -> None:
    result = ladder.check(PLAN, [3, 3, 4])
    assert not result and "saves 9" in result.reason
    assert (result.objective, result.least_objective, result.gap) == (82, 73, 9)
    assert result.passes_at is None and ladder.check(PLAN, [3, 3.9, 3.1]).passes_at == 0.01
    assert result.slack == pytest.approx(1e-8) and result.passes_at_absolute is None
    assert ladder.check(PLAN, [3, 4, 3.000002]).passes_at_absolute == 1e-5
    assert ladder.check(PLAN, [3, 3.999, 3.001], absolute=0.01)
    answers: list[Any] = [[3, 4], [3, math.nan, 3], [3, math.inf, 3], "infeasible", "unbounded"]
    for problem in (PLAN, ladder.parse(PLAN.to_json())):
        for answer in answers:
            assert ladder.check(problem, answer).verdict == "refuted"


def test_problems_without_an_optimum_say_why() -> None:
    for problem, status, word in ((PLAN.replace(total=16), "infeasible", "total"),
                                  (Problem(Linear([-1]), "free"), "unbounded", "variable 1")):
        solution = ladder.solve(problem)
        assert solution.status == status and word in solution.reason and solution.x.size == 0
        assert ladder.check(problem, solution)


@pytest.mark.parametrize("cost, value", COSTS, ids=lambda item: getattr(item, "type", ""))
def test_each_cost_type_crosses_both_ways(cost: ladder.Cost, value: float) -> None:
    made = Problem(cost, total=3)
    parsed = ladder.parse(made.to_json())
    for problem in (made, parsed, Problem(list(parsed.costs), 3), pickle.loads(pickle.dumps(made))):
        assert type(problem.costs) is type(cost)
        assert problem.objective([1, 2]) == pytest.approx(value)
        assert ladder.check(problem, ladder.solve(problem))


def test_costs_of_several_types_are_laid_end_to_end() -> None:
    problem = Problem([Linear([5, 6]), Quadratic(1)], total=(4, None), integer=True)
    assert [cost.type for cost in problem.costs] == ["linear", "linear", "quadratic"]
    assert problem.costs[1].b == 6 and problem.total == (4, math.inf)
    assert ladder.solve(problem).objective == 14


def test_callables_are_solved_and_their_exceptions_come_through() -> None:
    problem = Problem([ladder.Custom(lambda x: x**4, lambda x: 4 * x**3), Linear(32)], total=5)
    gc.collect()
    assert ladder.solve(problem).x == pytest.approx([2, 3])
    assert ladder.check(problem, [2, 3]).verdict == "inconclusive"
    with pytest.raises(ZeroDivisionError):
        ladder.solve(Problem(ladder.Custom(abs, lambda x: x / 0), total=5, n=2))


@pytest.mark.parametrize("b", [
    (4, 0, 9), iter([4, 0, 9]), [Fraction(4), Decimal(0), 9], np.array([9, 1, 0, 1, 4.0])[::-2],
    *(np.array([4, 0, 9], kind) for kind in ("u1", ">i4", "f2", ">f8", "g", "O")),
    np.frombuffer(b"." + np.array([4, 0, 9.0]).tobytes(), offset=1),
    pd.Series([4, 0, 9], index=[2, 1, 0]), pd.Series([4, 0, 9], dtype="Int64")])
def test_any_kind_of_array_goes_in(b: Any) -> None:
    assert ladder.solve(PLAN.replace(costs=Quadratic(1, b))).objective == 73


def test_bounds_are_copied_and_written_out() -> None:
    upper = np.array([1.0, 2, 3])
    problem = Problem(Linear(1), 1, lower=[None, 0, -1], upper=upper)
    upper[0] = 9
    assert problem.upper.tolist() == [1, 2, 3] and problem.lower.tolist() == [-math.inf, 0, -1]
    assert problem.prefix_max.tolist() == [math.inf] * 2 and not problem.upper.flags.writeable
    assert ladder.solve(Problem(Linear([1, -1]), "free", prefix_max=2)).x.tolist() == [0, 2]


@pytest.mark.parametrize("call, words", [
    (lambda: Problem(Quadratic([1, math.nan]), 1), "a[1] (variable 2): NaN"),
    (lambda: Problem(Quadratic([1, -1]), 1), "[1] (variable 2): not convex"),
    (lambda: Quadratic([1, 2], [1, 2, 3]), "b has length 3, but a has 2"),
    (lambda: Linear([1, "two"]), "b[1] is 'two'"),  # type: ignore
    (lambda: Linear([1, 2j]), "b[1] is 2j"),
    (lambda: Linear([1, 10**400]), "b[1] is past the range"),
    (lambda: Linear([[1, 2]]), "b has the shape (1, 2)"),
    (lambda: Linear([[1], [1, 2]]), "b has rows of different lengths"),
    (lambda: Problem(Linear(pd.Series([1, None], dtype="Int64")), 1), "b[1]"),
    (lambda: Linear(np.array(["2020-01-01"], "M8[ns]")), "b[0] is"),
    (lambda: Linear(np.ma.masked_equal([1, 2], 2)), "b[1] is masked"),  # type: ignore
    (lambda: ladder.Piecewise([1], [1, 2, 3]), "b has length 3"),
    (lambda: Problem(Linear([]), 1), "costs is empty"),
    (lambda: Problem(Linear(1), 1), "give n"),
    (lambda: PLAN.replace(costs=[1, 2, 3]), "costs[0] is 1"),
    (lambda: PLAN.replace(upper=[]), "upper has length 0; give 3"),
    (lambda: PLAN.replace(lower=[0, 0, math.inf]), "lower[2]"),
    (lambda: PLAN.replace(total=math.nan), "total is NaN"),
    (lambda: PLAN.replace(total=None), "total is None"),
    (lambda: PLAN.replace(total=2**53 + 1, integer=True), "total is an integer that no double"),
    (lambda: ladder.check(PLAN.replace(integer=True), [0, 2**53 + 1, 0]), "x[1] is an integer"),
    (lambda: ladder.check(PLAN, [3, 4, 3], tolerance=-1), "tolerance"),
    (lambda: ladder.solve(PLAN, "splat"), 'did you mean "split"'),
    (lambda: ladder.solve(PLAN, "chain"), "one-sided"),
    (lambda: ladder.solve(PLAN, threads=0), "threads is 0"),
    (lambda: ladder.parse(b"{\xff"), "the problem"),
])
def test_bad_input_names_its_place(call: Callable[[], object], words: str) -> None:
    with pytest.raises(ValueError) as raised:
        call()
    assert words in str(raised.value)


def test_a_file_keeps_its_exact_numbers(tmp_path: Path) -> None:
    problem = ladder.parse("name,type,a\nnorth,quadratic,1/3\nsouth,quadratic,1\n", total=4)
    ladder.write(tmp_path / "é.json", problem)
    for again in (ladder.read(tmp_path / "é.json"), pickle.loads(pickle.dumps(problem))):
        assert again.labels == ("north", "south")
        assert ladder.check(again, [3, 1], tolerance=0)
    assert not ladder.check(problem.replace(), [3, 1], tolerance=0)
    with pytest.raises(OSError):
        ladder.write(tmp_path / "é.json" / "below", problem)


def test_columns_of_an_export_are_named() -> None:
    with pytest.warns(UserWarning, match="1 row"):
        problem = ladder.parse("hour;Price\n1;2,5\n2;-\n3;1\n", columns={"b": "Price"}, total=3,
                               values={"type": "linear", "upper": 2}, skip_blank=True)
    assert ladder.solve(problem).objective == 4.5


def test_the_command_and_the_package_read_each_other(tmp_path: Path) -> None:
    def command(*words: str) -> int:
        return subprocess.run([sys.executable, "-m", "ladder", *words], cwd=tmp_path,
                              env=environment).returncode

    environment = {"PYTHONPATH": str(Path(ladder.__file__).parents[1])}
    ladder.write(tmp_path / "plan.json", PLAN)
    ladder.write_answer(tmp_path / "wrong.json", [3, 3, 4])
    assert command("check", "plan.json", "wrong.json") == 1
    assert command("solve", "plan.json", "--csv", "-o", "x.csv") == 0
    assert list(ladder.read_answer(tmp_path / "x.csv", PLAN)) == [3, 4, 3]


@pytest.mark.parametrize("kind", [int, Fraction, Decimal])
def test_an_integer_total_is_never_rounded(kind: Any) -> None:
    with pytest.raises(ValueError, match="no double holds"):
        Problem(Linear([1, 2]), total=kind(2**53 + 1), integer=True)


def test_a_list_of_masked_rows_keeps_its_mask() -> None:
    masked: Any = np.ma.array
    rows = [masked([1.0, 2.0]), masked([1.0, 2.0], mask=[False, True])]
    with pytest.raises(ValueError, match=r"\[1, 1\] is masked"):
        doubles("b", rows, most_axes=2)
