"""Figures and tables as Markdown."""
from __future__ import annotations

import math
import re
from typing import Iterable, Sequence


def figure(value: float) -> str:
    """Three significant digits, with no exponent."""
    if value <= 0:
        return "0"
    digits = 2 - math.floor(math.log10(value))
    return f"{round(value, digits):,.{max(digits, 0)}f}"


def duration(seconds: float) -> str:
    for unit, size in (("s", 1.0), ("ms", 1e-3), ("µs", 1e-6)):
        if seconds >= size:
            return f"{figure(seconds / size)} {unit}"
    return f"{figure(seconds * 1e9)} ns"


def count(n: int) -> str:
    exponent = len(str(n)) - 1
    return f"10{'⁰¹²³⁴⁵⁶⁷⁸⁹'[exponent]}" if n == 10**exponent and n > 100 else f"{n:,}"


def table(header: Sequence[str], rows: Iterable[Sequence[str]]) -> str:
    return "\n".join(f"| {' | '.join(row)} |" for row in (header, ["---"] * len(header), *rows))


def replace_section(page: str, name: str, text: str) -> str:
    """Puts text between a page's markers for one section."""
    start, end = f"<!-- bench:{name} -->", f"<!-- /bench:{name} -->"
    page, found = re.subn(f"{start}.*?{end}", lambda _: f"{start}\n{text}\n{end}", page, flags=re.S)
    if found != 1:
        raise ValueError(f"the page needs one {start} and one {end}")
    return page
