"""A fuzz target, its folders, and the command that starts libFuzzer on it."""

import os
from dataclasses import dataclass
from pathlib import Path

from building import DIE_WITH_PARENT, ROOT, output_of

SEEDS = ROOT / "fuzz" / "seeds"
STATE = ROOT / "ladder-out" / "fuzz"

# ASan is cheaper without allocation traces, which a replay gives. The caller's settings win.
ENVIRONMENT = {"ASAN_OPTIONS": "malloc_context_size=0:quarantine_size_mb=32",
               "UBSAN_OPTIONS": "print_stacktrace=1", **os.environ}


@dataclass(frozen=True)
class Target:
    name: str
    reads_text: bool
    programs: Path
    corpus: Path
    timeout: int
    megabytes: int

    @property
    def seeds(self) -> Path:
        return SEEDS / self.name

    @property
    def weight(self) -> int:
        """Its share of the time. A reader runs many inputs while a solver is judged once."""
        return 1 if self.reads_text else 3

    def engine(self, *arguments: str | Path) -> list[str]:
        # A failing input is written into the corpus, so it is found again until it is fixed, even
        # if this run is killed before it can report it.
        command = [*DIE_WITH_PARENT, str(self.programs / "ladder_fuzz"), f"--target={self.name}",
                   f"-timeout={self.timeout}", f"-rss_limit_mb={self.megabytes}",
                   f"-report_slow_units={self.timeout}", f"-artifact_prefix={self.corpus}/"]
        return command + [str(argument) for argument in arguments]


def list_targets(programs: Path) -> dict[str, bool]:
    """Each target's name, and whether it reads text."""
    lines = output_of([programs / "ladder_fuzz_inputs", "list"]).splitlines()
    return {name: kind == "text" for name, kind in map(str.split, lines)}
