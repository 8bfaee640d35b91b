"""Certifying Python functions."""

import contextlib
import inspect
import os
import re
import signal
import subprocess
import sys
import time
from pathlib import Path
from typing import Any

import ladder
import numpy as np
import pytest
from ladder import Problem, certify
from ladder._certify import PROGRAM

QUICK: dict[str, Any] = {"costs": "quadratic", "variables": "real", "cases": 20,
                         "max_variables": 6, "shrink_seconds": 2}
PAIR = Problem(ladder.Quadratic([1, 2]), total=1)


def right(problem: Problem) -> Any:
    """Goes through the arrays, so that they too are tested."""
    return ladder.solve(Problem(ladder.Quadratic(problem.costs.a, problem.costs.b), problem.total,
                                problem.lower, problem.upper, problem.prefix_min,
                                problem.prefix_max))


def test_a_correct_function_is_certified_within_its_filters() -> None:
    seen: list[Problem] = []

    def solver(problem: Problem) -> Any:
        seen.append(problem)
        print("printing does no harm")
        return right(problem)

    report = certify(solver, **QUICK, assume=["feasible", "nonnegative"], min_variables=2)
    report.assert_certified()
    assert report.cases >= 20 and report.failures == [] and str(report).startswith("certified")
    assert all(2 <= len(problem) <= 6 and problem.lower.min() >= 0 for problem in seen)
    assert any(np.isinf(problem.prefix_max).any() for problem in seen)


def test_rounding_to_two_decimals_is_refuted_and_replays(tmp_path: Path) -> None:
    def rounds(problem: Problem) -> Any:
        return right(problem).x.round(2)

    report = certify(rounds, **QUICK, assume="feasible", fail_fast=True)
    shrunk = report.failures[0].problem
    assert report.verdict == "refuted" and len(shrunk) <= 2
    assert not ladder.check(shrunk, rounds(shrunk))
    with pytest.raises(AssertionError, match=r'(?s)"costs": .*ladder.certify\(rounds'):
        report.assert_certified()
    assert "_relay" not in str(report)
    again = certify(rounds, corpus=shrunk, cases=0, out=tmp_path, shrink_seconds=0)
    assert not again and Path(again.failures[0].data["case"]).is_relative_to(tmp_path)


@pytest.mark.parametrize("error", [KeyError("lost"), SystemExit("lost")])
def test_an_exception_is_a_fault_with_its_traceback(error: BaseException) -> None:
    def broken(problem: Problem) -> None:
        raise error

    report = certify(broken, corpus=PAIR, cases=0, shrink_seconds=0)
    assert report.verdict == "refuted" and "lost" in report.failures[0].message
    assert "in broken\n    raise error" in report.failures[0].traceback
    assert "in broken" in str(report)


@pytest.mark.parametrize("reply, verdict", [
    (None, "inconclusive"), ("failed", "refuted"), ("infeasible", "refuted"), ("done", "refuted"),
    ([1], "refuted"), ([np.nan, 1], "refuted"), ({}, "refuted")])
def test_each_reply_is_judged(reply: Any, verdict: str) -> None:
    def solver(problem: Problem) -> Any:
        return reply

    assert certify(solver, corpus=PAIR, cases=0, shrink_seconds=0).verdict == verdict


def test_a_hang_is_a_fault_and_is_stopped() -> None:
    stopped = []

    def spins(problem: Problem) -> Any:
        try:
            while problem.total == 1 and len(problem) == 2:
                pass
        except BaseException:
            stopped.append(True)
            raise
        return ladder.solve(problem)

    report = certify(spins, corpus=PAIR, cases=0, timeout=1, shrink_seconds=0)
    assert "no reply" in report.failures[0].message and stopped


@pytest.mark.filterwarnings("ignore:.*fork:DeprecationWarning")
def test_an_isolated_solver_may_crash() -> None:
    def crashes(problem: Problem) -> Any:
        if problem.total == 1 and len(problem) == 2:
            os.kill(os.getpid(), signal.SIGSEGV)
        return ladder.solve(problem)

    report = certify(crashes, corpus=PAIR, cases=0, isolate=True, shrink_seconds=0)
    assert "SIGSEGV" in report.failures[0].message
    assert certify(right, like=[PAIR], cases=10, isolate=True, jobs=2)


def test_a_bad_option_is_named() -> None:
    with pytest.raises(ValueError, match="costs.*liner"):
        certify(right, costs="liner")
    with pytest.raises(ValueError, match="max_variables"):
        certify(right, max_variables=-1)


def test_every_flag_of_the_command_is_an_option() -> None:
    usage = subprocess.check_output([PROGRAM, "certify", "--help"], text=True)
    flags = {flag.replace("-", "_") for flag in re.findall(r"^\s+--([a-z-]+)", usage, re.M)}
    assert flags - {"command", "json"} == set(inspect.signature(certify).parameters)


@pytest.mark.parametrize("isolate", [False, True])
def test_nothing_outlives_a_killed_interpreter(tmp_path: Path, isolate: bool) -> None:
    script = ("import ladder\ndef hang(problem):\n    print(flush=True)\n    while True: pass\n"
              f"ladder.certify(hang, timeout=600, isolate={isolate}, out={str(tmp_path)!r})")

    def running() -> list[Path]:
        found: list[Path] = []
        for path in Path("/proc").glob("[0-9]*/cmdline"):
            with contextlib.suppress(OSError):
                found += [path] if str(tmp_path).encode() in path.read_bytes() else []
        return found

    with subprocess.Popen([sys.executable, "-c", script], stdout=subprocess.PIPE,
                          env={**os.environ, "TMPDIR": str(tmp_path)}) as python:
        assert python.stdout and python.stdout.readline()
        assert len(running()) > 1
        python.kill()
    for _ in range(100):
        if running():
            time.sleep(0.1)
    assert not running()
