"""Prunes a corpus to the inputs that add something, and chooses the seeds from it."""

import hashlib
import tempfile
from collections.abc import Sequence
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


def features_of(target: Target, folders: Sequence[Path]) -> dict[Path, set[str] | None]:
    """What each input reaches, from libFuzzer's record of a merge. None for one that fails."""
    if not files_in(folders):
        return {}
    with tempfile.TemporaryDirectory() as scratch:
        record, merged = Path(scratch, "record"), Path(scratch, "merged")
        merged.mkdir()
        output_of(target.engine("-set_cover_merge=1", f"-merge_control_file={record}",
                                f"-artifact_prefix={scratch}/", merged,
                                *filter(Path.is_dir, folders)))
        lines = record.read_text().splitlines()
    count = int(lines[0])
    paths = [Path(line) for line in lines[2:2 + count]]
    features: dict[Path, set[str] | None] = dict.fromkeys(paths)
    for kind, index, *reached in map(str.split, lines[2 + count:]):
        if kind == "FT":
            features[paths[int(index)]] = set(reached)
    return features


def cover(features: dict[bytes, set[str]], most: int) -> list[bytes]:
    """Greedily, the inputs that add most for their size."""
    left = {data: set(reached) for data, reached in sorted(features.items())}
    chosen: list[bytes] = []
    while len(chosen) < most and (left := {data: new for data, new in left.items() if new}):
        chosen.append(max(left, key=lambda data: len(left[data]) / (len(data) + 200)))
        covered = left.pop(chosen[-1])
        for new in left.values():
            new -= covered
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
