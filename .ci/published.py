"""Solves each problem in a folder, compares it with its stated optimum, and certifies the answer.

usage: published.py PROGRAM FOLDER
"""
from __future__ import annotations

import json
import subprocess
import sys
from fractions import Fraction
from pathlib import Path


def fault(program: str, path: Path) -> str | None:
    expected = json.loads(path.read_text(), parse_float=Fraction)["expect"]
    solved = subprocess.run([program, "solve", path, "--json"], capture_output=True, text=True)
    if solved.returncode != 0:
        return f"solve ended with status {solved.returncode}: {solved.stderr}"
    objective = Fraction(json.loads(solved.stdout, parse_float=Fraction)["objective"])
    if abs(objective - expected["objective"]) > expected.get("within", 0):
        return f"the objective is {float(objective)}, not {float(expected['objective'])}"
    checked = subprocess.run([program, "check", path, "-"], input=solved.stdout,
                             capture_output=True, text=True)
    return None if checked.returncode == 0 else f"not certified: {checked.stdout}{checked.stderr}"


def main(program: str, folder: str) -> int:
    faults = {path.name: fault(program, path) for path in sorted(Path(folder).glob("*.json"))}
    for name, reason in faults.items():
        print(f"{name}: {reason or 'optimal and certified'}")
    failed = sum(reason is not None for reason in faults.values())
    print(f"published: {len(faults) - failed} passed, {failed} failed")
    return 0 if faults and not failed else 1


if __name__ == "__main__":
    sys.exit(main(*sys.argv[1:]))
