"""Mechanical mutants of C++ source.

The sources are formatted by clang-format, which puts spaces around binary operators and around no
template bracket, so patterns are enough to tell them apart.
"""

import hashlib
import re
from collections import Counter
from collections.abc import Iterator
from dataclasses import dataclass

from building import ROOT, TEST_CODE

GROUPS = {"solvers": ["solvers/**/*.?pp"],
          "verifier": ["oracles/verifier/*.?pp"],
          "checker": ["oracles/checker/**/*.?pp", "oracles/costs/formulas.hpp",
                      "oracles/costs/terms.hpp",
                      "oracles/costs/types/*.hpp",
                      "oracles/numbers/arithmetic/**/*.?pp"]}

SWAPS = {
    "comparison": [("<", "<="), ("<=", "<"), (">", ">="), (">=", ">"), ("==", "!="), ("!=", "=="),
                   ("<", ">"), (">", "<"), ("<=", ">="), (">=", "<=")],
    "sign": [("+", "-"), ("-", "+"), ("+=", "-="), ("-=", "+=")],
    "logic": [("&&", "||"), ("||", "&&")],
}
RULES = [(kind, rf"(?<= ){re.escape(old)}(?=\s)", new)
         for kind, swaps in SWAPS.items() for old, new in swaps] + [
    ("off-by-one", r" [+-] 1(?![\w.'])(?! [*/])", ""),
    ("off-by-one", r"(?<= = )0(?=; \w)", "1"),
    ("off-by-one", r"(?<= = )1(?=; \w)", "2"),
    ("sign", r"(?<=[ ({\[])-(?=[\w(])(?!0\b(?!\.))", ""),
    *(("min-max", rf"\b{old}(?=[(<])", new)
      for one, other in [("min", "max"), ("fmin", "fmax"), ("floor", "ceil"),
                         ("floor_of", "ceil_of"), ("lower_bound", "upper_bound")]
      for old, new in [(one, other), (other, one)]),
]

NOT_CODE = re.compile(r"""//[^\n]*|/\*.*?\*/|"(?:\\.|[^"\\])*"|(?<!\w)'(?:\\.|[^'\\])+'"""
                      r"""|^[ ]*\#(?:\\\n|[^\n])*|static_assert\(.*?\);""", re.DOTALL | re.M)
# An assignment, a call, a step or a guarded one-liner. A declaration starts with two words.
STATEMENT = re.compile(r"(?<=[;{}])\s*\n +(?P<statement>(?:if \(|break\b|continue\b|\+\+|--"
                       r"|\*?[a-z_][\w:]*(?:[.(\[]|->| [-+*/|&]?= ))[^;{}]*;)(?= *\n)")


@dataclass(frozen=True)
class Mutant:
    group: str
    path: str
    line: int
    kind: str
    start: int
    end: int
    replacement: str
    before: str
    after: str
    key: str  # from the file and the text of the line, so it outlives edits elsewhere

    def applied_to(self, source: str) -> str:
        return source[:self.start] + self.replacement + source[self.end:]

    def __str__(self) -> str:
        return (f"{self.key} {self.path}:{self.line} ({self.kind})\n"
                f"    - {self.before}\n    + {self.after}")


def edits_of(source: str) -> Iterator[tuple[str, int, int, str]]:
    code = NOT_CODE.sub(lambda found: re.sub(r"[^\n]", " " if found[0][0] in "/# " else "@",
                                             found[0]), source)
    for kind, pattern, replacement in RULES:
        for found in re.finditer(pattern, code):
            yield kind, found.start(), found.end(), replacement
    for found in STATEMENT.finditer(code):
        yield "dropped", found.start("statement"), found.end("statement"), ";"


def mutants_of(group: str, path: str, source: str) -> Iterator[Mutant]:
    seen: Counter[str] = Counter()
    for kind, start, end, replacement in sorted(edits_of(source), key=lambda edit: edit[1:]):
        head = source[:start].rpartition("\n")[2]
        tail = source[end:].partition("\n")[0].partition("//")[0]
        before = " ".join((head + source[start:end] + tail).split())
        after = " ".join((head + replacement + tail).split())
        identity = "\n".join([path, before, after])
        seen[identity] += 1
        key = hashlib.sha256(f"{identity}\n{seen[identity]}".encode()).hexdigest()[:10]
        yield Mutant(group, path, source.count("\n", 0, start) + 1, kind, start, end, replacement,
                     before, after, key)


def all_mutants() -> list[Mutant]:
    return [mutant for group, patterns in GROUPS.items() for pattern in patterns
            for path in sorted(ROOT.glob(pattern)) if not re.search(TEST_CODE, path.name)
            for mutant in mutants_of(group, str(path.relative_to(ROOT)), path.read_text())]


def shuffled(mutants: list[Mutant], seed: int) -> list[Mutant]:
    """Each mutant's place depends on it alone, so an edit leaves the rest of a sample as it was."""
    return sorted(mutants, key=lambda one: hashlib.sha256(f"{seed} {one.key}".encode()).digest())
