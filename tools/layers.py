#!/usr/bin/env python3
"""layers.py FILE...: checks that C includes point one way, as docs/architecture.md draws them."""

import graphlib
import re
import sys
from collections.abc import Iterator
from pathlib import Path

# Lowest first. A file may include from its own folder and those before it.
CORE = ["base", "syntax", "types", "runtime", "lower", "machine", "run", "trace", "cost", "ide"]
LSP = ["wire", "host", "session", "features"]
OUTER = [*(f"lsp/{name}" for name in LSP), "lsp", "cli"]
LAYERS = ["include/mx", *(f"core/{name}" for name in CORE), "core", *OUTER]
# The folders whose own modules may be mutually recursive, as what they work on is.
RECURSIVE = ["core/types", "core/lower", "core/machine", "core/machine/fusion", "core/cost/bounds"]
SYSTEM_HEADER = (
    r"#include <((?:uv|pthread|threads|signal|unistd|fcntl|dirent|stdio|time|sys/\w+)\.h)>"
)


def layer_of(path: str) -> str:
    return max((layer for layer in LAYERS if path.startswith(layer + "/")), key=len)


def resolve(header: str) -> str | None:
    """The project's file that an include names; None for one that the build generates."""
    paths = (f"include/{header}", f"core/{header}", header)
    return next((path for path in paths if Path(path).is_file()), None)


def objection(source: str, target: str) -> str | None:
    here, there = layer_of(source), layer_of(target)
    if here in OUTER and there.startswith("core"):
        return f"{here} sees the core only through include/mx"
    if LAYERS.index(there) > LAYERS.index(here):
        return f"{here} may not depend on {there}"
    if (
        Path(target).parent.parent == Path("lsp/host")
        and Path(target).parent != Path(source).parent
    ):
        return "a host is seen only through lsp/host/host.h"
    return None


def includes(source: str) -> Iterator[tuple[int, str]]:
    """The project's files that a source includes, each with its line number."""
    for number, line in enumerate(Path(source).read_text("utf-8").splitlines(), 1):
        include = re.match(r'#include "(.+)"', line)
        if target := include and resolve(include[1]):
            yield number, target


def wrong_directions(source: str) -> Iterator[str]:
    for number, target in includes(source):
        if reason := objection(source, target):
            yield f"{source}:{number}: {reason}"


def system_calls(source: str) -> Iterator[str]:
    if source.startswith("lsp/") and not source.startswith("lsp/host/"):
        for header in re.findall(SYSTEM_HEADER, Path(source).read_text("utf-8")):
            yield f"{source}: only a host may include <{header}>"


def may_recurse(source: str, target: str) -> bool:
    folder = Path(source).parent
    return source[:-2] == target[:-2] or (
        folder == Path(target).parent and folder.as_posix() in RECURSIVE
    )


def cycles(sources: list[str]) -> Iterator[str]:
    """A module is a header and the source of the same name."""
    uses: dict[str, set[str]] = {}
    for source in sources:
        used = {target[:-2] for _, target in includes(source) if not may_recurse(source, target)}
        uses.setdefault(source[:-2], set()).update(used)
    try:
        graphlib.TopologicalSorter(uses).prepare()
    except graphlib.CycleError as error:
        yield "modules include each other: " + " -> ".join(reversed(error.args[1]))


def check(sources: list[str]) -> Iterator[str]:
    for source in sources:
        yield from wrong_directions(source)
        yield from system_calls(source)
    yield from cycles(sources)


if __name__ == "__main__":
    sys.exit("\n".join(check(sys.argv[1:])) or None)
