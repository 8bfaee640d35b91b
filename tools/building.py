"""What the tools share: running commands, building, and ending with a status."""

import argparse
import contextlib
import fcntl
import functools
import os
import subprocess
import sys
from collections.abc import Callable, Iterator, Sequence
from pathlib import Path
from typing import NoReturn

ROOT = Path(__file__).resolve().parent.parent
CORES = len(os.sched_getaffinity(0))
TEST_CODE = r"(_test|testing|small_problems)\.[ch]pp$"

# In front of a command, this ends it when the tool dies, even by SIGKILL.
DIE_WITH_PARENT = ["setpriv", "--pdeathsig", "KILL"]


class ToolError(Exception):
    """The tool could not do its job, which is not the same as finding a fault."""


def output_of(command: Sequence[str | Path], folder: Path = ROOT) -> str:
    done = subprocess.run(command, cwd=folder, stdin=subprocess.DEVNULL, capture_output=True,
                          text=True, errors="replace")
    if done.returncode != 0:
        raise ToolError(f"{' '.join(map(str, command))} ended with status {done.returncode}:\n"
                        f"{done.stdout[-4000:]}{done.stderr[-4000:]}")
    return done.stdout


@functools.cache
def clang_tool(name: str) -> str:
    """The path of a program that goes with this machine's clang, such as llvm-cov."""
    return f"{output_of([ROOT / 'tools/find-clang']).strip()}/{name}"


@contextlib.contextmanager
def locked(name: str) -> Iterator[None]:
    """Takes a lock by name. ./run holds a preset's while it builds that preset."""
    (ROOT / "build").mkdir(exist_ok=True)
    with open(ROOT / "build" / f"{name}.lock", "w") as lock:
        fcntl.flock(lock, fcntl.LOCK_EX)
        yield


def build(folder: Path, targets: Sequence[str]) -> None:
    command = ["cmake", "--build", str(folder), "--target", *targets]
    if subprocess.run(command, stdin=subprocess.DEVNULL, stdout=sys.stderr).returncode != 0:
        raise ToolError(f"the build in {folder} failed")


def build_preset(preset: str, folder: Path, targets: Sequence[str]) -> None:
    with locked(preset):
        output_of(["cmake", "--preset", preset])
        build(folder, targets)


def say(text: str) -> None:
    """Progress goes to standard error, in one write so that threads do not mix their lines."""
    print(text + "\n", end="", file=sys.stderr, flush=True)


def positive(text: str) -> int:
    if not text.isdecimal() or int(text) < 1:
        raise argparse.ArgumentTypeError(f"{text!r} is not a whole number above zero")
    return int(text)


def run_tool(main: Callable[[], int]) -> NoReturn:
    try:
        sys.exit(main())
    except (ToolError, OSError) as error:
        say(f"{Path(sys.argv[0]).stem}: {error}")
        sys.exit(2)
    except KeyboardInterrupt:
        sys.exit(130)
