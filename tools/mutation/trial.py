"""Runs the suite on one mutant, quickest check first, until one fails."""

import math
import os
import subprocess
import tempfile
import threading
from dataclasses import dataclass
from pathlib import Path

from building import DIE_WITH_PARENT, ROOT, ToolError, say
from mutation.builder import Builder, DoesNotBuild, Unit
from mutation.mutants import Mutant

MEMORY_CAP = 4 << 30


@dataclass(frozen=True)
class Check:
    name: str
    program: str
    arguments: tuple[str, ...] = ("--gtest_fail_fast",)


def certify(cases: int) -> Check:
    return Check(f"certify --cases {cases}", "ladder",
                 ("certify", "--seed", "1", "--cases", str(cases), "--tolerance", "1e-12",
                  "--jobs", "1", "--fail-fast", "--shrink-seconds", "0", "--out", "{scratch}/out"))


UNIT_TESTS = {"solvers": Check("solvers_test", "solvers/solvers_test"),
              "verifier": Check("oracles_test", "oracles/oracles_test"),
              "checker": Check("oracles_test", "oracles/oracles_test")}
VERIFIER = Check("the verifier's tests", "oracles/oracles_test",
                 ("--gtest_fail_fast", "--gtest_filter=Verifier.*:Unbounded.*:CheckInput.*"))
SHARED = [certify(200), Check("fuzz_test", "fuzz/fuzz_test"), certify(5000)]
PROGRAMS = sorted({check.program for check in [*UNIT_TESTS.values(), *SHARED]})


@dataclass(frozen=True)
class Result:
    outcome: str  # killed, survived, identical or invalid
    detail: str = ""


@dataclass(frozen=True)
class Ending:
    status: int
    cpu_seconds: float
    output: str


def run_check(check: Check, program: Path, cpu_limit: int) -> Ending:
    """The limit is on processor time, so that a busy machine kills no mutant."""
    command = [*DIE_WITH_PARENT, "prlimit", f"--cpu={cpu_limit}", f"--as={MEMORY_CAP}", "--core=0",
               f"--fsize={1 << 28}", str(program),
               *(word.format(scratch=program.parent) for word in check.arguments)]
    with tempfile.TemporaryFile() as log:
        process = subprocess.Popen(command, cwd=ROOT, stdin=subprocess.DEVNULL, stdout=log,
                                   stderr=log, start_new_session=True,
                                   env={**os.environ, "TEST_TMPDIR": f"{program.parent}/"})
        deadlock = threading.Timer(20 * cpu_limit, process.kill)
        deadlock.daemon = True
        deadlock.start()
        _, status, usage = os.wait4(process.pid, 0)
        process.returncode = os.waitstatus_to_exitcode(status)
        deadlock.cancel()
        log.seek(max(0, log.tell() - 3000))
        return Ending(process.returncode, usage.ru_utime + usage.ru_stime,
                      log.read().decode(errors="replace"))


class Suite:
    def __init__(self, builder: Builder) -> None:
        self.builder = builder
        self.cpu_limits: dict[Check, int] = {}
        self.lock = threading.Lock()

    def cpu_limit(self, check: Check) -> int:
        """No check judges a mutant before it has passed without one."""
        with self.lock:
            if check not in self.cpu_limits:
                with tempfile.TemporaryDirectory(prefix="ladder-mutant-") as scratch:
                    program = self.builder.link(check.program, {}, Path(scratch))
                    ending = run_check(check, program, 600)
                if ending.status != 0:
                    raise ToolError(f"{check.name} fails without a mutant:\n{ending.output}")
                say(f"unmutated, {check.name} passes in {ending.cpu_seconds:.1f} s")
                self.cpu_limits[check] = math.ceil(3 * ending.cpu_seconds + 2)
            return self.cpu_limits[check]

    def kill(self, check: Check, objects: dict[Unit, Path], scratch: Path) -> Result | None:
        limit = self.cpu_limit(check)
        ending = run_check(check, self.builder.link(check.program, objects, scratch), limit)
        if ending.status == 0:
            return None
        how = " (time-out)" if ending.status == -9 else " (crash)" if ending.status < 0 else ""
        return Result("killed", check.name + how)

    def attempt(self, mutant: Mutant, scratch: Path) -> Result:
        builder = self.builder
        source = (ROOT / mutant.path).read_text()
        changed = mutant.applied_to(source)
        units = [unit for unit in builder.users[mutant.path] if unit in builder.library_units]
        tests = [unit for unit in builder.users[mutant.path] if unit in builder.test_units
                 and UNIT_TESTS[mutant.group].program.startswith(unit.folder)]
        if not units:
            return Result("invalid", "only the tests use this file")
        objects: dict[Unit, Path] = {}
        if mutant.group == "verifier":
            # Most are killed without compiling the many other users of its headers.
            own = [unit for unit in units if unit.source.startswith("oracles/verifier/")]
            objects = builder.compile(own, mutant.path, changed, scratch)
            if result := self.kill(VERIFIER, objects, scratch):
                return result
        objects |= builder.compile([unit for unit in units if unit not in objects], mutant.path,
                                   changed, scratch)
        # The verifier's own tests must kill its mutants, without the suite that rests on it.
        shared = [] if mutant.group == "verifier" else SHARED
        for check in (UNIT_TESTS[mutant.group], *shared[:1]):
            if result := self.kill(check, objects, scratch):
                return result

        plain = builder.compile(units, mutant.path, source, scratch / "plain")
        if all(objects[unit].read_bytes() == plain[unit].read_bytes() for unit in units):
            return Result("identical", "compiles to the same code")
        # So far the tests have run the plain copy of any inline code that they call themselves.
        if tests and shared:
            recompiled = objects | builder.compile(tests, mutant.path, changed, scratch)
            if result := self.kill(UNIT_TESTS[mutant.group], recompiled, scratch):
                return result
        for check in shared[1:]:
            if result := self.kill(check, objects, scratch):
                return result
        return Result("survived")

    def judge(self, mutant: Mutant) -> Result:
        with tempfile.TemporaryDirectory(prefix="ladder-mutant-") as scratch:
            try:
                return self.attempt(mutant, Path(scratch))
            except DoesNotBuild as error:
                reasons = [line for line in str(error).splitlines() if "error: " in line]
                return Result("invalid", reasons[0].partition("error: ")[2] if reasons else "")
