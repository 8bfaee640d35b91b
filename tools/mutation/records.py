"""What is known about mutants: results so far, the equivalent ones, and the sample for CI."""

import hashlib
import json
from pathlib import Path

from building import ROOT, ToolError
from mutation.mutants import Mutant
from mutation.trial import Result

EQUIVALENT = Path(__file__).with_name("equivalent.txt")
CI_SAMPLE = Path(__file__).with_name("ci-sample.txt")


def read_keys(path: Path) -> dict[str, str]:
    """Each line that is not a comment holds a mutant's key, then some words about it."""
    entries = {}
    for number, line in enumerate(path.read_text().splitlines(), 1):
        if line.strip() and not line.startswith("#"):
            key, _, words = line.strip().partition(" ")
            if not words:
                raise ToolError(f"{path}:{number}: the key needs a reason after it")
            entries[key] = words
    return entries


def tree_digest() -> str:
    """Changes with anything that could change a result."""
    digest = hashlib.sha256()
    for folder in ("model", "solvers", "oracles", "corpus", "properties", "cli", "fuzz"):
        for path in sorted(filter(Path.is_file, (ROOT / folder).rglob("*"))):
            digest.update(hashlib.sha256(path.read_bytes()).digest())
    digest.update(Path(__file__).with_name("trial.py").read_bytes())
    return digest.hexdigest()[:16]


class Journal:
    """One line per result, appended as it comes, so a run can be stopped and resumed."""

    def __init__(self, path: Path) -> None:
        self.path = path
        self.tree = tree_digest()
        self.entries: dict[str, tuple[str, Result]] = {}
        for line in path.read_text().splitlines() if path.exists() else []:
            try:
                entry = json.loads(line)
            except ValueError:
                continue  # cut short by a kill
            self.entries[entry["key"]] = (entry["tree"], Result(entry["outcome"], entry["detail"]))

    def is_current(self, mutant: Mutant) -> bool:
        return mutant.key in self.entries and self.entries[mutant.key][0] == self.tree

    def result(self, mutant: Mutant) -> Result | None:
        return self.entries[mutant.key][1] if mutant.key in self.entries else None

    def add(self, mutant: Mutant, result: Result) -> None:
        self.entries[mutant.key] = (self.tree, result)
        entry = {"key": mutant.key, "tree": self.tree, "outcome": result.outcome,
                 "detail": result.detail, "file": mutant.path, "before": mutant.before,
                 "after": mutant.after}
        with self.path.open("a") as file:
            file.write(json.dumps(entry) + "\n")
