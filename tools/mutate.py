"""Measures how many mechanical faults in the solvers and the checker the suite catches."""

import argparse
from collections import Counter
from concurrent.futures import FIRST_COMPLETED, Future, ThreadPoolExecutor, wait
from pathlib import Path

from building import CORES, ROOT, ToolError, build_preset, locked, positive, run_tool, say
from mutation.builder import Builder
from mutation.mutants import GROUPS, Mutant, all_mutants, shuffled
from mutation.records import CI_SAMPLE, EQUIVALENT, Journal, read_keys
from mutation.trial import PROGRAMS, UNIT_TESTS, Result, Suite

WORK = ROOT / "build" / "mutate"


def parse_arguments() -> argparse.Namespace:
    parser = argparse.ArgumentParser(
        prog="./run mutate", description=__doc__,
        epilog="Exit status: 0 no unexplained survivor, 1 at least one, 2 bad usage or a suite "
               "that fails unmutated, 3 nothing tried. See docs/mutation.md.")
    add = parser.add_argument
    add("--sample", type=positive, default=200, metavar="N",
        help="how many mutants that compile; default: %(default)s")
    add("--seed", type=int, default=1, metavar="N", help="default: %(default)s")
    add("--only", action="append", metavar="PART",
        help=f"{' or '.join(GROUPS)}, or the start of a path; may be repeated")
    add("--key", action="append", help="try this mutant, even if it has a result; may be repeated")
    add("--ci", action="store_true", help="try the pinned sample")
    add("--survivors", action="store_true",
        help="after an edit, keep the earlier kills and try only the rest again")
    add("--list", action="store_true", help="show the mutants without trying them")
    add("--jobs", type=positive, default=CORES, metavar="J", help="default: one per core")
    add("--build", type=Path, metavar="DIR", help="take the programs from here, as they are")
    return parser.parse_args()


def candidates(options: argparse.Namespace, mutants: list[Mutant]) -> list[Mutant]:
    keys = set(options.key or [])
    if unknown := keys - {mutant.key for mutant in mutants}:
        raise ToolError(f"no mutant has the key {', '.join(sorted(unknown))}")
    if options.ci:
        pinned = read_keys(CI_SAMPLE)
        keys |= pinned.keys() & {mutant.key for mutant in mutants}
        if 2 * len(keys) < max(len(pinned), 1):
            raise ToolError(f"most lines of the pinned sample are gone; renew {CI_SAMPLE}")
    chosen = [mutant for mutant in shuffled(mutants, options.seed)
              if (not keys or mutant.key in keys)
              and any(mutant.group == part or mutant.path.startswith(part)
                      for part in options.only or [""])]
    if not chosen:
        raise ToolError("no mutant matches")
    return chosen


def try_mutants(options: argparse.Namespace, mutants: list[Mutant], suite: Suite,
                journal: Journal) -> dict[Mutant, Result]:
    """The first mutants that compile, however many jobs there are."""
    results: dict[Mutant, Result] = {}
    running: dict[Future[Result], Mutant] = {}

    def counted() -> int:
        return sum(result.outcome != "invalid" for result in results.values())

    def collect() -> None:
        for done in wait(running, return_when=FIRST_COMPLETED).done:
            mutant, result = running.pop(done), done.result()
            results[mutant] = result
            journal.add(mutant, result)
            say(f"[{counted()}/{min(options.sample, len(mutants))}] {mutant.key} {mutant.path}:"
                f"{mutant.line} {mutant.kind}: {result.outcome}  {result.detail}")

    with ThreadPoolExecutor(options.jobs) as pool:
        for mutant in mutants:
            while running and len(running) >= min(options.jobs, options.sample - counted()):
                collect()
            if counted() >= options.sample:
                break
            known = None if options.key or options.ci else journal.result(mutant)
            if known and (journal.is_current(mutant)
                          or (options.survivors and known.outcome != "survived")):
                results[mutant] = known
            else:
                running[pool.submit(suite.judge, mutant)] = mutant
        while running:
            collect()
    return results


def report(results: dict[Mutant, Result], equivalent: dict[str, str]) -> int:
    counts: dict[str, Counter[str]] = {group: Counter() for group in GROUPS}
    for mutant, result in sorted(results.items(), key=lambda item: (item[0].path, item[0].start)):
        outcome = result.outcome
        if outcome == "identical" or (outcome == "survived" and mutant.key in equivalent):
            outcome = "equivalent"
        counts[mutant.group][outcome] += 1
        if outcome == "survived":
            print(f"SURVIVED {mutant}")
        elif outcome == "killed" and mutant.key in equivalent:
            print(f"killed by {result.detail}, so not equivalent as recorded: {mutant}")
    total = counts["all"] = sum(counts.values(), Counter[str]())
    print(f"{'':<8}{'tried':>7}{'killed':>8}{'equivalent':>12}{'survived':>10}{'score':>8}")
    for group, count in counts.items():
        killable = count["killed"] + count["survived"]
        score = f"{100 * count['killed'] / killable:.1f}%" if killable else "-"
        print(f"{group:<8}{killable + count['equivalent']:>7}{count['killed']:>8}"
              f"{count['equivalent']:>12}{count['survived']:>10}{score:>8}")
    print(f"not counted: {total['invalid']} that do not compile")
    if total["survived"]:
        return 1
    return 0 if total.total() > total["invalid"] else 3


def main() -> int:
    options = parse_arguments()
    mutants = all_mutants()
    chosen = candidates(options, mutants)
    if options.list:
        print("\n".join(map(str, chosen[:options.sample])))
        return 0
    equivalent = read_keys(EQUIVALENT)
    for key in equivalent.keys() - {mutant.key for mutant in mutants}:
        say(f"{EQUIVALENT.name}: the line of {key} has changed or gone")

    host = (options.build or ROOT / "build").resolve()
    if not options.build:
        build_preset("release", host, PROGRAMS)
    with locked("mutate"):
        libraries = {f"ladder_{mutant.path.partition('/')[0]}" for mutant in chosen}
        suite = Suite(Builder(host, WORK, sorted(libraries)))
        for group in sorted({mutant.group for mutant in chosen}):
            suite.cpu_limit(UNIT_TESTS[group])
        journal = Journal(WORK / "results.jsonl")
        results = try_mutants(options, chosen, suite, journal)
    status = report(results, equivalent)
    if earlier := sum(not journal.is_current(mutant) for mutant in results):
        print(f"{earlier} of these results come from an earlier state of the code")
    return status


if __name__ == "__main__":
    run_tool(main)
