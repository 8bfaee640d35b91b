"""Certifying a Python function, by running `ladder certify` on it."""

from __future__ import annotations

import contextlib
import functools
import json
import os
import re
import reprlib
import shlex
import subprocess
import tempfile
from collections.abc import Iterable
from pathlib import Path
from typing import Any, TypeAlias

from . import _core
from ._files import FilePath, read, write
from ._problem import Problem
from ._report import Failure, Report
from ._serving import Server, Solver

PROGRAM = Path(__file__).parent / "bin/ladder"

Names: TypeAlias = str | Iterable[str]
Problems: TypeAlias = FilePath | Problem | Iterable[Problem]


def certify(solver: Solver, *, costs: Names | None = None, constraints: Names | None = None,
            variables: Names | None = None, assume: Names | None = None,
            features: Names | None = None, feature_share: float | None = None,
            like: Problems | None = None,
            min_variables: int | None = None, max_variables: int | None = None,
            min_magnitude: float | None = None, max_magnitude: float | None = None,
            corpus: Problems | None = None, seed: int | None = None, cases: int | None = None,
            seconds: float | None = None, shard: str | None = None, size_limit: int | None = None,
            tolerance: float | None = None, absolute: float | None = None,
            max_failed: float | None = None, timeout: float | None = None,
            shrink_seconds: float | None = None, fail_fast: bool = False, tables: bool = False,
            out: FilePath | None = None, jobs: int = 1, isolate: bool = False) -> Report:
    """Searches for problems that a solver gets wrong, and shrinks them.

    `solver` takes a Problem. It returns x or a Solution, "infeasible", "unbounded", "failed" if it
    gives up, or None to decline. An exception is a fault, and so is a call that outlasts `timeout`.

    Each option is the flag of `ladder certify` with that name, and has its default, except:

    Args:
        like, corpus: A path, a Problem or several.
        out: The folder for the reports and the failing cases. By default no file is kept.
        jobs: How many calls may run at once; 1 by default.
        isolate: Calls the solver in forked processes, so that a crash in native code is a fault
            too, and so that jobs do not share the GIL. What it changes is then not seen here.

    Raises:
        ValueError: For a bad option.
        RuntimeError: If the solver hangs or crashes on every problem.

    >>> ladder.certify(my_solver, costs="quadratic", variables="real", cases=500).assert_certified()
    """
    options = {name: value for name, value in locals().items()
               if name not in ("solver", "isolate") and value is not None and value is not False}
    if not callable(solver):
        raise ValueError(f"solver is {reprlib.repr(solver)}; give a function of a Problem")
    with tempfile.TemporaryDirectory(prefix="ladder-") as name:
        scratch = Path(name)
        folder = Path(options.setdefault("out", scratch / "out"))
        flags = [_flag(*option, scratch) for option in options.items()]
        with contextlib.closing(Server(solver, scratch, isolate)) as server:
            text = _run(server, flags, scratch)
        data = json.loads((folder / "report.json").read_bytes())
        failures = [Failure(entry["message"], read(entry["case"]), entry["property"],
                            entry["count"], entry.get("stderr", ""), entry)
                    for entry in data["failures"]]
    return Report(data["verdict"], data["reason"], failures, data["cases"], data["declined"],
                  _in_python(text, data, solver, out is not None), data)


def _flag(name: str, value: Any, scratch: Path) -> str:
    flag = "--" + name.replace("_", "-")
    if name in ("fail_fast", "tables"):
        return flag
    if isinstance(value, os.PathLike):
        value = os.fspath(value)
    elif name in ("like", "corpus") and not isinstance(value, str):
        (scratch / name).mkdir()
        for i, problem in enumerate(value if isinstance(value, Iterable) else [value]):
            if not isinstance(problem, Problem):
                raise ValueError(f"{name}[{i}] is {reprlib.repr(problem)}; give a Problem")
            write(scratch / name / f"{i:06}.json", problem)
        value = scratch / name
    elif isinstance(value, Iterable) and not isinstance(value, str):
        value = ",".join(map(str, value))
    if value == "":
        raise ValueError(f"{name} is empty; leave it out, or give it a value")
    return f"{flag}={value}"


def _as_keywords(text: str) -> str:
    """Turns "--max-failed 0.1" into "max_failed=0.1"."""
    def keyword(match: re.Match[str]) -> str:
        return match[1].replace("-", "_") + (f"={match[2]}" if match[2] else "")

    return re.sub(r"(?<![\w/-])--([a-z][a-z-]*)(?: (\d[\d.e+-]*))?", keyword, text)


def _run(server: Server, flags: list[str], scratch: Path) -> str:
    """Returns what the program printed."""
    with open(scratch / "output", "w+b") as output, open(scratch / "errors", "w+b") as errors:
        # In a session of its own, it leaves Ctrl-C to the interpreter.
        with subprocess.Popen([PROGRAM, "certify", "--command", shlex.join(server.command), *flags],
                              stdin=subprocess.DEVNULL, stdout=output, stderr=errors,
                              preexec_fn=functools.partial(_core.end_with_parent, os.getpid()),
                              start_new_session=True) as program:
            try:
                server.serve(program)
            finally:
                program.kill()
    if program.returncode in (0, 1, 3):
        return (scratch / "output").read_text("utf-8", "replace")
    message = (scratch / "errors").read_text("utf-8", "replace").strip()
    message = message.removeprefix("ladder: error: ").replace("--command", "the solver")
    if program.returncode == 2 and "never answers" not in message:
        raise ValueError(_as_keywords(message))
    raise RuntimeError(message or f"{PROGRAM} ended with status {program.returncode}")


def _in_python(text: str, data: dict[str, Any], solver: Solver, kept: bool) -> str:
    """Restates the report's commands as calls, and drops the names of files that are gone."""
    name = getattr(solver, "__name__", "")
    call = f"ladder.certify({name if name.isidentifier() else 'solver'}, ..., "
    for i, entry in enumerate(data["failures"]):
        case = repr(entry["case"]) if kept else f"report.failures[{i}].problem"
        text = text.replace(entry["replay"], f"{call}corpus={case}, cases=0)")
    limit = f", size_limit={data['size_limit']}" if data["size_limit"] else ""
    text = text.replace(data["repeat"],
                        f"{call}seed={data['seed']}, cases={data['generated']}{limit})")
    if data["passes_with"]:
        text = text.replace(data["passes_with"],
                            re.sub(r" (?=\w+=)", ", ", _as_keywords(data["passes_with"])))
    gone = "command|solvers" if kept else "command|solvers|saved|report"
    text = re.sub(rf"^  ({gone}): .*\n", "", text, flags=re.M)
    return re.sub(r"\bcommand(?= fails | on \d|: the share)", "the solver", text).rstrip()
