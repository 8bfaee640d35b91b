"""Builds the test programs around one changed file, without touching the source tree.

The release build supplies everything but the libraries under test. Those are compiled a file
at a time in a build of their own, so a mutant costs one small compilation and a link.
"""

import hashlib
import json
import re
import shlex
import subprocess
import threading
from collections import defaultdict
from dataclasses import dataclass
from pathlib import Path

from building import ROOT, ToolError, build, clang_tool, output_of

# The assertions turn an index out of range into a prompt crash.
FLAGS = "-O1 -D_GLIBCXX_ASSERTIONS -w"


class DoesNotBuild(ToolError):
    pass


@dataclass(frozen=True)
class Unit:
    source: str
    flags: tuple[str, ...]
    output: Path

    @property
    def folder(self) -> str:
        return self.source.partition("/")[0]


def includes_of(path: str) -> set[str]:
    return set(re.findall(r'^#include ["<](.*)[">]', (ROOT / path).read_text(), re.MULTILINE))


class Builder:
    def __init__(self, host: Path, work: Path, libraries: list[str]) -> None:
        self.compiler = clang_tool("clang++")
        if "ladder_oracles" in libraries:
            libraries = [*libraries, "ladder_verifier"]  # which is built from the same folder
        self.libraries = libraries
        self.host = host
        self.work = work
        output_of(["cmake", "-S", ROOT, "-B", work, "-G", "Ninja",
                   f"-DCMAKE_CXX_COMPILER={self.compiler}", f"-DCMAKE_CXX_FLAGS={FLAGS}",
                   "-DCMAKE_EXPORT_COMPILE_COMMANDS=ON"])
        build(work, libraries)
        self.library_units: list[Unit] = []
        self.test_units: list[Unit] = []
        for entry in json.loads((work / "compile_commands.json").read_text()):
            words = shlex.split(entry["command"])
            at = words.index("-o")
            unit = Unit(str(Path(entry["file"]).relative_to(ROOT)), tuple(words[1:at]),
                        work / words[at + 1])
            if any(f"/{library}.dir/" in words[at + 1] for library in libraries):
                self.library_units.append(unit)
            elif f"ladder_{unit.folder}" in libraries and unit.source.endswith("_test.cpp"):
                self.test_units.append(unit)
        self.headers: dict[tuple[str, ...], Path] = {}
        self.links: dict[str, list[str]] = {}
        self.lock = threading.Lock()
        self.users: dict[str, list[Unit]] = defaultdict(list)
        for unit in self.library_units + self.test_units:
            for path in self.reached_from(unit.source):
                self.users[path].append(unit)

    def reached_from(self, source: str) -> set[str]:
        reached, waiting = {source}, [source]
        while waiting:
            for name in includes_of(waiting.pop()) - reached:
                for path in (name, f"solvers/include/{name}", f"oracles/include/{name}"):
                    if (ROOT / path).is_file() and path not in reached:
                        reached.add(path)
                        waiting.append(path)
        return reached

    def precompiled(self, unit: Unit) -> Path:
        """The system headers that the unit's library or tests use, parsed once."""
        with self.lock:
            if unit.flags not in self.headers:
                names = {name for other in self.library_units + self.test_units
                         if other.flags == unit.flags for path in self.reached_from(other.source)
                         for name in includes_of(path)
                         if re.fullmatch(r"\w+|(boost|gtest|fmt)/.*", name)}
                stem = hashlib.sha1(" ".join(unit.flags).encode()).hexdigest()[:8]
                header = self.work / f"system-{stem}.hpp"
                header.write_text("".join(f"#include <{name}>\n" for name in sorted(names)))
                output_of([self.compiler, *unit.flags, "-fpch-instantiate-templates",
                           "-xc++-header", header, "-o", header.with_suffix(".pch")])
                self.headers[unit.flags] = header.with_suffix(".pch")
            return self.headers[unit.flags]

    def compile(self, units: list[Unit], path: str, text: str, scratch: Path) -> dict[Unit, Path]:
        """Compiles the units as if the file at `path` held `text`."""
        scratch.mkdir(exist_ok=True)
        (scratch / "source").write_text(text)
        overlay = {"version": 0, "use-external-names": False,
                   "roots": [{"type": "file", "name": str(ROOT / path),
                              "external-contents": str(scratch / "source")}]}
        (scratch / "overlay.json").write_text(json.dumps(overlay))
        objects = {unit: scratch / f"{unit.source.replace('/', '-')}.o" for unit in units}
        for unit, output in objects.items():
            self.run([self.compiler, *unit.flags, "-include-pch", str(self.precompiled(unit)),
                      "-ivfsoverlay", str(scratch / "overlay.json"), "-c", str(ROOT / unit.source),
                      "-o", str(output)])
        return objects

    def link(self, program: str, objects: dict[Unit, Path], scratch: Path) -> Path:
        """Links a program of the host build, with these objects in place of the plain ones.

        Objects of tests take the place of all the program's own.
        """
        tests = [str(path) for unit, path in objects.items() if unit in self.test_units]
        words = self.link_inputs(program)
        replaced = {f"lib{library}.a" for library in self.libraries}
        inputs = [word for word in words
                  if Path(word).name not in replaced and not (tests and word.endswith(".o"))]
        # A library that the program does not link could still lend it a template's instance.
        linked = {Path(word).name for word in words}
        units = [unit for unit in self.library_units if f"libladder_{unit.folder}.a" in linked]
        # The linker keeps the first copy of an inline function, so the changed ones go first.
        changed = [str(path) for unit, path in objects.items() if unit in units]
        plain = [str(unit.output) for unit in units if unit not in objects]
        output = scratch / Path(program).name
        self.run([self.compiler, "-fuse-ld=lld", "-Wl,--threads=1", "-o", str(output), *tests,
                  "-Wl,--start-lib", *changed, *plain, "-Wl,--end-lib", *inputs])
        return output

    def link_inputs(self, program: str) -> list[str]:
        if program not in self.links:
            steps = output_of(["ninja", "-C", self.host, "-t", "commands", "-s", program])
            words = shlex.split(next(step for step in steps.split("&&") if " -o " in step))
            self.links[program] = [
                word for word in words if re.search(r"^-l|^-pthread$|\.(o|a|so[.\d]*)$", word)]
        return self.links[program]

    def run(self, command: list[str]) -> None:
        done = subprocess.run(command, cwd=self.host, capture_output=True, text=True,
                              errors="replace")
        if done.returncode == 1 and re.search(r"(:\d+|lld[-\d]*): (fatal )?error: ", done.stderr):
            raise DoesNotBuild(done.stderr[-2000:])
        if done.returncode != 0:
            raise ToolError(f"{self.compiler} failed:\n{done.stderr[-2000:]}")
