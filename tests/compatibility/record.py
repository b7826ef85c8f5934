#!/usr/bin/env python3
"""record.py MX: prints what that build promises. released.json is this, from the release."""
import json
import re
import sys
from collections.abc import Iterator
from typing import Any

from observe import HERE, PROGRAMS, check, output, runs

COMMANDS = "run check annotate trace refine growth fmt lsp".split()
# Between them, these bring out every field.
JSON_COMMANDS = [
    ["run", "-e", "1 + 2", "--machine", "m"],
    ["run", "-e", "1 + 2", "--machine", "c"],
    ["run", "-e", "1 / 0"],
    ["check", "mistakes.mx"],
    ["trace", "-e", "1 + 2"],
    ["refine", "-e", "1 + 2"],
    ["refine", "-e", "(\\x y -> x) 1 2", "--machine", "e-naive"],
    ["growth", "programs/expressions.mx", "size", "--max-steps", "999"],
    ["growth", "programs/expressions.mx", "absent"],
]


def fields(value: Any, path: str = "") -> Iterator[str]:
    """Such as `.points[].steps: int`."""
    yield f"{path}: {type(value).__name__}"
    if isinstance(value, dict):
        for name, part in value.items():
            yield from fields(part, f"{path}.{name}")
    elif isinstance(value, list):
        for part in value:
            yield from fields(part, path + "[]")


def interface(mx: str) -> dict[str, list[str]]:
    promised = {
        command: re.findall(r"^  (-\S+)", output(mx, command, "--help"), re.MULTILINE)
        for command in COMMANDS
    }
    for words in JSON_COMMANDS:
        text = output(mx, *(HERE / w if w.endswith(".mx") else w for w in words), "--json")
        promised[" ".join(words)] = sorted(set(fields(json.loads(text))))
    return promised


def meanings(mx: str) -> dict[str, Any]:
    recorded = {}
    for path, types in zip(PROGRAMS, check(mx, PROGRAMS)):
        if isinstance(types, str):
            raise ValueError(f"{path}:{types}")
        recorded[path.name] = {"types": dict(types), "runs": runs(mx, path, types)}
    return recorded


if __name__ == "__main__":
    record = {"interface": interface(sys.argv[1]), "programs": meanings(sys.argv[1])}
    print(json.dumps(record, indent=1, ensure_ascii=False))
