"""Packaged solvers on the same problems. Only the call that solves is timed."""
from __future__ import annotations

import json
from dataclasses import dataclass
from functools import cache
from pathlib import Path
from typing import Any, Callable

import cvxopt
import numpy as np
import scipy
import sklearn
from scipy import optimize, sparse
from sklearn.isotonic import isotonic_regression

from .measure import Bench, BenchError, Trial

# The peers stop at relative gaps of 1e-6 or less, so a larger gap means a different problem.
LARGEST_GAP = 1e-5


class Arrays:
    """A problem with costs a x^2 + b x and lower bounds of 0. A missing bound is NaN."""

    def __init__(self, problem: dict[str, Any]) -> None:
        self.n = len(problem["costs"])
        self.a = np.array([cost.get("a", 0) for cost in problem["costs"]], dtype=float)
        self.b = np.array([cost["b"] for cost in problem["costs"]], dtype=float)
        self.upper = np.array(problem["upper"], dtype=float)
        self.least = np.array(problem["prefix_min"] + [problem["total"]], dtype=float)
        self.most = np.array(problem["prefix_max"] + [problem["total"]], dtype=float)

    def differences(self) -> Any:
        """The matrix that takes the running sums to x."""
        return sparse.diags([1, -1], [0, -1], shape=(self.n, self.n), format="csc")


Solve = Callable[[], Any]


def isotonic(problem: Arrays) -> Solve:
    """x / d is the falling regression of alpha / d, with the weights d = 1 / a."""
    weights = 1 / problem.a
    ratios = np.diff(problem.least, prepend=0) / weights
    return lambda: weights * isotonic_regression(ratios, sample_weight=weights, increasing=False)


def highs(problem: Arrays) -> Solve:
    """The unknowns are x and the running sums, which keeps the matrix sparse."""
    zeros = np.zeros(problem.n)
    model = {"c": np.concatenate([problem.b, zeros]), "b_eq": zeros,
             "A_eq": sparse.hstack([-sparse.identity(problem.n), problem.differences()]).tocsc(),
             "bounds": np.column_stack([np.concatenate([zeros, problem.least]),
                                        np.concatenate([problem.upper, problem.most])])}

    def solve() -> Any:
        result = optimize.linprog(method="highs", **model)
        if not result.success:
            raise BenchError(f"HiGHS: {result.message}")
        return result.x[:problem.n]

    return solve


def interior_point(problem: Arrays) -> Solve:
    """The unknowns are the first n - 1 running sums s, so x = step s + offset and all is banded."""
    def convert(matrix: Any) -> Any:
        entries = matrix.tocoo()
        return cvxopt.spmatrix(entries.data.astype(float), entries.row.tolist(),
                               entries.col.tolist(), entries.shape)

    step = problem.differences()[:, :-1]
    offset = np.append(np.zeros(problem.n - 1), problem.least[-1])
    identity = sparse.identity(problem.n - 1)
    model = (convert(step.T @ sparse.diags(2 * problem.a) @ step),
             cvxopt.matrix(step.T @ (2 * problem.a * offset + problem.b)),
             convert(sparse.vstack([step, -step, identity, -identity])),
             cvxopt.matrix(np.concatenate([problem.upper - offset, offset, problem.most[:-1],
                                           -problem.least[:-1]])))
    # The offset adds a huge constant to the objective, which would mislead a relative gap.
    scale = float(problem.a @ (problem.upper / 2) ** 2)
    options = {"show_progress": False, "reltol": -1.0, "abstol": 1e-6 * scale}
    return lambda: step @ np.ravel(cvxopt.solvers.qp(*model, options=options)["x"]) + offset


@dataclass(frozen=True)
class Peer:
    name: str
    prepare: Callable[[Arrays], Solve]


ISOTONIC = Peer(f"scikit-learn {sklearn.__version__} isotonic regression", isotonic)
HIGHS = Peer(f"SciPy {scipy.__version__} HiGHS", highs)
CVXOPT = Peer(f"CVXOPT {cvxopt.__version__}", interior_point)


@cache
def race(bench: Bench, peer: Peer, trial: Trial) -> tuple[float, float]:
    """The peer's time, and the relative excess of its objective over ours."""
    path = bench.generate(trial, "problem.json")
    problem = Arrays(json.loads(Path(path).read_text()))
    answer = bench.ladder("solve", path, "--json", "--algorithm", trial.algorithm)
    ours = float(json.loads(answer)["objective"])
    seconds, answers = bench.median(peer.prepare(problem))
    x = answers[0]
    gap = (float(problem.a @ x**2 + problem.b @ x) - ours) / abs(ours)
    if not abs(gap) <= LARGEST_GAP:
        raise BenchError(f"the objective of {peer.name} differs from ours by {gap:.1e} on {trial}")
    return seconds, gap
