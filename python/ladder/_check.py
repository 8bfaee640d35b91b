"""Judging one answer."""

from __future__ import annotations

from collections.abc import Iterator
from functools import cached_property
from typing import Literal, TypeAlias

import numpy as np

from ._arrays import Array, Values, number, require_unrounded, vector
from ._problem import Problem, held_by
from ._solve import Solution

Answer: TypeAlias = Values | Solution | Literal["infeasible", "unbounded"]


def status_and_x(answer: Answer, integer: bool = False) -> tuple[str, Array]:
    if isinstance(answer, Solution):
        return answer.status, vector("x", answer.x)
    if isinstance(answer, str):
        if answer not in ("infeasible", "unbounded"):
            raise ValueError(f'the answer is {answer!r}; give x, "infeasible" or "unbounded"')
        return answer, np.empty(0)
    given = list(answer) if isinstance(answer, Iterator) else answer
    x = vector("x", given)
    if integer:
        require_unrounded("x", given, x)
    return "optimal", x


class CheckResult:
    """What `check` decided. It is true only if the answer is certified.

    Attributes:
        verdict: "certified", "refuted" or "inconclusive".
        reason: A sentence, which counts variables from 1.
        slack: How far each variable may be from an optimum, beyond the tolerance's share of
            itself. None if the answer is no point.

    The other figures are worked out when they are first read.
    """

    def __init__(self, problem: Problem, answer: Answer, tolerance: float, absolute: float) -> None:
        held = held_by(problem)
        self._problem = problem
        self._status, x = status_and_x(answer, problem.integer)
        self._x = x.copy()
        self._tolerance = tolerance
        self._absolute = absolute
        self.verdict, self.reason, self.slack = held.check(self._status, self._x, tolerance,
                                                           absolute)

    @cached_property
    def _bound(self) -> list[float | None]:
        return self._problem._held.bound(self._x)

    @property
    def objective(self) -> float | None:
        """The answer's cost; None if it has none."""
        return self._bound[0]

    @property
    def least_objective(self) -> float | None:
        """A proved lower bound on the optimum; None if none was proved."""
        return self._bound[1]

    @property
    def gap(self) -> float | None:
        """At least the answer's cost less that bound."""
        return self._bound[2]

    @cached_property
    def passes_at(self) -> float | None:
        """The least power of ten that, as the tolerance, certifies it; None if none below 1."""
        return self._problem._held.passes_at(self._status, self._x, False, self._absolute)

    @cached_property
    def passes_at_absolute(self) -> float | None:
        """The same as `absolute`, at the given tolerance; None if the error is more than noise."""
        return self._problem._held.passes_at(self._status, self._x, True, self._tolerance)

    def __bool__(self) -> bool:
        return self.verdict == "certified"

    def __repr__(self) -> str:
        return f"{self.verdict}: {self.reason}"


def check(problem: Problem, x: Answer, tolerance: float = 1e-9, absolute: float = 0) -> CheckResult:
    """Decides in exact arithmetic whether an answer is optimal.

    Args:
        x: The values, a Solution, "infeasible" or "unbounded". Values that are NaN, infinite, too
            many or too few are refuted.
        tolerance: Relative; 0 for exact.
        absolute: What each variable may also be off by, in the problem's own units.
    """
    return CheckResult(problem, x, number("tolerance", tolerance), number("absolute", absolute))
