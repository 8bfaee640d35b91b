"""Prunes a corpus to the inputs that add something, and chooses the seeds from it."""

import hashlib
import itertools
import tempfile
from collections.abc import Iterator, Sequence
from pathlib import Path

from building import output_of
from fuzzing.target import Target

# The ordinary tests replay every seed, so there are few.
MOST_SEEDS = 32
LARGEST_SEED = 1024
# Never pruned: seeds that once showed a fault, and the readers' well-formed inputs. Pruning favours
# short inputs, and mutation seldom gets from those back to a file that is accepted.
KEPT = ("finding-", "example-")


def files_in(folders: Sequence[Path]) -> list[Path]:
    return sorted(path for folder in folders if folder.is_dir()
                  for path in folder.iterdir() if path.is_file())


def read_record(lines: Iterator[str]) -> dict[Path, int | None]:
    """What each input reaches, from libFuzzer's record of a merge. None for one that fails.

    A feature is one bit. As sets they would take gigabytes, and libFuzzer counts the peak memory of
    the process that starts it toward its own limit.
    """
    count = int(next(lines))
    paths = [Path(line.rstrip("\n")) for line in itertools.islice(lines, 1, 1 + count)]
    features: dict[Path, int | None] = dict.fromkeys(paths)
    bit_of: dict[str, int] = {}
    for kind, index, *reached in map(str.split, lines):
        if kind == "FT":
            bits = bytearray((len(bit_of) + len(reached)) // 8 + 1)
            for feature in reached:
                bit = bit_of.setdefault(feature, len(bit_of))
                bits[bit // 8] |= 1 << bit % 8
            features[paths[int(index)]] = int.from_bytes(bits, "little")
    return features


def features_of(target: Target, folders: Sequence[Path]) -> dict[Path, int | None]:
    if not files_in(folders):
        return {}
    with tempfile.TemporaryDirectory() as scratch:
        record, merged = Path(scratch, "record"), Path(scratch, "merged")
        merged.mkdir()
        output_of(target.engine("-set_cover_merge=1", f"-merge_control_file={record}",
                                f"-artifact_prefix={scratch}/", merged,
                                *filter(Path.is_dir, folders)))
        with record.open() as lines:
            return read_record(lines)


def cover(features: dict[bytes, int], most: int) -> list[bytes]:
    """Greedily, the inputs that add most for their size."""
    left = dict(sorted(features.items()))
    chosen: list[bytes] = []
    while len(chosen) < most and (left := {data: new for data, new in left.items() if new}):
        chosen.append(max(left, key=lambda data: left[data].bit_count() / (len(data) + 200)))
        uncovered = ~left[chosen[-1]]
        left = {data: new & uncovered for data, new in left.items()}
    return chosen


def replace_inputs(folder: Path, old: Sequence[Path], new: Sequence[bytes]) -> None:
    """Writes before it deletes, so that being killed loses nothing."""
    folder.mkdir(parents=True, exist_ok=True)
    wanted = {folder / hashlib.sha1(data).hexdigest(): data for data in new}
    for path, data in wanted.items():
        if not path.exists() or path.read_bytes() != data:
            path.write_bytes(data)
    for path in old:
        if path not in wanted:
            path.unlink(missing_ok=True)


def merge(target: Target, others: Sequence[Path], update_seeds: bool) -> int:
    """Returns the number of inputs that fail. They are kept, for the next run to report."""
    found = features_of(target, [target.corpus, target.seeds,
                                 *(other / target.name for other in others)])
    passing = {path.read_bytes(): reached for path, reached in found.items() if reached is not None}
    failing = {path.read_bytes() for path, reached in found.items() if reached is None}
    kept = cover(passing, len(passing))
    replace_inputs(target.corpus, [path for path in found if path.parent == target.corpus],
                   [*kept, *failing])
    summary = f"{target.name}: kept {len(kept)} of {len(found)} inputs"
    if update_seeds:
        seeds = cover({data: reached for data, reached in passing.items()
                       if len(data) <= LARGEST_SEED}, MOST_SEEDS)
        old = [path for path in files_in([target.seeds]) if not path.name.startswith(KEPT)]
        replace_inputs(target.seeds, old, seeds)
        summary += f", {len(seeds)} as seeds"
    print(summary + (f"; {len(failing)} fail" if failing else ""), flush=True)
    return len(failing)
