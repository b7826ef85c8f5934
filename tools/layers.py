#!/usr/bin/env python3
"""layers.py FILE...: checks that C includes point one way, as docs/architecture.md draws them."""

import pathlib
import re
import sys

# Lowest first. A file may include from its own folder and those before it.
CORE = ["base", "syntax", "types", "runtime", "lower", "machine", "run", "trace", "cost", "ide"]
OUTER = ["lsp", "cli"]
LAYERS = ["include/mx", *(f"core/{name}" for name in CORE), "core", *OUTER]


def layer_of(path: str) -> str:
    return max((layer for layer in LAYERS if path.startswith(layer + "/")), key=len)


def resolve(header: str) -> str | None:
    """The project's file that an include names; None for one that the build generates."""
    paths = (f"include/{header}", f"core/{header}", header)
    return next((path for path in paths if pathlib.Path(path).is_file()), None)


def objection(source: str, target: str) -> str | None:
    here, there = layer_of(source), layer_of(target)
    if here in OUTER and there.startswith("core"):
        return f"{here} sees the core only through include/mx"
    if LAYERS.index(there) > LAYERS.index(here):
        return f"{here} may not depend on {there}"
    return None


def check(source: str) -> list[str]:
    complaints = []
    for number, line in enumerate(pathlib.Path(source).read_text("utf-8").splitlines(), 1):
        include = re.match(r'#include "(.+)"', line)
        target = include and resolve(include[1])
        if target and (reason := objection(source, target)):
            complaints.append(f"{source}:{number}: {reason}")
    return complaints


if __name__ == "__main__":
    sys.exit("\n".join(line for source in sys.argv[1:] for line in check(source)) or None)
