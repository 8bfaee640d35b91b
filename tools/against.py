"""Compares the working tree's solvers with those of another revision.

Both are built alike under build/against, and judged on the same cases by the working tree's
checker. Every other argument goes to `ladder certify`; see ./run certify --help.
"""

import argparse
import fcntl
import json
import os
import subprocess
import sys
import tempfile
from pathlib import Path

ROOT = Path(__file__).resolve().parent.parent
BUILDS = ROOT / "build" / "against"


class SetupError(Exception):
    """The comparison could not begin, which says nothing about the solvers."""


def output_of(purpose: str, *command: str | Path) -> str:
    result = subprocess.run(command, stdin=subprocess.DEVNULL, stdout=subprocess.PIPE,
                            stderr=subprocess.STDOUT, text=True, errors="replace", check=False)
    if result.returncode != 0:
        raise SetupError("\n".join([f"could not {purpose}", *result.stdout.splitlines()[-40:]]))
    return result.stdout.strip()


def commit_named(reference: str) -> str:
    return output_of(f"find the revision '{reference}'", "git", "-C", ROOT, "rev-parse", "--quiet",
                     "--verify", "--end-of-options", reference + "^{commit}").split()[-1]


def export(commit: str) -> Path:
    """Copies a revision's files without touching the working tree or the index."""
    source = BUILDS / commit / "source"
    if not source.is_dir():
        source.parent.mkdir(exist_ok=True)
        with tempfile.TemporaryDirectory(dir=source.parent) as scratch:
            archive, files = Path(scratch, "source.tar"), Path(scratch, "source")
            files.mkdir()
            output_of(f"export {commit}", "git", "-C", ROOT, "archive", "-o", archive, commit)
            output_of(f"unpack {commit}", "tar", "-x", "-m", "-f", archive, "-C", files)
            files.rename(source)
    return source


def build_server(source: Path, folder: Path, name: str) -> Path:
    print(f"against: building the solvers of {name}", file=sys.stderr)
    output_of(f"configure the solvers of {name}", "cmake", "-G", "Ninja", "-B", folder,
              "-S", ROOT / "tools" / "against_server", "-DCMAKE_BUILD_TYPE=Release",
              f"-DSOLVER_SOURCE={source}")
    output_of(f"build the solvers of {name}", "cmake", "--build", folder, "--target", "server")
    return folder / "server"


def main() -> int:
    parser = argparse.ArgumentParser(prog="./run certify", description=__doc__, allow_abbrev=False)
    parser.add_argument("--against", required=True, metavar="GIT-REF",
                        help="a commit, branch or tag")
    options, rest = parser.parse_known_args()
    try:
        commit = commit_named(options.against)
        BUILDS.mkdir(parents=True, exist_ok=True)
        with open(BUILDS / "lock", "w", encoding="utf-8") as lock:
            fcntl.flock(lock, fcntl.LOCK_EX)
            baseline = build_server(export(commit), BUILDS / commit / "build", commit[:12])
            candidate = build_server(ROOT, BUILDS / "working-tree", "the working tree")
        ladder = ROOT / "build" / "ladder"
        os.execv(ladder, [str(ladder), "certify", "--against", commit[:12],
                          "--baseline", str(baseline), "--candidate", str(candidate), *rest])
    except (SetupError, OSError) as error:
        print(f"against: {error}", file=sys.stderr)
        if "--json" in rest:
            print(json.dumps({"error": str(error), "code": "io"}))
        return 2
    except KeyboardInterrupt:
        return 3


if __name__ == "__main__":
    sys.exit(main())
