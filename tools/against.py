"""Compares the working tree's solvers with those of another revision.

Both are built alike under build/against, and judged on the same cases by the working tree's
checker. Every other argument goes to `ladder certify`; see ./run certify --help.
"""

import argparse
import json
import os
import sys
import tempfile
from pathlib import Path

from building import ROOT, ToolError, locked, output_of, say

BUILDS = ROOT / "build" / "against"


def commit_named(reference: str) -> str:
    try:
        return output_of(["git", "rev-parse", "--quiet", "--verify", "--end-of-options",
                          reference + "^{commit}"]).split()[-1]
    except ToolError:
        raise ToolError(f"could not find the revision '{reference}'") from None


def export(commit: str) -> Path:
    """Copies a revision's files without touching the working tree or the index."""
    source = BUILDS / commit / "source"
    if not source.is_dir():
        source.parent.mkdir(exist_ok=True)
        with tempfile.TemporaryDirectory(dir=source.parent) as scratch:
            archive, files = Path(scratch, "source.tar"), Path(scratch, "source")
            files.mkdir()
            output_of(["git", "archive", "-o", archive, commit])
            output_of(["tar", "-x", "-m", "-f", archive, "-C", files])
            files.rename(source)
    return source


def build_server(source: Path, folder: Path, name: str) -> Path:
    say(f"against: building the solvers of {name}")
    output_of(["cmake", "-G", "Ninja", "-B", folder, "-S", ROOT / "tools" / "against_server",
               "-DCMAKE_BUILD_TYPE=Release", f"-DSOLVER_SOURCE={source}"])
    output_of(["cmake", "--build", folder, "--target", "server"])
    return folder / "server"


def main() -> int:
    parser = argparse.ArgumentParser(prog="./run certify", description=__doc__, allow_abbrev=False)
    parser.add_argument("--against", required=True, metavar="GIT-REF",
                        help="a commit, branch or tag")
    options, rest = parser.parse_known_args()
    try:
        commit = commit_named(options.against)
        BUILDS.mkdir(parents=True, exist_ok=True)
        with locked("against"):
            baseline = build_server(export(commit), BUILDS / commit / "build", commit[:12])
            candidate = build_server(ROOT, BUILDS / "working-tree", "the working tree")
        ladder = ROOT / "build" / "ladder"
        os.execv(ladder, [str(ladder), "certify", "--against", commit[:12],
                          "--baseline", str(baseline), "--candidate", str(candidate), *rest])
    except (ToolError, OSError) as error:
        say(f"against: {error}")
        if "--json" in rest:
            print(json.dumps({"error": str(error), "code": "io"}))
        return 2
    except KeyboardInterrupt:
        return 3


if __name__ == "__main__":
    sys.exit(main())
