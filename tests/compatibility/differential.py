#!/usr/bin/env python3
"""Whatever a released build accepts must have the same types, values and counts in this one.

Tries generated programs, the paragraphs of programs/, and mutations of both. Prints TAP.
"""
import argparse
import pathlib
import random
import subprocess
import sys
import tempfile
import textwrap

from mutate import mutate
from observe import HERE, PROGRAMS, Types, check, runs

BATCH = 200
MOST_SHOWN = 8
# One mutation is more likely to spoil a long program, and to say less when it does not.
LONGEST_GENERATED = 500


def generated(count: int, seed: int) -> list[str]:
    command = [sys.executable, str(HERE.parent / "properties/generate.py"), str(count), str(seed)]
    cases = ("\n" + subprocess.check_output(command, encoding="utf-8")).split("\n=== ")[1:]
    return [case.partition("\n")[2] + "\n" for case in cases]


def make_sources(count: int, seed: int) -> list[str]:
    chance = random.Random(seed)
    fresh = generated(count // 10, seed * count)
    written = [part + "\n" for path in PROGRAMS for part in path.read_text("utf-8").split("\n\n")]
    pools = [written, written, [text for text in fresh if len(text) < LONGEST_GENERATED] or written]
    mutants = (mutate(chance.choice(chance.choice(pools)), chance) for _ in fresh * 9)
    return list(dict.fromkeys([*fresh, *mutants]))


def difference(old: str, new: str, path: pathlib.Path, types: Types, now: Types | str) -> str:
    if now != types:
        return f"was {types}\nnow {now}"
    before, after = runs(old, path, types), runs(new, path, types)
    changed = (name for name in before if before[name] != after[name])
    return "\n".join(f"{name} was {before[name]}\n{name} now {after[name]}" for name in changed)


def compare(old: str, new: str, sources: list[str]) -> list[tuple[str, str]]:
    """Each source that the old build accepts, with what differs, if anything does."""
    with tempfile.TemporaryDirectory() as directory:
        paths = [pathlib.Path(directory, f"{i}.mx") for i in range(len(sources))]
        for path, source in zip(paths, sources):
            path.write_text(source, "utf-8")
        return [
            (source, difference(old, new, path, types, now))
            for source, path, types, now in zip(
                sources, paths, check(old, paths), check(new, paths)
            )
            if not isinstance(types, str)
        ]


def main() -> bool:
    parser = argparse.ArgumentParser(description=__doc__)
    parser.add_argument("released")
    parser.add_argument("current")
    parser.add_argument("count", type=int, nargs="?", default=2000)
    parser.add_argument("seed", type=int, nargs="?", default=0)
    options = parser.parse_args()
    sources = make_sources(options.count, options.seed)
    accepted = []
    for start in range(0, len(sources), BATCH):
        accepted += compare(options.released, options.current, sources[start:][:BATCH])
    faults = sorted((case for case in accepted if case[1]), key=lambda case: len(case[0]))
    passed = bool(accepted) and not faults
    summary = f"the release accepts {len(accepted)} of {len(sources)}, and {len(faults)} differ"
    print(f"1..1\n{'ok' if passed else 'not ok'} 1 - {summary}")
    for source, fault in faults[:MOST_SHOWN]:
        print("#\n" + textwrap.indent(source, "# | ") + textwrap.indent(fault, "# "))
    return passed


if __name__ == "__main__":
    sys.exit(not main())
